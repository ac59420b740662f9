#include "client/cli/text.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"

namespace rondo::cli {
namespace {

size_t Characters(const std::string& utf8) {
  return std::ranges::count_if(utf8,
                               [](char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

std::string Words(const std::string& name, const std::string& prefix,
                  const std::string& separator) {
  return absl::StrReplaceAll(
      absl::AsciiStrToLower(absl::StripPrefix(name, prefix)),
      {{"_", separator}});
}

std::string Time(const google::protobuf::Duration& duration) {
  const double seconds =
      static_cast<double>(duration.seconds()) + 1e-9 * duration.nanos();
  return absl::StrFormat("%.*f s", seconds < 1 ? 3 : 1, seconds);
}

std::string Printable(const std::string& text) {
  std::string shown;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    // U+0080 to U+009F are control characters too.
    const bool wide_control = shown.ends_with('\xc2') && byte < 0xa0;
    if (wide_control) shown.pop_back();
    if (wide_control || absl::ascii_iscntrl(byte)) {
      absl::StrAppendFormat(&shown, "\\x%02x", byte);
    } else {
      shown += character;
    }
  }
  return shown;
}

std::string Table(const std::vector<std::vector<std::string>>& rows,
                  int text_columns) {
  std::vector<size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], Characters(row[i]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (int i = 0; i < std::ssize(row); ++i) {
      const std::string padding(widths[i] - Characters(row[i]), ' ');
      absl::StrAppend(&text, "  ",
                      i < text_columns ? row[i] + padding : padding + row[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace rondo::cli
