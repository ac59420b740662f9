#include <utility>

#include "client/output/export.h"
#include "nlohmann/json.hpp"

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
  json line = json::array();
  for (const int location : sketch.Path(route))
    line.push_back(sketch.spots[location]);
  if (line.size() == 1) line.push_back(line[0]);
  return Feature("LineString", std::move(line), std::move(properties));
}

}  // namespace

std::string WriteGeoJson(const v1::SolveResponse& response,
                         const Sketch& sketch, const TimeForm& form) {
  json features = json::array();
  const auto time = [&](double value) {
    return form.kind == TimeForm::Kind::kNumber ? json(value)
                                                : json(form.Write(value));
  };
  for (const v1::Route& route : response.plan().routes()) {
    features.push_back(Line(route, sketch,
                            {{"vehicle", route.vehicle()},
                             {"day", route.day()},
                             {"distance", route.totals().distance()}}));
    int sequence = 0;
    for (const v1::Visit& visit : route.visits()) {
      if (visit.location() < 0 || visit.location() >= std::ssize(sketch.spots))
        continue;
      features.push_back(Feature("Point", sketch.spots[visit.location()],
                                 {{"id", visit.id()},
                                  {"kind", v1::VisitKind_Name(visit.kind())},
                                  {"vehicle", route.vehicle()},
                                  {"day", route.day()},
                                  {"sequence", ++sequence},
                                  {"arrival", time(visit.arrival())},
                                  {"start", time(visit.start())},
                                  {"end", time(visit.end())}}));
    }
  }
  for (const v1::Unserved& stop : response.plan().unserved()) {
    features.push_back(
        {{"type", "Feature"},
         {"geometry", nullptr},
         {"properties", {{"id", stop.id()}, {"unserved", stop.detail()}}}});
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
