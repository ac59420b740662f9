#include "client/cli/progress_line.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/cli/report.h"
#include "client/cli/text.h"

namespace rondo::cli {

ProgressLine::~ProgressLine() {
  if (width_ > 0) Write("");
}

void ProgressLine::Show(const v1::ProgressEvent& event) {
  std::string time;
  if (event.has_fetching()) {
    state_ = absl::StrCat("fetching roads: ", event.fetching().legs_done(),
                          " of ", event.fetching().legs(), " legs");
  } else if (event.has_queued()) {
    state_ = absl::StrCat("queued at position ", event.queued().position());
    // A job that starts at once is never worth a line about the queue.
    if (width_ == 0 && event.queued().position() == 1) return;
  } else if (event.has_started()) {
    const int threads = event.started().threads();
    state_ = absl::StrCat("started on ", threads,
                          threads == 1 ? " thread" : " threads");
  } else if (event.has_incumbent()) {
    time = Time(event.incumbent().summary().elapsed());
    state_ = Figures(event.incumbent());
  } else if (!event.has_heartbeat()) {
    return;
  } else if (event.heartbeat().has_elapsed()) {
    time = Time(event.heartbeat().elapsed());
  }
  Write(absl::StrFormat("%8s  %s", time, state_));
}

void ProgressLine::Write(const std::string& line) {
  if (width_ > 0) {
    out_ << "\r" + line.substr(0, width_ - 1) + "\x1b[K" << std::flush;
  } else {
    out_ << line + "\n" << std::flush;
  }
}

}  // namespace rondo::cli
