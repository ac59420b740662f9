#include "solvers/dispatch/trips.h"

#include <algorithm>
#include <string>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"

namespace rondo::dispatch {
namespace {

// The tasks of the calls from the first of `visits` to the next reload.
void ForTrip(const Model& model, std::span<const Visit> visits,
             const auto& consider) {
  for (const Visit& visit : visits) {
    if (visit.kind == VisitKind::kReload) return;
    if (IsCall(visit)) consider(model.TaskOf(visit.stop));
  }
}

// One dimension of the load along one route.
class Hold {
 public:
  Hold(const Model& model, const Route& route, int dimension)
      : model_(model),
        vehicle_(model.vehicles[route.vehicle]),
        dimension_(dimension),
        for_trip_(vehicle_.initial_load[dimension]) {}

  // A sum that has returned to zero may have kept a rounding error.
  double load() const { return std::max(0.0, for_trip_ + carried_); }

  // Makes the first of `visits`, which are the rest of the route.
  void Pass(std::span<const Visit> visits) {
    if (IsCall(visits.front())) Serve(visits.front().stop);
    if (visits.front().kind == VisitKind::kReload) StartTrip(visits.subspan(1));
  }

  void StartTrip(std::span<const Visit> visits) {
    if (trips_ > 0) for_trip_ = 0;
    ForTrip(model_, visits, [&](const Task& task) {
      if (task.carrier == kNobody) for_trip_ += task.delivery[dimension_];
    });
    // What the past has loaded stays on board until it is delivered.
    if (vehicle_.past && trips_ == vehicle_.past->reloads) {
      for (const int task : vehicle_.past->aboard)
        carried_ += model_.tasks[task].delivery[dimension_];
    }
    ++trips_;
  }

  void Serve(int call) {
    const Task& task = model_.TaskOf(call);
    (task.carrier == kNobody ? for_trip_ : carried_) -=
        task.delivery[dimension_];
    for_trip_ += task.pickup[dimension_];
    carried_ += (call == task.first ? 1 : -1) * task.amount[dimension_];
  }

 private:
  const Model& model_;
  const Vehicle& vehicle_;
  const int dimension_;
  int trips_ = 0;
  double for_trip_;     // What a reload takes off.
  double carried_ = 0;  // What it leaves on board.
};

void CheckLoadInBreak(const Model& model, int vehicle, int index, int dimension,
                      double load, std::vector<Violation>& violations) {
  const Amounts& most = model.vehicles[vehicle].breaks[index].max_load;
  if (most.empty() || load <= most[dimension] + kSlack) return;
  violations.push_back({.rule = "max_load",
                        .message = "is taken with a load of " + MarkLoad(load) +
                                   InDimension(model, dimension) +
                                   ", but allows " + MarkLoad(most[dimension]),
                        .amount = load - most[dimension],
                        .stop = index,
                        .vehicle = vehicle,
                        .kind = VisitKind::kBreak});
}

double CheckDimension(const Model& model, Route& route, int dimension,
                      int first_checked, std::vector<Violation>& violations) {
  const Vehicle& vehicle = model.vehicles[route.vehicle];
  const double capacity =
      std::max(vehicle.capacity[dimension],
               vehicle.past ? vehicle.past->load[dimension] : 0);
  Hold hold(model, route, dimension);
  hold.StartTrip(route.visits);
  double highest = hold.load();
  double peak = first_checked == 0 ? hold.load() : 0;  // Of the trip.
  int peak_call = kNobody;
  const auto end_trip = [&] {
    if (peak > capacity + kSlack) {
      violations.push_back(
          Overloaded(route.vehicle, peak_call, peak, capacity));
      violations.back().message += InDimension(model, dimension);
    }
    peak = 0;
  };
  for (int i = 0; i < Size(route.visits); ++i) {
    Visit& visit = route.visits[i];
    if (visit.kind == VisitKind::kReload) end_trip();
    hold.Pass(std::span(route.visits).subspan(i));
    if (visit.kind == VisitKind::kBreak && i >= first_checked)
      CheckLoadInBreak(model, route.vehicle, visit.stop, dimension, hold.load(),
                       violations);
    if (dimension == 0) visit.load = hold.load();
    if (model.dimensions > 1) visit.loads.push_back(hold.load());
    highest = std::max(highest, hold.load());
    if (i + 1 >= first_checked && hold.load() > peak) {
      peak = hold.load();
      peak_call = IsCall(visit) ? visit.stop : kNobody;
    }
  }
  end_trip();
  if (dimension == 0) route.totals.load = highest;
  return hold.load();
}

}  // namespace

double TripRelease(const Model& model, std::span<const Visit> visits) {
  double release = 0;
  ForTrip(model, visits, [&](const Task& task) {
    if (task.carrier == kNobody) release = std::max(release, task.release_time);
  });
  return release;
}

Amounts CheckLoads(const Model& model, Route& route, int first_checked,
                   std::vector<Violation>& violations) {
  for (Visit& visit : route.visits) visit.loads.clear();
  Amounts left(model.dimensions);
  for (int d = 0; d < model.dimensions; ++d)
    left[d] = CheckDimension(model, route, d, first_checked, violations);
  return left;
}

std::vector<Amounts> LoadsAlong(const Model& model, const Route& route) {
  std::vector<Amounts> loads(route.visits.size() + 1,
                             Amounts(model.dimensions));
  for (int d = 0; d < model.dimensions; ++d) {
    Hold hold(model, route, d);
    hold.StartTrip(route.visits);
    loads[0][d] = hold.load();
    for (int i = 0; i < Size(route.visits); ++i) {
      hold.Pass(std::span(route.visits).subspan(i));
      loads[i + 1][d] = hold.load();
    }
  }
  return loads;
}

bool MayRest(const Break& rest, const Amounts& load) {
  for (int d = 0; d < Size(rest.max_load); ++d) {
    if (load[d] > rest.max_load[d] + kSlack) return false;
  }
  return true;
}

std::string InDimension(const Model& model, int dimension) {
  if (model.dimensions == 1) return "";
  return " (" + Mark(Figure::kDimension, dimension) + ")";
}

}  // namespace rondo::dispatch
