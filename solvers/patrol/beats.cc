#include "solvers/patrol/beats.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>
#include <vector>

#include "solvers/exact/proof.h"
#include "solvers/patrol/evaluator.h"
#include "solvers/search/fleet.h"

namespace rondo::patrol {
namespace {

// The ranks from `low` to `high`.
struct Beat {
  int low = 0;
  int high = 0;
};

struct Patrols {
  double value = -kInfinity;
  std::vector<Beat> beats;  // Each before those inside it.
};

// The sites by rank; on a circle, for two laps.
class Ranks {
 public:
  // With `round`, a server that goes round has those sites that it can.
  Ranks(const Model& model, const Corridor& corridor, bool round)
      : size_(corridor.size()), laps_(corridor.round() ? 2 : 1) {
    const int all = laps_ * size_;
    for (int rank = 0; rank < all; ++rank) {
      const Site& site = model.sites[corridor.Node(rank)];
      const double gap = model.Patience(corridor.Node(rank));
      const bool taken = round && corridor.circumference <= gap;
      // How many ranks in one direction are near enough, of the `most` there.
      const auto within_reach = [&](int direction, int most) {
        const auto steps = std::views::iota(1, std::min(most + 1, size_));
        const auto beyond = std::ranges::partition_point(steps, [&](int step) {
          return corridor.ThereAndBack(rank, rank + direction * step) <= gap;
        });
        return static_cast<int>(beyond - steps.begin());
      };
      reach_.push_back({rank - within_reach(-1, rank),
                        rank + within_reach(1, all - 1 - rank)});
      served_.push_back(model.servers && !taken ? site.profit : 0);
      left_.push_back(model.servers || taken ? 0 : -kInfinity);
    }
  }

  int size() const { return size_; }
  int all() const { return Size(reach_); }
  int Cuts() const { return laps_ == 2 ? size_ : 1; }
  int Farthest(int rank) const { return reach_[rank].high; }
  bool Covers(Beat beat, int rank) const {
    return reach_[rank].low <= beat.low && beat.high <= reach_[rank].high;
  }
  // What the site adds if it is served, and if it is not.
  double Served(int rank) const { return served_[rank]; }
  double Left(int rank) const { return left_[rank]; }

 private:
  int size_;
  int laps_;
  std::vector<Beat> reach_;  // The widest beat that serves the site.
  std::vector<double> served_;
  std::vector<double> left_;
};

// Theorem 4.7: for each low end, one sweep finds the best high end.
Patrols BestBeat(const Ranks& ranks, const Budget& budget) {
  Patrols best;
  std::vector<double> lost(ranks.all() + 1);
  for (int low = 0; low < ranks.size() && !budget.Spent(); ++low) {
    const int farthest = ranks.Farthest(low);
    std::fill(lost.begin() + low, lost.begin() + farthest + 1, 0);
    double profit = 0;
    for (int high = low; high <= farthest; ++high) {
      profit -= lost[high];
      if (!ranks.Covers({low, high}, high)) continue;
      profit += ranks.Served(high);
      lost[ranks.Farthest(high) + 1] += ranks.Served(high);
      if (profit > best.value) best = {profit, {{low, high}}};
    }
  }
  return best;
}

// The dynamic program of sections 4.5.1 and 4.6. A stretch always ends where
// its outer beat does, so only the best value of each beat need be kept: O(n^4)
// time and O(n^2) memory, times the square of the servers and their count.
class NestedBeats {
 public:
  // Without `servers`, any number may be used, and each is worth -1.
  NestedBeats(const Ranks& ranks, std::optional<int> servers,
              const Budget& budget)
      : ranks_(ranks),
        budget_(budget),
        width_(servers.value_or(0) + 1),
        uses_(servers ? 1 : 0),
        beats_(ranks.size()) {
    for (int length = 0; length < ranks.size() && !budget.Spent(); ++length) {
      for (int low = 0; low < ranks.size(); ++low) {
        const Beat beat = {low, low + length};
        if (beat.high > ranks.Farthest(low)) continue;
        beats_[low].resize(beats_[low].size() + width_, -kInfinity);
        if (!ranks.Covers(beat, beat.high) || budget.Spent()) continue;
        Fill(beat, low + 1, beat.high);
        for (int s = uses_; s < width_; ++s)
          beats_[low][length * width_ + s] =
              ranks.Served(low) + (uses_ - 1) + rest_[s - uses_];
      }
    }
  }

  static Footprint Estimate(const Ranks& ranks, std::optional<int> servers) {
    const double width = servers.value_or(0) + 1;
    std::vector<double> starts = {0};  // The beats that begin before each rank.
    for (int rank = 0; rank < ranks.all(); ++rank)
      starts.push_back(starts.back() + ranks.Farthest(rank) - rank + 1);
    double steps = ranks.Cuts() * starts[ranks.size()];
    for (int low = 0; low < ranks.size(); ++low)
      steps += std::pow(ranks.Farthest(low) - low + 1.0, 3) / 6;
    return {.bytes = 8 * width * starts[ranks.size()],
            .time = Seconds(1e-9 * steps * (2 + width * width / 2))};
  }

  Patrols Best() {
    Patrols best;
    int best_cut = 0;
    for (int cut = 0; cut < ranks_.Cuts() && !budget_.Spent(); ++cut) {
      Fill(std::nullopt, cut, cut + ranks_.size() - 1);
      if (rest_[width_ - 1] <= best.value) continue;
      best.value = rest_[width_ - 1];
      best_cut = cut;
    }
    if (budget_.Spent()) return {};
    std::vector<int> inner = {};  // By beat: the servers inside it.
    Trace(std::nullopt, best_cut, best_cut + ranks_.size() - 1, width_ - 1,
          best.beats, inner);
    for (int i = 0; i < Size(best.beats); ++i) {
      const Beat beat = best.beats[i];
      Trace(beat, beat.low + 1, beat.high, inner[i], best.beats, inner);
    }
    return best;
  }

 private:
  const double* ValuesOf(int low, int high) const {
    return &beats_[low % ranks_.size()]
                  [static_cast<size_t>(high - low) * width_];
  }
  double Passing(std::optional<Beat> outer, int rank) const {
    return outer && ranks_.Covers(*outer, rank) ? ranks_.Served(rank)
                                                : ranks_.Left(rank);
  }
  int Farthest(int low) const {
    return low + Size(beats_[low % ranks_.size()]) / width_ - 1;
  }

  // rest_[(i - first) x width + s]: the best for ranks i to `last` with s
  // servers.
  void Fill(std::optional<Beat> outer, int first, int last) {
    rest_.assign(static_cast<size_t>(last - first + 2) * width_, 0);
    for (int low = last; low >= first; --low) {
      double* const own = &rest_[static_cast<size_t>(low - first) * width_];
      for (int s = 0; s < width_; ++s)
        own[s] = own[width_ + s] + Passing(outer, low);
      for (int high = low, end = std::min(last, Farthest(low)); high <= end;
           ++high) {
        const double* const beat = ValuesOf(low, high);
        const double* const after =
            own + static_cast<size_t>(high + 1 - low) * width_;
        for (int used = uses_; used < width_; ++used) {
          for (int s = used; s < width_; ++s)
            own[s] = std::max(own[s], beat[used] + after[s - used]);
        }
      }
    }
  }

  void Trace(std::optional<Beat> outer, int first, int last, int servers,
             std::vector<Beat>& beats, std::vector<int>& inner) {
    Fill(outer, first, last);
    const auto rest = [&](int rank, int s) {
      return rest_[static_cast<size_t>(rank - first) * width_ + s];
    };
    for (int low = first; low <= last; ++low) {
      const double wanted = rest(low, servers);
      bool found = wanted == rest(low + 1, servers) + Passing(outer, low);
      for (int high = low; !found && high <= std::min(last, Farthest(low));
           ++high) {
        for (int used = uses_; !found && used <= servers; ++used) {
          found = wanted ==
                  ValuesOf(low, high)[used] + rest(high + 1, servers - used);
          if (!found) continue;
          beats.push_back({low, high});
          inner.push_back(used - uses_);
          servers -= used;
          low = high;
        }
      }
    }
  }

  const Ranks& ranks_;
  const Budget& budget_;
  const int width_;
  const int uses_;  // Of the servers, by one beat.
  // By low end, then by length and servers, its own included.
  std::vector<std::vector<double>> beats_;
  std::vector<double> rest_;
};

// Each site goes to the innermost server that can keep it.
Plan PlanOfBeats(const Model& model, const Corridor& corridor,
                 const Ranks& ranks, const std::vector<Beat>& beats,
                 bool round) {
  Sequences cycles;
  std::vector<bool> taken(model.sites.size());
  for (int i = Size(beats) - 1; i >= 0; --i) {
    const int lap = beats[i].low / ranks.size() * ranks.size();
    const Beat beat = {beats[i].low - lap, beats[i].high - lap};
    std::vector<int>& cycle = cycles.emplace_back();
    for (int rank = beat.low; rank <= beat.high; ++rank) {
      if (taken[corridor.Node(rank)] || !ranks.Covers(beat, rank)) continue;
      taken[corridor.Node(rank)] = true;
      cycle.push_back(corridor.Node(rank));
    }
    for (int k = Size(cycle) - 2; k > 0; --k) cycle.push_back(cycle[k]);
  }
  cycles.emplace_back();
  for (const int site : corridor.nodes) {
    if (round && !taken[site] && corridor.circumference <= model.Patience(site))
      cycles.back().push_back(site);
  }
  return ToPlan(cycles);
}

}  // namespace

bool SolveByBeats(const Model& model, const Corridor& corridor, Run& run) {
  std::vector<Plan> plans;
  for (const bool round : {false, true}) {
    if (round && !corridor.round()) break;
    const Ranks ranks(model, corridor, round);
    std::optional<int> servers = model.servers;
    if (servers) servers = std::min(*servers - int{round}, ranks.size());
    Patrols best;
    if (servers == 1) {
      if (!run.Admits("line",
                      {.time = Seconds(1e-9 * ranks.size() * ranks.size())}))
        return false;
      best = BestBeat(ranks, run.budget());
    } else if (servers != 0) {
      if (!run.Admits("line", NestedBeats::Estimate(ranks, servers)))
        return false;
      best = NestedBeats(ranks, servers, run.budget()).Best();
    }
    run.Offer(plans.emplace_back(
        PlanOfBeats(model, corridor, ranks, best.beats, round)));
    if (run.Spent()) return false;
  }
  const bool accepted = std::ranges::all_of(plans, [&](const Plan& plan) {
    return Evaluate(model, plan).feasible();
  });
  accepted ? run.ProveOptimal() : run.Warn(kRoundingSpoilsProof);
  return accepted;
}

}  // namespace rondo::patrol
