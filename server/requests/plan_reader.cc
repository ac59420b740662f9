#include "server/requests/plan_reader.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"

namespace rondo::server {
namespace {

v1::Violation& AddStray(const std::string& rule, const Path& path,
                        const std::string& message, GivenPlan& given) {
  v1::Violation& stray = given.strays.emplace_back();
  stray.set_rule(rule);
  stray.set_message(absl::StrCat(path.ToString(), ": ", message));
  stray.set_amount(1);
  return stray;
}

// A plan's times are sums and ratios of a problem's numbers, so they may be far
// larger than those.
bool IsUsable(double number) {
  constexpr double kLargest = 1e100;
  return std::abs(number) <= kLargest;
}

// The same, with a stray if it is not.
bool IsUsable(double number, const Path& path, GivenPlan& given) {
  if (IsUsable(number)) return true;
  AddStray("bad_number", path, "a position or a time is not a finite number",
           given);
  return false;
}

// kNobody, and a stray, if there is no `kind` with this id.
int Find(const Ids& ids, const std::string& id, const std::string& kind,
         const Path& path, GivenPlan& given) {
  const int index = ids.Find(id);
  if (index == kNobody) {
    const char* const owner =
        kind == "break" || kind == "reload" ? "the vehicle" : "the problem";
    AddStray("unknown_" + kind, path,
             absl::StrCat(owner, " has no ", kind, " ", Quote(id)), given)
        .set_id(id);
  }
  return index;
}

// Nothing if `stop` is kNobody.
std::optional<Visit> ReadTimes(const v1::Visit& visit, int stop, VisitKind kind,
                               const Path& path, GivenPlan& given) {
  Visit read = {.stop = stop, .kind = kind};
  read.timed =
      visit.has_start() && IsUsable(visit.start(), path / "start", given);
  if (read.timed) read.start = visit.start();
  // These two matter only as facts of the past, so a bad one is no stray.
  read.arrival_given = visit.has_arrival() && IsUsable(visit.arrival());
  if (read.arrival_given) read.arrival = visit.arrival();
  read.end_given = visit.has_end() && IsUsable(visit.end());
  if (read.end_given) read.end = visit.end();
  if (stop == kNobody) return std::nullopt;
  return read;
}

// A visit without a kind is a service, unless only something else has its id.
v1::VisitKind KindOf(const v1::Visit& visit, int vehicle,
                     const Catalogue& catalogue) {
  if (visit.kind() != v1::VISIT_KIND_UNSPECIFIED) return visit.kind();
  const auto among = [&](const Ids& ids) {
    return ids.Find(visit.id()) != kNobody;
  };
  if (among(catalogue.stops)) return v1::VISIT_KIND_SERVICE;
  if (among(catalogue.facilities)) return v1::VISIT_KIND_UNLOAD;
  if (!catalogue.reloads.empty() && among(catalogue.reloads[vehicle]))
    return v1::VISIT_KIND_RELOAD;
  if (!catalogue.breaks.empty() && among(catalogue.breaks[vehicle]))
    return v1::VISIT_KIND_BREAK;
  return v1::VISIT_KIND_SERVICE;
}

std::optional<Visit> ReadVisit(const v1::Visit& visit, int vehicle,
                               const Catalogue& catalogue, const Path& path,
                               GivenPlan& given) {
  const v1::VisitKind kind = KindOf(visit, vehicle, catalogue);
  if (kind == v1::VISIT_KIND_BREAK && !catalogue.breaks.empty()) {
    return ReadTimes(
        visit,
        Find(catalogue.breaks[vehicle], visit.id(), "break", path, given),
        VisitKind::kBreak, path, given);
  }
  if (kind == v1::VISIT_KIND_RELOAD && !catalogue.reloads.empty()) {
    return ReadTimes(
        visit,
        Find(catalogue.reloads[vehicle], visit.id(), "reload", path, given),
        VisitKind::kReload, path, given);
  }
  if (kind == v1::VISIT_KIND_SERVICE) {
    std::optional<Visit> read =
        ReadTimes(visit, Find(catalogue.stops, visit.id(), "stop", path, given),
                  VisitKind::kService, path, given);
    if (!visit.job().empty()) {
      const int job = Find(catalogue.jobs, visit.job(), "job", path, given);
      if (read) read->job = job;
    }
    return read;
  }
  if (kind == v1::VISIT_KIND_UNLOAD && catalogue.days > 0) {
    const int facility =
        Find(catalogue.facilities, visit.id(), "facility", path, given);
    if (facility != kNobody)
      return Visit{.stop = facility, .kind = VisitKind::kUnload};
  } else if (kind != v1::VISIT_KIND_OVERNIGHT || !catalogue.has_nights) {
    AddStray("wrong_visit_kind", path, "the problem has no visits of this kind",
             given)
        .set_id(visit.id());
  } else if (visit.location() < 0 || visit.location() >= catalogue.locations) {
    AddStray("unknown_location", path,
             absl::StrCat("the problem has no location ", visit.location()),
             given);
  } else {
    return Visit{.kind = VisitKind::kOvernight, .location = visit.location()};
  }
  return std::nullopt;
}

void ReadSteps(const v1::Plan& plan, const Catalogue& catalogue,
               GivenPlan& given) {
  const Path steps("steps");
  for (int i = 0; i < plan.steps_size(); ++i) {
    const v1::Step& step = plan.steps(i);
    if (!catalogue.has_steps) {
      AddStray("wrong_visit_kind", steps, "the problem has routes, not steps",
               given);
      return;
    }
    const std::array numbers = {step.pick_x(), step.pick_start(),
                                step.place_x(), step.place_y(),
                                step.place_start()};
    if (!std::ranges::all_of(numbers, [&](double number) {
          return IsUsable(number, steps[i], given);
        })) {
      continue;
    }
    const int component =
        Find(catalogue.stops, step.id(), "stop", steps[i], given);
    if (component == kNobody) continue;
    const bool timed = step.has_pick_x() || step.has_pick_start() ||
                       step.has_place_x() || step.has_place_y() ||
                       step.has_place_start();
    given.plan.steps.push_back({component, timed, numbers[0], numbers[1],
                                numbers[2], numbers[3], numbers[4]});
  }
}

}  // namespace

GivenPlan ReadPlan(const v1::Plan& plan, const Catalogue& catalogue) {
  GivenPlan given;
  const Path routes("routes");
  for (int r = 0; r < plan.routes_size(); ++r) {
    const v1::Route& route = plan.routes(r);
    Route read = {.vehicle = catalogue.vehicles.Find(route.vehicle())};
    if (read.vehicle == kNobody && !catalogue.vehicles.empty()) {
      AddStray("unknown_vehicle", routes[r],
               "the problem has no vehicle " + Quote(route.vehicle()), given)
          .set_vehicle(route.vehicle());
      continue;
    }
    if (catalogue.days > 0) {
      read.day = route.day();
      if (read.day < 0 || read.day >= catalogue.days) {
        AddStray("unknown_day", routes[r],
                 absl::StrCat("the problem has no day ", read.day), given);
        continue;
      }
    }
    read.timed = route.has_departure() &&
                 IsUsable(route.departure(), routes[r] / "departure", given);
    if (read.timed) read.departure = route.departure();
    for (int v = 0; v < route.visits_size(); ++v) {
      const auto visit = ReadVisit(route.visits(v), read.vehicle, catalogue,
                                   (routes[r] / "visits")[v], given);
      if (visit) read.visits.push_back(*visit);
    }
    given.plan.routes.push_back(std::move(read));
  }
  ReadSteps(plan, catalogue, given);
  return given;
}

}  // namespace rondo::server
