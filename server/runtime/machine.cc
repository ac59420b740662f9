#include "server/runtime/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>
#include <thread>
#include <vector>

#include "solvers/core/numbers.h"

namespace rondo::server {
namespace {

// Each hierarchy of version 1 has its controllers, such as "cpu,cpuacct". The
// one hierarchy of version 2 goes by no name.
constexpr const char* kVersion2 = "";

bool Lists(const std::string& list, const std::string& name) {
  return ("," + list + ",").find("," + name + ",") != std::string::npos;
}

// This process's group in the hierarchy of `controller`, such as "/pods/one".
std::string OwnGroup(const std::string& root, const std::string& controller) {
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string id, controllers, group;
       std::getline(file, id, ':') && std::getline(file, controllers, ':') &&
       std::getline(file, group);) {
    if (Lists(controllers, controller)) return group;
  }
  return "/";
}

// A container's mount shows only a part of a hierarchy, from the group `top`.
struct Mount {
  std::string top;
  std::string folder;
};

Mount FindMount(const std::string& root, const std::string& controller) {
  Mount found = {"/", "/sys/fs/cgroup/" + controller};
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    // ID PARENT DEVICE TOP FOLDER ... - TYPE SOURCE OPTIONS, as in proc(5).
    std::istringstream fields(line);
    Mount mount;
    std::string skipped;
    std::string type;
    std::string options;
    fields >> skipped >> skipped >> skipped >> mount.top >> mount.folder;
    while (skipped != "-" && fields >> skipped) {
    }
    fields >> type >> skipped >> options;
    if (controller.empty() ? type == "cgroup2"
                           : type == "cgroup" && Lists(options, controller))
      found = mount;  // A later mount hides an earlier one.
  }
  return found;
}

// The folders of this process's group and of those above it.
std::vector<std::string> Groups(const std::string& root,
                                const std::string& controller) {
  const Mount mount = FindMount(root, controller);
  std::vector<std::string> folders = {root + mount.folder};
  std::string group = OwnGroup(root, controller);
  if (mount.top != "/") {
    if (!group.starts_with(mount.top + "/")) return folders;
    group.erase(0, mount.top.size());
  }
  for (; group.size() > 1 && group.starts_with('/');
       group.erase(group.rfind('/')))
    folders.push_back(folders[0] + group);
  return folders;
}

// The file's number at `index`. A missing one, "max" and -1 all mean no limit.
double Limit(const std::string& path, int index = 0) {
  std::ifstream file(path);
  double value = 0;
  for (int i = 0; i <= index; ++i) file >> value;
  return file && value > 0 ? value : kInfinity;
}

// In version 1, the limit that a group has from those above it, even where they
// are outside the container.
double InheritedMemoryLimit(const std::string& group) {
  std::ifstream file(group + "/memory.stat");
  std::string name;
  for (double value = 0; file >> name >> value;) {
    if (name == "hierarchical_memory_limit") return value;
  }
  return kInfinity;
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
  for (const std::string& group : Groups(root, "cpu")) {
    apply(Limit(group + "/cpu.cfs_quota_us"),
          Limit(group + "/cpu.cfs_period_us"));
  }
  for (const std::string& group : Groups(root, kVersion2))
    apply(Limit(group + "/cpu.max"), Limit(group + "/cpu.max", 1));
  return std::max(1, static_cast<int>(cores));
}

double AvailableMemory(const std::string& root) {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                 static_cast<double>(sysconf(_SC_PAGESIZE));
  if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0)
    bytes = std::min(bytes, static_cast<double>(space.rlim_cur));
  for (const std::string& group : Groups(root, "memory")) {
    bytes = std::min({bytes, Limit(group + "/memory.limit_in_bytes"),
                      InheritedMemoryLimit(group)});
  }
  for (const std::string& group : Groups(root, kVersion2))
    bytes = std::min(bytes, Limit(group + "/memory.max"));
  return bytes;
}

}  // namespace rondo::server
