#ifndef RONDO_CLIENT_CLI_OUTPUT_FILE_H_
#define RONDO_CLIENT_CLI_OUTPUT_FILE_H_

#include <string>

#include "absl/status/status.h"
#include "client/cli/arguments.h"
#include "client/output/export.h"

namespace rondo::cli {

// Whether --shapes or one of the outputs calls for the routes' shapes.
bool WantsShapes(const Arguments& arguments, const client::Sketch& sketch);

// Before the solve, so that no search is lost to a wrong name.
absl::Status CheckOutputs(const Arguments& arguments,
                          const client::Legend& legend);

// Each file is replaced whole or not at all. Without a plan, only JSON is
// written.
absl::Status WriteOutputs(const Arguments& arguments,
                          const v1::SolveResponse& response,
                          const client::Legend& legend);

}  // namespace rondo::cli

#endif  // RONDO_CLIENT_CLI_OUTPUT_FILE_H_
