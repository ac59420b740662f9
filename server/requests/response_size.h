#ifndef RONDO_SERVER_REQUESTS_RESPONSE_SIZE_H_
#define RONDO_SERVER_REQUESTS_RESPONSE_SIZE_H_

#include "server/requests/catalogue.h"
#include "solvers/core/run.h"

namespace rondo::server {

// The most that a response will take, known before it is written. A solver's
// plans hold indices, but a response repeats an id at every visit, so it can be
// far larger than both the request and the plans.
class ResponseSize {
 public:
  ResponseSize(const Outcome& outcome, const Catalogue& catalogue);
  // With its violations.
  ResponseSize(const Evaluation& evaluation, const Catalogue& catalogue);

  double wire_bytes() const;

  // The message and its bytes on the wire, which for a moment exist together.
  double memory_bytes() const;

 private:
  void AddPlan(const Evaluation& evaluation, const Catalogue& catalogue);
  void AddViolation(const Violation& violation, const Catalogue& catalogue);
  void AddEntry(size_t text_bytes);

  double entries_ = 0;
  double text_bytes_ = 0;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_RESPONSE_SIZE_H_
