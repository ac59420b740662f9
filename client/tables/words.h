#ifndef RONDO_CLIENT_TABLES_WORDS_H_
#define RONDO_CLIENT_TABLES_WORDS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"

// Comparing what people type with the words that Rondo knows.

namespace rondo::client {

// In lower case: "twStart", "TW_START" and "tw start" all give tw and start.
std::vector<std::string> WordsOf(absl::string_view text);

// The words without anything between them.
std::string KeyOf(absl::string_view text);

// One spelling for letters that Unicode has several of, such as accented and
// full-width ones.
std::string PlainLetters(const std::string& text);

// The same in lower case, in any alphabet.
std::string FoldCase(const std::string& text);

// Whether `word` is one of those in `list`, which spaces part.
bool IsAmong(absl::string_view word, absl::string_view list);

bool HasWordAmong(absl::string_view text, absl::string_view list);

// "1 stop", "2 stops".
std::string CountOf(int64_t count, absl::string_view thing);

// "a, b and c". Beyond `most` items, the rest are counted.
std::string ListOf(const std::vector<std::string>& items, int most = 100);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_WORDS_H_
