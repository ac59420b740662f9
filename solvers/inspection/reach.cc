#include "solvers/inspection/reach.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace rondo::inspection {
namespace {

// What one home's inspectors can do at best, by location.
struct Horizon {
  std::vector<double> arrival;
  std::vector<double> mirrored_departure;
};

class Explainer {
 public:
  explicit Explainer(const Model& model)
      : model_(model),
        calendar_(model.periods),
        mirror_(calendar_.Mirrored()),
        places_(NightPlaces(model)) {}

  std::string Explain(const Site& site) {
    std::vector<int> homes;
    for (int i = 0; i < Size(model_.inspectors); ++i) {
      const Inspector& inspector = model_.inspectors[i];
      if (!site.Allows(i) ||
          site.workload > inspector.workload_limit + kSlack) {
        continue;
      }
      if (FitsWithoutWaypoints(site, inspector.home)) return "";
      homes.push_back(inspector.home);
    }
    if (homes.empty()) {
      return "its workload of " + Format(site.workload) +
             " is above the limit of every inspector who may serve it";
    }
    if (!Opens(site, Start(site, calendar_.start()))) {
      return "no period has room for its service time within its window";
    }
    double first_arrival = kInfinity;
    for (const int home : homes) {
      const Horizon& horizon = HorizonOf(home);
      const double arrival = horizon.arrival[site.location];
      const double start = Start(site, arrival);
      if (Opens(site, start) &&
          start + site.service_time <=
              kSlack - horizon.mirrored_departure[site.location]) {
        return "";
      }
      first_arrival = std::min(first_arrival, arrival);
    }
    if (std::isinf(first_arrival)) {
      return "no inspector can get there within the periods";
    }
    if (!Opens(site, Start(site, first_arrival))) {
      return "the earliest arrival, at " + Format(first_arrival) +
             ", is too late to serve it";
    }
    return "no inspector can serve it and be back by the end of the last "
           "period";
  }

 private:
  double Start(const Site& site, double arrival) const {
    return calendar_.Fit(std::max(arrival, site.window.start),
                         site.service_time);
  }

  static bool Opens(const Site& site, double start) {
    return std::isfinite(start) && start <= site.window.end + kSlack;
  }

  bool FitsWithoutWaypoints(const Site& site, int home) const {
    const double out = model_.travel.Time(home, site.location);
    const double back = model_.travel.Time(site.location, home);
    const double start =
        Start(site, calendar_.Fit(calendar_.start(), out) + out);
    return Opens(site, start) &&
           std::isfinite(calendar_.Fit(start + site.service_time, back));
  }

  const Horizon& HorizonOf(int home) {
    const auto [found, is_new] = horizons_.try_emplace(home);
    if (is_new) {
      const Travel& travel = model_.travel;
      found->second = {EarliestArrivals(travel, calendar_, places_, home,
                                        calendar_.start(), false),
                       EarliestArrivals(travel, mirror_, places_, home,
                                        mirror_.start(), true)};
    }
    return found->second;
  }

  const Model& model_;
  const Calendar calendar_;
  const Calendar mirror_;
  const std::vector<int> places_;
  std::map<int, Horizon> horizons_;
};

}  // namespace

std::vector<int> NightPlaces(const Model& model) {
  std::vector<int> places = model.lodgings;
  places.push_back(model.depot);
  for (const Site& site : model.sites) places.push_back(site.location);
  for (const Inspector& inspector : model.inspectors) {
    places.push_back(inspector.home);
  }
  std::ranges::sort(places);
  places.erase(std::ranges::unique(places).begin(), places.end());
  return places;
}

std::vector<double> EarliestArrivals(const Travel& travel,
                                     const Calendar& calendar,
                                     const std::vector<int>& places, int origin,
                                     double leave, bool backwards) {
  std::vector<double> arrival(travel.size(), kInfinity);
  // The shortest leg from any place that was reached before today.
  std::vector<double> hop(travel.size(), kInfinity);
  std::vector<int> unreached = places;
  std::vector<int> fresh = {origin};
  const auto leg = [&](int from, int to) {
    return backwards ? travel.Time(to, from) : travel.Time(from, to);
  };
  const bool metric = travel.ObeysTriangleInequality();
  std::vector<double> direct(travel.size());
  for (const int place : places) direct[place] = leg(origin, place);
  for (int p = calendar.PeriodAt(leave); p < calendar.size(); ++p) {
    const double start = std::max(leave, calendar[p].start);
    std::ranges::sort(fresh, {}, [&](int place) { return -direct[place]; });
    for (const int to : unreached) {
      for (const int from : fresh) {
        // No place that is still nearer to the origin can have a shorter leg.
        if (metric && direct[to] - direct[from] > hop[to]) break;
        hop[to] = std::min(hop[to], leg(from, to));
      }
    }
    fresh.clear();
    std::erase_if(unreached, [&](int place) {
      if (start + hop[place] > calendar[p].end + kSlack) return false;
      arrival[place] = start + hop[place];
      fresh.push_back(place);
      return true;
    });
  }
  return arrival;
}

const std::vector<std::string>& Obstacles(const Model& model) {
  if (model.known_obstacles) return *model.known_obstacles;
  Explainer explainer(model);
  std::vector<std::string> obstacles;
  obstacles.reserve(model.sites.size());
  for (const Site& site : model.sites) {
    obstacles.push_back(explainer.Explain(site));
  }
  return model.known_obstacles.emplace(std::move(obstacles));
}

}  // namespace rondo::inspection
