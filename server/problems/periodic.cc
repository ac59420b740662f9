#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "rondo/v1/periodic.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/periodic/evaluator.h"
#include "solvers/periodic/solve.h"

namespace rondo::server {
namespace {

using v1::PeriodicProblem;

constexpr int kMostDays = 366;
constexpr int kMostVehicleDays = 200'000;

template <typename Given>
periodic::Place ReadPlace(const Given& given, int locations, const Path& path,
                          Faults& faults) {
  return {.location = CheckLocationOf(given, locations, path, faults),
          .service_time = CheckNumber(given.service_time(), kNotNegative,
                                      path / "serviceTime", faults),
          .time_per_unit = CheckNumber(given.time_per_unit(), kNotNegative,
                                       path / "timePerUnit", faults),
          .window = CheckWindow(given.window(), path / "window", faults)};
}

std::vector<int> ReadDays(const google::protobuf::RepeatedField<int>& given,
                          int days, const Path& path, Faults& faults) {
  std::vector<int> read;
  for (int i = 0; i < given.size(); ++i) {
    if (given[i] < 0 || given[i] >= days) {
      faults.Add(path[i], absl::StrCat("must be a day from 0 to ", days - 1,
                                       ", but is ", given[i]));
    } else if (std::ranges::count(read, given[i]) > 0) {
      faults.Add(path[i], absl::StrCat("must not repeat day ", given[i]));
    } else {
      read.push_back(given[i]);
    }
  }
  std::ranges::sort(read);
  return read;
}

// The thesis's section 5.3.
void ReadProduction(const PeriodicProblem::Customer& given, int days,
                    const Path& path, periodic::Customer& customer,
                    Faults& faults) {
  const int before = faults.count();
  if (given.demand() != 0 || given.has_frequency() ||
      !given.patterns().empty()) {
    faults.Add(path / "dailyProduction",
               "must not be given with a demand, a frequency or patterns");
  }
  if (!given.has_daily_production())
    faults.Add(path / "dailyProduction", "is required with a storage");
  const double production = CheckNumber(given.daily_production(), kNotNegative,
                                        path / "dailyProduction", faults);
  const double storage =
      CheckNumber(given.storage(), kPositive, path / "storage", faults);
  if (faults.count() > before) return;
  if (production > storage) {
    faults.Add(path / "storage",
               absl::StrCat("must hold a day's production, ",
                            Format(production), ", but is ", Format(storage)));
    return;
  }
  customer.frequency = std::max(
      1, static_cast<int>(std::ceil(production * days / storage - 1e-9)));
  customer.demand = production * days / customer.frequency;
}

periodic::Customer ReadCustomer(const PeriodicProblem::Customer& given,
                                const Path& path, Catalogue& catalogue,
                                Faults& faults) {
  catalogue.stops.Add(given.id(), path / "id", faults);
  periodic::Customer customer = {
      ReadPlace(given, catalogue.locations, path, faults)};
  customer.demand =
      CheckNumber(given.demand(), kNotNegative, path / "demand", faults);
  const Path patterns = path / "patterns";
  for (int i = 0; i < given.patterns_size(); ++i) {
    if (given.patterns(i).days().empty())
      faults.Add(patterns[i] / "days", "must list at least one day");
    customer.patterns.push_back(ReadDays(given.patterns(i).days(),
                                         catalogue.days, patterns[i] / "days",
                                         faults));
  }
  if (given.has_frequency() && given.patterns().empty()) {
    customer.frequency = given.frequency();
    if (customer.frequency < 1 || customer.frequency > catalogue.days) {
      faults.Add(path / "frequency",
                 absl::StrCat("must be from 1 to the ", catalogue.days,
                              " days, but is ", customer.frequency));
    }
  }
  if (given.has_daily_production() || given.has_storage())
    ReadProduction(given, catalogue.days, path, customer, faults);
  customer.vehicles = CheckMembers(given.allowed_vehicles(), catalogue.vehicles,
                                   "vehicle", path / "allowedVehicles", faults);
  return customer;
}

void ReadVehicles(const PeriodicProblem& message, const Path& path,
                  periodic::Model& model, Ids& ids, Faults& faults) {
  if (message.vehicles().empty())
    faults.Add(path, "must list at least one vehicle");
  if (int64_t{message.vehicles_size()} * message.days() > kMostVehicleDays &&
      message.days() <= kMostDays) {
    faults.Add(path,
               absl::StrCat("times the days must be at most ", kMostVehicleDays,
                            ", but there are ", message.vehicles_size()));
  }
  for (int i = 0; i < message.vehicles_size(); ++i) {
    const PeriodicProblem::Vehicle& given = message.vehicles(i);
    ids.Add(given.id(), path[i] / "id", faults);
    model.vehicles.push_back(
        {CheckLimit(given.has_capacity(), given.capacity(),
                    path[i] / "capacity", faults),
         CheckLimit(given.has_max_driving_per_day(),
                    given.max_driving_per_day(), path[i] / "maxDrivingPerDay",
                    faults),
         CheckLimit(given.has_max_driving_total(), given.max_driving_total(),
                    path[i] / "maxDrivingTotal", faults),
         CheckLimit(given.has_max_duration_per_day(),
                    given.max_duration_per_day(), path[i] / "maxDurationPerDay",
                    faults)});
  }
}

}  // namespace

template <>
Problem ReadProblem(const PeriodicProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<periodic::Model>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  model->days = message.days();
  if (model->days < 1 || model->days > kMostDays) {
    faults.Add(path / "days",
               message.has_days()
                   ? absl::StrCat("must be from 1 to ", kMostDays, ", but is ",
                                  model->days)
                   : "is required");
    model->days = kMostDays;  // Only what no horizon allows is then a fault.
  }
  Catalogue catalogue = {.locations = model->travel.size(),
                         .days = model->days};
  model->depot = CheckLocation(message.depot(), catalogue.locations,
                               path / "depot", faults);
  ReadVehicles(message, path / "vehicles", *model, catalogue.vehicles, faults);
  for (int i = 0; i < message.customers_size(); ++i) {
    model->customers.push_back(ReadCustomer(
        message.customers(i), (path / "customers")[i], catalogue, faults));
  }
  const Path facilities = path / "facilities";
  for (int i = 0; i < message.facilities_size(); ++i) {
    catalogue.facilities.Add(message.facilities(i).id(), facilities[i] / "id",
                             faults);
    model->facilities.push_back(ReadPlace(
        message.facilities(i), catalogue.locations, facilities[i], faults));
  }
  model->latest_return =
      CheckLimit(message.has_latest_return(), message.latest_return(),
                 path / "latestReturn", faults);
  model->carry_over = message.carry_over();
  model->empty_after_days = ReadDays(message.empty_after_days(), model->days,
                                     path / "emptyAfterDays", faults);
  if (message.has_visits_per_day_cap()) {
    model->visits_per_day_cap = message.visits_per_day_cap();
    CheckNumber(message.visits_per_day_cap(), kPositive,
                path / "visitsPerDayCap", faults);
  }
  catalogue.ends = {{.start = model->depot, .end = model->depot}};
  return Bind<periodic::Algorithm>(model, Sense::kMinimise,
                                   std::move(catalogue));
}

}  // namespace rondo::server
