#ifndef RONDO_CLIENT_OUTPUT_ITINERARY_H_
#define RONDO_CLIENT_OUTPUT_ITINERARY_H_

#include <optional>
#include <string>
#include <vector>

#include "client/output/legend.h"
#include "rondo/v1/plan.pb.h"

namespace rondo::client {

// One line of a driver's day, with all that the outputs show of it.
struct Halt {
  // "start", "end", "unserved", or a visit's kind such as "service".
  std::string kind;
  int sequence = 0;  // From 1, for a visit.
  std::string id;
  std::string job;
  int location = -1;  // -1 if it has none, like a break on the road.
  std::string place;  // The location's name.
  std::optional<double> arrival;
  std::optional<double> start;
  std::optional<double> end;
  std::optional<double> wait;
  std::optional<double> leg;  // The distance from the halt before.
  std::optional<double> longest_gap;
  std::vector<double> loads;
  std::string note;
  const Legend::Cells* own = nullptr;

  bool is_base() const { return kind == "start" || kind == "end"; }
};

// A route from its start to its end. It points into the plan and the legend.
struct Itinerary {
  const v1::Route* route = nullptr;
  std::string vehicle;  // Or "route 2", where several have no vehicle.
  std::string day;      // "day 1" or a date. Empty for a plan of one day.
  std::vector<Halt> halts;

  int CountStops() const;
  double duration() const { return route->totals().end() - route->departure(); }

  // "van on day 1". Never empty.
  std::string Title() const;
};

std::vector<Itinerary> ItinerariesOf(const v1::Plan& plan,
                                     const Legend& legend);

// With the rule and the reason as the note.
std::vector<Halt> UnservedOf(const v1::Plan& plan, const Legend& legend);

// "5 stops, 12.3 km, 2 h 10 min (driving 35 min, ...), load 120 kg".
std::string DescribeTotals(const Itinerary& route, const Legend& legend);

// "3 routes, 25 stops, 80.2 km, 9 h 5 min".
std::string DescribeFleet(const v1::Plan& plan, const Legend& legend);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_ITINERARY_H_
