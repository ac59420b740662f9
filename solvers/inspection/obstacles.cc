#include "solvers/inspection/obstacles.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>

#include "solvers/core/figures.h"
#include "solvers/inspection/reach.h"

namespace rondo::inspection {
namespace {

// Over all sites: the homes that are tried without waypoints, and the legs of
// the searches with them.
constexpr int64_t kMostHomesTried = 500'000;
constexpr int64_t kMostLegsSearched = 3'000'000;
// Above so many night places, only a sample of them serve as waypoints. That
// can show that a site is in reach, but not that it is out of it.
constexpr int kMostPlacesSearched = 2000;
constexpr int kSampledWaypoints = 200;

// The earliest arrival at a site from a home, and the latest departure for it.
struct Stay {
  double arrival = 0;
  double departure = 0;
};

int WaypointStride(const Model& model) {
  const int places = Size(NightPlaces(model));
  return places <= kMostPlacesSearched ? 1 : places / kSampledWaypoints;
}

class Judge {
 public:
  explicit Judge(const Model& model)
      : model_(model),
        stride_(WaypointStride(model)),
        outwards_(model, /*backwards=*/false, stride_),
        homewards_(model, /*backwards=*/true, stride_),
        calendar_(outwards_.calendar()),
        mirror_(homewards_.calendar()) {
    for (const Inspector& inspector : model.inspectors) {
      double& limit = largest_limits_[inspector.home];
      limit = std::max(limit, inspector.workload_limit);
      largest_limit_ = std::max(largest_limit_, limit);
    }
  }

  Verdict Decide(const Site& site) {
    if (site.workload > LargestLimit(site) + kSlack) {
      return {
          .obstacle = "its workload of " + Format(site.workload) +
                      " is above the limit of every inspector who may serve it",
          .too_large = true};
    }
    if (!Fits(site, {calendar_.start(), calendar_.end()}))
      return {"no period has room for its service time within its window"};
    if (homes_tried_ > kMostHomesTried) return {};
    homes_.clear();
    const auto serves_directly = [&](int home, double limit) {
      ++homes_tried_;
      if (site.workload > limit + kSlack) return false;
      homes_.push_back(home);
      return Fits(site, WithoutWaypoints(site, home));
    };
    for (const int i : site.inspectors) {
      const Inspector& own = model_.inspectors[i];
      if (serves_directly(own.home, own.workload_limit))
        return {.possible = true};
    }
    if (site.inspectors.empty()) {
      for (const auto& [home, limit] : largest_limits_) {
        if (serves_directly(home, limit)) return {.possible = true};
      }
    }
    return DecideWithWaypoints(site);
  }

 private:
  // By location, for one home.
  struct Horizon {
    std::vector<double> arrivals;
    std::vector<double> mirrored_departures;
  };

  double LargestLimit(const Site& site) const {
    double largest = site.inspectors.empty() ? largest_limit_ : 0;
    for (const int i : site.inspectors)
      largest = std::max(largest, model_.inspectors[i].workload_limit);
    return largest;
  }

  bool Fits(const Site& site, const Stay& stay) const {
    const double start = calendar_.Fit(
        std::max(stay.arrival, site.window.start), site.service_time);
    return std::isfinite(start) && start <= site.window.end + kSlack &&
           start + site.service_time <= stay.departure + kSlack;
  }

  Stay WithoutWaypoints(const Site& site, int home) const {
    const double out = model_.travel.Time(home, site.location);
    const double back = model_.travel.Time(site.location, home);
    return {calendar_.Fit(calendar_.start(), out) + out,
            -mirror_.Fit(mirror_.start(), back) - back};
  }

  // As if a night could be spent anywhere along the way. No stay is longer.
  Stay AtBest(const Site& site, int home) const {
    const Travel& travel = model_.travel;
    if (!travel.ObeysTriangleInequality())
      return {calendar_.start(), calendar_.end()};
    return {calendar_.Work(calendar_.start(), travel.Time(home, site.location)),
            -mirror_.Work(mirror_.start(), travel.Time(site.location, home))};
  }

  Verdict DecideWithWaypoints(const Site& site) {
    bool certain = true;
    bool exact = true;  // Otherwise the first arrival may be too early.
    double first_arrival = kInfinity;
    for (const int home : homes_) {
      Stay stay = AtBest(site, home);
      const bool promising = Fits(site, stay);
      const Horizon* const horizon =
          promising || stride_ == 1 ? HorizonOf(home) : nullptr;
      if (horizon != nullptr) {
        stay = {horizon->arrivals[site.location],
                -horizon->mirrored_departures[site.location]};
        if (Fits(site, stay)) return {.possible = true};
      }
      if (horizon == nullptr || stride_ > 1) {
        exact = false;
        certain &= !promising;
      }
      first_arrival = std::min(first_arrival, stay.arrival);
    }
    if (!certain) return {};
    if (std::isinf(first_arrival))
      return {"no inspector can get there within the periods"};
    if (Fits(site, {first_arrival, calendar_.end()}))
      return {
          "no inspector can serve it and be back by the end of the last "
          "period"};
    if (!exact) return {"no inspector can arrive in time to serve it"};
    return {"the earliest arrival, at " + MarkMoment(first_arrival) +
            ", is too late to serve it"};
  }

  // Null if the work is used up.
  const Horizon* HorizonOf(int home) {
    if (const auto known = horizons_.find(home); known != horizons_.end())
      return &known->second;
    if (outwards_.work() + homewards_.work() > kMostLegsSearched)
      return nullptr;
    return &(
        horizons_[home] = {outwards_.EarliestArrivals(home, calendar_.start()),
                           homewards_.EarliestArrivals(home, mirror_.start())});
  }

  const Model& model_;
  const int stride_;
  Reach outwards_;
  Reach homewards_;
  const Calendar& calendar_;
  const Calendar& mirror_;
  std::map<int, double> largest_limits_;  // By home.
  double largest_limit_ = 0;
  std::map<int, Horizon> horizons_;
  std::vector<int> homes_;  // Of those who may serve the site in hand.
  int64_t homes_tried_ = 0;
};

}  // namespace

Obstacles::Obstacles(const Model& model) {
  Judge judge(model);
  verdicts_.reserve(model.sites.size());
  for (const Site& site : model.sites) verdicts_.push_back(judge.Decide(site));
}

void Obstacles::Explain(std::vector<Unserved>& unserved) const {
  for (Unserved& site : unserved) {
    const Verdict& verdict = verdicts_[site.stop];
    if (!verdict.obstacle.empty()) {
      site = {site.stop, Unserved::Reason::kImpossible, verdict.obstacle};
    } else if (site.reason == Unserved::Reason::kDoesNotFit) {
      site.detail = verdict.possible
                        ? "it could be served, but not with this plan"
                        : "it is not in this plan, and the problem is too "
                          "large to tell whether it could be served alone";
    }
  }
}

}  // namespace rondo::inspection
