#include "solvers/soft_windows/kernels.h"

#include <algorithm>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/soft_windows/kernels.cc"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rondo::soft_windows::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

double ShiftedCost(const double* excesses, const double* weights, int count,
                   double shift) {
  const hn::CappedTag<double, 4> d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  const auto shifts = hn::Set(d, shift);
  auto sums = hn::Zero(d);
  int i = 0;
  for (; i + lanes <= count; i += lanes) {
    const auto excess =
        hn::Max(hn::Zero(d), hn::Add(hn::LoadU(d, excesses + i), shifts));
    sums = hn::Add(sums, hn::Mul(excess, hn::LoadU(d, weights + i)));
  }
  double sum = hn::GetLane(hn::SumOfLanes(d, sums));
  for (; i < count; ++i) sum += weights[i] * std::max(0.0, excesses[i] + shift);
  return sum;
}

}  // namespace rondo::soft_windows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rondo::soft_windows {

HWY_EXPORT(ShiftedCost);

double ShiftedCost(const double* excesses, const double* weights, int count,
                   double shift) {
  return HWY_DYNAMIC_DISPATCH(ShiftedCost)(excesses, weights, count, shift);
}

}  // namespace rondo::soft_windows
#endif  // HWY_ONCE
