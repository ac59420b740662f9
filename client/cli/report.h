#ifndef RONDO_CLIENT_CLI_REPORT_H_
#define RONDO_CLIENT_CLI_REPORT_H_

#include <string>

#include "client/output/legend.h"
#include "rondo/v1/solve.pb.h"

namespace rondo::cli {

// A response for a person. The verdict comes last, where a long plan does not
// scroll it away.
std::string Report(const v1::SolveResponse& response,
                   const client::Legend& legend);
std::string Report(const v1::EvaluateResponse& response,
                   const client::Legend& legend);

// "objective 175, bound 160, gap 8.57%", of as much as there is.
std::string Figures(const v1::SolveResponse& response);

}  // namespace rondo::cli

#endif  // RONDO_CLIENT_CLI_REPORT_H_
