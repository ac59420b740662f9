#ifndef RONDO_SOLVERS_SEARCH_BREEDER_H_
#define RONDO_SOLVERS_SEARCH_BREEDER_H_

#include <memory>
#include <utility>
#include <vector>

#include "solvers/search/fleet.h"
#include "solvers/search/population.h"
#include "solvers/search/walker.h"

namespace rondo {

// A memetic algorithm for one route, in the form that Iterate() runs. Each
// child of the population is annealed for a few steps for each stop. It
// needs thousands of children to catch up with plain annealing, and then finds
// local optima that annealing misses.
template <Walker W>
class Breeder {
 public:
  // `hints` are orders of some of the stops, around which new routes are built.
  // They may change between two steps.
  Breeder(std::unique_ptr<W> walker, FleetSolution start, double temperature,
          const Sequences& hints)
      : walker_(std::move(walker)),
        lifetime_(kStepsPerStop * walker_->stops()),
        temperature_(temperature),
        hints_(hints),
        population_(walker_->stops()),
        best_(std::move(start)),
        child_(best_) {
    walker_->Load(best_);
  }

  double best_cost() const { return best_.cost; }
  Plan BestPlan() { return walker_->ToPlan(best_); }

  void Step(Random& random) {
    if (age_ == lifetime_) {
      population_.Admit(child_.routes.front(), child_.cost);
      walker_->Restart(random, {Conceive(random)});
      walker_->Save(child_);
      age_ = 0;
    }
    // The temperature falls linearly to 0 over the life of a child.
    const double youth = 1 - static_cast<double>(age_++) / lifetime_;
    const double threshold =
        AcceptanceThreshold(walker_->cost(), temperature_ * youth, random);
    walker_->Step(random, threshold);
    if (walker_->cost() > threshold) return walker_->Rollback();
    walker_->Commit();
    if (walker_->cost() < child_.cost) walker_->Save(child_);
    if (child_.cost < best_.cost) best_ = child_;
  }

 private:
  static constexpr int kStepsPerStop = 2;
  // The chances that a hint takes the place of a founder, and of a child.
  static constexpr double kHintedFounderChance = 0.9;
  static constexpr double kHintedChildChance = 0.15;

  std::vector<int> Conceive(Random& random) {
    std::vector<int> order = population_.Conceive(random);
    const double chance =
        order.empty() ? kHintedFounderChance : kHintedChildChance;
    if (!hints_.empty() && random.Chance(chance)) return random.Pick(hints_);
    return order;
  }

  const std::unique_ptr<W> walker_;
  const int lifetime_;  // Of a child, in steps.
  const double temperature_;
  const Sequences& hints_;
  Population population_;
  FleetSolution best_;
  FleetSolution child_;  // The best state of the current child.
  int age_ = 0;          // The steps that the current child has had.
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_BREEDER_H_
