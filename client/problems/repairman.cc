#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/scanner.h"
#include "client/problems/import.h"
#include "rondo/v1/repairman.pb.h"

namespace rondo::client {
namespace {

// Dewilde et al.: the count of customers, then "x y profit" for the depot and
// for each customer. Distances are rounded to the nearest whole number.
absl::Status ReadTrpp(const Source& source, v1::RepairmanProblem& problem) {
  Scanner in(source);
  in.NextLine();
  const int nodes = 1 + in.Integer("the number of customers", 0, kMostNodes);
  v1::Plane& plane = *problem.mutable_travel()->mutable_plane();
  plane.set_rounding(v1::ROUNDING_NEAREST);
  for (int node = 0; node < nodes && in.ok(); ++node) {
    if (!in.NextLine())
      in.Fail(
          absl::StrCat("the file ends after ", node, " of ", nodes, " nodes"));
    plane.add_x(in.Number("an x coordinate"));
    plane.add_y(in.Number("a y coordinate"));
    const double profit = in.Number("the profit");
    in.EndLine();
    if (node == 0) continue;
    auto& customer = *problem.add_customers();
    customer.set_id(std::to_string(node));
    customer.set_location(node);
    customer.set_profit(profit);
  }
  in.EndFile(absl::StrCat(nodes, " nodes"));
  auto& server = *problem.add_servers();
  server.set_id("repairman");
  server.set_location(0);
  return in.status();
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/,
                    v1::RepairmanRequest& request) {
  const Source& source = sources.front();
  if (LooksLikeJson(source)) return ReadJson(source, request);
  Scanner in(source);
  if (in.NextLine() && in.NumbersLeft() == 1)
    return ReadTrpp(source, *request.mutable_problem());
  return source.Error(0,
                      "is neither a request in JSON nor a file of the "
                      "repairman problem with profits");
}

}  // namespace rondo::client
