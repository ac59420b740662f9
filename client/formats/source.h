#ifndef RONDO_CLIENT_FORMATS_SOURCE_H_
#define RONDO_CLIENT_FORMATS_SOURCE_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace rondo::client {

// An input file, with the name that messages call it by.
struct Source {
  std::string name;
  std::string text;      // In UTF-8. Lines end in "\n".
  bool guessed = false;  // Whether its code page was.
  bool zipped = false;   // Then `text` holds its bytes as they are.

  // INVALID_ARGUMENT: "name:line: message", or without the line if it is 0.
  absl::Status Error(int line, absl::string_view message) const;
};

// The one place where bytes become text. UTF-16 and UTF-32 are recognised and
// turned into UTF-8, a byte-order mark is dropped, and line ends are unified.
// Other text that is not UTF-8 is in `code_page`; without one, in Windows-1252.
// A zip file, such as a workbook, stays as it is.
absl::StatusOr<Source> Decode(std::string name, std::string bytes,
                              const std::string& code_page = "");

// Reads and decodes a file; "-" is standard input.
absl::StatusOr<Source> Load(const std::string& path,
                            const std::string& code_page = "");

bool IsUtf8(const std::string& text);

// A piece of a user's file as a message may show it: quoted, escaped, short.
std::string Excerpt(absl::string_view text);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_SOURCE_H_
