#include "solvers/repairman/proof.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solvers/exact/proof.h"
#include "solvers/exact/rounding.h"
#include "solvers/repairman/evaluator.h"

namespace rondo::repairman {
namespace {

// Before an election the methods count back from its day, so each time carries
// a rounding error of that day's size, however early it is. That error must not
// matter to the windows, or beside the worth of the best plan.
bool CountsBackPrecisely(const Instance& instance, const Evaluation* best) {
  if (!instance.model.election_day) return true;
  const double day = *instance.model.election_day;
  const double error = kRoundoff * day;
  if (error > 2 * kSlack) return false;
  // A visit that is late within the slack earns more, which the methods ignore.
  if (day < 1000 * kSlack) return false;
  if (best == nullptr) return true;
  double worth = 0;
  for (const ObjectivePart& part : best->parts) worth += std::abs(part.value);
  const double weight =
      std::accumulate(instance.weights.begin(), instance.weights.end(), 0.0);
  return weight * error <=
         std::max(instance.customers() * RoundingError(worth), kSlack / 1000);
}

}  // namespace

bool Conclude(const Instance& instance, const std::optional<Sequences>& best,
              Run& run) {
  if (best) run.Offer(instance.ToPlan(*best));
  const bool refuted = !best && run.best() != nullptr;
  if (refuted || !CountsBackPrecisely(instance, run.best())) {
    run.Warn(kRoundingSpoilsProof);
    return false;
  }
  if (best) return OfferOptimum(instance.model, instance.ToPlan(*best), run);
  run.ProveExhausted();
  return true;
}

}  // namespace rondo::repairman
