#include <algorithm>
#include <memory>

#include "solvers/order_delivery/paper.h"
#include "solvers/search/iterate.h"

namespace rondo::order_delivery {
namespace {

// Section 4.4. The paper's local search tries every 2-opt move of one random
// leg and makes the best; here it repeats that until as many legs in a row as
// there are jobs have given nothing.
class IteratedLocalSearch : public Record {
 public:
  IteratedLocalSearch(const Tour& start, const Budget& budget)
      : Record(start),
        tour_(start),
        budget_(budget),
        jobs_(Size(start.nodes()) - 2) {}

  void Step(Random& random) {
    if (descended_) Perturb(random);
    descended_ = true;
    for (int idle = 0; idle < jobs_ && !budget_.Spent(); ++idle) {
      if (ImproveLeg(random.Between(0, jobs_))) idle = -1;
    }
    if (!IsRecord(tour_.cost())) {
      tour_.Rollback();
      return;
    }
    tour_.Commit();
    Note(tour_);
  }

 private:
  void Perturb(Random& random) {
    for (int swaps = 0; swaps < 2; ++swaps) {
      const int position = random.Between(1, jobs_ - 1);
      tour_.Apply(Reverse(position, position + 1));
    }
    Swap::AtRandom(Neighbourhood::kTwoExchange, tour_, random).Apply(tour_);
  }

  bool ImproveLeg(int leg) {
    Swap best;
    double least = -LeastGain(tour_.cost());
    for (int other = 0; other <= jobs_; ++other) {
      if (IsTimeToStop(other, budget_)) break;
      const Swap swap = {.first = std::min(leg, other) + 1,
                         .last = std::max(leg, other)};
      if (swap.first >= swap.last) continue;
      const double change = swap.Price(tour_, least);
      if (change >= least) continue;
      least = change;
      best = swap;
    }
    if (best.first != 0) best.Apply(tour_);
    return best.first != 0;
  }

  Tour tour_;
  const Budget& budget_;
  const int jobs_;
  bool descended_ = false;
};

}  // namespace

void SolveByLocalSearch(const Instance& instance, Neighbourhood kind,
                        std::span<const int> start, Run& run) {
  Tour tour(instance, start);
  while (MakeBestSwap(kind, tour, run.budget())) {
    run.budget().CountIterations(1);
    run.Offer(ToPlan(tour.nodes()));
  }
}

void SolveByIteratedLocalSearch(const Instance& instance,
                                std::span<const int> start, Run& run) {
  const Tour tour(instance, start);
  Iterate(run, int64_t{20} * instance.jobs(), [&] {
    return std::make_unique<IteratedLocalSearch>(tour, run.budget());
  });
}

}  // namespace rondo::order_delivery
