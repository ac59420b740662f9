#include "solvers/repairman/subsets.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "solvers/exact/shares.h"
#include "solvers/repairman/proof.h"

namespace rondo::repairman {
namespace {

// One server's best route through each set.
class Routes {
 public:
  // It is incomplete if the run has no time or memory for it.
  Routes(const Instance& instance, int server, Run& run)
      : instance_(instance),
        server_(server),
        best_(size_t{1} << instance.customers(), kNobody) {
    const int customers = instance.customers();
    labels_.push_back({.node = customers + server});
    ends_ = {0, 1};
    for (StopSet set = 1; set < best_.size(); ++set) {
      if (set % 64 == 0 && (run.Spent() || !ClaimMemory(run))) return;
      for (int last = 0; last < customers; ++last) {
        if ((set >> last & 1) != 0) Extend(set, last);
      }
      ends_.push_back(Size(labels_));
    }
  }

  bool whole() const { return ends_.size() > best_.size(); }

  double Cost(StopSet set) const {
    return best_[set] == kNobody ? kInfinity : labels_[best_[set]].cost;
  }

  std::vector<int> Sequence(StopSet set) const {
    std::vector<int> stops;
    for (int label = best_[set]; label > 0; label = labels_[label].previous)
      stops.insert(stops.begin(), labels_[label].node);
    return stops;
  }

 private:
  struct Label {
    double time = 0;
    double cost = 0;
    int node = 0;
    int previous = 0;
  };

  // The footprint has only guessed how many labels are kept.
  bool ClaimMemory(Run& run) {
    const double bytes = 3.0 * sizeof(Label) * Size(labels_);
    if (bytes <= claimed_) return true;
    claimed_ += bytes;
    return run.Admits("dynamic-program", {.bytes = bytes});
  }

  void Extend(StopSet set, int last) {
    const StopSet before = set ^ 1U << last;
    const Window window = {instance_.windows[last].start,
                           instance_.Latest(last)};
    found_.clear();
    for (int i = ends_[before]; i < ends_[before + 1]; ++i) {
      const Label& from = labels_[i];
      const double start = std::max(
          from.time + instance_.Step(server_, from.node, last), window.start);
      if (start <= window.end)
        found_.push_back(
            {start, from.cost + instance_.weights[last] * start, last, i});
    }
    std::ranges::sort(found_, {}, [](const Label& label) {
      return std::tie(label.time, label.cost, label.previous);
    });
    const int home = instance_.customers() + server_;
    double least = kInfinity;
    for (const Label& label : found_) {
      if (label.cost >= least) continue;
      least = label.cost;
      const bool in_time = label.time + instance_.Step(server_, last, home) <=
                           instance_.Latest(home);
      if (in_time && label.cost < Cost(set)) best_[set] = Size(labels_);
      labels_.push_back(label);
    }
  }

  const Instance& instance_;
  int server_;
  double claimed_ =
      SubsetsFootprint(instance_.model).bytes / instance_.servers();
  std::vector<Label> labels_;  // Set by set.
  std::vector<int> ends_;      // Those of a set begin at its entry here.
  std::vector<int> best_;      // By set.
  std::vector<Label> found_;
};

}  // namespace

Footprint SubsetsFootprint(const Model& model) {
  const double customers = Size(model.customers);
  const double servers = Size(model.servers);
  const double labels = servers * std::exp2(customers) * (customers + 1);
  return {.bytes = 64 * labels,
          .time = Seconds(2e-8 * labels * customers +
                          2e-9 * (servers - 1) * std::pow(3, customers))};
}

bool SolveBySubsets(const Instance& instance, Run& run) {
  std::vector<Routes> routes;
  Shares shares(instance.customers());
  for (int server = 0; server < instance.servers(); ++server) {
    const Routes& own = routes.emplace_back(instance, server, run);
    if (!own.whole()) return false;
    shares.AddVehicle([&](StopSet set) { return own.Cost(set); }, run.budget());
    if (run.Spent()) return false;
  }
  const std::vector<double> profits = SumsOfSets(
      instance.customers(), [&](int stop) { return instance.profits[stop]; });
  StopSet required = 0;
  for (int stop = 0; stop < instance.customers(); ++stop)
    required |= StopSet{instance.model.customers[stop].required} << stop;
  StopSet best = 0;
  double most = -kInfinity;
  for (StopSet set = required; set <= shares.all();
       set = (set + 1) | required) {
    if (profits[set] - shares.Cost(set) <= most) continue;
    most = profits[set] - shares.Cost(set);
    best = set;
  }
  if (std::isinf(most)) return Conclude(instance, std::nullopt, run);
  Sequences plan;
  for (const StopSet set : shares.Split(best))
    plan.push_back(routes[plan.size()].Sequence(set));
  return Conclude(instance, plan, run);
}

}  // namespace rondo::repairman
