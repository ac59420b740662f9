#ifndef RONDO_SERVER_JOBS_ADMISSION_H_
#define RONDO_SERVER_JOBS_ADMISSION_H_

#include <cstddef>

#include "absl/status/status.h"
#include "server/jobs/task.h"
#include "server/runtime/config.h"
#include "server/runtime/memory_pool.h"

namespace rondo::server {

// Each refusal is RESOURCE_EXHAUSTED, and names the flag of its limit.

// Before a request of this size is read into a model.
absl::Status AdmitRequest(size_t bytes, const Capacity& capacity,
                          MemoryPool::Lease& lease);

// Also fits the task's threads and time to the server.
absl::Status AdmitTask(Task& task, const Capacity& capacity,
                       MemoryPool::Lease& lease);

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_ADMISSION_H_
