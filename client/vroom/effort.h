#ifndef RONDO_CLIENT_VROOM_EFFORT_H_
#define RONDO_CLIENT_VROOM_EFFORT_H_

#include <optional>

#include "rondo/v1/solve.pb.h"

namespace rondo::client::vroom {

inline constexpr int kDeepestExploration = 5;

// How long to search, where `seconds` is what is left of the user's limit.
// Without one, the search takes about as long as VROOM's would at that level of
// exploration. It then counts steps, so that it repeats itself as VROOM does.
v1::SolveOptions EffortFor(int tasks, int exploration,
                           std::optional<double> seconds);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_EFFORT_H_
