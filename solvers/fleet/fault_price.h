#ifndef RONDO_SOLVERS_FLEET_FAULT_PRICE_H_
#define RONDO_SOLVERS_FLEET_FAULT_PRICE_H_

#include <algorithm>

namespace rondo::fleet {

// The price of a fault that a relaxed search may keep for a while. It rises
// while the plan has more such faults than wanted, and falls while it has
// fewer.
//
// The count says more than whether there is any: a large plan needs many steps
// to lose its last fault, and a price that rose at full pace all that time
// would swing widely.
class FaultPrice {
 public:
  explicit FaultPrice(double start)
      : price_(start), least_(kLeastShare * start), most_(kMostTimes * start) {}

  double price() const { return price_; }

  // `pace` is the largest share by which the price moves.
  void Adapt(int faults, double wanted, double pace) {
    price_ *= 1 + pace * std::min(faults / wanted - 1, 1.0);
    price_ = std::clamp(price_, least_, most_);
  }

 private:
  static constexpr double kLeastShare = 1e-2;
  static constexpr double kMostTimes = 1e5;

  double price_;
  double least_;
  double most_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_FAULT_PRICE_H_
