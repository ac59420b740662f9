#include "client/formats/scanner.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace rondo::client {

Scanner::Scanner(const Source& source)
    : source_(&source), unread_(source.text) {}

bool Scanner::NextLine() {
  rest_ = {};
  for (int line = line_ + 1; ok() && !unread_.empty(); ++line) {
    const size_t end = std::min(unread_.find('\n'), unread_.size() - 1) + 1;
    rest_ = absl::StripAsciiWhitespace(unread_.substr(0, end));
    unread_.remove_prefix(end);
    if (rest_.empty()) continue;
    line_ = line;
    return true;
  }
  return false;
}

void Scanner::Skip(size_t characters) {
  rest_ = absl::StripLeadingAsciiWhitespace(
      rest_.substr(std::min(characters, rest_.size())));
}

bool Scanner::AtNumber() const {
  return !rest_.empty() && absl::StrContains("+-.0123456789", rest_.front());
}

int Scanner::NumbersLeft() const {
  int count = 0;
  for (const absl::string_view word :
       absl::StrSplit(rest_, absl::ByAnyChar(" \t"), absl::SkipEmpty())) {
    if (double value = 0; !absl::SimpleAtod(word, &value)) return -1;
    ++count;
  }
  return count;
}

double Scanner::Number(absl::string_view what) {
  const absl::string_view word = rest_.substr(0, rest_.find_first_of(" \t"));
  double value = 0;
  if (absl::SimpleAtod(word, &value) && std::isfinite(value)) {
    Skip(word.size());
    return value;
  }
  if (word.empty()) {
    Fail(absl::StrCat("the ", unread_.empty() ? "file" : "line", " ends where ",
                      what, " should be"));
  } else {
    Fail(absl::StrCat(
        "expected ", what, ", but found ", Excerpt(word),
        absl::StrContains(word, ',')
            ? "; write numbers with a decimal point and without commas"
            : ""));
  }
  return 0;
}

int Scanner::Integer(absl::string_view what, int least, int most) {
  const double value = Number(what);
  if (value >= least && value <= most && value == std::floor(value)) {
    return static_cast<int>(value);
  }
  Fail(absl::StrCat(what, " must be a whole number from ", least, " to ", most,
                    ", but is ", value));
  return least;
}

void Scanner::Expect(absl::string_view what, int number) {
  const double value = Number(what);
  if (value != number) {
    Fail(absl::StrCat(what, " must be ", number, ", but is ", value));
  }
}

void Scanner::EndFile(absl::string_view content) {
  if (!NextLine()) return;
  Fail(absl::StrCat("expected the end of the file after ", content,
                    ", but found ", Excerpt(rest_)));
}

void Scanner::EndLine() {
  if (rest_.empty()) return;
  Fail(
      absl::StrCat("expected the end of the line, but found ", Excerpt(rest_)));
}

void Scanner::Fail(absl::string_view message) {
  if (ok()) status_ = source_->Error(line_, message);
  rest_ = {};
}

}  // namespace rondo::client
