#include "solvers/fleet/removal.h"

#include <algorithm>

#include "solvers/fleet/reloads.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {

Removal::Removal(const Instance& instance, const Neighbourhood& neighbourhood,
                 Routes& routes)
    : instance_(instance),
      neighbourhood_(neighbourhood),
      routes_(routes),
      reconsidered_(instance.tasks()),
      marked_(Size(instance.sites)) {}

void Removal::Begin() {
  in_hand_.clear();
  holes_.clear();
  reconsidered_.Clear();
}

void Removal::RemoveStrings(int centre, Random& random) {
  const double mean_length =
      routes_.totals().calls / std::max<double>(1, Size(routes_.used()));
  const double longest = std::clamp(mean_length, 1.0, tuning::kLongestString);
  const double most_strings =
      std::max(1.0, 4 * tuning::kMeanRemoved / (1 + longest) - 1);
  const int strings = 1 + static_cast<int>(random.Fraction() * most_strings);
  const auto visit = [&](int call) {
    const int task = instance_.sites[call].task;
    const int vehicle = routes_.VehicleOf(call);
    if (task == kNobody) return;
    if (vehicle == kNobody) {
      if (Size(reconsidered_) < tuning::kMostReconsidered) Reconsider(task);
    } else if (Size(holes_) < strings &&
               (std::ranges::count(holes_, vehicle, &Hole::vehicle) == 0 ||
                random.Chance(tuning::kSameRouteChance))) {
      CutAt(call, longest, random);
    }
  };
  visit(centre);
  const int wanted =
      routes_.has_absent() ? random.Between(0, tuning::kMostReconsidered) : 0;
  for (const int neighbour : neighbourhood_.Of(centre)) {
    if (Size(holes_) == strings && Size(reconsidered_) >= wanted) break;
    visit(neighbour);
  }
}

void Removal::RemoveSpan(int vehicle, int first, int last) {
  Mark(routes_[vehicle], first, last);
  RemoveMarked(vehicle);
}

void Removal::Reconsider(int task) {
  if (!routes_.IsAbsent(task)) return;
  routes_.Reconsider(task);
  in_hand_.push_back(task);
  reconsidered_.Add(task);
}

void Removal::CutAt(int call, double longest, Random& random) {
  const int vehicle = routes_.VehicleOf(call);
  const Route& route = routes_[vehicle];
  const int length = route.last() - 1 - route.first_gap;
  const int taken = 1 + static_cast<int>(random.Fraction() *
                                         std::min<double>(length, longest));
  const bool split =
      taken > 1 && taken < length && random.Chance(tuning::kSplitChance);
  const int spared = split ? random.Between(1, length - taken) : 0;
  const int span = taken + spared;
  const int position = route.PositionOf(call);
  const int first =
      random.Between(std::max(route.first_gap + 1, position - span + 1),
                     std::min(position, route.last() - span));
  const int head = split ? random.Between(1, taken - 1) : taken;
  Mark(route, first, first + head - 1);
  Mark(route, first + head + spared, first + span - 1);
  RemoveMarked(vehicle);
  holes_.push_back({vehicle, first - 1});
}

void Removal::Mark(const Route& route, int first, int last) {
  for (int p = first; p <= last; ++p) {
    const int node = route.halts[p].node;
    const int task = instance_.sites[node].task;
    if (task == kNobody || marked_.Contains(node)) continue;
    const Task& given = instance_.problem.tasks[task];
    marked_.Add(given.first);
    if (given.paired()) marked_.Add(given.second);
    in_hand_.push_back(task);
  }
}

void Removal::RemoveMarked(int vehicle) {
  routes_.Edit(vehicle, [&](Route& route) {
    route.EraseIf([&](int node) { return marked_.Contains(node); });
    if (route.reloads > 0) DropStrayReloads(instance_, route);
  });
  marked_.Clear();
}

}  // namespace rondo::fleet
