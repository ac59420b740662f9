#include "solvers/inspection/reach.h"

#include <algorithm>

namespace rondo::inspection {

Reach::Reach(const Model& model, bool backwards, int stride)
    : travel_(model.travel),
      calendar_(backwards ? Calendar(model.periods).Mirrored()
                          : Calendar(model.periods)),
      backwards_(backwards),
      places_(NightPlaces(model)),
      is_waypoint_(travel_.size()) {
  for (int i = 0; i < Size(places_); i += stride)
    is_waypoint_[places_[i]] = true;
}

double Reach::Leg(int from, int to) {
  ++work_;
  return backwards_ ? travel_.Time(to, from) : travel_.Time(from, to);
}

std::vector<double> Reach::EarliestArrivals(int origin, double leave) {
  std::vector<double> arrival(travel_.size(), kInfinity);
  // The shortest leg from any place that was reached before today.
  std::vector<double> hop(travel_.size(), kInfinity);
  double shortest_hop = 0;  // To any place that is not reached.
  std::vector<int> unreached = places_;
  std::vector<int> fresh = {origin};
  const bool metric = travel_.ObeysTriangleInequality();
  std::vector<double> direct(travel_.size());
  for (const int place : places_) direct[place] = Leg(origin, place);
  work_ += travel_.size() + calendar_.size();
  for (int p = calendar_.PeriodAt(leave); p < calendar_.size(); ++p) {
    const double start = std::max(leave, calendar_[p].start);
    const double dusk = calendar_[p].end + kSlack;
    if (fresh.empty() && start + shortest_hop > dusk) continue;
    std::ranges::sort(fresh, {}, [&](int place) { return -direct[place]; });
    for (const int to : unreached) {
      for (const int from : fresh) {
        // No place that is still nearer to the origin can have a shorter leg.
        if (metric && direct[to] - direct[from] > hop[to]) break;
        hop[to] = std::min(hop[to], Leg(from, to));
      }
    }
    work_ += Size(unreached);
    fresh.clear();
    shortest_hop = kInfinity;
    std::erase_if(unreached, [&](int place) {
      if (start + hop[place] > dusk) {
        shortest_hop = std::min(shortest_hop, hop[place]);
        return false;
      }
      arrival[place] = start + hop[place];
      if (is_waypoint_[place]) fresh.push_back(place);
      return true;
    });
  }
  return arrival;
}

}  // namespace rondo::inspection
