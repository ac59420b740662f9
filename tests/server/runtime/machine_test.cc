#include "server/runtime/machine.h"

#include <filesystem>
#include <fstream>

#include "gtest/gtest.h"

namespace rondo::server {
namespace {

class Machine : public testing::Test {
 protected:
  ~Machine() override { std::filesystem::remove_all(root_); }

  void Write(const std::string& path, const char* text) const {
    std::filesystem::create_directories(
        std::filesystem::path(root_ + path).parent_path());
    std::ofstream(root_ + path) << text;
  }

  const std::string& root() const { return root_; }

 private:
  std::string root_ = testing::TempDir() + "/rondo-" + std::to_string(getpid());
};

TEST_F(Machine, TheTightestCgroupOfVersion2Counts) {
  Write("/proc/self/cgroup", "0::/pods/one\n");
  Write("/sys/fs/cgroup/pods/cpu.max", "50000 100000\n");
  Write("/sys/fs/cgroup/pods/memory.max", "max\n");
  Write("/sys/fs/cgroup/pods/one/cpu.max", "max 100000\n");
  Write("/sys/fs/cgroup/pods/one/memory.max", "300000000\n");
  EXPECT_EQ(AvailableCores(root()), 1);
  EXPECT_EQ(AvailableMemory(root()), 3e8);
}

TEST_F(Machine, SoDoesOneOfVersion1) {
  Write("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "100000\n");
  Write("/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  Write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "200000000\n");
  EXPECT_EQ(AvailableCores(root()), 1);
  EXPECT_EQ(AvailableMemory(root()), 2e8);
}

}  // namespace
}  // namespace rondo::server
