#ifndef RONDO_SOLVERS_DISPATCH_TRANSLATION_H_
#define RONDO_SOLVERS_DISPATCH_TRANSLATION_H_

#include <map>
#include <vector>

#include "solvers/dispatch/model.h"
#include "solvers/fleet/problem.h"

namespace rondo::dispatch {

// What is left of a day, as a problem for the fleet engine.
class Translation {
 public:
  explicit Translation(const Model& model);

  const fleet::Problem& problem() const { return problem_; }

  // Keeps as much of `plan` as the engine can start from.
  fleet::Sequences FromPlan(const Plan& plan) const;

  // A plan with ids alone.
  Plan ToPlan(const fleet::Sequences& sequences) const;

 private:
  // Numbers that are equal for two things only if the things are.
  using Key = std::vector<double>;

  void AddCalls();
  void AddVehicles();
  void AddTasks();
  void PayByOtherTravel(const Vehicle& vehicle, fleet::VehicleType& type);
  int ReloadNode(const Reload& reload);
  fleet::VehicleType MakeType(int index) const;
  void SetUnderway(const Vehicle& vehicle, const Past& past,
                   fleet::VehicleType& type) const;
  void AddOwedDeliveries(Route& route) const;
  std::vector<int> Salvage(const Route& route, std::vector<bool>& taken) const;

  const Model& model_;
  fleet::Problem problem_;
  std::vector<int> node_of_;    // By call. kNobody if it is in the past.
  std::vector<int> call_of_;    // By node.
  std::vector<int> locked_to_;  // By call: a vehicle, or kNobody.
  std::map<Key, int> reload_nodes_;
  // By vehicle and reload. kNobody for one that has closed.
  std::vector<std::vector<int>> reloads_;
};

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_TRANSLATION_H_
