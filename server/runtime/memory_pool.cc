#include "server/runtime/memory_pool.h"

#include <malloc.h>

#include <cmath>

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

bool MemoryPool::Lease::Resize(double bytes) {
  bytes = std::ceil(bytes);
  if (bytes >= bytes_) return Claim(bytes - bytes_);
  pool_.TakeBack(bytes_ - bytes);
  bytes_ = bytes;
  return true;
}

// The allocator keeps what a thread frees for that thread, so the next job, on
// another, would take new memory beside it. Handing it back to the system takes
// time, and waits until there is enough of it to matter.
void MemoryPool::TakeBack(double bytes) {
  constexpr double kShareKept = 0.1;
  freed_since_trim_ += bytes;
  if (freed_since_trim_ > kShareKept * capacity_) {
    freed_since_trim_ = 0;
    malloc_trim(0);
  }
  claimed_ -= bytes;
}

}  // namespace rondo::server
