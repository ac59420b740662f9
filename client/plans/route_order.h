#ifndef RONDO_CLIENT_PLANS_ROUTE_ORDER_H_
#define RONDO_CLIENT_PLANS_ROUTE_ORDER_H_

#include <compare>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "client/grids/grid.h"

namespace rondo::client {

struct RouteKey {
  std::string vehicle;
  int day = 0;

  auto operator<=>(const RouteKey&) const = default;
};

// A row of a plan's table.
struct PlanRow {
  std::string where;
  RouteKey route;
  std::string id;
  std::string kind;
  std::string job;
  std::optional<double> sequence;
  std::optional<double> arrival;
  // The departure and the return, which show the route it was written for.
  std::string stamp;
  // Whether it stands among the rows of another route than its own.
  bool is_guest = false;
};

struct PlannedRoute {
  RouteKey key;
  std::vector<PlanRow> rows;  // Its visits, in order.
};

// Works out which routes a person means by the rows of a plan. A row that was
// moved still has its old vehicle and sequence number, and a row whose cells
// were changed still stands in its old place. The times tell which happened.
class RouteCollector {
 public:
  explicit RouteCollector(std::vector<std::string>& warnings)
      : warnings_(warnings) {}

  // The rows of one file or sheet.
  void Add(std::vector<PlanRow> rows, const Grid& grid);

  std::vector<PlannedRoute> Finish();

 private:
  void FollowMovedRows(std::vector<PlanRow>& rows, bool is_sheet);
  void LeaveOutThoseAmongTheUnserved(std::vector<PlanRow>& rows);
  void Order(std::vector<PlanRow>& rows);

  std::vector<std::string>& warnings_;
  std::vector<PlannedRoute> routes_;
  std::map<RouteKey, size_t> indices_;
  bool is_sorted_otherwise_ = false;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_PLANS_ROUTE_ORDER_H_
