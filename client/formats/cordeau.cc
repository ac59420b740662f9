#include "client/formats/cordeau.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "client/formats/scanner.h"

namespace rondo::client {
namespace {

constexpr int kMostDays = 30;  // A mask has to fit an int.

void ReadFleet(Scanner& in, int vehicles, v1::PeriodicProblem& problem) {
  std::pair<double, double> limits;
  for (int day = 0; day < problem.days(); ++day) {
    in.NextLine();
    const double duration = in.Number("the longest duration");
    const std::pair own = {duration, in.Number("the capacity")};
    in.EndLine();
    if (day > 0 && own != limits)
      in.Fail("the limits must be the same on every day");
    limits = own;
  }
  for (int i = 1; i <= vehicles; ++i) {
    auto& vehicle = *problem.add_vehicles();
    vehicle.set_id(absl::StrCat("vehicle-", i));
    if (limits.first != 0) vehicle.set_max_duration_per_day(limits.first);
    if (limits.second != 0) vehicle.set_capacity(limits.second);
  }
}

void ReadNode(Scanner& in, int node, v1::PeriodicProblem& problem) {
  const int days = problem.days();
  in.Expect("the node's number", node);
  v1::Plane& plane = *problem.mutable_travel()->mutable_plane();
  plane.add_x(in.Number("an x coordinate"));
  plane.add_y(in.Number("a y coordinate"));
  v1::PeriodicProblem::Customer customer;
  customer.set_id(std::to_string(node));
  customer.set_location(node);
  customer.set_service_time(in.Number("the service time"));
  customer.set_demand(in.Number("the demand"));
  in.Number("the frequency");  // Some published ones contradict their masks.
  for (int left = in.Integer("the number of patterns", int{node > 0}, 1 << 20);
       left > 0 && in.ok(); --left) {
    const int mask = in.Integer("a pattern", 1, (1 << days) - 1);
    auto& pattern = *customer.add_patterns();
    for (int day = 0; day < days; ++day) {
      if ((mask >> (days - 1 - day) & 1) != 0) pattern.add_days(day);
    }
  }
  in.EndLine();
  if (node > 0) *problem.add_customers() = std::move(customer);
}

}  // namespace

bool LooksLikeCordeau(const Source& source) {
  Scanner in(source);
  return in.NextLine() && in.NumbersLeft() == 4;
}

absl::Status ReadCordeau(const Source& source, v1::PeriodicProblem& problem) {
  Scanner in(source);
  in.NextLine();
  in.Expect("the type", 1);
  const int vehicles = in.Integer("the number of vehicles", 1, kMostVehicles);
  const int nodes = 1 + in.Integer("the number of customers", 0, kMostNodes);
  problem.set_days(in.Integer("the number of days", 1, kMostDays));
  ReadFleet(in, vehicles, problem);
  for (int node = 0; node < nodes && in.ok(); ++node) {
    if (!in.NextLine())
      in.Fail(
          absl::StrCat("the file ends after ", node, " of ", nodes, " nodes"));
    ReadNode(in, node, problem);
  }
  in.EndFile(absl::StrCat(nodes, " nodes"));
  return in.status();
}

}  // namespace rondo::client
