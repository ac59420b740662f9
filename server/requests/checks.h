#ifndef RONDO_SERVER_REQUESTS_CHECKS_H_
#define RONDO_SERVER_REQUESTS_CHECKS_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "rondo/v1/window.pb.h"
#include "server/requests/faults.h"
#include "solvers/core/plan.h"
#include "solvers/core/window.h"

// Checks of single fields. Each records its fault and returns a value all the
// same, so that a reader goes on and finds every fault of the request.

namespace rondo::server {

// Products and sums of numbers up to this size cannot overflow.
inline constexpr double kLargestNumber = 1e15;

struct Range {
  double least = -kLargestNumber;
  double most = kLargestNumber;
  bool or_infinity = false;
};

inline constexpr Range kAnyNumber;
inline constexpr Range kNotNegative = {.least = 0};
inline constexpr Range kPositive = {.least = 1 / kLargestNumber};
inline constexpr Range kNotNegativeOrNone = {.least = 0, .or_infinity = true};

double CheckNumber(double value, Range range, const Path& path, Faults& faults);

// An optional upper limit: infinite unless `given`.
double CheckLimit(bool given, double value, const Path& path, Faults& faults);

// The window at `path` must not end before it starts.
void CheckOrder(const Window& window, const Path& path, Faults& faults);

Window CheckWindow(const v1::Window& window, const Path& path, Faults& faults);

void AddUnknownEnum(int value, const Path& path, Faults& faults);

// `locations` is how many the travel has; 0 if it could not be read, and then
// only what is wrong for any travel is a fault.
int CheckLocation(std::optional<int> location, int locations, const Path& path,
                  Faults& faults);

// The required `location` field of a stop at `path`.
template <typename Stop>
int CheckLocationOf(const Stop& stop, int locations, const Path& path,
                    Faults& faults) {
  return CheckLocation(
      stop.has_location() ? std::optional(stop.location()) : std::nullopt,
      locations, path / "location", faults);
}

// The user's ids of one kind of thing, and the indices the solvers use.
class Ids {
 public:
  // Gives `id` the next index. It must be new and not empty.
  void Add(const std::string& id, const Path& path, Faults& faults);

  bool empty() const { return ids_.empty(); }
  int size() const { return Size(ids_); }

  // kNobody if there is no such id.
  int Find(const std::string& id) const;

  // Empty for kNobody.
  const std::string& operator[](int index) const;

 private:
  std::vector<std::string> ids_;
  absl::flat_hash_map<std::string, int> indices_;
};

// The indices of `members`, ascending. Each must be the id of a `kind` in
// `all`.
std::vector<int> CheckMembers(
    const google::protobuf::RepeatedPtrField<std::string>& members,
    const Ids& all, const char* kind, const Path& path, Faults& faults);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_CHECKS_H_
