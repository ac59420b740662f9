#include "solvers/placement/chain_program.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "solvers/core/numbers.h"
#include "solvers/placement/skyline.h"

namespace rondo::placement {
namespace {

using Row = ChainProgram::Row;

constexpr int kAxes = 3;  // Unknown 3e + a is axis a of event e.
constexpr int kMostSteps = 300;
// The share of the way to the boundary that a step takes.
constexpr double kStepShare = 0.995;
// Shares of the objective. The method ends at the first gap, or at the second
// if it no longer halves with each step.
constexpr double kLeastGap = 1e-15;
constexpr double kSmallGap = 1e-12;
constexpr double kRoundingError = 4 * std::numeric_limits<double>::epsilon();

// Event 0 is fixed, so rows from it join no two events.
std::vector<int> FirstColumns(const ChainProgram& program) {
  std::vector<int> firsts(kAxes * program.events.size());
  for (int i = 0; i < Size(firsts); ++i) firsts[i] = i - i % kAxes;
  for (const Row& row : program.rows) {
    for (int axis = 0; axis < kAxes && row.from > 0; ++axis) {
      int& first = firsts[kAxes * row.to + axis];
      if (row.weights[axis] != 0) first = std::min(first, kAxes * row.from);
    }
  }
  return firsts;
}

// Mehrotra's predictor-corrector method (Nocedal and Wright, section 14.2). The
// point stays feasible; the duals become so on the way.
class InteriorPoint {
 public:
  InteriorPoint(const ChainProgram& program, const Budget& budget)
      : program_(program),
        rows_(program.rows),
        budget_(budget),
        normal_(FirstColumns(program)) {
    for (const ChainProgram::Event& event : program.events)
      point_.insert(point_.end(), event.start.begin(), event.start.end());
    const double product = objective() / Size(rows_);
    pairs_.reserve(rows_.size());
    for (const Row& row : rows_) {
      // Rounding may have eaten a slack that is tiny beside the coordinates.
      const double slack = std::max(Apply(row, point_) - row.least,
                                    kRoundingError * std::abs(row.least));
      pairs_.push_back({.slack = slack, .dual = product / slack});
    }
  }

  ChainProgram::Result Solve() {
    ChainProgram::Result result;
    double gap = kInfinity;
    for (int step = 0; step < kMostSteps && Step(); ++step) {
      result.bound = std::max(result.bound, Bound());
      const double before = std::exchange(gap, Gap({}) / objective());
      if (gap <= (gap > before / 2 ? kSmallGap : kLeastGap)) break;
    }
    result.events.reserve(program_.events.size());
    for (int i = 0; i < Size(point_); i += kAxes)
      result.events.push_back({point_[i], point_[i + 1], point_[i + 2]});
    return result;
  }

 private:
  // Of one row. The method drives each product of slack and dual to 0.
  struct Pair {
    double slack = 0;
    double dual = 0;
    double slack_change = 0;
    double dual_change = 0;
  };

  struct Lengths {
    double primal = 0;
    double dual = 0;
  };

  double objective() const { return point_.back(); }

  bool IsFree(int event, int axis) const {
    return program_.events[event].free[axis];
  }

  static double Apply(const Row& row, const std::vector<double>& values) {
    double sum = 0;
    for (int axis = 0; axis < kAxes; ++axis) {
      sum += row.weights[axis] *
             (values[kAxes * row.to + axis] - values[kAxes * row.from + axis]);
    }
    return sum;
  }

  static void AddTo(std::vector<double>& sums, const Row& row, double factor) {
    for (int axis = 0; axis < kAxes; ++axis) {
      sums[kAxes * row.to + axis] += factor * row.weights[axis];
      sums[kAxes * row.from + axis] -= factor * row.weights[axis];
    }
  }

  // False if it has left the point as it was.
  bool Step() {
    if (budget_.Spent()) return false;
    FillNormalMatrix();
    if (budget_.Spent()) return false;
    normal_.Factorise();
    if (budget_.Spent()) return false;
    const double gap = Gap({});
    Aim([](const Pair& /*pair*/) { return 0.0; });
    const double shrink = Gap(Reach()) / gap;
    const double centre = shrink * shrink * shrink * gap / Size(rows_);
    if (budget_.Spent()) return false;
    Aim([&](const Pair& pair) {
      return centre - pair.slack_change * pair.dual_change;
    });
    if (budget_.Spent()) return false;
    Balance();
    const Lengths lengths = Reach();
    if (budget_.Spent() || !std::isfinite(Gap(lengths))) return false;
    for (int i = 0; i < Size(point_); ++i)
      point_[i] += lengths.primal * change_[i];
    for (Pair& pair : pairs_) {
      pair.slack += lengths.primal * pair.slack_change;
      pair.dual += lengths.dual * pair.dual_change;
    }
    return true;
  }

  // A fixed coordinate gets no entries, and so never changes.
  void FillNormalMatrix() {
    normal_.Clear();
    for (int r = 0; r < Size(rows_); ++r) {
      const Row& row = rows_[r];
      std::array<int, 2 * kAxes> unknowns{};
      std::array<double, 2 * kAxes> weights{};
      int count = 0;
      for (const int event : {row.from, row.to}) {
        for (int axis = 0; axis < kAxes; ++axis) {
          if (row.weights[axis] == 0 || !IsFree(event, axis)) continue;
          unknowns[count] = kAxes * event + axis;
          weights[count++] = (event == row.to ? 1 : -1) * row.weights[axis];
        }
      }
      const double stiffness = pairs_[r].dual / pairs_[r].slack;
      for (int i = 0; i < count; ++i) {
        for (int j = 0; j <= i; ++j) {
          normal_.At(unknowns[i], unknowns[j]) +=
              stiffness * weights[i] * weights[j];
        }
      }
    }
  }

  // Finds Newton's direction to where each pair's product is `target(pair)`.
  template <typename Target>
  void Aim(const Target& target) {
    change_.assign(point_.size(), 0);
    for (Pair& pair : pairs_) {
      pair.dual_change = target(pair) / pair.slack - pair.dual;
      pair.slack_change = 0;
    }
    Balance();
  }

  // Corrects the direction so that a whole step makes the duals feasible. A
  // second call removes the rounding error, which is large in a long chain.
  void Balance() {
    correction_.assign(point_.size(), 0);
    correction_.back() = -1;
    for (int r = 0; r < Size(rows_); ++r)
      AddTo(correction_, rows_[r], pairs_[r].dual + pairs_[r].dual_change);
    normal_.Solve(correction_);
    for (int i = 0; i < Size(change_); ++i) change_[i] += correction_[i];
    for (int r = 0; r < Size(rows_); ++r) {
      Pair& pair = pairs_[r];
      const double change = Apply(rows_[r], correction_);
      pair.slack_change += change;
      pair.dual_change -= change * pair.dual / pair.slack;
    }
  }

  // How far the direction can be followed.
  Lengths Reach() const {
    // The largest share of a slack, and of a dual, that a whole step takes.
    double slack_used = kStepShare;
    double dual_used = kStepShare;
    for (const Pair& pair : pairs_) {
      slack_used = std::max(slack_used, -pair.slack_change / pair.slack);
      dual_used = std::max(dual_used, -pair.dual_change / pair.dual);
    }
    return {kStepShare / slack_used, kStepShare / dual_used};
  }

  // The sum of the pairs' products after a step of these lengths.
  double Gap(Lengths lengths) const {
    double gap = 0;
    for (const Pair& pair : pairs_) {
      gap += (pair.slack + lengths.primal * pair.slack_change) *
             (pair.dual + lengths.dual * pair.dual_change);
    }
    return gap;
  }

  // The rows, weighted by any duals that are not negative, add up to
  //   objective + residuals . free coordinates >= total.
  // Write each coordinate as the sum of the changes along its axis up to it.
  // All changes along one axis are together no larger than the objective, so
  // the residuals count at most the objective times their largest tail sum.
  double Bound() const {
    std::vector<double> residuals(point_.size());
    residuals.back() = -1;
    double total = 0;
    double lost = 0;  // Kahan's compensation of `total`.
    double total_size = 0;
    double residual_size = 0;
    for (int r = 0; r < Size(rows_); ++r) {
      const Row& row = rows_[r];
      const double dual = pairs_[r].dual;
      AddTo(residuals, row, dual);
      double least = row.least;
      total_size += dual * std::abs(least);
      for (int axis = 0; axis < kAxes; ++axis) {
        const auto fixed = [&](int event) {
          return IsFree(event, axis) ? 0 : point_[kAxes * event + axis];
        };
        const double part =
            row.weights[axis] * (fixed(row.to) - fixed(row.from));
        least -= part;
        total_size += dual * std::abs(part);
        residual_size += dual * std::abs(row.weights[axis]);
      }
      const double term = dual * least - lost;
      lost = (total + term) - total - term;
      total += term;
    }
    double excess = kRoundingError * residual_size;
    for (int axis = 0; axis < kAxes; ++axis) {
      double tail = 0;
      double largest = 0;
      for (int event = Size(program_.events) - 1; event > 0; --event) {
        if (IsFree(event, axis)) tail += residuals[kAxes * event + axis];
        largest = std::max(largest, std::abs(tail));
      }
      excess += largest;
    }
    return (total - kRoundingError * total_size) / (1 + excess);
  }

  const ChainProgram& program_;
  const std::vector<Row>& rows_;
  const Budget& budget_;
  Skyline normal_;
  std::vector<double> point_;
  std::vector<double> change_;
  std::vector<double> correction_;
  std::vector<Pair> pairs_;  // By row.
};

}  // namespace

ChainProgram::Result ChainProgram::Solve(const Budget& budget) const {
  return InteriorPoint(*this, budget).Solve();
}

}  // namespace rondo::placement
