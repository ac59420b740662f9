#include <cmath>
#include <limits>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/scanner.h"
#include "client/problems/import.h"
#include "rondo/v1/soft_windows.pb.h"

// Cicirello's format: weighted tardiness with setup times. Job i is stop "i" at
// location i + 1, and setups are travel.

namespace rondo::client {
namespace {

constexpr int kMostJobs = 5000;

// Moves to the line that starts with `heading`, and past that.
void Seek(Scanner& in, absl::string_view heading) {
  while (in.NextLine()) {
    if (absl::StartsWithIgnoreCase(in.rest(), heading))
      return in.Skip(heading.size());
    if (in.AtNumber()) {
      in.Fail(absl::StrCat("expected \"", heading, "\", but found ",
                           Excerpt(in.rest()), "; is the problem size right?"));
    }
  }
  in.Fail(absl::StrCat("the file ends without \"", heading, "\""));
}

void ReadSetups(Scanner& in, int jobs, v1::Matrix& matrix) {
  const int size = jobs + 1;
  matrix.set_size(size);
  matrix.mutable_times()->Resize(size * size,
                                 std::numeric_limits<double>::quiet_NaN());
  for (int from = 0; from < size; ++from) {
    matrix.set_times(from * size, 0);
    matrix.set_times(from * size + from, 0);
  }
  for (int read = 0; read < jobs * jobs && in.ok(); ++read) {
    if (!in.NextLine() || !in.AtNumber()) {
      in.Fail(absl::StrCat("the setup times end after ", read, " of ",
                           jobs * jobs));
    }
    const int from = in.Integer("the job before", -1, jobs - 1);
    const int to = in.Integer("the job after", 0, jobs - 1);
    const int cell = (from + 1) * size + to + 1;
    if (!std::isnan(matrix.times(cell))) {
      in.Fail(absl::StrCat("the setup from ", from, " to ", to,
                           " is needless or given twice"));
    }
    matrix.set_times(cell, in.Number("a setup time"));
    in.EndLine();
  }
}

absl::Status ReadCicirello(const Source& source,
                           v1::SoftWindowsProblem& problem) {
  using Stop = v1::SoftWindowsProblem::Stop;
  Scanner in(source);
  Seek(in, "Problem Size:");
  const int jobs = in.Integer("the problem size", 0, kMostJobs);
  for (int job = 0; job < jobs; ++job) {
    Stop& stop = *problem.add_stops();
    stop.set_id(std::to_string(job));
    stop.set_location(job + 1);
    stop.set_earliness_weight(0);
  }
  const auto read_column = [&](const char* heading, const char* what,
                               const auto& set) {
    Seek(in, heading);
    for (Stop& stop : *problem.mutable_stops()) {
      in.NextLine();
      set(stop, in.Number(what));
      in.EndLine();
    }
  };
  read_column("Process Times:", "a process time",
              [](Stop& stop, double time) { stop.set_service_time(time); });
  read_column("Weights:", "a weight", [](Stop& stop, double weight) {
    stop.set_tardiness_weight(weight);
  });
  read_column("Duedates:", "a due date", [](Stop& stop, double due) {
    stop.mutable_window()->set_end(due);
  });
  Seek(in, "Setup Times:");
  ReadSetups(in, jobs, *problem.mutable_travel()->mutable_matrix());
  Seek(in, "End Problem Specification");
  in.EndFile("the problem");
  problem.set_forbid_idle(true);
  problem.set_window_on_completion(true);
  return in.status();
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/,
                    v1::SoftWindowsRequest& request) {
  const Source& source = sources.front();
  if (LooksLikeJson(source)) return ReadJson(source, request);
  Scanner in(source);
  if (in.NextLine() && absl::StartsWithIgnoreCase(in.rest(), "Problem ")) {
    return ReadCicirello(source, *request.mutable_problem());
  }
  return source.Error(0,
                      "is neither a request in JSON nor in Cicirello's format");
}

}  // namespace rondo::client
