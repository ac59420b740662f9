#ifndef RONDO_CLIENT_TABLES_READING_H_
#define RONDO_CLIENT_TABLES_READING_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/notes.h"
#include "client/problems/import.h"

namespace rondo::client {

// What the steps of reading some tables share. A step records a fault and goes
// on, so that the user learns of many at once.
class Reading {
 public:
  Reading(std::string problem, Supplements& flags, Notes& notes)
      : problem_(std::move(problem)), flags_(flags), notes_(notes) {}

  // The problem's name, as on the command line.
  const std::string& problem() const { return problem_; }
  bool is_dispatch() const { return problem_ == "dispatch"; }

  // A step resets each flag that it uses.
  Supplements& flags() { return flags_; }
  Notes& notes() { return notes_; }

  void Fail(const absl::Status& status) {
    const std::string message(status.message());
    const bool is_new = faults_.empty() || faults_.back() != message;
    if (!status.ok() && is_new && ++count_ <= kMostListed)
      faults_.push_back(message);
  }
  void Fail(const std::string& where, absl::string_view fault) {
    Fail(absl::InvalidArgumentError(absl::StrCat(where, ": ", fault)));
  }

  void Warn(const std::string& where, absl::string_view warning) {
    notes_.warnings.push_back(absl::StrCat(where, ": ", warning));
  }

  bool ok() const { return count_ == 0; }

  absl::Status status() const {
    if (ok()) return absl::OkStatus();
    return absl::InvalidArgumentError(absl::StrCat(
        absl::StrJoin(faults_, "\n"),
        count_ > kMostListed
            ? absl::StrCat("\nand ", count_ - kMostListed, " more faults")
            : ""));
  }

 private:
  static constexpr int kMostListed = 12;

  const std::string problem_;
  Supplements& flags_;
  Notes& notes_;
  std::vector<std::string> faults_;
  int count_ = 0;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_READING_H_
