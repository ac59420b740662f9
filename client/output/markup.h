#ifndef RONDO_CLIENT_OUTPUT_MARKUP_H_
#define RONDO_CLIENT_OUTPUT_MARKUP_H_

#include <algorithm>
#include <string>

#include "absl/strings/str_replace.h"

namespace rondo::client {

// XML has no way to write U+FFFE or U+FFFF.
inline std::string WithoutNonCharacters(const std::string& text) {
  return absl::StrReplaceAll(text,
                             {{"\ufffe", "\ufffd"}, {"\uffff", "\ufffd"}});
}

// A user's text for XML or HTML, in an element or in a quoted attribute. A
// control character becomes a space.
inline std::string EscapeMarkup(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' '; }, ' ');
  return absl::StrReplaceAll(
      WithoutNonCharacters(text),
      {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_MARKUP_H_
