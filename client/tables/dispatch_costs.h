#ifndef RONDO_CLIENT_TABLES_DISPATCH_COSTS_H_
#define RONDO_CLIENT_TABLES_DISPATCH_COSTS_H_

#include "client/tables/fields.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client {

// Reads what a vehicle's row gives in terms of distance and time: its costs,
// its range and its speed.
class VehicleCosts {
 public:
  VehicleCosts(const Sheets& sheets, const Readers& readers);

  // `row` is null for a vehicle from --vehicles.
  void Read(const Record* row, v1::DispatchProblem::Vehicle& vehicle) const;

 private:
  // How many of the request's units one of the column's is. Where distances
  // are metres, a column without a unit is in kilometres.
  double DistanceUnitsIn(const Cell& cell) const;

  // A cost for each unit of time in the request. Without a unit, it is by the
  // hour.
  std::optional<double> TimeRate(const Cell& cell) const;

  void ReadSpeed(const Cell& cell, v1::DispatchProblem::Vehicle& vehicle) const;

  const Readers& readers_;
  double usual_distance_cost_ = 1;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_DISPATCH_COSTS_H_
