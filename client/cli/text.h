#ifndef RONDO_CLIENT_CLI_TEXT_H_
#define RONDO_CLIENT_CLI_TEXT_H_

#include <string>
#include <vector>

#include "google/protobuf/duration.pb.h"

// Values as a person reads them in a terminal.

namespace rondo::cli {

// "STOP_REASON_TIME_LIMIT" without "STOP_REASON_" is "time limit".
std::string Words(const std::string& name, const std::string& prefix = "",
                  const std::string& separator = " ");

std::string Time(const google::protobuf::Duration& duration);

// `text` with its control characters escaped, so that an id cannot move the
// cursor or forge a line.
std::string Printable(const std::string& text);

// Aligns the columns: the first `text_columns` left, the others right.
std::string Table(const std::vector<std::vector<std::string>>& rows,
                  int text_columns);

}  // namespace rondo::cli

#endif  // RONDO_CLIENT_CLI_TEXT_H_
