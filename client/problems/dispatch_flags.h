#ifndef RONDO_CLIENT_PROBLEMS_DISPATCH_FLAGS_H_
#define RONDO_CLIENT_PROBLEMS_DISPATCH_FLAGS_H_

#include <string>
#include <vector>

#include "rondo/v1/dispatch.pb.h"

namespace rondo::client {

// --open-routes: no vehicle drives on from its last stop.
void OpenRoutes(v1::DispatchProblem& problem);

// --balance: all vehicles get work, and routes of about the same duration. Says
// how in `remarks`.
void Balance(v1::DispatchProblem& problem, std::vector<std::string>& remarks);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_PROBLEMS_DISPATCH_FLAGS_H_
