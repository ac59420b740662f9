#ifndef RONDO_SOLVERS_EXACT_LENGTHS_H_
#define RONDO_SOLVERS_EXACT_LENGTHS_H_

#include <vector>

#include "solvers/core/budget.h"
#include "solvers/core/numbers.h"
#include "solvers/core/travel.h"

namespace rondo {

// The times or the distances between some locations, which the recognisers of
// special structure number from 0 as nodes.
struct Lengths {
  // Recognising structure in a plain table takes time in its size.
  static constexpr int kMostCompared = 6000;

  const Travel& travel;
  std::vector<int> locations;
  bool in_time = false;
  // Optional. A recogniser finds nothing once it is spent.
  const Budget* budget = nullptr;

  int size() const { return Size(locations); }
  double operator()(int from, int to) const {
    return in_time ? travel.Time(locations[from], locations[to])
                   : travel.Distance(locations[from], locations[to]);
  }
  // What one unit of distance measures, where travel is not a matrix.
  double scale() const { return in_time ? 1 / travel.speed() : 1; }

  bool OutOfTime() const { return budget != nullptr && budget->Spent(); }
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_LENGTHS_H_
