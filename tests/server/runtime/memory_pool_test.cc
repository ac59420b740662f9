#include "server/runtime/memory_pool.h"

#include <thread>
#include <vector>

#include "gtest/gtest.h"

namespace rondo::server {
namespace {

TEST(MemoryPool, NeverLendsMoreThanItHasAndGetsAllBack) {
  MemoryPool pool(100);
  {
    std::vector<std::jthread> threads(4);
    for (std::jthread& thread : threads) {
      thread = std::jthread([&] {
        for (int i = 0; i < 2000; ++i) {
          MemoryPool::Lease lease(pool);
          while (lease.Claim(29.3)) EXPECT_LE(pool.claimed(), 100);
        }
      });
    }
  }
  EXPECT_EQ(pool.claimed(), 0);
}

}  // namespace
}  // namespace rondo::server
