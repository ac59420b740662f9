#include <utility>

#include "client/output/export.h"
#include "nlohmann/json.hpp"
#include "notation/notation.h"

namespace rondo::client {
namespace {

using nlohmann::json;

json Feature(const char* type, json coordinates, json properties) {
  return {
      {"type", "Feature"},
      {"geometry", {{"type", type}, {"coordinates", std::move(coordinates)}}},
      {"properties", std::move(properties)}};
}

json Line(const v1::Route& route, const Sketch& sketch, json properties) {
  json line = sketch.Line(route);
  if (line.size() == 1) line.push_back(line[0]);
  return Feature("LineString", std::move(line), std::move(properties));
}

json Unplaced(json properties) {
  return {{"type", "Feature"},
          {"geometry", nullptr},
          {"properties", std::move(properties)}};
}

json TimeValue(double time, const v1::Notation& form) {
  return notation::ShowsClock(form) ? json(notation::WriteMoment(form, time))
                                    : json(form.time_origin() + time);
}

json VisitProperties(const v1::Visit& visit, const Sketch& sketch,
                     const v1::Notation& form) {
  json properties = {{"id", visit.id()},
                     {"kind", v1::VisitKind_Name(visit.kind())},
                     {"arrival", TimeValue(visit.arrival(), form)},
                     {"start", TimeValue(visit.start(), form)},
                     {"end", TimeValue(visit.end(), form)}};
  if (const Sketch::Call* call = sketch.CallOf(visit))
    properties.update({{"shipment", call->shipment}, {"role", call->role}});
  return properties;
}

void AddRoute(const v1::Route& route, const Sketch& sketch,
              const v1::Notation& form, json& features) {
  json totals = {{"vehicle", route.vehicle()},
                 {"day", route.day()},
                 {"distance", route.totals().distance()}};
  if (route.totals().has_cost()) totals["cost"] = route.totals().cost();
  features.push_back(Line(route, sketch, std::move(totals)));
  const auto add_base = [&](const char* kind, int location, double time) {
    if (!sketch.Has(location)) return;
    features.push_back(Feature("Point", sketch.spots[location],
                               {{"kind", kind},
                                {"vehicle", route.vehicle()},
                                {kind, TimeValue(time, form)}}));
  };
  add_base("start", sketch.BaseOf(route).start, route.departure());
  int sequence = 0;
  for (const v1::Visit& visit : route.visits()) {
    json properties = VisitProperties(visit, sketch, form);
    properties.update({{"vehicle", route.vehicle()},
                       {"day", route.day()},
                       {"sequence", ++sequence}});
    features.push_back(sketch.Places(visit)
                           ? Feature("Point", sketch.spots[visit.location()],
                                     std::move(properties))
                           : Unplaced(std::move(properties)));
  }
  add_base("end", sketch.BaseOf(route).end, route.totals().end());
}

}  // namespace

std::string WriteGeoJson(const v1::SolveResponse& response,
                         const Legend& legend) {
  const Sketch& sketch = legend.sketch;
  const v1::Notation& form = legend.notation;
  json features = json::array();
  for (const v1::Route& route : response.plan().routes())
    AddRoute(route, sketch, form, features);
  for (const v1::Unserved& stop : response.plan().unserved()) {
    json properties = {{"id", stop.id()}, {"unserved", stop.detail()}};
    if (!stop.rule().empty()) properties["rule"] = stop.rule();
    features.push_back(Unplaced(std::move(properties)));
  }
  for (const v1::FrontPoint& point : response.front()) {
    for (const v1::Route& route : point.plan().routes())
      features.push_back(Line(
          route, sketch, {{"cost", point.cost()}, {"profit", point.profit()}}));
  }
  return json(
             {{"type", "FeatureCollection"}, {"features", std::move(features)}})
             .dump() +
         "\n";
}

}  // namespace rondo::client
