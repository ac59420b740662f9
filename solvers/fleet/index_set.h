#ifndef RONDO_SOLVERS_FLEET_INDEX_SET_H_
#define RONDO_SOLVERS_FLEET_INDEX_SET_H_

#include <vector>

#include "solvers/core/numbers.h"
#include "solvers/core/plan.h"

namespace rondo::fleet {

// A set of small numbers, in which each change and a random pick take constant
// time.
class IndexSet {
 public:
  // It can hold the numbers below `limit`.
  explicit IndexSet(int limit) : positions_(limit, kNobody) {}

  const std::vector<int>& items() const { return items_; }
  int size() const { return Size(items_); }
  bool empty() const { return items_.empty(); }
  bool Contains(int item) const { return positions_[item] != kNobody; }

  void Add(int item) {
    if (Contains(item)) return;
    positions_[item] = size();
    items_.push_back(item);
  }

  void Remove(int item) {
    if (!Contains(item)) return;
    const int last = items_.back();
    items_[positions_[item]] = last;
    positions_[last] = positions_[item];
    positions_[item] = kNobody;
    items_.pop_back();
  }

  void Clear() {
    for (const int item : items_) positions_[item] = kNobody;
    items_.clear();
  }

 private:
  std::vector<int> items_;
  std::vector<int> positions_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_INDEX_SET_H_
