#ifndef RONDO_SOLVERS_FLEET_ROSTER_H_
#define RONDO_SOLVERS_FLEET_ROSTER_H_

#include <algorithm>
#include <ranges>
#include <vector>

#include "solvers/fleet/index_set.h"

namespace rondo::fleet {

// Which vehicles of one day are used, and which are spare.
class Roster {
 public:
  // The day's vehicles are numbered from `first`.
  Roster(int first, int vehicles, int types)
      : first_(first),
        positions_(vehicles, kUnfiled),
        spare_types_(types),
        spares_(types) {}

  const std::vector<int>& used() const { return used_; }

  // The types that have a spare vehicle, and one such vehicle or kNobody.
  const std::vector<int>& spare_types() const { return spare_types_.items(); }
  int Spare(int type) const {
    return spares_[type].empty() ? kNobody : spares_[type].back();
  }

  void Clear() {
    std::ranges::fill(positions_, kUnfiled);
    used_.clear();
    for (const int type : spare_types()) spares_[type].clear();
    spare_types_.Clear();
  }

  // The vehicle that was filed as spare last is the next to be used.
  void File(int vehicle, int type, bool used) {
    const int position = PositionOf(vehicle);
    if (used ? position >= 0 : position == kSpare) return;
    if (position >= 0) RemoveUsed(position);
    if (position == kSpare) RemoveSpare(vehicle, type);
    PositionOf(vehicle) = used ? Size(used_) : kSpare;
    (used ? used_ : spares_[type]).push_back(vehicle);
    if (!used) spare_types_.Add(type);
  }

 private:
  // In place of a position among the used vehicles.
  static constexpr int kSpare = -1;
  static constexpr int kUnfiled = -2;

  int& PositionOf(int vehicle) { return positions_[vehicle - first_]; }

  void RemoveUsed(int position) {
    used_[position] = used_.back();
    PositionOf(used_.back()) = position;
    used_.pop_back();
  }

  void RemoveSpare(int vehicle, int type) {
    std::vector<int>& spares = spares_[type];
    // It is nearly always the last.
    *std::ranges::find(spares | std::views::reverse, vehicle) = spares.back();
    spares.pop_back();
    if (spares.empty()) spare_types_.Remove(type);
  }

  int first_;
  std::vector<int> used_;
  std::vector<int> positions_;
  IndexSet spare_types_;
  std::vector<std::vector<int>> spares_;  // By type.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_ROSTER_H_
