#ifndef RONDO_SERVER_JOBS_TICKET_H_
#define RONDO_SERVER_JOBS_TICKET_H_

#include <functional>
#include <optional>
#include <stop_token>
#include <string>

#include "absl/status/status.h"
#include "server/jobs/backend.h"
#include "server/roads/session.h"

// What solves and evaluations have in common: how a call is received, and how
// it fails.

namespace rondo::server {

// What is known of a call before its request is read.
struct Ticket {
  std::string problem;  // The name for logs and metrics.
  std::string request_id;
  size_t request_bytes = 0;
  bool authorised = false;
  Instant arrival = Now();
  std::optional<Seconds> time_left;  // From then until the caller's deadline.
};

// Whether the server will read the request at all.
absl::Status Receive(const Ticket& ticket, Backend& backend,
                     MemoryPool::Lease& lease);

absl::Status ShuttingDown();

// When work must stop, so that the answer can be written, sent and read before
// the caller's deadline.
Instant TimeToAnswer(const Ticket& ticket);

// A call waits for routers until then, and at most for the server's time limit.
Patience PatienceOf(const Ticket& ticket, const Backend& backend,
                    std::stop_token cancel);

// Runs `work`, which waits for a router, on a thread of its own.
absl::Status StartErrand(Backend& backend, std::function<void()> work);

// Runs `work`, and turns an exception into an error for its call alone.
absl::Status Guard(const std::function<absl::Status()>& work);

// Counts and logs a call that ends with an error. Does not throw.
void RecordError(const Ticket& ticket, const absl::Status& status,
                 Backend& backend);

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_TICKET_H_
