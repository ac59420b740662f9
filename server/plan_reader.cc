#include "server/plan_reader.h"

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

std::optional<Visit> ReadVisit(const v1::Visit& visit,
                               const Catalogue& catalogue, const Path& path,
                               GivenPlan& given) {
  if (visit.kind() == v1::VISIT_KIND_UNSPECIFIED ||
      visit.kind() == v1::VISIT_KIND_SERVICE) {
    const int stop = catalogue.stops.Find(visit.id());
    if (stop != kNobody) return Visit{.stop = stop};
    AddStray("unknown_stop", path,
             "the problem has no stop " + Quote(visit.id()), given)
        .set_id(visit.id());
  } else if (visit.kind() != v1::VISIT_KIND_OVERNIGHT ||
             !catalogue.has_nights) {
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
    for (int v = 0; v < route.visits_size(); ++v) {
      const auto visit = ReadVisit(route.visits(v), catalogue,
                                   (routes[r] / "visits")[v], given);
      if (visit) read.visits.push_back(*visit);
    }
    given.plan.routes.push_back(std::move(read));
  }
  return given;
}

}  // namespace rondo::server
