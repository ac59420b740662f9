#include "solvers/exact/min_plus.h"

#include "solvers/core/numbers.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/exact/min_plus.cc"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rondo::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void MinPlus(std::span<const OffsetRow> rows, double scale,
             std::span<double> least) {
  const hn::CappedTag<double, kMinPlusBlock> d;
  for (size_t j = 0; j < least.size(); j += hn::Lanes(d)) {
    auto lowest = hn::Set(d, kInfinity);
    for (const OffsetRow& row : rows) {
      const auto scaled =
          hn::Mul(hn::Set(d, scale), hn::LoadU(d, row.values + j));
      lowest = hn::Min(lowest, hn::Add(hn::Set(d, row.offset), scaled));
    }
    hn::StoreU(lowest, d, &least[j]);
  }
}

}  // namespace rondo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rondo {

HWY_EXPORT(MinPlus);

void MinPlus(std::span<const OffsetRow> rows, double scale,
             std::span<double> least) {
  HWY_DYNAMIC_DISPATCH(MinPlus)(rows, scale, least);
}

}  // namespace rondo
#endif
