#include "client/tables/words.h"

#include <algorithm>
#include <clocale>
#include <cwchar>
#include <locale>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"

namespace rondo::client {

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

std::string FoldCase(const std::string& text) {
  // A locale of its own, so that the result does not depend on the user's.
  static const locale_t kUnicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (kUnicode == nullptr) return absl::AsciiStrToLower(text);
  const locale_t before = uselocale(kUnicode);
  std::string folded;
  std::mbstate_t state{};
  for (size_t at = 0; at < text.size();) {
    wchar_t letter = 0;
    const size_t read =
        std::mbrtowc(&letter, &text[at], text.size() - at, &state);
    if (read == 0 || read > text.size() - at) {
      folded += text[at++];
      state = {};
      continue;
    }
    std::string bytes(MB_LEN_MAX, '\0');
    folded.append(
        bytes, 0,
        std::wcrtomb(bytes.data(), static_cast<wchar_t>(std::towlower(letter)),
                     &state));
    at += read;
  }
  uselocale(before);
  return folded;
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
