#include "server/problems/dispatch_fields.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"

namespace rondo::server {
namespace {

constexpr int kMostDimensions = 32;

}  // namespace

DispatchFields::DispatchFields(const v1::DispatchProblem& message,
                               const Path& path, dispatch::Model& model,
                               Faults& faults)
    : model_(model), faults_(faults) {
  const auto consider = [&](const Numbers& given, const char* list, int index,
                            const char* field) {
    if (given.empty() || model.dimensions > 0) return;
    first_amounts_ = ((path / list)[index] / field).ToString();
    model.dimensions = std::min(given.size(), kMostDimensions);
  };
  for (int i = 0; i < message.vehicles_size(); ++i)
    consider(message.vehicles(i).capacity(), "vehicles", i, "capacity");
  for (int i = 0; i < message.vehicles_size(); ++i)
    consider(message.vehicles(i).initial_load(), "vehicles", i, "initialLoad");
  for (int i = 0; i < message.stops_size(); ++i) {
    consider(message.stops(i).delivery(), "stops", i, "delivery");
    consider(message.stops(i).pickup(), "stops", i, "pickup");
  }
  for (int i = 0; i < message.shipments_size(); ++i)
    consider(message.shipments(i).amount(), "shipments", i, "amount");
}

dispatch::Amounts DispatchFields::ReadAmounts(const Numbers& given,
                                              const Path& path,
                                              double otherwise) {
  dispatch::Amounts amounts(model_.dimensions, otherwise);
  if (given.size() > kMostDimensions) {
    faults_.Add(path, absl::StrCat("must have at most ", kMostDimensions,
                                   " numbers, but has ", given.size()));
  } else if (!given.empty() && given.size() != model_.dimensions) {
    faults_.Add(path,
                absl::StrCat("must be empty or have as many numbers as ",
                             first_amounts_, ", which has ", model_.dimensions,
                             ", but has ", given.size()));
  } else {
    const Range range = {.least = 0, .or_infinity = std::isinf(otherwise)};
    for (int d = 0; d < given.size(); ++d)
      amounts[d] = CheckNumber(given[d], range, path[d], faults_);
  }
  return amounts;
}

Window DispatchFields::ReadWindow(const v1::Window& given, const Path& path) {
  const int faults_before = faults_.count();
  Window window = CheckWindow(given, path, faults_);
  if (faults_.count() > faults_before) return {0, kInfinity};
  if (window.start == -kInfinity) window.start = 0;
  ReadNotNegative(window.start, path / "start");
  if (window.end < 0) ReadNotNegative(window.end, path / "end");
  return window;
}

dispatch::Windows DispatchFields::ReadWindows(const List<v1::Window>& given,
                                              const Path& path) {
  std::vector<Window> windows;
  windows.reserve(given.size());
  for (int i = 0; i < given.size(); ++i)
    windows.push_back(ReadWindow(given[i], path[i]));
  return fleet::Merge(std::move(windows));
}

std::vector<int> DispatchFields::ReadSkills(const List<std::string>& given,
                                            const Path& path) {
  std::vector<int> skills;
  for (int i = 0; i < given.size(); ++i) {
    if (given[i].empty()) faults_.Add(path[i], "must not be empty");
    const auto [entry, is_new] =
        skills_.try_emplace(given[i], Size(model_.skill_names));
    if (is_new) model_.skill_names.push_back(Quote(given[i]));
    skills.push_back(entry->second);
  }
  std::ranges::sort(skills);
  skills.erase(std::ranges::unique(skills).begin(), skills.end());
  return skills;
}

double DispatchFields::ReadNotNegative(double given, const Path& path) {
  return CheckNumber(given, kNotNegative, path, faults_);
}

double DispatchFields::ReadCount(bool given, int count, const Path& path) {
  return given ? ReadNotNegative(count, path) : kInfinity;
}

}  // namespace rondo::server
