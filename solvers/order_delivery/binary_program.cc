#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "solvers/exact/grid.h"
#include "solvers/exact/mip.h"
#include "solvers/order_delivery/bounds.h"
#include "solvers/order_delivery/exact.h"

namespace rondo::order_delivery {
namespace {

// The paper's binary program (section 2): a variable says that a leg is the
// k-th of the route. Times are in units of the longest step.
class BinaryProgram {
 public:
  // Has every route that costs less than `cutoff`.
  BinaryProgram(const Instance& instance, double cutoff)
      : instance_(instance),
        jobs_(instance.jobs()),
        waiting_(LeastWaiting(instance)),
        legs_(jobs_) {
    AddLegs(cutoff);
    AddRouteRows();
    AddCompletions();
  }

  const Mip& mip() const { return mip_; }

  // Whether CBC can tell a good route from a better one.
  bool WithinTolerances() const {
    std::vector<double> times;
    for (const std::vector<Leg>& legs : legs_) {
      for (const Leg& leg : legs) times.push_back(leg.time);
    }
    for (const Leg& leg : legs_.back()) {
      times.push_back(instance_.TrueStep(leg.to, 0));
    }
    return Span(times) * Span(instance_.weights) <= Mip::kWidestSpan;
  }

  Plan Decode(std::span<const double> values) const {
    std::vector<int> nodes;
    for (const std::vector<Leg>& legs : legs_) {
      for (const Leg& leg : legs) {
        if (values[leg.variable] > 0.5) nodes.push_back(leg.to);
      }
    }
    return ToPlan(nodes);
  }

 private:
  struct Leg {
    int from = 0;
    int to = 0;
    double time = 0;
    int variable = 0;
  };

  // Leaves out a leg that alone costs twice the cutoff, as one with a huge
  // number for "no road" does: it would swamp all other times.
  void AddLegs(double cutoff) {
    const double return_weight = instance_.weights.back();
    for (int k = 0; k < jobs_; ++k) {
      for (int from = k == 0 ? 0 : 1; from <= (k == 0 ? 0 : jobs_); ++from) {
        for (int to = 1; to <= jobs_; ++to) {
          const double time = instance_.TrueStep(from, to);
          const double home = k + 1 == jobs_ ? instance_.TrueStep(to, 0) : 0;
          if (from == to || std::isinf(time + home)) continue;
          const double returning = return_weight * (time + home);
          if (returning + waiting_[k] * time > 2 * cutoff) continue;
          unit_ = std::max(unit_, time);
          legs_[k].push_back({from, to, time, mip_.AddBinary(returning)});
        }
      }
    }
    if (unit_ == 0) unit_ = 1;
  }

  // Each job is entered once, and left by the next leg unless it is the last:
  // the paper's constraint (10) wrongly asks that of the last one too.
  void AddRouteRows() {
    std::vector<Mip::Terms> entries(jobs_ + 1);
    std::vector<Mip::Terms> balance(jobs_ + 1);
    for (int k = 0; k < jobs_; ++k) {
      for (const Leg& leg : legs_[k]) {
        balance[leg.from].push_back({leg.variable, -1});
      }
      if (k == 0) mip_.AddRow(-1, balance[0], -1);
      for (int node = 1; node <= jobs_; ++node) {
        if (k > 0) mip_.AddRow(0, balance[node], 0);
        balance[node].clear();
      }
      for (const Leg& leg : legs_[k]) {
        balance[leg.to].push_back({leg.variable});
        entries[leg.to].push_back({leg.variable});
      }
    }
    for (int node = 1; node <= jobs_; ++node) mip_.AddRow(1, entries[node], 1);
  }

  // An order is complete no sooner than any position that holds one of its
  // jobs. Those rows are slack for fractions, so one more, which the paper
  // lacks, charges each leg with the least weight that must wait for it.
  void AddCompletions() {
    std::vector<int> completion;
    Mip::Terms total;
    const double heaviest =
        instance_.total_weight > 0 ? std::ranges::max(instance_.weights) : 1;
    for (int order = 0; order < instance_.orders(); ++order) {
      const double weight = instance_.weights[order];
      completion.push_back(mip_.AddContinuous(0, jobs_, weight * unit_));
      total.push_back({completion.back(), weight / heaviest});
    }
    Mip::Terms clock;
    for (int k = 0; k < jobs_; ++k) {
      const double latest = k + 1;
      const int end = mip_.AddContinuous(0, latest);
      std::vector<Mip::Terms> rows(completion.size());
      for (const Leg& leg : legs_[k]) {
        clock.push_back({leg.variable, leg.time / unit_});
        rows[instance_.order_of[leg.to]].push_back({leg.variable, -latest});
      }
      clock.push_back({end, -1});
      mip_.AddRow(0, clock, 0);
      clock = {{end, 1}};
      for (int order = 0; order < Size(rows); ++order) {
        rows[order].push_back({completion[order], 1});
        rows[order].push_back({end, -1});
        mip_.AddRow(-latest, rows[order], kInfinity);
      }
      total.push_back({end, (waiting_[k + 1] - waiting_[k]) / heaviest});
    }
    mip_.AddRow(0, total, kInfinity);
  }

  const Instance& instance_;
  const int jobs_;
  const std::vector<double> waiting_;
  std::vector<std::vector<Leg>> legs_;  // By position.
  double unit_ = 0;
  Mip mip_;
};

}  // namespace

void SolveByBinaryProgram(const Instance& instance, Run& run) {
  const auto best_cost = [&] {
    return run.best() != nullptr ? run.best()->objective : kInfinity;
  };
  // A better plan rules out more of the long legs, so a program that spans too
  // much for a proof may be followed by one that does not.
  while (!run.Spent()) {
    const double cutoff = best_cost();
    const BinaryProgram program(instance, cutoff);
    const Mip::Result result = program.mip().Solve(
        run.budget(),
        {.cutoff = cutoff, .on_solution = [&](std::span<const double> values) {
           run.Offer(program.Decode(values));
         }});
    if (program.WithinTolerances()) {
      if (result.proved && run.best() != nullptr) return run.ProveOptimal();
      if (result.proved) return run.ProveInfeasible({NoRoute()});
      if (result.bound < best_cost()) run.OfferBound(result.bound);
    }
    if (best_cost() >= cutoff) break;
  }
  if (!run.Spent()) run.Warn(kTooWideForProof);
}

}  // namespace rondo::order_delivery
