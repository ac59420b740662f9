#include "client/formats/source.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string_view>
#include <system_error>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"

namespace rondo::client {
namespace {

using namespace std::string_view_literals;

constexpr size_t kLongestExcerpt = 40;

// Null for UTF-8. Every format starts with ASCII, so where there is no mark
// the zero bytes tell.
const char* WideEncoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[1] != 0 && bytes[0] == 0 && bytes[2] == 0) return "UTF-16BE";
  return nullptr;
}

// Replaces `text` by as much of it as is valid. Returns whether all was.
bool Convert(const char* from, const char* to, std::string& text) {
  std::string converted(3 * text.size(), '\0');
  char* in = text.data();
  char* out = converted.data();
  size_t in_left = text.size();
  size_t out_left = converted.size();
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<intptr_t>(converter) == -1) return false;
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  converted.resize(converted.size() - out_left);
  text = std::move(converted);
  return in_left == 0;
}

bool ToUtf8(const char* encoding, std::string& text) {
  return Convert(encoding, "UTF-8", text);
}

int LineAtEndOf(std::string_view text) {
  return 1 + static_cast<int>(std::ranges::count(text, '\n'));
}

}  // namespace

absl::Status Source::Error(int line, absl::string_view message) const {
  return absl::InvalidArgumentError(absl::StrCat(
      name, line > 0 ? absl::StrCat(":", line) : "", ": ", message));
}

absl::StatusOr<Source> Decode(std::string name, std::string bytes,
                              const std::string& code_page) {
  Source source = {std::move(name), std::move(bytes)};
  std::string& text = source.text;
  source.zipped = text.starts_with("PK\x03\x04");
  if (source.zipped) return source;
  if (text.starts_with("\xd0\xcf\x11\xe0")) {
    return source.Error(
        0,
        "is an old Excel workbook (.xls), or one with a password; save it as "
        ".xlsx without a password, or as CSV");
  }
  if (const char* encoding = WideEncoding(text);
      encoding != nullptr && !ToUtf8(encoding, text)) {
    return source.Error(LineAtEndOf(text),
                        absl::StrCat("is cut off, or not valid ", encoding));
  }
  if (!IsUtf8(text)) {
    source.guessed = code_page.empty();
    if (!ToUtf8(source.guessed ? "WINDOWS-1252" : code_page.c_str(), text)) {
      return source.Error(LineAtEndOf(text),
                          "is not UTF-8, nor in the code page that --encoding "
                          "names (default: windows-1252)");
    }
  }
  if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  if (absl::StrContains(text, '\r')) {
    absl::StrReplaceAll({{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}},
                        &text);
  }
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  if (const size_t zero = text.find('\0'); zero != std::string::npos) {
    return source.Error(LineAtEndOf({text.data(), zero}),
                        "holds a zero byte, so it is not a text file");
  }
  if (text.find_first_not_of(" \t\n") == std::string::npos) {
    return source.Error(0, "is empty");
  }
  return source;
}

absl::StatusOr<Source> Load(const std::string& path,
                            const std::string& code_page) {
  const auto close = [](FILE* file) { static_cast<void>(std::fclose(file)); };
  const bool piped = path == "-";
  const std::unique_ptr<FILE, decltype(close)> opened(
      piped ? nullptr : std::fopen(path.c_str(), "rb"), close);
  FILE* file = piped ? stdin : opened.get();
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
  }
  if (file == nullptr || std::ferror(file) != 0) {
    return absl::InvalidArgumentError(absl::StrCat(
        "cannot read ", path, ": ", std::generic_category().message(errno)));
  }
  return Decode(piped ? "standard input" : path, std::move(bytes), code_page);
}

bool IsUtf8(const std::string& text) {
  if (std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; }))
    return true;
  // From UTF-8 to itself, iconv lets through what lies beyond Unicode.
  std::string copy = text;
  return Convert("UTF-8", "UTF-16LE", copy);
}

std::string Excerpt(absl::string_view text) {
  size_t end = std::min(text.size(), kLongestExcerpt);
  while (end < text.size() && (text[end] & 0xc0) == 0x80) ++end;  // Mid-letter.
  std::string shown(text.substr(0, end));
  // Letters stay letters. U+0080 to U+009F are controls, and U+00A0 looks like
  // a space.
  const auto hidden =
      std::ranges::adjacent_find(shown, [](char first, char second) {
        return first == '\xc2' && static_cast<unsigned char>(second) <= 0xa0;
      });
  const bool readable = hidden == shown.end() && IsUtf8(shown);
  return absl::StrCat("\"",
                      readable ? absl::Utf8SafeCHexEscape(shown)
                               : absl::CHexEscape(text.substr(0, end)),
                      end < text.size() ? "...\"" : "\"");
}

}  // namespace rondo::client
