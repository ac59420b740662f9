#ifndef RONDO_SERVER_JOBS_ADMISSION_H_
#define RONDO_SERVER_JOBS_ADMISSION_H_

#include <cstddef>
#include <vector>

#include "absl/status/status.h"
#include "server/jobs/task.h"
#include "server/requests/response_size.h"
#include "server/requests/survey.h"
#include "server/runtime/config.h"
#include "server/runtime/memory_pool.h"

namespace rondo::server {

// Each step of a call claims its memory before it takes it. Each refusal is
// RESOURCE_EXHAUSTED, and names the flag of its limit.

// When a request of this size arrives.
absl::Status AdmitRequest(size_t bytes, MemoryPool::Lease& lease);

// Before it is parsed and read into a model.
absl::Status AdmitContents(const Contents& contents, MemoryPool::Lease& lease);

// Before a search. Also fits the task's threads and time to the server.
absl::Status AdmitTask(Task& task, const Capacity& capacity,
                       MemoryPool::Lease& lease);

// Before routers are asked. `lease` gets the model's matrices, and `meanwhile`
// what is needed only until the model is made.
absl::Status AdmitRoads(const std::vector<RoadTravel>& travels,
                        const Catalogue& catalogue, const Capacity& capacity,
                        MemoryPool::Lease& lease, MemoryPool::Lease& meanwhile);

// Before a plan is priced.
absl::Status AdmitEvaluation(const Catalogue& catalogue,
                             MemoryPool::Lease& lease);

// Before a response is written. `lease` is for the response alone, and keeps
// what it has if the response is refused.
absl::Status AdmitResponse(const ResponseSize& size, MemoryPool::Lease& lease);

// The same, but first leaves out what the answer can do without, with a
// warning: the plans of a front, or the closest plan.
absl::Status AdmitOutcome(Outcome& outcome, const Catalogue& catalogue,
                          MemoryPool::Lease& lease);

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_ADMISSION_H_
