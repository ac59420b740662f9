#include "server/runtime/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <thread>
#include <vector>

#include "solvers/core/numbers.h"

namespace rondo::server {
namespace {

// The folders of this process's version 2 cgroup and of those above it.
std::vector<std::string> Groups(const std::string& root) {
  std::vector<std::string> folders = {root + "/sys/fs/cgroup"};
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with("0::/")) continue;
    for (line.erase(0, 3); line.size() > 1; line.erase(line.rfind('/')))
      folders.push_back(folders[0] + line);
  }
  return folders;
}

// The file's number at `index`. A missing one, "max" and -1 all mean no limit.
double Limit(const std::string& path, int index = 0) {
  std::ifstream file(path);
  double value = 0;
  for (int i = 0; i <= index; ++i) file >> value;
  return file && value > 0 ? value : kInfinity;
}

}  // namespace

int AvailableCores(const std::string& root) {
  cpu_set_t set;
  double cores = sched_getaffinity(0, sizeof(set), &set) == 0
                     ? CPU_COUNT(&set)
                     : static_cast<int>(std::thread::hardware_concurrency());
  const auto apply = [&](double quota, double period) {
    if (std::isfinite(quota + period))
      cores = std::min(cores, std::ceil(quota / period));
  };
  apply(Limit(root + "/sys/fs/cgroup/cpu/cpu.cfs_quota_us"),
        Limit(root + "/sys/fs/cgroup/cpu/cpu.cfs_period_us"));
  for (const std::string& group : Groups(root))
    apply(Limit(group + "/cpu.max"), Limit(group + "/cpu.max", 1));
  return std::max(1, static_cast<int>(cores));
}

double AvailableMemory(const std::string& root) {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                 static_cast<double>(sysconf(_SC_PAGESIZE));
  if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0)
    bytes = std::min(bytes, static_cast<double>(space.rlim_cur));
  bytes = std::min(bytes,
                   Limit(root + "/sys/fs/cgroup/memory/memory.limit_in_bytes"));
  for (const std::string& group : Groups(root))
    bytes = std::min(bytes, Limit(group + "/memory.max"));
  return bytes;
}

}  // namespace rondo::server
