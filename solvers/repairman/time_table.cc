#include "solvers/repairman/time_table.h"

#include <algorithm>
#include <utility>

namespace rondo::repairman {

Footprint TimeTable::Estimate(const Fork& fork) {
  const double labels = (fork.Length(0) + 1.0) * (fork.Length(1) + 1.0) *
                        (2 + fork.customers / 4.0);
  return {.bytes = 2 * sizeof(Served) * labels, .time = Seconds(2e-8 * labels)};
}

TimeTable::TimeTable(const Instance& instance, Fork given, Run& run)
    : ForkTable(std::move(given)),
      instance_(instance),
      best_(Cell(fork().Length(0) + 1, 0), kNobody) {
  double claimed = Estimate(fork()).bytes + 1e6;
  std::vector<Labels> above(fork().Length(1) + 1);
  std::vector<Labels> row(above.size());
  for (int left = 0; left <= fork().Length(0); ++left, above.swap(row)) {
    for (int right = 0;
         right <= fork().Length(1) && left + right <= fork().customers;
         ++right) {
      const double bytes = 2.0 * sizeof(Served) * Size(visits_);
      if (run.Spent() ||
          (bytes > claimed && !run.Admits("line", {.bytes = bytes})))
        return;
      if (bytes > claimed) claimed += bytes;
      Labels& own = row[right];
      for (std::vector<Label>& labels : own) labels.clear();
      if (left + right == 0) own[0].push_back({.time = fork().delay});
      if (left > 0) Advance(0, left, right, above[right], own[0]);
      if (right > 0) Advance(1, right, left, row[right - 1], own[1]);
      Conclude(left, right, own);
    }
  }
  whole_ = true;
}

// Serving takes no time, so whoever is worth it is served in passing.
void TimeTable::Advance(int side, int to, int other, const Labels& from,
                        std::vector<Label>& labels) {
  found_ = from[side];
  for (Label& label : found_) label.time += fork().Onward(side, to);
  for (const Label& label : from[1 - side])
    found_.push_back({label.time + fork().Across(side, to, other),
                      label.revenue, label.served});
  std::ranges::inplace_merge(found_, found_.begin() + Size(from[side]), {},
                             &Label::time);
  const int customer = fork().rows[side][to].customer;
  const bool required = instance_.model.customers[customer].required;
  const double latest = instance_.Latest(customer);
  for (Label label : found_) {
    const double gain =
        instance_.profits[customer] - instance_.weights[customer] * label.time;
    const bool serves = label.time <= latest && (required || gain > 0);
    if (serves) label.revenue += gain;
    if ((required && !serves) ||
        (!labels.empty() && label.revenue <= labels.back().revenue))
      continue;
    if (serves) {
      visits_.push_back({customer, label.served});
      label.served = Size(visits_) - 1;
    }
    labels.push_back(label);
  }
}

// A route may also have ended in a smaller share, if it leaves out nobody who
// is required. Before an election it has to end in time.
void TimeTable::Conclude(int left, int right, const Labels& labels) {
  const auto consider = [&](double revenue, int served) {
    if (revenue <= Revenue(left, right)) return;
    SetRevenue(left, right, revenue);
    best_[Cell(left, right)] = served;
  };
  const int home = instance_.customers();
  for (int side = 0; side < 2; ++side) {
    const int customer = fork().rows[side][side == 0 ? left : right].customer;
    if (customer != kNobody && !instance_.model.customers[customer].required) {
      consider(Revenue(left - 1 + side, right - side),
               best_[Cell(left - 1 + side, right - side)]);
    }
    for (const Label& label : labels[side]) {
      if (customer != kNobody &&
          label.time + instance_.Step(0, customer, home) >
              instance_.Latest(home))
        break;
      consider(label.revenue, label.served);
    }
  }
}

std::vector<int> TimeTable::Sequence(int left, int right) const {
  std::vector<int> stops;
  for (int i = best_[Cell(left, right)]; i != kNobody; i = visits_[i].previous)
    stops.push_back(visits_[i].customer);
  std::ranges::reverse(stops);
  return stops;
}

}  // namespace rondo::repairman
