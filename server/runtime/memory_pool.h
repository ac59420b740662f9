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
    // Makes the whole claim this large. The same if there is no room.
    bool Resize(double bytes);
    void Release() { Resize(0); }

    const MemoryPool& pool() const { return pool_; }

   private:
    MemoryPool& pool_;
    double bytes_ = 0;
  };

  explicit MemoryPool(double capacity) : capacity_(capacity) {}

  double capacity() const { return capacity_; }
  double claimed() const { return claimed_; }

 private:
  void TakeBack(double bytes);

  const double capacity_;
  std::atomic<double> claimed_ = 0;
  std::atomic<double> freed_since_trim_ = 0;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_MEMORY_POOL_H_
