#ifndef RONDO_SERVER_REQUESTS_PLAN_READER_H_
#define RONDO_SERVER_REQUESTS_PLAN_READER_H_

#include <vector>

#include "rondo/v1/plan.pb.h"
#include "server/requests/catalogue.h"
#include "solvers/core/plan.h"

namespace rondo::server {

struct GivenPlan {
  Plan plan;
  // What the problem has no place for, and `plan` therefore leaves out.
  std::vector<v1::Violation> strays;
};

// Never fails: what is wrong with a user's plan is an answer, not an error.
GivenPlan ReadPlan(const v1::Plan& plan, const Catalogue& catalogue);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_PLAN_READER_H_
