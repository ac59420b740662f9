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

TEST_F(Machine, ANestedCgroupOfVersion1Counts) {
  Write("/proc/self/cgroup",
        "4:memory:/jobs/one\n3:cpuset:/\n2:cpuacct,cpu:/jobs/one\n0::/\n");
  Write("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  Write("/sys/fs/cgroup/cpu/jobs/cpu.cfs_quota_us", "50000\n");
  Write("/sys/fs/cgroup/cpu/jobs/cpu.cfs_period_us", "100000\n");
  Write("/sys/fs/cgroup/memory/jobs/memory.limit_in_bytes", "500000000\n");
  Write("/sys/fs/cgroup/memory/jobs/one/memory.limit_in_bytes", "400000000\n");
  EXPECT_EQ(AvailableCores(root()), 1);
  EXPECT_EQ(AvailableMemory(root()), 4e8);
}

TEST_F(Machine, AContainerSeesOnlyItsPartOfAHierarchy) {
  Write("/proc/self/cgroup", "4:memory:/box/inner\n");
  Write("/proc/self/mountinfo",
        "32 23 0:29 / /groups rw - tmpfs tmpfs rw\n"
        "36 32 0:33 /box /groups/ram ro master:9 - cgroup cgroup rw,memory\n");
  Write("/groups/ram/inner/memory.limit_in_bytes", "400000000\n");
  EXPECT_EQ(AvailableMemory(root()), 4e8);

  Write("/groups/ram/memory.stat",
        "cache 12\nhierarchical_memory_limit 100000000\n");
  EXPECT_EQ(AvailableMemory(root()), 1e8);
}

}  // namespace
}  // namespace rondo::server
