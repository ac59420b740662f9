#ifndef RONDO_SOLVERS_REPAIRMAN_MODEL_H_
#define RONDO_SOLVERS_REPAIRMAN_MODEL_H_

#include <optional>
#include <vector>

#include "solvers/core/numbers.h"
#include "solvers/core/travel.h"
#include "solvers/core/window.h"

namespace rondo::repairman {

struct Customer {
  int location = 0;
  double profit = 0;
  double weight = 1;
  double service_time = 0;
  Window window;
  bool required = false;
};

struct Server {
  int location = 0;
  double speed = 1;
  bool starts_anywhere = false;
};

// Open routes from time 0. Maximise the sum of profit - weight x start over the
// customers served (Coene 2009, chapter 2).
struct Model {
  Travel travel;
  std::vector<Customer> customers;
  std::vector<Server> servers;
  // With it, a visit is worth profit + weight x start, and starts by this time.
  std::optional<double> election_day;
};

}  // namespace rondo::repairman

#endif  // RONDO_SOLVERS_REPAIRMAN_MODEL_H_
