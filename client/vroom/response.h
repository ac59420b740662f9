#ifndef RONDO_CLIENT_VROOM_RESPONSE_H_
#define RONDO_CLIENT_VROOM_RESPONSE_H_

#include <chrono>
#include <string>
#include <vector>

#include "client/vroom/request.h"
#include "client/vroom/tour.h"

namespace rondo::client::vroom {

struct Solution {
  std::vector<Tour> tours;  // Measured and timed.
  bool plan_mode = false;
  bool geometry = false;
  std::chrono::milliseconds loading{0};
  std::chrono::milliseconds solving{0};
  std::chrono::milliseconds routing{0};
};

// Both give one line of JSON, as VROOM writes it.
std::string WriteSolution(const Request& request, const Solution& solution);
std::string WriteError(int code, const std::string& message);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_RESPONSE_H_
