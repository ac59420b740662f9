#ifndef RONDO_CLIENT_DASHBOARD_FORM_H_
#define RONDO_CLIENT_DASHBOARD_FORM_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/dashboard/table_editor.h"
#include "client/notes.h"
#include "client/problem_type.h"

namespace rondo::dashboard {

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

  // The content of the first part with this name. Empty if there is none.
  std::string Field(const std::string& name) const;
};

// Makes a request of the form's files, settings and edited cells. `editor`
// keeps the tables, whether or not they could be read.
absl::StatusOr<std::unique_ptr<client::Message>> ReadForm(
    const client::ProblemType& type, const Upload& upload, TableEditor& editor,
    client::Notes& notes);

}  // namespace rondo::dashboard

#endif  // RONDO_CLIENT_DASHBOARD_FORM_H_
