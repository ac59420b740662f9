#include "client/output/sketch.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>
#include <utility>

#include "client/message.h"
#include "rondo/v1/dispatch.pb.h"
#include "rondo/v1/travel.pb.h"

namespace rondo::client {
namespace {

using Numbers = google::protobuf::RepeatedField<double>;

Spot OnCircle(double share, double radius = 1) {
  return {radius * std::sin(2 * std::numbers::pi * share),
          radius * std::cos(2 * std::numbers::pi * share)};
}

void Pair(const Numbers& x, const Numbers& y, Sketch& sketch) {
  for (int i = 0; i < std::min(x.size(), y.size()); ++i)
    sketch.spots.push_back({x[i], y[i]});
}

// The root in the middle, and each subtree in a sector as wide as it is large.
std::vector<Spot> Radial(const v1::Tree& tree) {
  const int size = std::min(tree.parents_size(), tree.lengths_size());
  std::vector<std::vector<int>> children(size);
  std::vector<int> order;
  for (int v = 0; v < size; ++v)
    (tree.parents(v) >= 0 && tree.parents(v) < size ? children[tree.parents(v)]
                                                    : order)
        .push_back(v);
  for (size_t i = 0; i < order.size(); ++i)
    order.insert(order.end(), children[order[i]].begin(),
                 children[order[i]].end());
  std::vector<double> widths(size, 1);
  for (const int vertex : std::views::reverse(order)) {
    for (const int child : children[vertex]) widths[vertex] += widths[child];
  }
  std::vector<Spot> spots(size);
  std::vector<double> starts(size);
  std::vector<double> depths(size);
  for (const int v : order) {
    spots[v] = OnCircle((starts[v] + widths[v] / 2) / size, depths[v]);
    double start = starts[v] + 0.5;
    for (const int child : children[v]) {
      starts[child] = std::exchange(start, start + widths[child]);
      depths[child] = depths[v] + tree.lengths(child);
    }
  }
  return spots;
}

void Lay(const v1::Travel& travel, Sketch& sketch) {
  const v1::Matrix& matrix = travel.matrix();
  Pair(travel.globe().longitudes(), travel.globe().latitudes(), sketch);
  Pair(travel.roads().longitudes(), travel.roads().latitudes(), sketch);
  Pair(matrix.longitudes(), matrix.latitudes(), sketch);
  if (!sketch.spots.empty()) sketch.kind = Sketch::Kind::kGlobe;
  sketch.on_roads = travel.has_roads();
  Pair(travel.plane().x(), travel.plane().y(), sketch);
  if (sketch.spots.empty()) Pair(matrix.x(), matrix.y(), sketch);
  if (!sketch.spots.empty()) return;
  sketch.kind =
      travel.has_line() ? Sketch::Kind::kLine : Sketch::Kind::kSchematic;
  sketch.spots = Radial(travel.tree());
  for (const double position : travel.line().positions())
    sketch.spots.push_back({position, 0});
  for (const double position : travel.circle().positions())
    sketch.spots.push_back(
        OnCircle(position / travel.circle().circumference()));
  for (int i = 0; i < std::min(matrix.size(), matrix.times_size()); ++i)
    sketch.spots.push_back(OnCircle(1.0 * i / matrix.size()));
}

void NoteFleet(const v1::DispatchProblem& problem, Sketch& sketch) {
  sketch.returns = false;
  for (const auto& vehicle : problem.vehicles()) {
    sketch.bases[vehicle.id()] = {vehicle.has_start() ? vehicle.start() : -1,
                                  vehicle.has_end() ? vehicle.end() : -1};
  }
  for (const auto& shipment : problem.shipments()) {
    sketch.calls[shipment.pickup().id()] = {shipment.id(), "pickup"};
    sketch.calls[shipment.delivery().id()] = {shipment.id(), "delivery"};
  }
}

}  // namespace

Sketch Sketch::Of(const Message& request) {
  return OfProblem(FieldOf(request, "problem"));
}

Sketch Sketch::OfProblem(const Message& problem) {
  const auto& type = *problem.GetDescriptor();
  const auto& reflection = *problem.GetReflection();
  Sketch sketch;
  if (const auto* travel = type.FindFieldByName("travel"))
    Lay(dynamic_cast<const v1::Travel&>(reflection.GetMessage(problem, travel)),
        sketch);
  if (const auto* depot = type.FindFieldByName("depot"))
    sketch.depot = reflection.GetInt32(problem, depot);
  if (const auto* day = dynamic_cast<const v1::DispatchProblem*>(&problem))
    NoteFleet(*day, sketch);
  for (const auto& [list, place] :
       {std::pair("inspectors", "home"), {"servers", "location"}}) {
    const auto* fleet = type.FindFieldByName(list);
    for (int i = 0; fleet != nullptr && fleet->is_repeated() &&
                    i < reflection.FieldSize(problem, fleet);
         ++i) {
      const Message& member = reflection.GetRepeatedMessage(problem, fleet, i);
      const auto* home = member.GetDescriptor()->FindFieldByName(place);
      sketch.returns = sketch.depot >= 0;
      if (!member.GetReflection()->HasField(member, home)) continue;
      sketch.homes[member.GetReflection()->GetString(
          member, member.GetDescriptor()->field(0))] =
          member.GetReflection()->GetInt32(member, home);
    }
  }
  return sketch;
}

Sketch::Base Sketch::BaseOf(const v1::Route& route) const {
  return bases.contains(route.vehicle()) ? bases.at(route.vehicle()) : Base();
}

Sketch::Base Sketch::EndsOf(const v1::Route& route) const {
  if (!bases.empty()) return BaseOf(route);
  const int home =
      homes.contains(route.vehicle()) ? homes.at(route.vehicle()) : depot;
  if (!returns) return {home, -1};
  // A patrol has no depot, and comes back to its first site.
  return {home, home < 0 && !route.visits().empty() ? route.visits(0).location()
                                                    : home};
}

const Sketch::Call* Sketch::CallOf(const v1::Visit& visit) const {
  const bool found =
      visit.kind() == v1::VISIT_KIND_SERVICE && calls.contains(visit.id());
  return found ? &calls.at(visit.id()) : nullptr;
}

std::vector<Spot> Sketch::Line(const v1::Route& route) const {
  Sketch shape;
  Pair(route.shape().longitudes(), route.shape().latitudes(), shape);
  if (!shape.spots.empty() && kind == Kind::kGlobe) return shape.spots;
  std::vector<int> path = {EndsOf(route).start};
  for (const v1::Visit& visit : route.visits()) {
    if (Places(visit)) path.push_back(visit.location());
  }
  path.push_back(EndsOf(route).end);
  std::vector<Spot> line;
  for (const int location : path) {
    if (Has(location)) line.push_back(spots[location]);
  }
  return line;
}

}  // namespace rondo::client
