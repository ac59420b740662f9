#include "client/formats/vrplib.h"

#include <array>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/formats/tsplib.h"

namespace rondo::client {
namespace {

// A value of TYPE, the section without which such a file must have been cut
// short, and the rounding of its published values.
struct Variant {
  const char* type;
  const char* section;
  v1::Rounding rounding;
  int decimals;
};

constexpr auto kVariants = std::to_array<Variant>({
    {"TSP", nullptr, v1::ROUNDING_NEAREST, 0},
    {"ATSP", nullptr, v1::ROUNDING_NEAREST, 0},
    {"CVRP", "DEMAND_SECTION", v1::ROUNDING_NEAREST, 0},
    {"ACVRP", "DEMAND_SECTION", v1::ROUNDING_NEAREST, 0},
    {"DCVRP", "DEMAND_SECTION", v1::ROUNDING_NEAREST, 0},
    {"VRPTW", "TIME_WINDOW_SECTION", v1::ROUNDING_DOWN, 1},
    {"CVRPTW", "TIME_WINDOW_SECTION", v1::ROUNDING_DOWN, 1},
    {"PCVRPTW", "PRIZE_SECTION", v1::ROUNDING_DOWN, 1},
    {"MTVRPTWR", "VEHICLES_RELOAD_DEPOT_SECTION", v1::ROUNDING_DOWN, 1},
    {"HFVRP", "CAPACITY_SECTION", v1::ROUNDING_NEAREST, 3},
    {"MDVRPTW", "VEHICLES_DEPOT_SECTION", v1::ROUNDING_NEAREST, 3},
    {"SDVRPTW", "VEHICLES_ALLOWED_CLIENTS_SECTION", v1::ROUNDING_NEAREST, 3},
});

// These are one number for all, or a section with a number for each.
constexpr std::array kNumberOrSection = {
    "SERVICE_TIME",          "CAPACITY",
    "VEHICLES_FIXED_COST",   "VEHICLES_UNIT_DISTANCE_COST",
    "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE"};

Dialect FleetDialect() {
  Dialect dialect = {
      .types = {},
      .optional = {"VEHICLES", "DISTANCE", "DEPOT_SECTION", "DEMAND_SECTION",
                   "TIME_WINDOW_SECTION", "RELEASE_TIME_SECTION",
                   "PRIZE_SECTION", "VEHICLES_DEPOT_SECTION",
                   "VEHICLES_ALLOWED_CLIENTS_SECTION",
                   "VEHICLES_RELOAD_DEPOT_SECTION"},
      .several_depots = true};
  for (const char* keyword : kNumberOrSection) {
    dialect.optional.emplace_back(keyword);
    dialect.optional.push_back(absl::StrCat(keyword, "_SECTION"));
  }
  for (const Variant& variant : kVariants)
    dialect.types.emplace_back(variant.type);
  return dialect;
}

class FleetBuilder {
 public:
  FleetBuilder(const Source& source, Tsplib file, v1::DispatchProblem& problem)
      : source_(source),
        file_(std::move(file)),
        depots_(file_.depots.begin(), file_.depots.end()),
        problem_(problem) {}

  absl::Status Build() {
    *problem_.mutable_travel() = std::move(file_.travel);
    ApplyVariant();
    for (const std::string keyword : kNumberOrSection) {
      if (file_.Has(keyword) && file_.Has(keyword + "_SECTION"))
        Fail(0,
             absl::StrCat("has both ", keyword, " and ", keyword, "_SECTION"));
    }
    if (depots_.size() > 1) Require("VEHICLES_DEPOT_SECTION", "several depots");
    if (file_.Has("DEMAND_SECTION") && !file_.Has("CAPACITY_SECTION"))
      Require("CAPACITY", "demands");
    const int vehicles = CountVehicles(file_);
    for (int index = 0; index < vehicles; ++index) AddVehicle(index);
    const std::vector<std::set<int>> allowed = AllowedVehicles();
    for (int node = 0; node < file_.dimension; ++node) {
      if (depots_.contains(node)) {
        CheckDepot(node);
        continue;
      }
      v1::DispatchProblem::Stop& stop = AddStop(node);
      if (!allowed.empty()) Restrict(allowed[node], stop);
    }
    return status_;
  }

 private:
  void Fail(int line, const std::string& message) {
    if (status_.ok()) status_ = source_.Error(line, message);
  }

  void Require(const char* keyword, const std::string& cause) {
    if (!file_.Has(keyword))
      Fail(0, absl::StrCat("has ", cause, ", but no ", keyword));
  }

  void ApplyVariant() {
    for (const Variant& variant : kVariants) {
      if (file_.type != variant.type) continue;
      if (variant.section != nullptr)
        Require(variant.section, "TYPE " + file_.type);
      if (file_.weight_type != "EUC_2D" || file_.Has("SCALE")) continue;
      v1::Plane& plane = *problem_.mutable_travel()->mutable_plane();
      plane.set_rounding(variant.rounding);
      plane.set_decimals(variant.decimals);
    }
  }

  // Null if the file lacks the section.
  const Tsplib::VehicleRow* Row(const std::string& section, int vehicle) const {
    const auto found = file_.vehicle_rows.find(section);
    return found != file_.vehicle_rows.end() ? &found->second[vehicle]
                                             : nullptr;
  }

  // The vehicle's own value, or else that of the whole fleet.
  std::optional<double> ValueOf(const std::string& keyword, int vehicle) const {
    if (const auto* row = Row(keyword + "_SECTION", vehicle))
      return row->numbers.front();
    if (file_.Has(keyword)) return file_.Value(keyword);
    return std::nullopt;
  }

  // The locations in a vehicle's row, which must be those of depots.
  std::set<int> DepotsIn(const std::string& section, int vehicle) {
    std::set<int> locations;
    const Tsplib::VehicleRow* const row = Row(section, vehicle);
    if (row == nullptr) return locations;
    for (const double node : row->numbers) {
      const int location = static_cast<int>(node);
      if (!depots_.contains(location))
        Fail(row->line,
             absl::StrCat("node ", file_.ids[location], " is not a depot"));
      locations.insert(location);
    }
    return locations;
  }

  v1::Window WindowOf(int node) const {
    v1::Window window;
    window.set_start(file_.Value("TIME_WINDOW_SECTION", 2 * node));
    window.set_end(file_.Value("TIME_WINDOW_SECTION", 2 * node + 1));
    return window;
  }

  void AddVehicle(int index) {
    auto& vehicle = *problem_.add_vehicles();
    vehicle.set_id(absl::StrCat("vehicle-", index + 1));
    const std::set<int> own = DepotsIn("VEHICLES_DEPOT_SECTION", index);
    vehicle.set_start(own.empty() ? file_.depots.front() : *own.begin());
    vehicle.set_end(vehicle.start());
    const bool timed = file_.Has("TIME_WINDOW_SECTION");
    if (timed) *vehicle.mutable_shift() = WindowOf(vehicle.start());
    if (const auto capacity = ValueOf("CAPACITY", index))
      vehicle.add_capacity(*capacity);
    if (const auto cost = ValueOf("VEHICLES_FIXED_COST", index))
      vehicle.mutable_costs()->set_fixed(*cost);
    if (const auto cost = ValueOf("VEHICLES_UNIT_DISTANCE_COST", index))
      vehicle.mutable_costs()->set_per_distance(*cost);
    // In spite of its name, DISTANCE includes the service times.
    for (const char* keyword : {"DISTANCE", "VEHICLES_MAX_DURATION"}) {
      if (const auto limit = ValueOf(keyword, index))
        vehicle.set_max_duration(*limit);
    }
    if (const auto limit = ValueOf("VEHICLES_MAX_DISTANCE", index))
      vehicle.set_max_distance(*limit);
    for (const int depot : DepotsIn("VEHICLES_RELOAD_DEPOT_SECTION", index)) {
      auto& reload = *vehicle.add_reloads();
      reload.set_id(absl::StrCat("depot-", file_.ids[depot]));
      reload.set_location(depot);
      if (timed && depot != vehicle.start())
        *reload.add_windows() = WindowOf(depot);
    }
  }

  void CheckDepot(int node) {
    for (const char* section :
         {"DEMAND_SECTION", "SERVICE_TIME_SECTION", "RELEASE_TIME_SECTION"}) {
      if (file_.Value(section, node) == 0) continue;
      Fail(0, absl::StrCat("node ", file_.ids[node],
                           " is a depot, so its value in ", section,
                           " must be 0"));
    }
  }

  v1::DispatchProblem::Stop& AddStop(int node) {
    auto& stop = *problem_.add_stops();
    stop.set_id(file_.ids[node]);
    stop.set_location(node);
    stop.set_service_time(file_.Has("SERVICE_TIME_SECTION")
                              ? file_.Value("SERVICE_TIME_SECTION", node)
                              : file_.Value("SERVICE_TIME"));
    stop.set_release_time(file_.Value("RELEASE_TIME_SECTION", node));
    if (file_.Has("DEMAND_SECTION"))
      stop.add_delivery(file_.Value("DEMAND_SECTION", node));
    if (file_.Has("TIME_WINDOW_SECTION")) *stop.add_windows() = WindowOf(node);
    if (file_.Has("PRIZE_SECTION"))
      stop.set_penalty(file_.Value("PRIZE_SECTION", node));
    return stop;
  }

  // For each node; empty if the file allows every vehicle everywhere.
  std::vector<std::set<int>> AllowedVehicles() const {
    const char* const section = "VEHICLES_ALLOWED_CLIENTS_SECTION";
    if (!file_.Has(section)) return {};
    std::vector<std::set<int>> allowed(file_.dimension);
    for (int vehicle = 0; vehicle < problem_.vehicles_size(); ++vehicle) {
      for (const double node : Row(section, vehicle)->numbers)
        allowed[static_cast<int>(node)].insert(vehicle);
    }
    return allowed;
  }

  void Restrict(const std::set<int>& vehicles,
                v1::DispatchProblem::Stop& stop) {
    if (vehicles.empty()) {
      Fail(0, "VEHICLES_ALLOWED_CLIENTS_SECTION gives no vehicle to node " +
                  stop.id());
    }
    if (std::ssize(vehicles) == problem_.vehicles_size()) return;
    for (const int vehicle : vehicles)
      stop.add_allowed_vehicles(problem_.vehicles(vehicle).id());
  }

  const Source& source_;
  Tsplib file_;
  const std::set<int> depots_;
  v1::DispatchProblem& problem_;
  absl::Status status_;
};

}  // namespace

absl::Status ReadVrplibFleet(const Source& source,
                             v1::DispatchProblem& problem) {
  absl::StatusOr<Tsplib> file = ReadTsplib(source, FleetDialect());
  if (!file.ok()) return file.status();
  return FleetBuilder(source, *std::move(file), problem).Build();
}

}  // namespace rondo::client
