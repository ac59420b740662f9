#ifndef RONDO_SERVER_RUNTIME_MACHINE_H_
#define RONDO_SERVER_RUNTIME_MACHINE_H_

#include <string>

namespace rondo::server {

// What this process may use: the least of what the machine has and what its
// cgroups, version 1 or 2, allow. `root` is put before every path that is read.

// A CPU quota is rounded up.
int AvailableCores(const std::string& root = "");

// In bytes. A limit on the address space counts too.
double AvailableMemory(const std::string& root = "");

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_MACHINE_H_
