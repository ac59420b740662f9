#include "solvers/periodic/walker.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "solvers/periodic/savings.h"
#include "solvers/search/graph.h"
#include "solvers/search/overdue.h"

namespace rondo::periodic {
namespace {

// Choosing among more days than this is slow enough to need a look at the
// clock.
constexpr int kFewDays = 14;

// The visits of a user's plan that some plan could have, by route.
Sequences Salvage(const Instance& instance, const Plan* plan) {
  const Model& model = instance.model;
  Sequences routes(static_cast<size_t>(model.days) * instance.vehicles());
  if (plan == nullptr) return routes;
  std::vector<bool> seen(static_cast<size_t>(model.days) *
                         instance.customers());
  for (const Route& route : plan->routes) {
    for (const Visit& visit : route.visits) {
      if (visit.kind != VisitKind::kService ||
          !model.customers[visit.stop].Allows(route.vehicle))
        continue;
      const size_t cell =
          static_cast<size_t>(route.day) * instance.customers() + visit.stop;
      if (!seen[cell])
        routes[instance.RouteOf(route.vehicle, route.day)].push_back(
            visit.stop);
      seen[cell] = true;
    }
  }
  return routes;
}

// A low price lets a large plan drift far past its limits, and the repair
// undoes much of the search. So there the price starts high and falls slowly.
AdaptivePrice StartPrice(const Instance& instance, double price) {
  if (instance.IsOneLargeDay()) return {100 * price, 0.75, 0.0008};
  return {price, 0.3, 0.002};
}

// Whether two sums of numbers up to `size` differ by rounding error alone.
[[maybe_unused]] bool Agree(double predicted, double real, double size) {
  return std::abs(predicted - real) <= 1e-9 * size + kSlack;
}

}  // namespace

RoundsWalker::RoundsWalker(const Instance& instance,
                           const Neighbours& neighbours, const Budget& budget)
    : instance_(instance),
      neighbours_(neighbours),
      budget_(budget),
      policy_(instance),
      fleet_(policy_, instance.model.days),
      load_price_(StartPrice(
          instance, 10 * instance.typical_leg / instance.typical_demand)),
      time_price_(StartPrice(
          instance, 3 * instance.typical_leg / TypicalLeg(instance.times()))),
      within_a_day_(fleet_, neighbours,
                    {.mean_removed = 10,
                     .longest_string = 10,
                     .same_route = 0.1,
                     .rejoin = 0.1}),
      across_days_(
          fleet_, neighbours,
          {.mean_removed = 4, .longest_string = 10, .same_route = 0.1}),
      inserter_(instance, neighbours, fleet_, vehicles_, prices_),
      unloader_(instance, fleet_, prices_, budget),
      places_(instance.model.days),
      day_costs_(instance.model.days) {
  Adapt();
}

// Any feasible plan scores better than any other.
double RoundsWalker::score() const {
  if (now_.overload + now_.overtime == 0) return now_.distance;
  const double excess = now_.overload / instance_.typical_demand +
                        now_.overtime / instance_.typical_leg;
  return instance_.ceiling * (1 + excess) + now_.distance;
}

RoundsWalker::Solution RoundsWalker::Build(const Plan* initial, Run& run) {
  Random random = run.MakeRandom(0);
  prices_ = {load_price_.most(), time_price_.most()};
  Load({.routes = Salvage(instance_, initial)});
  waiting_.clear();
  for (int customer = 0; customer < instance_.customers(); ++customer) {
    Pattern days;
    for (int day = 0; day < instance_.model.days && initial != nullptr; ++day) {
      if (fleet_.RouteOf(customer, day) != kNobody) days.push_back(day);
    }
    if (IsPatternOf(instance_.model.customers[customer], instance_.model.days,
                    days))
      continue;
    waiting_.push_back({customer});
  }
  if (initial != nullptr && !waiting_.empty()) ReleaseWaiting();
  // Those that are hardest to fit go first.
  order_.resize(waiting_.size());
  std::iota(order_.begin(), order_.end(), 0);
  sort_(order_, [&](int i) {
    const int customer = waiting_[i].customer;
    return -instance_.distances(instance_.depot(), customer) *
           FewestVisits(instance_.model.customers[customer]);
  });
  ServeWaiting(random);
  Solution solution;
  Save(solution);
  if (instance_.HandlingTime() > kFinishingGrace && Overdue(budget_))
    return solution;
  run.Offer(ToPlan(solution));
  const bool alike = instance_.twins.back() == 0;
  if (initial != nullptr || !alike || instance_.has_facilities())
    return solution;
  for (int day = 0; day < instance_.model.days && HasTimeForAPlan(); ++day)
    Reroute(day, random);
  if (cost() >= solution.cost) return solution;
  Save(solution);
  run.Offer(ToPlan(solution));
  return solution;
}

bool RoundsWalker::HasTimeForAPlan() const {
  return !budget_.Spent() &&
         budget_.allowance() - budget_.elapsed() > instance_.HandlingTime();
}

void RoundsWalker::ServeWaiting(Random& random) {
  auto next = order_.begin();
  for (; next != order_.end() && HasTimeForAPlan(); ++next) {
    inserter_.Select(waiting_[*next].customer);
    ChoosePattern(waiting_[*next].customer, random);
  }
  if (next != order_.end()) {
    Solution scattered;
    fleet_.Save(scattered.routes);
    for (; next != order_.end(); ++next)
      Scatter(waiting_[*next].customer, scattered.routes);
    return Load(scattered);
  }
  if (instance_.has_facilities()) unloader_.PlaceAll();
  now_ = Count();
}

// Replaces the routes of a day by those of the savings method, if they are
// better.
void RoundsWalker::Reroute(int day, Random& random) {
  fleet_.Commit();
  std::vector<int> customers;
  for (int customer = 0; customer < instance_.customers(); ++customer) {
    if (fleet_.RouteOf(customer, day) != kNobody) customers.push_back(customer);
  }
  Sequences routes = BySavings(instance_, neighbours_, customers, budget_);
  routes.resize(std::max(Size(routes), instance_.vehicles()));
  for (int vehicle = 0; vehicle < instance_.vehicles(); ++vehicle)
    fleet_.Replace(instance_.RouteOf(vehicle, day), routes[vehicle]);
  for (int extra = instance_.vehicles(); extra < Size(routes); ++extra) {
    for (const int customer : routes[extra]) {
      if (budget_.Spent()) return fleet_.Rollback();
      inserter_.Select(customer);
      Insert(inserter_.Cheapest(day, random));
    }
  }
  if (Cost(Count()) >= cost()) return fleet_.Rollback();
  now_ = Count();
}

void RoundsWalker::Restart(Random& random) {
  Load({.routes = Sequences(fleet_.size())});
  waiting_.clear();
  for (int customer = 0; customer < instance_.customers(); ++customer)
    waiting_.push_back({customer});
  random.Shuffle(waiting_);
  order_.resize(waiting_.size());
  std::iota(order_.begin(), order_.end(), 0);
  ServeWaiting(random);
  Commit();
}

void RoundsWalker::Step(Random& random, double threshold) {
  if (customers_.empty()) return;
  const double load_price = prices_.load;
  Ruin(random);
  Order(random);
  if (instance_.has_facilities()) {
    for (int i = 0; i < Size(fleet_.changed()); ++i) {
      const int route = fleet_.changed()[i];
      if (fleet_[route].overload > 0 || fleet_.Length(route) == 1)
        unloader_.Place(route);
    }
    prices_.load = 4 * random.Exponential() * instance_.typical_leg /
                   instance_.typical_demand;
    // The unloadings have yet to move, so there is no telling early.
    threshold = kInfinity;
  }
  // In a small problem, greedy choices alone would never reach some plans.
  if (random.Chance(std::min(0.3, 10.0 / instance_.visits))) {
    inserter_.SetNoise(random.Exponential() * committed_.distance /
                       instance_.visits);
    threshold = kInfinity;
  }
  const bool whole = Recreate(random, threshold);
  inserter_.SetNoise(0);
  prices_.load = load_price;
  if (instance_.has_facilities()) unloader_.PlaceAll();
  now_ = whole ? Count() : Totals{.distance = kInfinity};
}

void RoundsWalker::Commit() {
  fleet_.Commit();
  committed_ = now_;
  Adapt();
}

void RoundsWalker::Rollback() {
  fleet_.Rollback();
  now_ = committed_;
  Adapt();
}

void RoundsWalker::Load(const Solution& solution) {
  vehicles_.resize(instance_.vehicles());
  std::iota(vehicles_.begin(), vehicles_.end(), 0);
  customers_.resize(instance_.customers());
  std::iota(customers_.begin(), customers_.end(), 0);
  fleet_.Load(solution.routes);
  for (int route = 0; route < fleet_.size() && instance_.has_facilities();
       ++route) {
    const int day = fleet_.DayOf(route);
    if (day == 0 || !instance_.model.MayCarryOver(day - 1))
      unloader_.Place(route);
  }
  fleet_.Commit();
  committed_ = now_ = Count();
}

std::vector<Part> RoundsWalker::Divide(const Solution& solution, int count,
                                       Random& random) const {
  return rondo::Divide(solution.routes, instance_.distances, count, random);
}

void RoundsWalker::LoadPart(const Solution& solution, const Part& part) {
  Solution own{.routes = Sequences(fleet_.size())};
  for (const int route : part) own.routes[route] = solution.routes[route];
  Load(own);
  vehicles_ = part;
  std::erase_if(customers_, [&](int customer) {
    return fleet_.RouteOf(customer) == kNobody;
  });
}

void RoundsWalker::Save(Solution& solution) const {
  fleet_.Save(solution.routes);
  solution.cost = cost();
  solution.score = score();
}

Plan RoundsWalker::ToPlan(const Solution& solution) const {
  Plan plan = rondo::ToPlan(solution.routes);
  for (Route& route : plan.routes) {
    route.day = route.vehicle / instance_.vehicles();
    route.vehicle %= instance_.vehicles();
    for (Visit& visit : route.visits) {
      if (visit.stop < instance_.customers()) continue;
      visit.kind = VisitKind::kUnload;
      visit.stop -= instance_.customers();
    }
  }
  return plan;
}

RoundsWalker::Totals RoundsWalker::Count() const {
  Totals totals;
  for (const int vehicle : vehicles_) {
    double driven = 0;
    for (int route = vehicle; route < fleet_.size();
         route += instance_.vehicles()) {
      const Round& round = fleet_[route];
      totals.distance += round.cost;
      totals.overload += round.overload;
      totals.overtime += round.overtime;
      driven += round.driving;
    }
    totals.overtime +=
        Excess(driven, instance_.model.vehicles[vehicle].max_driving_total);
  }
  return totals;
}

// With facilities, only a customer too large for its vehicle is an overload.
void RoundsWalker::Adapt() {
  prices_ = {instance_.has_facilities()
                 ? instance_.ceiling / instance_.typical_demand
                 : load_price_.Next(now_.overload == 0),
             time_price_.Next(now_.overtime == 0)};
}

void RoundsWalker::Ruin(Random& random) {
  const int days = instance_.model.days;
  const int centre = random.Pick(customers_);
  int day = random.Below(days);
  for (int tries = 0; tries < days && fleet_.RouteOf(centre, day) == kNobody;
       ++tries)
    day = (day + 1) % days;
  waiting_.clear();
  shunned_day_ = kNobody;
  if (days == 1 || !random.Chance(0.6))
    return RemoveStrings(within_a_day_, centre, day, random);

  // Holes on another day draw the customers there.
  RemoveStrings(across_days_, centre, day, random);
  if (random.Chance(0.5))
    RemoveStrings(across_days_, centre,
                  (day + random.Between(1, days - 1)) % days, random);
  if (random.Chance(0.15)) shunned_day_ = day;
  int kept = 0;
  for (Wanted wanted : waiting_) {
    const Customer& customer = instance_.model.customers[wanted.customer];
    if (Size(instance_.open_days[wanted.customer]) > FewestVisits(customer)) {
      if (std::ranges::count(waiting_.begin(), waiting_.begin() + kept,
                             wanted.customer, &Wanted::customer) > 0)
        continue;
      Release(wanted.customer);
      wanted.day = kNobody;
    }
    waiting_[kept++] = wanted;
  }
  waiting_.resize(kept);
}

void RoundsWalker::RemoveStrings(StringRemoval<Policy>& removal, int centre,
                                 int day, Random& random) {
  removed_.clear();
  removal.Remove(centre, day, random, removed_);
  for (const int customer : removed_) waiting_.push_back({customer, day});
}

// Takes the customer out of all its routes.
void RoundsWalker::Release(int customer) {
  for (int day = 0; day < instance_.model.days; ++day) {
    const int route = fleet_.RouteOf(customer, day);
    if (route != kNobody)
      fleet_.Edit(
          route, [&](std::vector<int>& nodes) { std::erase(nodes, customer); });
  }
}

// The same for all that wait, with one edit a route.
void RoundsWalker::ReleaseWaiting() {
  std::vector<bool> waits(instance_.depot() + 1);
  for (const Wanted wanted : waiting_) waits[wanted.customer] = true;
  const auto is_waiting = [&](int node) { return waits[node]; };
  for (int route = 0; route < fleet_.size(); ++route) {
    if (std::ranges::none_of(fleet_[route].nodes, is_waiting)) continue;
    fleet_.Edit(route, [&](std::vector<int>& nodes) {
      std::erase_if(nodes, is_waiting);
    });
  }
}

void RoundsWalker::Order(Random& random) {
  order_.resize(waiting_.size());
  std::iota(order_.begin(), order_.end(), 0);
  const int kind = random.Below(instance_.has_windows ? 14 : 11);
  if (kind < 4) return random.Shuffle(order_);
  sort_(order_, [&](int i) {
    const int customer = waiting_[i].customer;
    const double away = instance_.distances(instance_.depot(), customer);
    if (kind < 8)
      return -instance_.demands[customer] * (1 + 0.2 * random.Fraction());
    if (kind < 11) return kind < 10 ? -away : away;
    const Window& window = instance_.stays[customer].start;
    return kind < 13 ? window.length() : window.start;
  });
}

bool RoundsWalker::Recreate(Random& random, double threshold) {
  double cost = Cost(Count());
  for (const int i : order_) {
    const Wanted wanted = waiting_[i];
    if (wanted.day == kNobody && instance_.model.days > kFewDays &&
        budget_.Spent())
      return false;
    inserter_.Select(wanted.customer);
    cost += wanted.day == kNobody
                ? ChoosePattern(wanted.customer, random)
                : Insert(inserter_.Cheapest(wanted.day, random));
    if (cost > threshold + instance_.typical_leg / 10) return false;
  }
  return true;
}

double RoundsWalker::ChoosePattern(int customer, Random& random) {
  // A little noise, so that equal days are chosen equally often.
  const double noise = 0.01 * instance_.typical_leg;
  for (const int day : instance_.open_days[customer]) {
    places_[day] = inserter_.Cheapest(day, random);
    day_costs_[day] = places_[day].cost + noise * random.Fraction();
  }
  if (shunned_day_ != kNobody)
    day_costs_[shunned_day_] += 2 * instance_.typical_leg;
  double added = 0;
  for (const int day :
       chooser_.Cheapest(instance_.model.customers[customer], day_costs_)) {
    added += Insert(places_[day]);
  }
  return added;
}

double RoundsWalker::Insert(const Insertion& insertion) {
  [[maybe_unused]] const Round& round = fleet_[insertion.route];
  [[maybe_unused]] const double distance = round.cost + insertion.detour;
  [[maybe_unused]] const double predicted = Cost(round) + insertion.cost;
  [[maybe_unused]] const double size = Cost(round) + std::abs(insertion.cost) +
                                       prices_.load * round.load +
                                       prices_.time * round.timing.duration;
  if (insertion.nodes[1] == kNobody) {
    fleet_.Insert(insertion.route, insertion.after, insertion.nodes[0]);
  } else {
    fleet_.Edit(insertion.route, [&](std::vector<int>& nodes) {
      nodes.insert(nodes.begin() + insertion.after + 1, insertion.nodes.begin(),
                   insertion.nodes.end());
    });
  }
  assert(Agree(distance, round.cost, size + round.cost));
  assert(!inserter_.IsExact() ||
         Agree(predicted, Cost(round), size + Cost(round)));
  return insertion.cost;
}

// Out of time: any days, and the end of any route that may serve the customer.
void RoundsWalker::Scatter(int customer, Sequences& routes) const {
  const Customer& own = instance_.model.customers[customer];
  const int days = instance_.model.days;
  Random random(customer);
  for (const int day : own.patterns.empty() ? EvenPattern(own.frequency, days,
                                                          random.Below(days))
                                            : random.Pick(own.patterns)) {
    const int vehicle = own.vehicles.empty()
                            ? random.Below(instance_.vehicles())
                            : random.Pick(own.vehicles);
    routes[instance_.RouteOf(vehicle, day)].push_back(customer);
  }
}

}  // namespace rondo::periodic
