#include "client/output/itinerary.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "client/tables/words.h"
#include "notation/notation.h"

namespace rondo::client {
namespace {

Halt HaltAt(const v1::Visit& visit, const Legend& legend) {
  Halt halt = {
      .kind = absl::AsciiStrToLower(
          absl::StripPrefix(v1::VisitKind_Name(visit.kind()), "VISIT_KIND_")),
      .id = visit.id(),
      .job = visit.job(),
      .location = visit.kind() == v1::VISIT_KIND_BREAK ? -1 : visit.location(),
      .place = legend.PlaceName(visit.location()),
      .loads = {visit.loads().begin(), visit.loads().end()},
      .own = &legend.CellsOfStop(visit.id())};
  if (visit.has_arrival()) halt.arrival = visit.arrival();
  if (visit.has_start()) halt.start = visit.start();
  if (visit.has_end()) halt.end = visit.end();
  if (visit.has_longest_gap()) halt.longest_gap = visit.longest_gap();
  if (halt.loads.empty() && visit.has_load()) halt.loads = {visit.load()};
  if (visit.has_start() && visit.has_arrival() &&
      !IsAmong(halt.kind, "overnight break"))
    halt.wait = visit.start() - visit.arrival();
  if (const Sketch::Call* call = legend.sketch.CallOf(visit))
    halt.note = absl::StrCat(call->role, " of ", call->shipment);
  if (visit.id().empty()) halt.note = "at " + halt.place;
  if (halt.kind == "reload" && halt.own->empty())
    halt.own = &legend.CellsOfDepot(visit.location());
  return halt;
}

Halt BaseAt(const char* kind, int location, double time, const Legend& legend) {
  Halt halt = {.kind = kind,
               .location = location,
               .arrival = time,
               .start = time,
               .end = time,
               .own = &legend.CellsOfDepot(location)};
  if (location < 0) return halt;
  halt.place = legend.PlaceName(location);
  halt.note = "at " + halt.place;
  return halt;
}

std::vector<Halt> HaltsOf(const v1::Route& route, const Legend& legend) {
  const Sketch::Base base = legend.sketch.EndsOf(route);
  std::vector halts = {BaseAt("start", base.start, route.departure(), legend)};
  double driven = 0;
  for (const v1::Visit& visit : route.visits()) {
    Halt& halt = halts.emplace_back(HaltAt(visit, legend));
    halt.sequence = static_cast<int>(halts.size()) - 1;
    if (visit.has_distance() && halt.kind != "break")
      halt.leg = visit.distance() - std::exchange(driven, visit.distance());
  }
  // A route whose return costs nothing may well end at its last stop.
  const bool drives_on =
      route.totals().distance() > driven || !legend.sketch.bases.empty();
  halts.push_back(
      BaseAt("end", drives_on ? base.end : -1, route.totals().end(), legend));
  if (drives_on) halts.back().leg = route.totals().distance() - driven;
  return halts;
}

}  // namespace

int Itinerary::CountStops() const {
  return static_cast<int>(std::ranges::count(halts, "service", &Halt::kind));
}

std::string Itinerary::Title() const {
  return absl::StrCat(vehicle.empty() ? "Route" : vehicle,
                      day.empty() ? "" : " on ", day);
}

std::vector<Itinerary> ItinerariesOf(const v1::Plan& plan,
                                     const Legend& legend) {
  const bool has_days = std::ranges::any_of(plan.routes(), &v1::Route::day) ||
                        !legend.notation.first_date().empty();
  std::vector<Itinerary> routes;
  for (const v1::Route& route : plan.routes()) {
    const bool needs_label = route.vehicle().empty() && plan.routes_size() > 1;
    routes.push_back(
        {&route,
         needs_label ? absl::StrCat("route ", routes.size() + 1)
                     : route.vehicle(),
         has_days ? notation::WriteDay(legend.notation, route.day()) : "",
         HaltsOf(route, legend)});
  }
  return routes;
}

std::vector<Halt> UnservedOf(const v1::Plan& plan, const Legend& legend) {
  std::vector<Halt> halts;
  for (const v1::Unserved& task : plan.unserved()) {
    halts.push_back(
        {.kind = "unserved",
         .id = task.id(),
         .note = absl::StrCat(task.rule(), task.rule().empty() ? "" : ": ",
                              task.detail()),
         .own = &legend.CellsOfStop(task.id())});
  }
  return halts;
}

std::string DescribeTotals(const Itinerary& route, const Legend& legend) {
  const v1::RouteTotals& totals = route.route->totals();
  double waiting = 0;
  for (const Halt& halt : route.halts) waiting += halt.wait.value_or(0);
  return absl::StrCat(
      CountOf(route.CountStops(), "stop"), ", distance ",
      legend.Distance(totals.distance()), ", duration ",
      legend.Duration(route.duration()), " (driving ",
      legend.Duration(totals.travel_time()), ", service ",
      legend.Duration(totals.service_time()), ", waiting ",
      legend.Duration(totals.has_waiting_time() ? totals.waiting_time()
                                                : waiting),
      ")", totals.load() > 0 ? ", load " + legend.Loads({totals.load()}) : "",
      totals.has_cost() && totals.cost() != totals.distance()
          ? ", cost " + Rounded(totals.cost())
          : "");
}

std::string DescribeFleet(const v1::Plan& plan, const Legend& legend) {
  int64_t stops = 0;
  double distance = 0;
  double duration = 0;
  for (const v1::Route& route : plan.routes()) {
    stops += std::ranges::count(route.visits(), v1::VISIT_KIND_SERVICE,
                                &v1::Visit::kind);
    distance += route.totals().distance();
    duration += route.totals().end() - route.departure();
  }
  return absl::StrCat(CountOf(plan.routes_size(), "route"), ", ",
                      CountOf(stops, "stop"), ", distance ",
                      legend.Distance(distance), ", duration ",
                      legend.Duration(duration));
}

}  // namespace rondo::client
