#ifndef RONDO_CLIENT_CLI_PROGRESS_LINE_H_
#define RONDO_CLIENT_CLI_PROGRESS_LINE_H_

#include <ostream>
#include <string>

#include "rondo/v1/solve.pb.h"

namespace rondo::cli {

// Shows a solve's progress to a person.
class ProgressLine {
 public:
  // With a `width`, one line of a terminal that wide is rewritten, and erased
  // at the end. With 0, each piece of news gets a line of its own.
  ProgressLine(std::ostream& out, int width) : out_(out), width_(width) {}
  ~ProgressLine();

  void Show(const v1::ProgressEvent& event);

 private:
  void Write(const std::string& line);

  std::ostream& out_;
  const int width_;
  std::string state_;
};

}  // namespace rondo::cli

#endif  // RONDO_CLIENT_CLI_PROGRESS_LINE_H_
