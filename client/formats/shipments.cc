#include "client/formats/shipments.h"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/formats/scanner.h"
#include "client/formats/tsplib_weights.h"

namespace rondo::client {
namespace {

constexpr double kVehicleCost = 1e6;

// Node 0 is the depot. Each other names its partner as `pickup` or `delivery`.
struct PairedNode {
  int line = 0;
  double first_coordinate = 0;
  double second_coordinate = 0;
  double demand = 0;
  v1::Window window;
  double service_time = 0;
  int pickup = 0;
  int delivery = 0;
};

PairedNode ReadPairedNode(Scanner& in, int number) {
  PairedNode node = {.line = in.line()};
  in.Expect("the node's number", number);
  node.first_coordinate = in.Number("a coordinate");
  node.second_coordinate = in.Number("a coordinate");
  node.demand = in.Number("the demand");
  node.window.set_start(in.Number("the window's start"));
  node.window.set_end(in.Number("the window's end"));
  node.service_time = in.Number("the service time");
  node.pickup = in.Integer("the pickup's number", 0, kMostNodes);
  node.delivery = in.Integer("the delivery's number", 0, kMostNodes);
  in.EndLine();
  return node;
}

// What is wrong with the partner of this node; empty if nothing is.
std::string FaultOfPair(const std::vector<PairedNode>& nodes, int number) {
  const PairedNode& node = nodes[number];
  if (number == 0) {
    const bool plain = node.pickup == 0 && node.delivery == 0 &&
                       node.demand == 0 && node.service_time == 0;
    return plain ? "" : "the depot can have no partner, demand or service time";
  }
  if ((node.pickup == 0) == (node.delivery == 0))
    return "a node must name either its pickup or its delivery";
  const int partner = std::max(node.pickup, node.delivery);
  if (partner >= std::ssize(nodes))
    return absl::StrCat("its partner, node ", partner, ", is not in the file");
  const PairedNode& other = nodes[partner];
  if ((node.pickup == 0 ? other.pickup : other.delivery) != number) {
    return absl::StrCat("its partner, node ", partner, " on line ", other.line,
                        ", does not name node ", number, " in return");
  }
  if (node.pickup == 0 && (node.demand < 0 || other.demand != -node.demand)) {
    return absl::StrCat("it picks up ", node.demand, ", but node ", partner,
                        " on line ", other.line, " delivers ", -other.demand);
  }
  return "";
}

absl::Status AddShipments(const Source& source,
                          const std::vector<PairedNode>& nodes,
                          v1::DispatchProblem& problem) {
  const auto fill = [&](int number, v1::DispatchProblem::Call& call) {
    call.set_id(std::to_string(number));
    call.set_location(number);
    call.set_service_time(nodes[number].service_time);
    *call.add_windows() = nodes[number].window;
  };
  for (int number = 0; number < std::ssize(nodes); ++number) {
    const PairedNode& node = nodes[number];
    if (const std::string fault = FaultOfPair(nodes, number); !fault.empty())
      return source.Error(node.line, fault);
    if (node.delivery == 0) continue;
    auto& shipment = *problem.add_shipments();
    shipment.set_id(absl::StrCat(number, "-", node.delivery));
    shipment.add_amount(node.demand);
    fill(number, *shipment.mutable_pickup());
    fill(node.delivery, *shipment.mutable_delivery());
  }
  return absl::OkStatus();
}

void AddCouriers(int count, double capacity, const v1::Window& shift,
                 v1::DispatchProblem& problem) {
  for (int number = 1; number <= count; ++number) {
    auto& vehicle = *problem.add_vehicles();
    vehicle.set_id(absl::StrCat("vehicle-", number));
    vehicle.set_start(0);
    vehicle.set_end(0);
    vehicle.add_capacity(capacity);
    *vehicle.mutable_shift() = shift;
    vehicle.mutable_costs()->set_fixed(kVehicleCost);
  }
}

// Takes "KEYWORD:" from the start of a line of Sartori's header.
std::string TakeKeyword(Scanner& in) {
  const absl::string_view keyword = in.rest().substr(0, in.rest().find(':'));
  in.Skip(keyword.size() + 1);
  return absl::AsciiStrToUpper(absl::StripAsciiWhitespace(keyword));
}

// Reads up to NODES, and returns the numbers that the problem depends on.
std::map<std::string, double> ReadSartoriHeader(Scanner& in) {
  std::map<std::string, double> numbers;
  while (in.NextLine()) {
    const std::string keyword = TakeKeyword(in);
    if (keyword == "NODES") break;
    if (numbers.contains(keyword)) in.Fail(keyword + " is given twice");
    if (keyword == "SIZE" || keyword == "CAPACITY" || keyword == "ROUTE-TIME") {
      numbers[keyword] = keyword == "SIZE"
                             ? in.Integer(keyword, 1, kMostMatrixNodes)
                             : in.Number(keyword);
      in.EndLine();
    } else if (!absl::StrContains(" NAME LOCATION COMMENT TYPE DISTRIBUTION "
                                  "DEPOT TIME-WINDOW ",
                                  " " + keyword + " ")) {
      in.Fail("unknown keyword " + Excerpt(keyword));
    }
  }
  for (const char* keyword : {"SIZE", "CAPACITY", "ROUTE-TIME"}) {
    if (!numbers.contains(keyword))
      in.Fail(absl::StrCat(keyword, " must come before NODES"));
  }
  return numbers;
}

void ReadEdges(Scanner& in, v1::Matrix& matrix) {
  if (!in.NextLine() || TakeKeyword(in) != "EDGES")
    in.Fail(absl::StrCat("expected EDGES after ", matrix.size(), " nodes"));
  for (int row = 0; row < matrix.size() && in.ok(); ++row) {
    if (!in.NextLine() || !in.AtNumber()) {
      in.Fail(absl::StrCat("EDGES ends after ", row, " of ", matrix.size(),
                           " rows"));
    }
    for (int column = 0; column < matrix.size() && in.ok(); ++column)
      matrix.add_times(in.Number("a travel time"));
    in.EndLine();
  }
  if (Scanner ahead = in; ahead.NextLine() && TakeKeyword(ahead) == "EOF")
    in.NextLine();
  in.EndFile("EDGES");
}

}  // namespace

bool LooksLikeLiLim(const Source& source) {
  Scanner in(source);
  return in.NextLine() && in.NumbersLeft() == 3 && in.NextLine() &&
         in.NumbersLeft() == 9;
}

absl::Status ReadLiLim(const Source& source, v1::DispatchProblem& problem) {
  Scanner in(source);
  in.NextLine();
  const int vehicles = in.Integer("the number of vehicles", 1, kMostVehicles);
  const double capacity = in.Number("the capacity");
  // The published files have 0 or 1, and mean 1.
  in.Integer("the speed", 0, 1);
  std::vector<PairedNode> nodes;
  v1::Plane& plane = *problem.mutable_travel()->mutable_plane();
  while (in.NextLine()) {
    nodes.push_back(ReadPairedNode(in, plane.x_size()));
    plane.add_x(nodes.back().first_coordinate);
    plane.add_y(nodes.back().second_coordinate);
  }
  if (nodes.empty()) in.Fail("the file ends where the depot should be");
  if (!in.ok()) return in.status();
  AddCouriers(vehicles, capacity, nodes.front().window, problem);
  return AddShipments(source, nodes, problem);
}

bool LooksLikeSartori(const Source& source) {
  Scanner in(source);
  while (in.NextLine() && !in.AtNumber()) {
    const std::string keyword = TakeKeyword(in);
    if (keyword == "SIZE" || keyword == "ROUTE-TIME") return true;
  }
  return false;
}

absl::Status ReadSartori(const Source& source, v1::DispatchProblem& problem) {
  Scanner in(source);
  std::map<std::string, double> header = ReadSartoriHeader(in);
  v1::Matrix& matrix = *problem.mutable_travel()->mutable_matrix();
  matrix.set_size(static_cast<int>(header["SIZE"]));
  std::vector<PairedNode> nodes;
  for (int number = 0; number < matrix.size() && in.ok(); ++number) {
    if (!in.NextLine() || !in.AtNumber()) {
      in.Fail(absl::StrCat("NODES ends after ", number, " of ", matrix.size(),
                           " nodes"));
    }
    nodes.push_back(ReadPairedNode(in, number));
    matrix.add_latitudes(nodes.back().first_coordinate);
    matrix.add_longitudes(nodes.back().second_coordinate);
  }
  ReadEdges(in, matrix);
  if (!in.ok()) return in.status();
  v1::Window shift = nodes.front().window;
  shift.set_end(std::min(shift.end(), header["ROUTE-TIME"]));
  AddCouriers(std::max(1, matrix.size() / 2), header["CAPACITY"], shift,
              problem);
  return AddShipments(source, nodes, problem);
}

}  // namespace rondo::client
