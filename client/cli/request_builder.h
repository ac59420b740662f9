#ifndef RONDO_CLIENT_CLI_REQUEST_BUILDER_H_
#define RONDO_CLIENT_CLI_REQUEST_BUILDER_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/arguments.h"
#include "client/problem_type.h"
#include "rondo/v1/solve.pb.h"

namespace rondo::cli {

// The solve request that the files and flags describe.
absl::StatusOr<std::unique_ptr<client::Message>> BuildRequest(
    const client::ProblemType& type, const Arguments& arguments,
    client::Notes& notes);

absl::StatusOr<v1::Plan> LoadPlan(const std::string& path,
                                  const Arguments& arguments,
                                  client::Notes& notes);

v1::SolveOptions& OptionsOf(client::Message& request);

}  // namespace rondo::cli

#endif  // RONDO_CLIENT_CLI_REQUEST_BUILDER_H_
