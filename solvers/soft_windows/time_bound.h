#ifndef RONDO_SOLVERS_SOFT_WINDOWS_TIME_BOUND_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_TIME_BOUND_H_

#include <optional>
#include <vector>

#include "solvers/core/bounding.h"
#include "solvers/exact/volume.h"
#include "solvers/search/fleet.h"
#include "solvers/soft_windows/instance.h"
#include "solvers/soft_windows/tick_paths.h"

namespace rondo::soft_windows {

// A time-indexed Lagrangian bound (Abdul-Razaq and Potts 1988; with setups,
// Tanaka and Araki 2013). The rule that each stop is served once is replaced by
// a price for each stop, and every vehicle then takes the cheapest path over a
// grid of times. Loads are ignored. It begins with a coarse grid, where sweeps
// are quick, and carries the prices over to finer ones.
class TimeBound final : public Bounder {
 public:
  explicit TimeBound(const Instance& instance) : instance_(instance) {}

  bool Exchange(Run& run) override;
  void Work(const Budget& budget) override;

  // The latest cheapest paths, with each stop at its first visit only. They
  // leave stops out, but their good stretches may be ones that no descent
  // finds. They change only in Exchange(), so the search may read them.
  const Sequences& paths_seen() const { return paths_seen_; }

 private:
  void PublishPaths();
  bool IsDoneWithGrid() const;
  double FirstTicks() const;
  double MostTicks(const Budget& budget) const;
  // Learns what all grids share. Returns false if even the first is too large.
  bool Survey(const Evaluation& best, const Budget& budget);
  // Returns false if no finer grid is of use, or can be afforded.
  bool ChooseNextGrid(const Evaluation& best, Run& run);
  void SetUpGrid();
  void AfterSweep(TickPaths& paths, VolumeAscent& ascent);

  const Instance& instance_;
  // Every leg and service takes a multiple of the first, and the best plan
  // costs a multiple of the second, unless they are 0.
  double time_unit_ = 0;
  double cost_unit_ = 0;

  bool free_shortcuts_ = false;
  double share_visited_ = 1;  // Of the cells, in a sweep. An estimate.

  double tick_ = 0;
  int ticks_ = 0;
  double claimed_bytes_ = 0;
  double ceiling_ = 0;  // The unit of the costs in `paths_` and of the prices.
  std::vector<double> first_prices_;
  std::optional<TickPaths> paths_;
  std::optional<VolumeAscent> ascent_;
  Sequences new_paths_;  // Since the last exchange, each from its end.
  Sequences paths_seen_;

  double best_cost_ = kInfinity;
  double bound_ = 0;
  int sweeps_ = 0;  // On this grid.
  bool converged_ = false;
  bool finest_ = false;
};

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_TIME_BOUND_H_
