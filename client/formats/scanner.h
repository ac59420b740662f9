#ifndef RONDO_CLIENT_FORMATS_SCANNER_H_
#define RONDO_CLIENT_FORMATS_SCANNER_H_

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "client/formats/source.h"

namespace rondo::client {

// Counts that a file may announce.
inline constexpr int kMostNodes = 10'000'000;
inline constexpr int kMostVehicles = 100'000;

// Reads the words and numbers of a benchmark file, line by line. It keeps the
// first error and is at the end from then on, so a reader checks status() once.
class Scanner {
 public:
  explicit Scanner(const Source& source);

  // Moves to the next line that is not blank. False at the end.
  bool NextLine();

  int line() const { return line_; }

  // What is left of this line, trimmed.
  absl::string_view rest() const { return rest_; }
  void Skip(size_t characters);

  // Whether what is left of this line starts like a number.
  bool AtNumber() const;

  // How many words are left of this line; -1 if one is not a number.
  int NumbersLeft() const;

  // The next word of this line. `what` names it in the error.
  double Number(absl::string_view what);
  int Integer(absl::string_view what, int least, int most);
  void Expect(absl::string_view what, int number);

  // Fails if anything is left of this line.
  void EndLine();

  // Fails if any line follows the `content` that was announced.
  void EndFile(absl::string_view content);

  void Fail(absl::string_view message);
  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }

 private:
  const Source* source_;
  absl::string_view unread_;
  absl::string_view rest_;
  int line_ = 0;
  absl::Status status_;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_SCANNER_H_
