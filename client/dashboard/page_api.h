#ifndef RONDO_CLIENT_DASHBOARD_PAGE_API_H_
#define RONDO_CLIENT_DASHBOARD_PAGE_API_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/client.h"
#include "client/problem_type.h"

namespace rondo::dashboard {

// The bodies of the HTTP interface beyond those of the RPCs.

struct Upload {
  struct Part {
    std::string field;
    std::string file_name;
    std::string content;
  };

  std::string body;
  std::vector<Part> parts;  // In place of the body, for a form.
  std::optional<std::string>
      router;  // The dashboard's own, never the caller's.
};

int HttpStatus(const absl::Status& status);

// {"error": {"code", "message", "fields"}}, and a line break.
std::string ErrorJson(const absl::Status& status);

std::string ProblemsJson(int threads);

// From a form of files and settings: the checked request, with where to draw it
// and how its times are written.
absl::StatusOr<std::string> ReadFiles(const client::ProblemType& type,
                                      const Upload& upload,
                                      const client::Client& client);

// From the same form, with a `response` and a `format`.
absl::StatusOr<std::string> ExportPlan(const client::ProblemType& type,
                                       const Upload& upload);

}  // namespace rondo::dashboard

#endif  // RONDO_CLIENT_DASHBOARD_PAGE_API_H_
