#ifndef RONDO_CLIENT_DASHBOARD_VROOM_CALL_H_
#define RONDO_CLIENT_DASHBOARD_VROOM_CALL_H_

#include <httplib.h>

#include <memory>
#include <stop_token>

#include "absl/status/status.h"
#include "client/client.h"
#include "client/formats/source.h"

// `POST /vroom`, with the statuses of vroom-express.

namespace rondo::dashboard {

// `place` is kept for as long as the search runs. The search is cancelled when
// its caller leaves, and on `closing`.
void AnswerAsVroom(client::Source body, const client::Client& client,
                   int threads, const std::stop_token& closing,
                   const std::shared_ptr<void>& place,
                   httplib::Response& response);

void FailAsVroom(const absl::Status& status, httplib::Response& response);

}  // namespace rondo::dashboard

#endif  // RONDO_CLIENT_DASHBOARD_VROOM_CALL_H_
