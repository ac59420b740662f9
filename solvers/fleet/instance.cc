#include "solvers/fleet/instance.h"

#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "solvers/search/sort_by_key.h"

namespace rondo::fleet {
namespace {

constexpr std::array kAnyTime = {Window()};

// Farther than any leg that a request can hold.
constexpr double kOutOfReach = 1e20;

// Inserting so many tasks is quick, unless places are priced in full or there
// are more days than the second.
constexpr int kQuickInsertions = 16;
constexpr int kFewDays = 14;

bool LimitsLoadInBreaks(const VehicleType& type) {
  return std::ranges::any_of(
      type.breaks, [](const Break& rest) { return !rest.max_load.empty(); });
}

}  // namespace

Instance::Instance(const Problem& given, Run& run)
    : problem(given), budget(run.budget()), places(given) {
  for (const Task& task : problem.tasks) {
    visits += task.visits;
    has_shipments |= task.paired();
    has_restrictions |= !task.skills.empty() || !task.types.empty();
  }
  visits = std::max(visits, 1);
  has_reloads = Size(problem.nodes) > problem.calls && !problem.has_facilities;
  AddSites();
  AddNetworks(run);
  FindWhetherLoadsAreSimple();
  AddWork();
  tasks_between_clocks = problem.days > kFewDays ? 1 : kQuickInsertions;
  for (const VehicleType& type : problem.types) {
    types.push_back(Prepare(type));
    if (!types.back().estimates_exactly) tasks_between_clocks = 1;
    has_overtime |= types.back().has_overtime;
    limits_driving_in_all |= type.max_driving_in_all < kInfinity;
    has_locks |= !type.locked.empty();
    has_fixed_costs |= type.costs.fixed > 0;
  }
  TabulateServers();
}

bool Instance::Qualifies(int type, const Task& task) const {
  return (task.types.empty() || std::ranges::binary_search(task.types, type)) &&
         std::ranges::includes(types[type].skills, task.skills);
}

void Instance::TabulateServers() {
  if (Size(types) > std::numeric_limits<uint64_t>::digits) return;
  servers_.resize(problem.calls);
  for (const Task& task : problem.tasks) {
    for (int type = 0; type < Size(types); ++type)
      servers_[task.first] |= uint64_t{Qualifies(type, task)} << type;
  }
}

double Instance::Separation(int a, int b) const {
  const Network& network = *types.front().network;
  return std::min(
      {network.Distance(a, b), network.Distance(b, a), kOutOfReach});
}

void Instance::AddSites() {
  for (const Node& node : problem.nodes) {
    const Window hours = {node.windows.front().start, node.windows.back().end};
    sites.push_back({.place = places.Of(node.location),
                     .task = node.task,
                     .hours = hours,
                     .release = node.release,
                     .time_per_unit = node.time_per_unit,
                     .due = node.due,
                     .windows = node.windows});
    has_windows |= hours.start > 0 || hours.end < kInfinity;
    has_several_windows |= node.windows.size() > 1;
    has_releases |= node.release > 0;
    has_dues |= node.due.matters();
    unloading_takes_time_ |= node.time_per_unit > 0;
  }
  has_windows |= has_several_windows;
  for (const VehicleType& type : problem.types)
    has_releases |= type.underway.has_value();
  sites.push_back({.windows = kAnyTime});

  calls_by_place.resize(problem.calls);
  std::iota(calls_by_place.begin(), calls_by_place.end(), 0);
  KeySorter()(calls_by_place, [&](int call) { return sites[call].place; });
}

// The sites are otherwise complete by now, so each category copies them.
void Instance::AddWork() {
  std::vector<int> users(places.locations().size());  // By place.
  for (const Node& node : problem.nodes) ++users[places.Of(node.location)];
  for (const VehicleType& type : problem.types) ++users[places.Of(type.start)];
  // A setup that nothing else can spare is simply part of the service, which
  // keeps insertions exact.
  const auto set = [&](Site& site, double service, double setup) {
    site.setup = users[site.place] > 1 ? setup : 0;
    site.service = service + (setup - site.setup);
    has_setups |= site.setup > 0;
    longest_setup_ = std::max(longest_setup_, site.setup);
  };
  for (int node = 0; node < terminal(); ++node)
    set(sites[node], problem.nodes[node].service, problem.nodes[node].setup);
  for (const std::vector<OtherWork>& category : problem.other_work) {
    std::vector<Site>& own = sites_by_category_.emplace_back(sites);
    for (const OtherWork& work : category)
      set(own[work.node], work.service, work.setup);
  }
}

// The server has set aside memory for the tables of one travel.
void Instance::AddNetworks(Run& run) {
  const int size = Size(places.locations());
  networks.reserve(problem.travels.size());
  for (const Travel* travel : problem.travels) {
    const Travel* timing =
        problem.timings.empty() ? travel : problem.timings[networks.size()];
    const bool tabulate =
        size <= Network::kMostTabulated && !problem.has_own_rules &&
        (networks.empty() ||
         run.Affords({.bytes = Network::TableBytes(*travel, *timing, size)}));
    networks.emplace_back(*travel, *timing, places.locations(), tabulate,
                          run.budget());
    lacks_legs |= networks.back().lacks_legs();
  }
}

void Instance::FindWhetherLoadsAreSimple() {
  const auto any = [&](double Amount::* part) {
    return std::ranges::any_of(problem.amounts, [&](const Amount& amount) {
      return amount.*part != 0;
    });
  };
  simple_loads = problem.dimensions <= 1 && !has_reloads &&
                 !problem.has_facilities && !any(&Amount::shipped) &&
                 !(any(&Amount::delivered) && any(&Amount::collected)) &&
                 std::ranges::none_of(problem.types, LimitsLoadInBreaks);
  if (!simple_loads && !problem.has_facilities) return;
  for (int node = 0; node < Size(problem.amounts); ++node) {
    const Amount& amount = problem.amounts[node];
    sites[node].demand = amount.delivered + amount.collected;
  }
}

Vehicle Instance::Prepare(const VehicleType& type) const {
  Vehicle vehicle = {type};
  vehicle.start_place = places.Of(type.start);
  vehicle.end_place = places.Of(type.end);
  vehicle.base = places.Of(type.start != kNowhere ? type.start : type.end);
  vehicle.sites = type.category == kNobody
                      ? sites.data()
                      : sites_by_category_[type.category].data();
  vehicle.limits_load_in_breaks = LimitsLoadInBreaks(type);
  if (type.odometer != kNobody && type.max_distance < kInfinity) {
    vehicle.range_network = &networks[type.odometer];
    vehicle.range = std::exchange(vehicle.max_distance, kInfinity);
  }
  vehicle.longest_setup = longest_setup_;
  vehicle.slowness = 1 / type.speed_factor;
  if (simple_loads && problem.dimensions > 0)
    vehicle.room = type.capacity[0] - type.initial_load[0] - type.shipped[0];

  const Network& network = networks[type.travel];
  vehicle.network = &network;
  vehicle.has_leg_rate =
      network.tabulated() && !network.lacks_legs() &&
      (network.proportional() || type.costs.per_driving == 0);
  vehicle.has_straight_legs = !network.points().empty() &&
                              type.start != kNowhere && type.end != kNowhere;
  vehicle.leg_rate = vehicle.LegCost({1, network.pace() * vehicle.slowness});

  vehicle.has_own_rules = problem.has_own_rules;
  vehicle.timed = has_windows || has_releases || has_dues ||
                  !type.breaks.empty() || type.costs.DependOnDuration();
  if (!vehicle.timed) {
    vehicle.soft_duration =
        std::min(type.max_duration, type.shift.end - type.ready);
  } else if (problem.all_or_nothing) {
    // A day that is too long then says more than a task that is left out.
    vehicle.soft_duration = std::exchange(vehicle.max_duration, kInfinity);
  }
  vehicle.has_overtime = std::min({vehicle.soft_duration, type.max_driving,
                                   type.max_driving_in_all}) < kInfinity;
  vehicle.counts_duration = vehicle.timed && (type.max_duration < kInfinity ||
                                              type.costs.DependOnDuration());
  vehicle.tracks_progress = vehicle.counts_duration || has_releases || has_dues;
  vehicle.needs_scheduler =
      has_dues || (vehicle.counts_duration &&
                   (has_several_windows || !type.breaks.empty()));
  const bool waits_for_goods = has_releases && has_several_windows;
  const bool load_delays = unloading_takes_time_ &&
                           (vehicle.timed || vehicle.soft_duration < kInfinity);
  vehicle.estimates_exactly = !vehicle.needs_scheduler && type.breaks.empty() &&
                              !has_setups && !waits_for_goods && !load_delays &&
                              vehicle.range_network == nullptr;
  // A call that takes over the setup of the next one delays it by less.
  vehicle.screens_gaps = vehicle.timed && !has_setups;
  vehicle.costs_only_legs = simple_loads && !vehicle.timed && !lacks_legs &&
                            type.costs.per_service == 0 &&
                            type.max_distance == kInfinity &&
                            !vehicle.has_overtime;
  return vehicle;
}

}  // namespace rondo::fleet
