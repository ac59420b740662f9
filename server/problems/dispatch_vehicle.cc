#include <span>

#include "absl/strings/str_cat.h"
#include "server/problems/dispatch_fields.h"
#include "solvers/core/figures.h"
#include "solvers/dispatch/hours.h"

namespace rondo::server {
namespace {

using GivenVehicle = v1::DispatchProblem::Vehicle;

// The search keeps a time for each count of breaks taken, and tries each
// reload.
constexpr int kMostBreaks = 32;
constexpr int kMostReloads = 100;

// With these a leg's time cannot overflow.
constexpr Range kSpeedFactors = {.least = 1e-6, .most = 1e6};

dispatch::Costs ReadCosts(const v1::DispatchProblem::Costs& given,
                          const Path& path, DispatchFields& fields) {
  const auto rate = [&](double value, const char* name) {
    return fields.ReadNotNegative(value, path / name);
  };
  return {.fixed = rate(given.fixed(), "fixed"),
          .per_distance = given.has_per_distance()
                              ? rate(given.per_distance(), "perDistance")
                              : 1,
          .per_driving = rate(given.per_driving(), "perDriving"),
          .per_service = rate(given.per_service(), "perService"),
          .per_duration = rate(given.per_duration(), "perDuration"),
          .per_overtime = rate(given.per_overtime(), "perOvertime"),
          .per_duration_squared =
              rate(given.per_duration_squared(), "perDurationSquared")};
}

bool IsShortEnough(int count, int most, const Path& path, Faults& faults) {
  if (count <= most) return true;
  faults.Add(path,
             absl::StrCat("must list at most ", most, ", but lists ", count));
  return false;
}

void ReadBreaks(const GivenVehicle& given, const Path& path,
                DispatchFields& fields, dispatch::Vehicle& vehicle, Ids& ids,
                Faults& faults) {
  if (!IsShortEnough(given.breaks_size(), kMostBreaks, path, faults)) return;
  const int faults_before = faults.count();
  for (int i = 0; i < given.breaks_size(); ++i) {
    const v1::DispatchProblem::Break& rest = given.breaks(i);
    ids.Add(rest.id(), path[i] / "id", faults);
    vehicle.breaks.push_back(
        {.duration =
             fields.ReadNotNegative(rest.duration(), path[i] / "duration"),
         .windows = fields.ReadWindows(rest.windows(), path[i] / "windows")});
    if (!rest.max_load().empty()) {
      vehicle.breaks.back().max_load =
          fields.ReadAmounts(rest.max_load(), path[i] / "maxLoad", kInfinity);
    }
    if (faults.count() > faults_before ||
        dispatch::BreaksFit(vehicle.breaks, vehicle.shift))
      continue;
    faults.Add(path[i],
               absl::StrCat("cannot start in one of its windows and end within "
                            "the shift, from ",
                            MarkMoment(vehicle.shift.start), " to ",
                            MarkMoment(vehicle.shift.end),
                            i > 0 ? ", after the breaks before it" : ""));
  }
}

void ReadReloads(const GivenVehicle& given, const Path& path,
                 DispatchFields& fields, dispatch::Vehicle& vehicle,
                 Catalogue& catalogue, Faults& faults) {
  Ids& ids = catalogue.reloads.emplace_back();
  if (!IsShortEnough(given.reloads_size(), kMostReloads, path, faults)) return;
  for (int i = 0; i < given.reloads_size(); ++i) {
    const v1::DispatchProblem::Reload& reload = given.reloads(i);
    ids.Add(reload.id(), path[i] / "id", faults);
    vehicle.reloads.push_back(
        {.location =
             CheckLocationOf(reload, catalogue.locations, path[i], faults),
         .service_time = fields.ReadNotNegative(reload.service_time(),
                                                path[i] / "serviceTime"),
         .windows = fields.ReadWindows(reload.windows(), path[i] / "windows")});
  }
}

}  // namespace

dispatch::Vehicle ReadDispatchVehicle(const GivenVehicle& given,
                                      const Ids& profiles, const Path& path,
                                      DispatchFields& fields,
                                      Catalogue& catalogue, Faults& faults) {
  catalogue.vehicles.Add(given.id(), path / "id", faults);
  const auto location = [&](bool has, int value, const char* name) {
    return has ? CheckLocation(value, catalogue.locations, path / name, faults)
               : dispatch::kNowhere;
  };
  const auto limit = [&](bool has, double value, const char* name) {
    return CheckLimit(has, value, path / name, faults);
  };
  dispatch::Vehicle vehicle = {
      .start = location(given.has_start(), given.start(), "start"),
      .end = location(given.has_end(), given.end(), "end"),
      .shift = fields.ReadWindow(given.shift(), path / "shift"),
      .capacity =
          fields.ReadAmounts(given.capacity(), path / "capacity", kInfinity),
      .initial_load =
          fields.ReadAmounts(given.initial_load(), path / "initialLoad"),
      .skills = fields.ReadSkills(given.skills(), path / "skills"),
      .travel = profiles.Find(given.profile()) + 1,
      .speed_factor = given.has_speed_factor()
                          ? CheckNumber(given.speed_factor(), kSpeedFactors,
                                        path / "speedFactor", faults)
                          : 1,
      .max_duration =
          limit(given.has_max_duration(), given.max_duration(), "maxDuration"),
      .max_driving =
          limit(given.has_max_driving(), given.max_driving(), "maxDriving"),
      .max_distance =
          limit(given.has_max_distance(), given.max_distance(), "maxDistance"),
      .max_stops = fields.ReadCount(given.has_max_stops(), given.max_stops(),
                                    path / "maxStops"),
      .costs = ReadCosts(given.costs(), path / "costs", fields),
      .max_reloads = fields.ReadCount(
          given.has_max_reloads(), given.max_reloads(), path / "maxReloads")};
  vehicle.costs.overtime_after = limit(given.has_overtime_after(),
                                       given.overtime_after(), "overtimeAfter");
  if (vehicle.travel == 0 && !given.profile().empty()) {
    faults.Add(path / "profile",
               "must name a known profile, but is " + Quote(given.profile()));
  }
  if (!given.cost_profile().empty()) {
    vehicle.cost_travel = profiles.Find(given.cost_profile()) + 1;
    if (vehicle.cost_travel == 0) {
      faults.Add(path / "costProfile", "must name a known profile, but is " +
                                           Quote(given.cost_profile()));
    }
  }
  ReadBreaks(given, path / "breaks", fields, vehicle,
             catalogue.breaks.emplace_back(), faults);
  ReadReloads(given, path / "reloads", fields, vehicle, catalogue, faults);
  return vehicle;
}

}  // namespace rondo::server
