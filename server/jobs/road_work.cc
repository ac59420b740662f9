#include "server/jobs/road_work.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "server/roads/shape_fetcher.h"
#include "server/roads/table_fetcher.h"

namespace rondo::server {
namespace {

// The places that the route passes, without those where it stands still.
std::vector<Place> PathOf(const v1::Route& route, const RouteEnds& ends,
                          const RoadTravel& travel) {
  std::vector<Place> path;
  const auto pass = [&](int location) {
    if (location != kNobody) path.push_back(travel.locations[location]);
  };
  pass(ends.start);
  for (const v1::Visit& visit : route.visits()) {
    if (visit.kind() != v1::VISIT_KIND_BREAK) pass(visit.location());
  }
  pass(ends.end);
  if (ends.cycle && !path.empty()) path.push_back(path.front());
  path.erase(std::ranges::unique(path).begin(), path.end());
  return path;
}

// Returns a warning unless all the routes on `travel` got their shapes.
std::optional<std::string> AddShapesOn(const RoadTravel& travel,
                                       const std::vector<v1::Plan*>& plans,
                                       const Catalogue& catalogue,
                                       const Patience& patience,
                                       MemoryPool::Lease& lease) {
  std::vector<v1::Route*> routes;
  std::vector<std::vector<Place>> paths;
  for (v1::Plan* const plan : plans) {
    for (v1::Route& route : *plan->mutable_routes()) {
      const RouteEnds& ends =
          catalogue.EndsOf(catalogue.vehicles.Find(route.vehicle()));
      if (ends.travel != travel.index || route.visits().empty()) continue;
      std::vector<Place> path = PathOf(route, ends, travel);
      if (path.size() < 2) continue;
      routes.push_back(&route);
      paths.push_back(std::move(path));
    }
  }
  auto shapes = FetchShapes(*travel.router, paths, patience, lease);
  if (!shapes.ok()) return ShapesLeftOut(shapes.status());
  int without_way = 0;
  for (int i = 0; i < Size(routes); ++i) {
    std::optional<v1::Shape>& shape = (*shapes)[i];
    if (!shape) {
      ++without_way;
    } else if (shape->latitudes_size() > 1) {
      // Places that the router moves to one spot make no line.
      *routes[i]->mutable_shape() = *std::move(shape);
    }
  }
  if (without_way == 0) return std::nullopt;
  return ShapesLeftOut(travel.router->Failure(
      absl::StrCat("knows no way for ", without_way, " of the routes")));
}

}  // namespace

absl::StatusOr<RoadTables> FetchTables(
    const std::vector<RoadTravel>& travels, const Patience& patience,
    const std::function<void(const v1::Fetching&)>& on_progress) {
  v1::Fetching progress;
  for (const RoadTravel& travel : travels) {
    const int64_t places = Size(travel.places);
    progress.set_legs(progress.legs() + places * places);
  }
  on_progress(progress);
  const auto on_legs = [&](int64_t more) {
    progress.set_legs_done(progress.legs_done() + more);
    on_progress(progress);
  };
  RoadTables tables;
  for (const RoadTravel& travel : travels) {
    auto table = FetchTable(*travel.router, travel.places, patience, on_legs);
    if (!table.ok()) return table.status();
    tables.push_back(*std::move(table));
  }
  return tables;
}

std::vector<std::string> AddShapes(const std::vector<v1::Plan*>& plans,
                                   const std::vector<RoadTravel>& travels,
                                   const Catalogue& catalogue,
                                   const Patience& patience,
                                   MemoryPool::Lease& lease) {
  std::vector<std::string> warnings;
  for (const RoadTravel& travel : travels) {
    if (auto warning = AddShapesOn(travel, plans, catalogue, patience, lease))
      warnings.push_back(*std::move(warning));
  }
  return warnings;
}

std::string ShapesLeftOut(const absl::Status& why) {
  return absl::StrCat("shapes are left out: ", why.message());
}

}  // namespace rondo::server
