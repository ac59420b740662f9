#include "tests/solvers/dispatch/days.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "solvers/dispatch/evaluator.h"
#include "solvers/dispatch/hours.h"
#include "solvers/dispatch/journey.h"
#include "solvers/dispatch/sequence.h"
#include "tests/solvers/support.h"

namespace rondo::dispatch {
namespace {

int AddCall(Model& model, int location) {
  model.calls.push_back({.task = Size(model.tasks) - 1, .location = location});
  return Size(model.calls) - 1;
}

Task& AddTask(Model& model) {
  const Amounts nothing(model.dimensions);
  return model.tasks.emplace_back(
      Task{.delivery = nothing, .pickup = nothing, .amount = nothing});
}

// Draws the parts of one day. Its times are in units of a mean leg.
class DayMaker {
 public:
  DayMaker(int calls, Random& random) : random_(random), calls_(calls) {
    const int locations = calls + 2;
    model_.travels.push_back(RandomTravel(locations, random));
    if (Rule()) model_.travels.push_back(RandomPlane(locations, 20, random));
    for (int to = 1; to < locations; ++to) {
      const double time = model_.travels[0].Time(0, to);
      if (std::isfinite(time)) unit_ += time / locations;
    }
    model_.dimensions = random.Below(3);
    model_.skill_names = {"\"cold\""};
  }

  Model Make(int vehicles) && {
    const int shipments = Rule() ? random_.Between(1, calls_ / 2) : 0;
    for (int i = 2 * shipments; i < calls_; ++i) AddStop(model_, Location());
    for (int i = 0; i < shipments; ++i) {
      const int from = Location();
      AddShipment(model_, from, Location());
    }
    for (int i = 0; i < vehicles; ++i) AddVehicle(model_);
    DrawCalls();
    DrawTasks();
    DrawVehicles();
    if (random_.Chance(0.2)) {
      model_.vehicles[0].locked = {random_.Pick(model_.tasks).first};
      const int other = random_.Below(Size(model_.calls));
      if (Rule() && other != model_.vehicles[0].locked[0])
        model_.vehicles[0].locked.push_back(other);
    }
    return std::move(model_);
  }

 private:
  bool Rule() { return random_.Chance(0.35); }
  int Location() { return random_.Below(model_.travels[0].size()); }
  double Time(double most_legs) {
    return most_legs * unit_ * random_.Fraction();
  }

  Windows DrawWindows(int most) {
    Windows windows;
    for (int i = random_.Between(1, most); i > 0; --i) {
      const double start = Time(calls_);
      windows.push_back({start, start + Time(3)});
    }
    return fleet::Merge(windows);
  }

  void DrawAmounts(Amounts& amounts, int least, int most) {
    for (double& amount : amounts) amount = random_.Between(least, most);
  }

  // If the rule is in force, calls `draw` on most of the items.
  void Apply(auto& items, const auto& draw) {
    if (!Rule()) return;
    for (auto& item : items) {
      if (random_.Chance(0.7)) draw(item);
    }
  }

  void DrawCalls() {
    std::vector<Call>& calls = model_.calls;
    Apply(calls, [&](Call& call) { call.service_time = Time(0.5); });
    Apply(calls, [&](Call& call) { call.setup_time = Time(0.5); });
    Apply(calls, [&](Call& call) { call.windows = DrawWindows(1); });
    Apply(calls, [&](Call& call) { call.windows = DrawWindows(3); });
    Apply(calls,
          [&](Call& call) { call.due = {Time(4), 2 * random_.Fraction()}; });
  }

  void DrawTasks() {
    std::vector<Task>& tasks = model_.tasks;
    for (Task& task : tasks)
      DrawAmounts(task.is_shipment() ? task.amount : task.delivery, 0, 5);
    Apply(tasks, [&](Task& task) {
      if (!task.is_shipment()) DrawAmounts(task.pickup, 0, 5);
    });
    Apply(tasks, [&](Task& task) {
      if (!task.is_shipment()) task.release_time = Time(3);
    });
    Apply(tasks, [&](Task& task) { task.penalty = Time(4); });
    Apply(tasks, [&](Task& task) { task.priority = random_.Between(1, 4); });
    Apply(tasks, [&](Task& task) { task.skills.assign(random_.Below(2), 0); });
    Apply(tasks, [&](Task& task) {
      if (Rule()) task.vehicles = {random_.Below(Size(model_.vehicles))};
    });
  }

  void DrawVehicles() {
    std::vector<Vehicle>& fleet = model_.vehicles;
    const double day = calls_ + 3;
    for (Vehicle& vehicle : fleet)
      DrawAmounts(vehicle.capacity, calls_, 2 * calls_);
    Apply(fleet, [&](Vehicle& v) { DrawAmounts(v.initial_load, 0, 2); });
    Apply(fleet, [&](Vehicle& v) { v.start = Rule() ? kNowhere : Location(); });
    Apply(fleet, [&](Vehicle& v) { v.end = Rule() ? kNowhere : Location(); });
    Apply(fleet,
          [&](Vehicle& v) { v.shift = {Time(1), day * unit_ + Time(2)}; });
    Apply(fleet, [&](Vehicle& v) { v.skills = {0}; });
    Apply(fleet, [&](Vehicle& v) { v.travel = Size(model_.travels) - 1; });
    Apply(fleet,
          [&](Vehicle& v) { v.speed_factor = 0.7 + random_.Fraction(); });
    Apply(fleet, [&](Vehicle& v) { v.max_duration = 2 * unit_ + Time(day); });
    Apply(fleet, [&](Vehicle& v) { v.max_driving = 2 * unit_ + Time(day); });
    Apply(fleet, [&](Vehicle& v) { v.max_stops = random_.Between(2, calls_); });
    Apply(fleet, [&](Vehicle& v) {
      v.max_distance = (2 * unit_ + Time(day)) * model_.travels[0].speed();
    });
    Apply(fleet, [&](Vehicle& v) { DrawCosts(v.costs); });
    Apply(fleet, [&](Vehicle& v) {
      for (int i = random_.Between(1, 2); i > 0; --i) {
        v.breaks.push_back({Time(1), DrawWindows(2)});
        if (!BreaksFit(v.breaks, v.shift)) v.breaks.pop_back();
      }
    });
    Apply(fleet, [&](Vehicle& v) {
      v.reloads = {{Rule() ? Location() : 0, Time(0.3)}};
      if (Rule()) v.reloads[0].windows = DrawWindows(2);
      v.max_reloads = random_.Between(1, 2);
      DrawAmounts(v.capacity, 5, 7);
    });
  }

  void DrawCosts(Costs& costs) {
    for (double* rate :
         {&costs.per_distance, &costs.per_driving, &costs.per_service,
          &costs.per_duration, &costs.per_overtime}) {
      *rate = random_.Chance(0.5) ? 2 * random_.Fraction() : 0;
    }
    if (Rule()) costs.fixed = Time(5);
    if (Rule()) costs.per_duration_squared = 0.2 / unit_;
    costs.overtime_after = Time(4);
  }

  Random& random_;
  const int calls_;
  double unit_ = 0.1;
  Model model_;
};

// Tries every way to go on with a route, and notes the cheapest one for each
// set of calls.
void Extend(const Model& model, Route& route, unsigned calls,
            std::vector<std::pair<double, Route>>& cheapest) {
  const Vehicle& vehicle = model.vehicles[route.vehicle];
  std::vector<Violation> violations;
  CheckSequence(model, route, violations);
  if (violations.empty() && (calls != 0 || route.visits.empty())) {
    const double cost =
        calls == 0 && !vehicle.past
            ? 0
            : Drive(model, route, violations).route.totals.cost.value_or(0);
    if (violations.empty() && cost < cheapest[calls].first)
      cheapest[calls] = {cost, route};
  }
  const auto go_on = [&](const Visit& visit, unsigned with) {
    route.visits.push_back(visit);
    Extend(model, route, with, cheapest);
    route.visits.pop_back();
  };
  for (int call = 0; call < Size(model.calls); ++call) {
    if ((calls >> call & 1) == 0 && !model.IsPast(call) &&
        model.MayServe(route.vehicle, model.TaskOf(call)))
      go_on({.stop = call}, calls | 1U << call);
  }
  const double reloads = Size(route.visits) - std::popcount(calls);
  const bool may_reload = route.visits.empty() ? vehicle.past.has_value()
                                               : IsCall(route.visits.back());
  if (!may_reload || reloads >= vehicle.max_reloads) return;
  for (int reload = 0; reload < Size(vehicle.reloads); ++reload)
    go_on({.stop = reload, .kind = VisitKind::kReload}, calls);
}

}  // namespace

Model DayOnALine(std::vector<double> positions, int dimensions) {
  Model model = {.dimensions = dimensions};
  model.travels.emplace_back(Line{std::move(positions)});
  return model;
}

Task& AddStop(Model& model, int location) {
  Task& task = AddTask(model);
  task.first = AddCall(model, location);
  return task;
}

Task& AddShipment(Model& model, int from, int to) {
  Task& task = AddStop(model, from);
  task.second = AddCall(model, to);
  return task;
}

Vehicle& AddVehicle(Model& model, int base) {
  return model.vehicles.emplace_back(
      Vehicle{.start = base,
              .end = base,
              .capacity = Amounts(model.dimensions, kInfinity),
              .initial_load = Amounts(model.dimensions)});
}

Model RandomDay(int calls, int vehicles, Random& random) {
  return DayMaker(calls, random).Make(vehicles);
}

void AddRareRules(Model& model, Random& random) {
  const int locations = model.travels[0].size();
  double leg = 0.1;
  for (int to = 1; to < locations; ++to) {
    const double time = model.travels[0].Time(0, to);
    if (std::isfinite(time)) leg += time / locations;
  }
  model.categories = 2;
  for (Call& call : model.calls) {
    if (random.Chance(0.5)) continue;
    call.by_category = {{random.Below(2), leg * random.Fraction(),
                         leg * random.Fraction() * random.Below(2)}};
  }
  model.travels.push_back(RandomPlane(locations, 20, random));
  for (Vehicle& vehicle : model.vehicles) {
    vehicle.category = random.Between(kNobody, 1);
    if (random.Chance(0.5)) vehicle.cost_travel = Size(model.travels) - 1;
    if (vehicle.breaks.empty()) {
      const double opens = vehicle.shift.start + 3 * leg * random.Fraction();
      vehicle.breaks = {{leg / 2, {{opens, opens + 2 * leg}}}};
      if (!BreaksFit(vehicle.breaks, vehicle.shift)) vehicle.breaks.clear();
    }
    for (Break& rest : vehicle.breaks) {
      if (random.Chance(0.7))
        rest.max_load.assign(model.dimensions, random.Between(0, 5));
    }
  }
}

std::optional<std::pair<double, double>> BestOfAllPlans(const Model& model) {
  // By the set of calls that the vehicles so far serve.
  const unsigned sets = 1U << model.calls.size();
  std::vector<std::pair<double, Plan>> plans(sets, {kInfinity, {}});
  plans[0].first = 0;
  for (int vehicle = 0; vehicle < Size(model.vehicles); ++vehicle) {
    std::vector<std::pair<double, Route>> routes(sets, {kInfinity, {}});
    Route route = {.vehicle = vehicle};
    Extend(model, route, 0, routes);
    std::vector<std::pair<double, Plan>> extended(sets, {kInfinity, {}});
    for (unsigned before = 0; before < sets; ++before) {
      for (unsigned own = 0; own < sets; ++own) {
        const double cost = plans[before].first + routes[own].first;
        if ((before & own) != 0 || cost >= extended[before | own].first)
          continue;
        extended[before | own] = {cost, plans[before].second};
        extended[before | own].second.routes.push_back(routes[own].second);
      }
    }
    plans = std::move(extended);
  }
  std::optional<std::pair<double, double>> best;
  for (const auto& [cost, plan] : plans) {
    if (std::isinf(cost)) continue;
    const Evaluation evaluation = Evaluate(model, plan);
    const std::pair rank(evaluation.shortfall.value_or(0),
                         evaluation.objective);
    if (evaluation.feasible() && (!best || rank < *best)) best = rank;
  }
  return best;
}

}  // namespace rondo::dispatch
