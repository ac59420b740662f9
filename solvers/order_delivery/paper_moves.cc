#include "solvers/order_delivery/paper_moves.h"

namespace rondo::order_delivery {

Swap Swap::AtRandom(Neighbourhood kind, const Tour& tour, Random& random) {
  const int jobs = Size(tour.nodes()) - 2;
  const int one = random.Between(1, jobs);
  const int other = (one + random.Below(jobs - 1)) % jobs + 1;
  return {kind, std::min(one, other), std::max(one, other)};
}

bool MakeBestSwap(Neighbourhood kind, Tour& tour, const Budget& budget) {
  const int jobs = Size(tour.nodes()) - 2;
  Swap best;
  double least = -LeastGain(tour.cost());
  for (int first = 1; first < jobs && !budget.Spent(); ++first) {
    for (int last = first + 1; last <= jobs; ++last) {
      if (IsTimeToStop(last - first, budget)) break;
      const Swap swap = {kind, first, last};
      const double change = swap.Price(tour, least);
      if (change >= least) continue;
      least = change;
      best = swap;
    }
  }
  if (best.first == 0) return false;
  best.Apply(tour);
  return true;
}

}  // namespace rondo::order_delivery
