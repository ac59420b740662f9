#ifndef RONDO_CLIENT_DASHBOARD_PAGE_API_H_
#define RONDO_CLIENT_DASHBOARD_PAGE_API_H_

#include <string>

#include "absl/status/statusor.h"
#include "client/client.h"
#include "client/dashboard/form.h"
#include "client/dashboard/tiles.h"
#include "client/problem_type.h"

namespace rondo::dashboard {

// The bodies of the HTTP interface beyond those of the RPCs.

struct Reply {
  int status = 0;  // That of HTTP.
  std::string json;
};

int HttpStatus(const absl::Status& status);

// {"error": {"code", "message", "fields"}}, and a line break.
std::string ErrorJson(const absl::Status& status);

std::string ProblemsJson(int threads, const Tiles& tiles);

// From a form of files and settings: the checked request, with where to draw it
// and how its times are written, or else an error. Both come with the tables'
// rows and with the `findings`, which are the faults and warnings and their
// places.
Reply ReadFiles(const client::ProblemType& type, const Upload& upload,
                const client::Client& client);

// From the same form, with a `format` and either the `response` of a solve or
// the `evaluation` of a plan that was changed by hand.
absl::StatusOr<std::string> ExportPlan(const client::ProblemType& type,
                                       const Upload& upload);

}  // namespace rondo::dashboard

#endif  // RONDO_CLIENT_DASHBOARD_PAGE_API_H_
