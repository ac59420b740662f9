#ifndef RONDO_CLIENT_VROOM_ACCOUNT_H_
#define RONDO_CLIENT_VROOM_ACCOUNT_H_

#include <map>
#include <string_view>
#include <vector>

#include "client/vroom/request.h"
#include "client/vroom/tour.h"

// The figures that VROOM reports of a route, in whole seconds and metres.

namespace rondo::client::vroom {

// By cause. The number is a duration for a lead time or a delay, and else 0.
using Violations = std::map<std::string_view, int64_t>;

struct StepAccount {
  int64_t arrival = 0;
  int64_t waiting_time = 0;
  int64_t duration = 0;  // Of travel, so far.
  int64_t distance = 0;  // So far.
  Amount load;           // On leaving.
  Violations violations;
};

// Of one route, or of all.
struct Totals {
  int64_t cost = 0;
  int64_t setup = 0;
  int64_t service = 0;
  int64_t duration = 0;
  int64_t waiting_time = 0;
  int64_t priority = 0;
  int64_t distance = 0;
  Amount delivery;
  Amount pickup;
  Violations violations;

  void Add(const Totals& other);
};

struct Account {
  std::vector<StepAccount> steps;
  Totals totals;
};

// The tour is measured and timed. Violations are looked for only in
// `plan_mode`, since the server has checked any other tour.
Account AccountFor(const Request& request, const Tour& tour, bool plan_mode);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_ACCOUNT_H_
