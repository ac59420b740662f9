#include "client/vroom/response.h"

#include <algorithm>
#include <utility>

#include "client/vroom/account.h"
#include "nlohmann/json.hpp"

namespace rondo::client::vroom {
namespace {

using Json = nlohmann::ordered_json;

std::string OneLine(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json ViolationsJson(const Violations& violations) {
  Json list = Json::array();
  for (const auto& [cause, duration] : violations) {
    list.push_back({{"cause", cause}});
    if (duration > 0) list.back()["duration"] = duration;
  }
  return list;
}

void PutDescription(const std::string& description, Json& target) {
  if (!description.empty()) target["description"] = description;
}

void PutPlace(const Place& place, Json& target) {
  if (place.coordinates) target["location"] = *place.coordinates;
  if (place.index) target["location_index"] = *place.index;
}

class SolutionWriter {
 public:
  SolutionWriter(const Request& request, const Solution& solution)
      : request_(request),
        solution_(solution),
        has_distances_(solution.geometry ||
                       std::ranges::any_of(request.profiles, &Matrix::given,
                                           &Profile::distances)) {}

  Json Write() const {
    Totals totals = {.delivery = Amount(request_.dimensions),
                     .pickup = Amount(request_.dimensions)};
    Json routes = Json::array();
    for (const Tour& tour : solution_.tours) {
      const Account account = AccountFor(request_, tour, solution_.plan_mode);
      totals.Add(account.totals);
      routes.push_back(RouteJson(tour, account));
    }
    Json unassigned = UnassignedJson();
    Json summary = {{"cost", totals.cost},
                    {"routes", routes.size()},
                    {"unassigned", unassigned.size()}};
    PutTotals(totals, summary);
    summary["computing_times"] = {{"loading", solution_.loading.count()},
                                  {"solving", solution_.solving.count()},
                                  {"routing", solution_.routing.count()}};
    return {{"code", 0},
            {"summary", std::move(summary)},
            {"unassigned", std::move(unassigned)},
            {"routes", std::move(routes)}};
  }

 private:
  void PutTotals(const Totals& totals, Json& target) const {
    target["cost"] = totals.cost;
    if (request_.dimensions > 0) {
      target["delivery"] = totals.delivery;
      target["amount"] = totals.delivery;  // Its older name.
      target["pickup"] = totals.pickup;
    }
    target["setup"] = totals.setup;
    target["service"] = totals.service;
    target["duration"] = totals.duration;
    target["waiting_time"] = totals.waiting_time;
    target["priority"] = totals.priority;
    if (has_distances_) target["distance"] = totals.distance;
    target["violations"] = ViolationsJson(totals.violations);
  }

  Json RouteJson(const Tour& tour, const Account& account) const {
    const Vehicle& vehicle = request_.vehicles[tour.vehicle];
    Json route = {{"vehicle", vehicle.id}};
    PutDescription(vehicle.description, route);
    PutTotals(account.totals, route);
    for (int i = 0; i < std::ssize(tour.steps); ++i)
      route["steps"].push_back(StepJson(tour, i, account.steps[i]));
    if (solution_.geometry) route["geometry"] = tour.geometry;
    return route;
  }

  Json StepJson(const Tour& tour, int index, const StepAccount& figures) const {
    const Step& step = tour.steps[index];
    Json json = {{"type", NameOf(step.kind)}};
    if (const Place* place = PlaceOf(request_, tour, index))
      PutPlace(*place, json);
    if (step.is_task()) {
      const Task& task = request_.tasks[step.index];
      PutDescription(task.description, json);
      json["id"] = task.id;
      json["job"] = task.id;  // Its older name.
    } else if (step.kind == Kind::kBreak) {
      const Break& rest = request_.vehicles[tour.vehicle].breaks[step.index];
      PutDescription(rest.description, json);
      json["id"] = rest.id;
    }
    json["setup"] = tour.work[index].setup;
    json["service"] = tour.work[index].service;
    json["waiting_time"] = figures.waiting_time;
    if (request_.dimensions > 0) json["load"] = figures.load;
    json["arrival"] = figures.arrival;
    json["duration"] = figures.duration;
    json["violations"] = ViolationsJson(figures.violations);
    if (has_distances_) json["distance"] = figures.distance;
    return json;
  }

  Json UnassignedJson() const {
    std::vector<bool> assigned(request_.tasks.size());
    for (const Tour& tour : solution_.tours) {
      for (const Step& step : tour.steps) {
        if (step.is_task()) assigned[step.index] = true;
      }
    }
    Json list = Json::array();
    for (size_t index = 0; index < assigned.size(); ++index) {
      if (assigned[index]) continue;
      const Task& task = request_.tasks[index];
      list.push_back({{"id", task.id}, {"type", NameOf(task.kind)}});
      PutPlace(task.place, list.back());
      PutDescription(task.description, list.back());
    }
    return list;
  }

  const Request& request_;
  const Solution& solution_;
  const bool has_distances_;
};

}  // namespace

std::string WriteSolution(const Request& request, const Solution& solution) {
  return OneLine(SolutionWriter(request, solution).Write());
}

std::string WriteError(int code, const std::string& message) {
  return OneLine({{"code", code}, {"error", message}});
}

}  // namespace rondo::client::vroom
