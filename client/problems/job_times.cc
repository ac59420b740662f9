#include <cmath>
#include <limits>
#include <string>

#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/number_table.h"
#include "client/problems/import.h"
#include "rondo/v1/job_times.pb.h"

// Two tables: travel times, and job times with a row for each node and a column
// for each job. Row and column 0 are the depot's, and an empty cell is a leg or
// a job that cannot be used.

namespace rondo::client {
namespace {

double Time(double cell) {
  return std::isnan(cell) ? std::numeric_limits<double>::infinity() : cell;
}

absl::Status ReadTravel(const Source& source, v1::Matrix& matrix) {
  const absl::StatusOr<NumberTable> table = ReadNumberTable(source);
  if (!table.ok()) return table.status();
  if (table->rows() != table->columns) {
    return source.Error(
        0, absl::StrCat("the travel table must be square, but has ",
                        table->rows(), " rows of ", table->columns, " cells"));
  }
  matrix.set_size(table->rows());
  matrix.mutable_times()->Reserve(static_cast<int>(table->cells.size()));
  for (int from = 0; from < table->rows(); ++from) {
    for (int to = 0; to < table->rows(); ++to) {
      matrix.add_times(from == to ? 0 : Time(table->At(from, to)));
    }
  }
  return absl::OkStatus();
}

// The depot's row and column are what tells the job table from the other.
absl::Status CheckDepot(const Source& source, const NumberTable& table) {
  for (int row = 0; row < table.rows(); ++row) {
    for (int column = 0; column < (row == 0 ? table.columns : 1); ++column) {
      const double cell = table.At(row, column);
      if (std::isnan(cell) || cell == 0) continue;
      return source.Error(
          table.lines[row],
          absl::StrCat("column ", column + 1,
                       ": the depot has no job time, but this is ", cell,
                       "; give the travel table first"));
    }
  }
  return absl::OkStatus();
}

absl::Status ReadJobs(const Source& source, v1::JobTimesProblem& problem) {
  const absl::StatusOr<NumberTable> table = ReadNumberTable(source);
  if (!table.ok()) return table.status();
  const int nodes = problem.travel().matrix().size();
  if (table->rows() != nodes) {
    return source.Error(0,
                        absl::StrCat("must have a row for each of the ", nodes,
                                     " nodes, but has ", table->rows()));
  }
  for (int node = 1; node < nodes; ++node) {
    auto& site = *problem.add_sites();
    site.set_id(std::to_string(node));
    site.set_location(node);
  }
  for (int column = 1; column < table->columns; ++column) {
    auto& job = *problem.add_jobs();
    job.set_id(absl::StrCat("job-", column));
    job.mutable_durations()->Reserve(nodes - 1);
    for (int node = 1; node < nodes; ++node)
      job.add_durations(Time(table->At(node, column)));
  }
  return CheckDepot(source, *table);
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/,
                    v1::JobTimesRequest& request) {
  if (sources.size() == 1) {
    if (LooksLikeJson(sources[0])) return ReadJson(sources[0], request);
    return sources[0].Error(0,
                            "is not a request in JSON; as CSV, give the travel "
                            "table and then the job table");
  }
  v1::JobTimesProblem& problem = *request.mutable_problem();
  absl::Status status =
      ReadTravel(sources[0], *problem.mutable_travel()->mutable_matrix());
  return status.ok() ? ReadJobs(sources[1], problem) : status;
}

}  // namespace rondo::client
