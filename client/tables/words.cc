#include "client/tables/words.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"

namespace rondo::client {
namespace {

// Unicode's form NFKC, with these further options.
std::string Compatible(const std::string& text, int options) {
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
      &mapped,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE |
                                     UTF8PROC_COMPAT | options));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(
      mapped, std::free);
  return size < 0 ? text
                  : std::string(reinterpret_cast<const char*>(mapped), size);
}

bool IsAscii(const std::string& text) {
  return std::ranges::all_of(
      text, [](unsigned char byte) { return absl::ascii_isascii(byte); });
}

}  // namespace

std::vector<std::string> WordsOf(absl::string_view text) {
  std::vector<std::string> words;
  char before = ' ';
  const auto is_letter = [](char c) {
    return absl::ascii_isalnum(c) || (c & 0x80) != 0;
  };
  for (const char character : text) {
    const bool is_hump =
        absl::ascii_islower(before) && absl::ascii_isupper(character);
    if (is_letter(character)) {
      if (!is_letter(before) || is_hump) words.emplace_back();
      words.back() += absl::ascii_tolower(character);
    }
    before = character;
  }
  return words;
}

std::string KeyOf(absl::string_view text) {
  return absl::StrJoin(WordsOf(text), "");
}

std::string PlainLetters(const std::string& text) {
  return IsAscii(text) ? text : Compatible(text, 0);
}

std::string FoldCase(const std::string& text) {
  return IsAscii(text) ? absl::AsciiStrToLower(text)
                       : Compatible(text, UTF8PROC_CASEFOLD);
}

bool IsAmong(absl::string_view word, absl::string_view list) {
  if (word.empty() || word.find(' ') != absl::string_view::npos) return false;
  for (size_t at = list.find(word); at != absl::string_view::npos;
       at = list.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') &&
        (end == list.size() || list[end] == ' '))
      return true;
  }
  return false;
}

bool HasWordAmong(absl::string_view text, absl::string_view list) {
  return std::ranges::any_of(WordsOf(text), [&](const std::string& word) {
    return IsAmong(word, list);
  });
}

std::string CountOf(int64_t count, absl::string_view thing) {
  if (count == 1) return absl::StrCat("1 ", thing);
  return absl::StrCat(
      count, " ",
      absl::StrReplaceAll(absl::StrCat(thing, "s"), {{"itys", "ities"}}));
}

std::string ListOf(const std::vector<std::string>& items, int most) {
  std::vector<std::string> shown(
      items.begin(),
      items.begin() + std::min<ptrdiff_t>(std::ssize(items), most));
  if (std::ssize(items) > most)
    shown.push_back(absl::StrCat(items.size() - most, " more"));
  if (shown.size() < 2) return absl::StrJoin(shown, "");
  return absl::StrCat(absl::StrJoin(shown.begin(), shown.end() - 1, ", "),
                      " and ", shown.back());
}

}  // namespace rondo::client
