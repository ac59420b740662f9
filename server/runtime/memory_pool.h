#ifndef RONDO_SERVER_RUNTIME_MEMORY_POOL_H_
#define RONDO_SERVER_RUNTIME_MEMORY_POOL_H_

#include <atomic>

namespace rondo::server {

// Counts the memory that jobs expect to need, so that one too many is refused
// before the kernel has to end them all. Thread-safe.
class MemoryPool {
 public:
  // One job's share. It is for one thread at a time.
  class Lease {
   public:
    explicit Lease(MemoryPool& pool) : pool_(pool) {}
    ~Lease() { Release(); }

    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;

    // False, and nothing is claimed, if the pool has not that much left.
    bool Claim(double bytes);
    void Release();

   private:
    MemoryPool& pool_;
    double bytes_ = 0;
  };

  explicit MemoryPool(double capacity) : capacity_(capacity) {}

  double capacity() const { return capacity_; }
  double claimed() const { return claimed_; }

 private:
  const double capacity_;
  std::atomic<double> claimed_ = 0;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_MEMORY_POOL_H_
