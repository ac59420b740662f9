#include "server/requests/checks.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "solvers/core/figures.h"
#include "solvers/core/numbers.h"

namespace rondo::server {

double CheckNumber(double value, Range range, const Path& path,
                   Faults& faults) {
  if (value >= range.least && value <= range.most) return value;
  if (range.or_infinity && value == kInfinity) return value;
  std::string rule = absl::StrCat("must be at most ", Format(range.most),
                                  range.or_infinity ? " or \"Infinity\"" : "");
  if (std::isnan(value)) {
    rule = "must be a number";
  } else if (value < range.least) {
    rule = absl::StrCat("must be at least ", Format(range.least));
    if (range.least == 0) rule = "must not be negative";
    if (range.least == kPositive.least && value <= 0) rule = "must be positive";
  }
  faults.Add(path, absl::StrCat(rule, ", but is ", Format(value)));
  return value;
}

double CheckLimit(bool given, double value, const Path& path, Faults& faults) {
  return given ? CheckNumber(value, kNotNegativeOrNone, path, faults)
               : kInfinity;
}

void CheckOrder(const Window& window, const Path& path, Faults& faults) {
  if (window.end < window.start) {
    faults.Add(path / "end", absl::StrCat("must not be before the start, ",
                                          MarkMoment(window.start), ", but is ",
                                          MarkMoment(window.end)));
  }
}

Window CheckWindow(const v1::Window& window, const Path& path, Faults& faults) {
  Window read;
  if (window.has_start() && window.start() != -kInfinity) {
    read.start =
        CheckNumber(window.start(), kAnyNumber, path / "start", faults);
  }
  if (window.has_end()) {
    read.end =
        CheckNumber(window.end(), {.or_infinity = true}, path / "end", faults);
  }
  CheckOrder(read, path, faults);
  return read;
}

void AddUnknownEnum(int value, const Path& path, Faults& faults) {
  faults.Add(path, absl::StrCat("has the unknown value ", value));
}

int CheckLocation(std::optional<int> location, int locations, const Path& path,
                  Faults& faults) {
  if (!location) {
    faults.Add(path, "is required");
    return 0;
  }
  if (locations > 0 && (*location < 0 || *location >= locations)) {
    faults.Add(path, absl::StrCat("must be a location from 0 to ",
                                  locations - 1, ", but is ", *location));
    return 0;
  }
  CheckNumber(*location, kNotNegative, path, faults);
  return *location;
}

void Ids::Add(const std::string& id, const Path& path, Faults& faults) {
  if (id.empty()) {
    faults.Add(path, "is required");
  } else if (!indices_.emplace(id, Size(ids_)).second) {
    faults.Add(path, absl::StrCat("must be unique, but ", Quote(id),
                                  " is a duplicate"));
  }
  ids_.push_back(id);
}

int Ids::Find(const std::string& id) const {
  const auto found = indices_.find(id);
  return found == indices_.end() ? kNobody : found->second;
}

const std::string& Ids::operator[](int index) const {
  static const std::string* const kNone = new std::string();
  return index == kNobody || empty() ? *kNone : ids_[index];
}

std::vector<int> CheckMembers(
    const google::protobuf::RepeatedPtrField<std::string>& members,
    const Ids& all, const char* kind, const Path& path, Faults& faults) {
  std::vector<int> indices;
  for (int i = 0; i < members.size(); ++i) {
    indices.push_back(all.Find(members[i]));
    if (indices.back() != kNobody) continue;
    faults.Add(path[i], absl::StrCat("must name a known ", kind, ", but is ",
                                     Quote(members[i])));
  }
  std::ranges::sort(indices);
  return indices;
}

}  // namespace rondo::server
