#ifndef RONDO_SOLVERS_INSPECTION_BOUNDS_H_
#define RONDO_SOLVERS_INSPECTION_BOUNDS_H_

#include <vector>

#include "solvers/core/budget.h"
#include "solvers/exact/mip.h"
#include "solvers/inspection/instance.h"
#include "solvers/inspection/obstacles.h"

namespace rondo::inspection {

// Upper bounds on the workload.
class Bounds {
 public:
  Bounds(const Instance& instance, const Obstacles& obstacles);

  // False only if no plan serves the site.
  bool MayServe(int site) const { return starts_[site].length() >= -kSlack; }

  // The workload that may be served at all, or the inspectors' limits together.
  double Quick() const;

  // Whether the knapsack model is small enough to be worth its time, and the
  // memory that it then takes.
  bool SuitsKnapsack() const;
  double KnapsackBytes() const;

  // The knapsack model of the paper's section 6, summed over the inspectors,
  // which removes its symmetry. `known` is the workload of some plan.
  double Knapsack(double known) const;

 private:
  // Whether one inspector may serve `first` and later `second`.
  bool MayFollow(int first, int second) const;

  // Sets of more sites than there are inspectors, no two of which go together.
  std::vector<std::vector<int>> Cliques() const;

  // By site: the shortest leg into it from another, if it is served in
  // `period`; infinite if it cannot be served then.
  std::vector<double> LeastLegs(int period) const;

  // The rows of one period. `periods_of` collects the variables of each site.
  void AddPeriod(int period, Mip& mip,
                 std::vector<Mip::Terms>& periods_of) const;

  // The most that whole workloads can add up to within `workload`.
  double RoundDown(double workload) const;

  const Instance& instance_;
  const Budget& budget_;
  std::vector<Window> starts_;  // By site: when its service can start.
  double granule_ = 0;          // Divides every workload; 0 if none does.
  double limits_ = 0;
};

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_BOUNDS_H_
