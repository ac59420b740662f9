#include "server/jobs/ticket.h"

#include <exception>
#include <new>

#include "server/jobs/admission.h"

namespace rondo::server {

absl::Status Receive(const Ticket& ticket, Backend& backend,
                     MemoryPool::Lease& lease) {
  if (!ticket.authorised)
    return absl::UnauthenticatedError(
        "the call needs a bearer token that the server knows");
  if (backend.draining.stop_requested()) return ShuttingDown();
  return AdmitRequest(ticket.request_bytes, lease);
}

absl::Status ShuttingDown() {
  return absl::UnavailableError("the server is shutting down");
}

absl::Status Guard(const std::function<absl::Status()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("the server ran out of memory");
  } catch (const std::exception& error) {
    return absl::InternalError(error.what());
  } catch (...) {
    return absl::InternalError("a solver library failed");
  }
}

// Messages may quote the user's ids, so only codes are logged.
void RecordError(const Ticket& ticket, const absl::Status& status,
                 Backend& backend) {
  Guard([&] {
    backend.metrics.CountError(ticket.problem, status.code());
    backend.log.Write(
        absl::IsInternal(status) ? Log::Level::kError : Log::Level::kInfo,
        "refused",
        {{"request_id", ticket.request_id},
         {"problem", ticket.problem},
         {"error", absl::StatusCodeToString(status.code())}});
    return absl::OkStatus();
  }).IgnoreError();
}

}  // namespace rondo::server
