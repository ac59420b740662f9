#include "client/formats/waste_geojson.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/json_document.h"
#include "client/formats/scanner.h"

namespace rondo::client {
namespace {

// Only for drawing, so a feature without a usable point is no fault.
void ReadPoints(const JsonValue& features, const std::vector<int>& locations,
                v1::Matrix& matrix) {
  std::vector<double> longitudes(locations.size());
  std::vector<double> latitudes(locations.size());
  for (int i = 0; i < features.Size(); ++i) {
    const JsonValue point = features[i].Find("geometry").Find("coordinates");
    if (!point.IsList() || point.Size() < 2 || !point[0].IsNumber() ||
        !point[1].IsNumber())
      return;
    longitudes[locations[i]] = point[0].Number();
    latitudes[locations[i]] = point[1].Number();
    if (std::abs(point[0].Number()) > 180 || std::abs(point[1].Number()) > 90)
      return;
  }
  matrix.mutable_longitudes()->Add(longitudes.begin(), longitudes.end());
  matrix.mutable_latitudes()->Add(latitudes.begin(), latitudes.end());
}

void ReadFeature(const JsonValue& properties, int location,
                 v1::PeriodicProblem& problem) {
  const auto fill = [&](auto& place) {
    place.set_id(std::to_string(location));
    place.set_location(location);
    place.set_service_time(properties["service"].Number());
  };
  const std::string type = properties["type"].Text();
  if (type == "customer") {
    auto& customer = *problem.add_customers();
    fill(customer);
    customer.set_demand(properties["demand"].Number());
    customer.set_frequency(properties["frequency"].Integer(1, problem.days()));
  } else if (type == "intermediateFacility") {
    fill(*problem.add_facilities());
  } else if (type == "depot") {
    problem.set_depot(location);
  } else {
    properties["type"].Fail(
        "must be depot, customer or intermediateFacility, but is " +
        Excerpt(type));
  }
}

}  // namespace

bool LooksLikeGeoJson(const Source& source) {
  return LooksLikeJson(source) &&
         absl::StrContains(source.text, "\"FeatureCollection\"") &&
         !absl::StrContains(source.text, "\"problem\"");
}

absl::Status ReadWasteGeoJson(const Source& source,
                              v1::PeriodicProblem& problem) {
  JsonDocument document(source);
  const JsonValue root = document.root();
  const JsonValue info = root["info"];
  problem.set_days(info["planningHorizon"].Integer(1, 366));
  for (int left = info["numVehicles"].Integer(1, kMostVehicles); left > 0;
       --left) {
    auto& vehicle = *problem.add_vehicles();
    vehicle.set_id(absl::StrCat("vehicle-", problem.vehicles_size()));
    vehicle.set_capacity(info["maxCapacity"].Number());
    vehicle.set_max_duration_per_day(info["maxDuration"].Number());
  }
  const JsonValue features = root["features"];
  const int size = features.Size();
  std::vector<int> locations;
  std::vector<bool> seen(size);
  for (int i = 0; i < size && document.status().ok(); ++i) {
    const JsonValue properties = features[i]["properties"];
    locations.push_back(properties["id"].Integer(0, size - 1));
    if (seen[locations.back()]) properties["id"].Fail("is given twice");
    seen[locations.back()] = true;
    ReadFeature(properties, locations.back(), problem);
  }
  if (size - problem.customers_size() - problem.facilities_size() != 1)
    features.Fail("must have one depot");
  v1::Matrix& matrix = *problem.mutable_travel()->mutable_matrix();
  matrix.set_size(size);
  root["duration"].Square(size, *matrix.mutable_times());
  if (document.status().ok()) ReadPoints(features, locations, matrix);
  return document.status();
}

}  // namespace rondo::client
