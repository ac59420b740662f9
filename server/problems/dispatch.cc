#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "rondo/v1/dispatch.pb.h"
#include "server/problems/dispatch_fields.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/dispatch/evaluator.h"
#include "solvers/dispatch/resume.h"
#include "solvers/dispatch/solve.h"

namespace rondo::server {
namespace {

using v1::DispatchProblem;

// The search keeps a copy of every call for each category that has times of its
// own. This many take about 100 MB.
constexpr int kMostCategoryCalls = 1'000'000;

class DispatchReader {
 public:
  DispatchReader(const DispatchProblem& message, const Path& path,
                 dispatch::Model& model, Faults& faults)
      : message_(message),
        path_(path),
        model_(model),
        faults_(faults),
        fields_(message, path, model, faults) {}

  Catalogue Read() && {
    ReadTravels();
    const Path vehicles = path_ / "vehicles";
    if (message_.vehicles().empty())
      faults_.Add(vehicles, "must list at least one vehicle");
    for (int i = 0; i < message_.vehicles_size(); ++i) {
      categories_.try_emplace(message_.vehicles(i).category(), kNobody);
      model_.vehicles.push_back(
          ReadDispatchVehicle(message_.vehicles(i), profiles_, vehicles[i],
                              fields_, catalogue_, faults_));
    }
    for (int i = 0; i < message_.stops_size(); ++i)
      ReadStop(message_.stops(i), (path_ / "stops")[i]);
    const Path shipments = path_ / "shipments";
    for (int i = 0; i < message_.shipments_size(); ++i)
      ReadShipment(message_.shipments(i), shipments[i]);
    for (int i = 0; i < message_.shipments_size(); ++i)
      ReadShipmentId(message_.shipments(i).id(), shipments[i] / "id");
    NumberCategories();
    locked_by_.assign(model_.calls.size(), kNobody);
    for (int i = 0; i < message_.vehicles_size(); ++i)
      ReadLocks(i, vehicles[i] / "locked");
    static_assert(dispatch::kNowhere == kNobody);
    for (const dispatch::Vehicle& vehicle : model_.vehicles) {
      catalogue_.ends.push_back({.start = vehicle.start,
                                 .end = vehicle.end,
                                 .travel = vehicle.travel});
    }
    catalogue_.dimensions = model_.dimensions;
    return std::move(catalogue_);
  }

 private:
  void ReadTravels() {
    model_.travels.push_back(
        ReadTravel(message_.travel(), path_ / "travel", faults_));
    const int locations = catalogue_.locations = model_.travels[0].size();
    const Path profiles = path_ / "profiles";
    for (int i = 0; i < message_.profiles_size(); ++i) {
      const DispatchProblem::Profile& profile = message_.profiles(i);
      profiles_.Add(profile.id(), profiles[i] / "id", faults_);
      model_.travels.push_back(
          ReadTravel(profile.travel(), profiles[i] / "travel", faults_));
      const int size = model_.travels.back().size();
      if (size == locations || size == 0 || locations == 0) continue;
      faults_.Add(
          profiles[i] / "travel",
          absl::StrCat("must have the ", locations,
                       " locations of the problem's travel, but has ", size));
    }
  }

  // Returns its index.
  template <typename Given>
  int ReadCall(const Given& given, const Path& path) {
    catalogue_.stops.Add(given.id(), path / "id", faults_);
    model_.calls.push_back(
        {.task = Size(model_.tasks),
         .location =
             CheckLocationOf(given, catalogue_.locations, path, faults_),
         .service_time = fields_.ReadNotNegative(given.service_time(),
                                                 path / "serviceTime"),
         .setup_time =
             fields_.ReadNotNegative(given.setup_time(), path / "setupTime"),
         .windows = fields_.ReadWindows(given.windows(), path / "windows"),
         .due = {
             .time = CheckLimit(given.has_due(), given.due(), path / "due",
                                faults_),
             .weight = given.has_tardiness_weight()
                           ? fields_.ReadNotNegative(given.tardiness_weight(),
                                                     path / "tardinessWeight")
                           : 1}});
    for (int i = 0; i < given.by_category_size(); ++i)
      ReadCategoryTimes(given.by_category(i), (path / "byCategory")[i]);
    return Size(model_.calls) - 1;
  }

  // Adds them to the latest call.
  void ReadCategoryTimes(const DispatchProblem::CategoryTimes& given,
                         const Path& path) {
    const auto category = categories_.find(given.category());
    if (given.category().empty() || category == categories_.end()) {
      return faults_.Add(path / "category",
                         "must be the category of a vehicle, but is " +
                             Quote(given.category()));
    }
    if (category->second == kNobody) category->second = model_.categories++;
    dispatch::Call& call = model_.calls.back();
    if (std::ranges::count(call.by_category, category->second,
                           &dispatch::CategoryTimes::category) > 0) {
      return faults_.Add(path / "category", "must be unique, but " +
                                                Quote(given.category()) +
                                                " is listed twice");
    }
    call.by_category.push_back(
        {.category = category->second,
         .service_time = given.has_service_time()
                             ? fields_.ReadNotNegative(given.service_time(),
                                                       path / "serviceTime")
                             : call.service_time,
         .setup_time = given.has_setup_time()
                           ? fields_.ReadNotNegative(given.setup_time(),
                                                     path / "setupTime")
                           : call.setup_time});
  }

  void NumberCategories() {
    for (int i = 0; i < message_.vehicles_size(); ++i)
      model_.vehicles[i].category =
          categories_[message_.vehicles(i).category()];
    if (int64_t{model_.categories} * Size(model_.calls) <= kMostCategoryCalls)
      return;
    faults_.Add(path_ / "vehicles",
                absl::StrCat("must have at most ",
                             kMostCategoryCalls / Size(model_.calls),
                             " categories with times of their own for ",
                             Size(model_.calls), " calls, but has ",
                             model_.categories));
  }

  template <typename Given>
  dispatch::Task ReadTask(const Given& given, const Path& path) {
    const dispatch::Amounts nothing(model_.dimensions);
    dispatch::Task task = {
        .delivery = nothing,
        .pickup = nothing,
        .amount = nothing,
        .skills = fields_.ReadSkills(given.skills(), path / "skills"),
        .vehicles = CheckMembers(given.allowed_vehicles(), catalogue_.vehicles,
                                 "vehicle", path / "allowedVehicles", faults_)};
    if (given.has_penalty())
      task.penalty = fields_.ReadNotNegative(given.penalty(), path / "penalty");
    if (given.has_priority())
      task.priority =
          fields_.ReadNotNegative(given.priority(), path / "priority");
    return task;
  }

  void ReadStop(const DispatchProblem::Stop& given, const Path& path) {
    const int call = ReadCall(given, path);
    dispatch::Task task = ReadTask(given, path);
    task.first = call;
    task.delivery = fields_.ReadAmounts(given.delivery(), path / "delivery");
    task.pickup = fields_.ReadAmounts(given.pickup(), path / "pickup");
    task.release_time =
        fields_.ReadNotNegative(given.release_time(), path / "releaseTime");
    model_.tasks.push_back(std::move(task));
  }

  void ReadShipment(const DispatchProblem::Shipment& given, const Path& path) {
    const auto read_end = [&](bool has, const DispatchProblem::Call& call,
                              const char* name) {
      if (has) return ReadCall(call, path / name);
      faults_.Add(path / name, "is required");
      return kNobody;
    };
    dispatch::Task task = ReadTask(given, path);
    task.first = read_end(given.has_pickup(), given.pickup(), "pickup");
    task.second = read_end(given.has_delivery(), given.delivery(), "delivery");
    task.amount = fields_.ReadAmounts(given.amount(), path / "amount");
    model_.tasks.push_back(std::move(task));
  }

  void ReadShipmentId(const std::string& id, const Path& path) {
    catalogue_.shipments.Add(id, path, faults_);
    if (catalogue_.stops.Find(id) == kNobody) return;
    faults_.Add(path, absl::StrCat("must be unique, but ", Quote(id),
                                   " is also the id of a call"));
  }

  void ReadLocks(int vehicle, const Path& path) {
    const auto& ids = message_.vehicles(vehicle).locked();
    for (int i = 0; i < ids.size(); ++i) {
      const int call = catalogue_.stops.Find(ids[i]);
      if (call == kNobody) {
        faults_.Add(path[i],
                    "must name a stop, or a shipment's pickup or delivery, but "
                    "is " +
                        Quote(ids[i]));
      } else if (locked_by_[call] != kNobody) {
        faults_.Add(path[i],
                    absl::StrCat("must not lock a call twice, but ",
                                 Quote(ids[i]), " is already locked to ",
                                 Quote(catalogue_.vehicles[locked_by_[call]])));
      } else {
        locked_by_[call] = vehicle;
        model_.vehicles[vehicle].locked.push_back(call);
      }
    }
  }

  const DispatchProblem& message_;
  const Path& path_;
  dispatch::Model& model_;
  Faults& faults_;
  DispatchFields fields_;
  Catalogue catalogue_;
  Ids profiles_;
  // The vehicles' categories. Those that a call names have a number.
  absl::flat_hash_map<std::string, int> categories_;
  std::vector<int> locked_by_;  // By call.
};

}  // namespace

template <>
Problem ReadProblem(const DispatchProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<dispatch::Model>();
  Problem problem = Bind<dispatch::Algorithm>(
      model, Sense::kMinimise,
      DispatchReader(message, path, *model, faults).Read());
  problem.shorten = [model](Run& run) {
    const auto ignores_travel = [](const dispatch::Vehicle& vehicle) {
      return vehicle.costs.per_distance == 0 && vehicle.costs.per_driving == 0;
    };
    const auto has_left = [](const dispatch::Vehicle& vehicle) {
      return vehicle.past.has_value();
    };
    if (std::ranges::any_of(model->vehicles, ignores_travel) &&
        std::ranges::none_of(model->vehicles, has_left))
      Shorten(model->travels.front(), run);
  };
  problem.resume = [model](const Plan& plan, double now,
                           std::vector<Violation>& broken) {
    return dispatch::Resume(plan, now, *model, broken);
  };
  return problem;
}

}  // namespace rondo::server
