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
      vacating_(instance.tasks()),
      released_(instance.tasks()),
      marked_(Size(instance.sites)),
      vehicles_(instance.vehicles()) {}

void Removal::Begin() {
  in_hand_.clear();
  holes_.clear();
  vacancies_.clear();
  reconsidered_.Clear();
  vacating_.Clear();
  released_.Clear();
}

void Removal::RemoveStrings(int centre, int day, const Strings& strings,
                            Random& random) {
  const Totals& totals = routes_.totals();
  const double mean_length = totals.calls / std::max<double>(1, totals.used);
  const double longest = std::clamp(mean_length, 1.0, strings.longest);
  const double most =
      std::max(1.0, 4 * strings.mean_removed / (1 + longest) - 1);
  const int count = 1 + static_cast<int>(random.Fraction() * most);
  Sweep(centre, day, {count, longest, strings.same_route_chance}, random);
}

void Removal::RemoveObstacle(int centre, Random& random) {
  const int vehicle = random.Pick(routes_.vehicles());
  const int position =
      routes_.own_rules()->InTheWay(routes_[vehicle], centre, random);
  if (position != kNobody)
    CutAt(vehicle, position, instance_.style().strings.longest, random);
  Sweep(centre, 0, {}, random);
}

void Removal::RemoveSpan(int vehicle, int first, int last) {
  Mark(routes_[vehicle], first, last, /*with_unloadings=*/false);
  RemoveMarked(vehicle);
  marked_.Clear();
}

// Each route is edited once, however many of the tasks it has.
void Removal::Release(std::span<const int> tasks) {
  for (const int task : tasks) {
    const int call = instance_.problem.tasks[task].first;
    released_.Add(task);
    marked_.Add(call);
    for (int day = 0; day < instance_.problem.days; ++day) {
      if (const int vehicle = routes_.VehicleOf(call, day); vehicle != kNobody)
        vehicles_.Add(vehicle);
    }
  }
  for (const int vehicle : vehicles_.items()) RemoveMarked(vehicle);
  vehicles_.Clear();
  marked_.Clear();
}

void Removal::Reconsider(int task) {
  if (!routes_.IsAbsent(task)) return;
  routes_.Reconsider(task);
  in_hand_.push_back(task);
  reconsidered_.Add(task);
}

void Removal::ReconsiderFromAfar(Random& random) {
  if (!routes_.absent_required().empty())
    Reconsider(random.Pick(routes_.absent_required()));
  while (Size(reconsidered_) < instance_.style().least_reconsidered &&
         !routes_.absent_optional().empty())
    Reconsider(random.Pick(routes_.absent_optional()));
}

// Goes through the centre's neighbours, nearest first.
void Removal::Sweep(int centre, int day, const Cuts& cuts, Random& random) {
  const Style& style = instance_.style();
  const int holes = Size(holes_) + cuts.count;
  const auto visit = [&](int call) {
    const int task = instance_.sites[call].task;
    const int vehicle = routes_.VehicleOf(call, day);
    if (task == kNobody) return;
    if (vehicle == kNobody) {
      if (routes_.has_absent() && Size(reconsidered_) < style.most_near)
        Reconsider(task);
    } else if (Size(holes_) < holes &&
               (std::ranges::count(holes_, vehicle, &Hole::vehicle) == 0 ||
                random.Chance(cuts.same_route_chance))) {
      CutAt(vehicle, routes_[vehicle].PositionOf(call), cuts.longest, random);
    }
  };
  visit(centre);
  const int wanted = random.Between(
      std::min(style.least_reconsidered, style.most_near), style.most_near);
  for (const int neighbour : neighbourhood_.Of(centre)) {
    if (Size(holes_) == holes &&
        (Size(reconsidered_) >= wanted || !routes_.has_absent()))
      break;
    visit(neighbour);
  }
}

void Removal::CutAt(int vehicle, int position, double longest, Random& random) {
  const Route& route = routes_[vehicle];
  const int length = route.last() - 1 - route.first_gap;
  const int taken = 1 + static_cast<int>(random.Fraction() *
                                         std::min<double>(length, longest));
  const bool split =
      taken > 1 && taken < length && random.Chance(tuning::kSplitChance);
  const int spared = split ? random.Between(1, length - taken) : 0;
  const int span = taken + spared;
  const int first =
      random.Between(std::max(route.first_gap + 1, position - span + 1),
                     std::min(position, route.last() - span));
  const int head = split ? random.Between(1, taken - 1) : taken;
  const int tail = first + head + spared;
  const bool with_unloadings = instance_.problem.has_facilities;
  Mark(route, first, first + head - 1, with_unloadings);
  Mark(route, tail, first + span - 1, with_unloadings);
  RemoveMarked(vehicle);
  marked_.Clear();
  // The earlier holes behind this string move up.
  for (Hole& hole : holes_) {
    if (hole.vehicle != vehicle) continue;
    hole.position -= std::clamp(hole.position - first + 1, 0, head) +
                     std::clamp(hole.position - tail + 1, 0, taken - head);
  }
  holes_.push_back({vehicle, first - 1});
}

void Removal::Mark(const Route& route, int first, int last,
                   bool with_unloadings) {
  for (int p = first; p <= last; ++p) {
    const int node = route.halts[p].node;
    const int task = instance_.sites[node].task;
    if (task == kNobody && with_unloadings) marked_.Add(node);
    if (task == kNobody || marked_.Contains(node)) continue;
    const Task& given = instance_.problem.tasks[task];
    marked_.Add(given.first);
    if (given.paired()) marked_.Add(given.second);
    if (instance_.problem.days > 1) {
      vacancies_.push_back({task, route.day});
      if (vacating_.Contains(task)) continue;
      vacating_.Add(task);
    }
    in_hand_.push_back(task);
  }
}

void Removal::RemoveMarked(int vehicle) {
  routes_.Edit(vehicle, [&](Route& route) {
    route.EraseIf([&](int node) { return marked_.Contains(node); });
    if (instance_.has_reloads && route.reloads > 0)
      DropStrayReloads(instance_, route);
  });
}

}  // namespace rondo::fleet
