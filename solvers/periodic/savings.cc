#include "solvers/periodic/savings.h"

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

namespace rondo::periodic {
namespace {

// A route without its depot.
struct Chain {
  std::vector<int> customers;
  double load = 0;
};

bool KeepsTimes(const Instance& instance, const std::vector<int>& customers) {
  Timing timing = Instance::Departure();
  double driving = 0;
  int at = instance.depot();
  for (const int customer : customers) {
    const double leg = instance.times()(std::exchange(at, customer), customer);
    timing = Join(timing, leg, instance.Stay(customer));
    driving += leg;
  }
  const double home = instance.times()(at, instance.depot());
  return instance.Overtime(0, driving + home,
                           Join(timing, home, instance.Return())) == 0;
}

// The saving, and the leg that makes it; the largest first.
std::vector<std::tuple<double, int, int>> Savings(
    const Instance& instance, const Neighbours& neighbours,
    const std::vector<int>& chain_of) {
  const int depot = instance.depot();
  std::vector<std::tuple<double, int, int>> savings;
  for (int from = 0; from < instance.customers(); ++from) {
    if (chain_of[from] == kNobody) continue;
    for (const auto [to, leg] : neighbours.After(from)) {
      if (chain_of[to] == kNobody) continue;
      const double saving = instance.distances.Into(depot, from) +
                            instance.distances(depot, to) - leg;
      if (saving > 0) savings.emplace_back(saving, from, to);
    }
  }
  std::ranges::sort(savings, std::greater());
  return savings;
}

}  // namespace

Sequences BySavings(const Instance& instance, const Neighbours& neighbours,
                    const std::vector<int>& customers, const Budget& budget) {
  std::vector<Chain> chains;
  std::vector<int> chain_of(instance.depot() + 1, kNobody);
  for (const int customer : customers) {
    chain_of[customer] = Size(chains);
    chains.push_back({{customer}, instance.demands[customer]});
  }
  const bool turns = instance.distances.symmetric() && !instance.has_windows;
  std::vector<int> joined;
  for (const auto& [saving, from, to] :
       Savings(instance, neighbours, chain_of)) {
    Chain& head = chains[chain_of[from]];
    Chain& tail = chains[chain_of[to]];
    if (&head == &tail ||
        Excess(head.load + tail.load, instance.model.vehicles[0].capacity) > 0)
      continue;
    if (budget.Spent()) break;
    if (turns && head.customers.front() == from)
      std::ranges::reverse(head.customers);
    if (turns && tail.customers.back() == to)
      std::ranges::reverse(tail.customers);
    if (head.customers.back() != from || tail.customers.front() != to) continue;
    joined = head.customers;
    joined.insert(joined.end(), tail.customers.begin(), tail.customers.end());
    if (instance.has_time_limits && !KeepsTimes(instance, joined)) continue;
    for (const int customer : tail.customers)
      chain_of[customer] = chain_of[from];
    head = {joined, head.load + tail.load};
    tail = {};
  }
  Sequences routes;
  for (Chain& chain : chains) {
    if (!chain.customers.empty()) routes.push_back(std::move(chain.customers));
  }
  // No two begin with the same customer.
  std::ranges::sort(routes, std::greater(), [](const std::vector<int>& route) {
    return std::pair(route.size(), route.front());
  });
  return routes;
}

}  // namespace rondo::periodic
