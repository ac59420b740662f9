#include "solvers/order_delivery/kernels.h"

#include <algorithm>

#include "solvers/core/numbers.h"

// Highway compiles this file once for each instruction set. Products and sums
// stay unfused so that every set rounds alike and a seed gives one plan.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/order_delivery/kernels.cc"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rondo::order_delivery::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Wider vectors slow the clock of some processors more than they gain here.
using Doubles = hn::CappedTag<double, 4>;

void Delay(double* time, double* cost, const double* weight, int count,
           double delay, double offset) {
  const Doubles d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  const auto delays = hn::Set(d, delay);
  const auto offsets = hn::Set(d, offset);
  int i = 0;
  for (; i + lanes <= count; i += lanes) {
    const auto extra =
        hn::Add(offsets, hn::Mul(delays, hn::LoadU(d, weight + i)));
    hn::StoreU(hn::Add(hn::LoadU(d, time + i), delays), d, time + i);
    hn::StoreU(hn::Add(hn::LoadU(d, cost + i), extra), d, cost + i);
  }
  for (; i < count; ++i) {
    time[i] += delay;
    cost[i] += offset + delay * weight[i];
  }
}

template <typename D>
HWY_INLINE hn::Vec<D> GapCosts(D d, const Gaps& gaps, int at,
                               const Newcomer& job) {
  const hn::RebindToSigned<D> indices;
  const auto in = hn::Add(
      hn::GatherIndex(d, job.time_to, hn::LoadU(indices, gaps.nodes + at)),
      hn::Set(d, job.service));
  const auto out = hn::GatherIndex(d, job.time_from,
                                   hn::LoadU(indices, gaps.nodes + at + 1));
  const auto detour = hn::Sub(hn::Add(in, out), hn::LoadU(d, gaps.step + at));
  const auto later = hn::Sub(hn::Add(hn::LoadU(d, gaps.time + at), in),
                             hn::Set(d, job.completion));
  return hn::Add(hn::Mul(detour, hn::LoadU(d, gaps.waiting + at)),
                 hn::Mul(hn::Max(later, hn::Zero(d)), hn::Set(d, job.weight)));
}

Insertion CheapestGap(const Gaps& gaps, int begin, int end,
                      const Newcomer& job) {
  const Doubles d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  Insertion best{begin, kInfinity};
  const auto look_at = [&](int first, int last) HWY_ATTR {
    for (int gap = first; gap < last; ++gap) {
      const double cost =
          hn::GetLane(GapCosts(hn::CappedTag<double, 1>(), gaps, gap, job));
      if (cost < best.cost) best = {gap, cost};
    }
  };
  int at = begin;
  for (; at + lanes <= end; at += lanes) {
    const auto costs = GapCosts(d, gaps, at, job);
    if (!hn::AllFalse(d, hn::Lt(costs, hn::Set(d, best.cost)))) {
      look_at(at, at + lanes);
    }
  }
  look_at(at, end);
  return best;
}

}  // namespace rondo::order_delivery::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rondo::order_delivery {

HWY_EXPORT(Delay);
HWY_EXPORT(CheapestGap);

void Delay(double* time, double* cost, const double* weight, int count,
           double delay, double offset) {
  HWY_DYNAMIC_DISPATCH(Delay)(time, cost, weight, count, delay, offset);
}

Insertion CheapestGap(const Gaps& gaps, int begin, int end,
                      const Newcomer& job) {
  return HWY_DYNAMIC_DISPATCH(CheapestGap)(gaps, begin, end, job);
}

}  // namespace rondo::order_delivery
#endif
