#include "server/runtime/memory_pool.h"

#include <cmath>
#include <utility>

namespace rondo::server {

bool MemoryPool::Lease::Claim(double bytes) {
  bytes = std::ceil(bytes);  // Whole numbers add up, and come off, exactly.
  for (double before = pool_.claimed_; before + bytes <= pool_.capacity_;) {
    if (!pool_.claimed_.compare_exchange_weak(before, before + bytes)) continue;
    bytes_ += bytes;
    return true;
  }
  return false;
}

void MemoryPool::Lease::Release() {
  pool_.claimed_ -= std::exchange(bytes_, 0);
}

}  // namespace rondo::server
