#include "solvers/exact/huge_array.h"

#include <sys/mman.h>

#include <new>

namespace rondo {

HugeArray::HugeArray(size_t size) {
  constexpr size_t kHugePage = size_t{2} << 20;
  const size_t wanted = size * sizeof(double);
  const size_t alignment = wanted < kHugePage ? sizeof(double) : kHugePage;
  const size_t bytes = (wanted / alignment + 1) * alignment;
  values_.reset(static_cast<double*>(std::aligned_alloc(alignment, bytes)));
  if (!values_) throw std::bad_alloc();
  if (alignment == kHugePage) madvise(values_.get(), bytes, MADV_HUGEPAGE);
}

}  // namespace rondo
