#ifndef RONDO_CLIENT_PROBLEMS_IMPORT_H_
#define RONDO_CLIENT_PROBLEMS_IMPORT_H_

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/formats/source.h"

namespace rondo::client {

class Grid;
struct Sheet;

// What a file format lacks. One that has no meaning for the problem or the
// format is an error, never ignored.
struct Supplements {
  std::optional<double> return_weight;
  std::optional<int> inspectors;
  std::optional<int> periods;
  std::optional<double> workload_limit;
  std::optional<int> vehicles;
  std::optional<double> capacity;
  std::optional<double> speed;
  std::optional<std::string> depot;
  std::optional<std::string> dates;  // "day-first" or "month-first".
  std::vector<std::string> columns;  // As "heading=field".
  bool open_routes = false;
  bool balance = false;
  std::optional<std::string> rounding;  // Such as "none" or "down:1".
  // The name of the router whose roads join a table's coordinates.
  std::optional<std::string> router;
  std::vector<std::string> settings;  // Fields of the problem, as "name=value".
  // For an editor of tables. The first may change each grid before it is read.
  // The second is shown the tables as they were read, also after a fault.
  std::function<absl::Status(Grid&)> amend;
  std::function<void(const std::deque<Sheet>&)> inspect;
};

// Fills a solve request from files in any format that its problem has a reader
// for, and resets the supplements that it has used. Each file of this folder
// defines it for its own request.
template <typename Request>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& supplements, Request& request);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_PROBLEMS_IMPORT_H_
