#include "solvers/placement/linear_program.h"

#include <algorithm>
#include <cmath>

#include "solvers/exact/mip.h"

namespace rondo::placement {
namespace {

// A constant plus some variables.
struct Sum {
  double constant = 0;
  Mip::Terms terms;

  void Add(const Sum& other, double factor) {
    constant += factor * other.constant;
    for (const Mip::Term& term : other.terms)
      terms.push_back({term.variable, factor * term.factor});
  }
};

using Place = std::array<Sum, 2>;

// The variables are the coordinates that are free, and the time before each
// meeting, so every row is short. Lengths are in units of the machine's size,
// and times in what the arm needs for that.
class Program {
 public:
  Program(const Model& model, const std::vector<Meeting>& meetings)
      : model_(model), meetings_(meetings) {
    for (const Meeting& meeting : meetings)
      size_ = std::max(size_, Length(model, {}, meeting.home));
    if (size_ == 0) size_ = 1;
    for (const Meeting& meeting : meetings) {
      Place& place = places_.emplace_back();
      for (int axis = 0; axis < 2; ++axis) {
        const Window& box = meeting.box[axis];
        place[axis] = box.length() == 0
                          ? Sum{box.start / size_}
                          : Sum{0,
                                {{lp_.AddContinuous(box.start / size_,
                                                    box.end / size_)}}};
      }
    }
    for (int m = 0; m <= Size(meetings); ++m) AddArm(m);
    for (int m = 0; m < Size(meetings); ++m) {
      if (meetings[m].speed > 0) AddPart(m);
    }
  }

  std::optional<std::vector<Position>> Solve(const Budget& budget) const {
    const Mip::Result result = lp_.Solve(budget, {});
    if (result.values.empty()) return std::nullopt;
    std::vector<Position> points(places_.size());
    for (int m = 0; m < Size(points); ++m) {
      for (int axis = 0; axis < 2; ++axis) {
        const Mip::Terms& terms = places_[m][axis].terms;
        const Window& box = meetings_[m].box[axis];
        points[m][axis] =
            terms.empty() ? box.start
                          : std::clamp(size_ * result.values[terms[0].variable],
                                       box.start, box.end);
      }
    }
    return points;
  }

 private:
  // The way from one meeting to another; outside their range lies (0, 0).
  Place Way(int from, int to) const {
    Place way = to < Size(places_) ? places_[to] : Place();
    for (int axis = 0; axis < 2 && from >= 0; ++axis)
      way[axis].Add(places_[from][axis], -1);
    return way;
  }

  // The length of `way` is the largest of these sums.
  std::vector<Sum> Sides(const Place& way) const {
    std::array<std::vector<Sum>, 2> axes;
    for (int axis = 0; axis < 2; ++axis) {
      axes[axis] = {way[axis].terms.empty() ? Sum{std::abs(way[axis].constant)}
                                            : way[axis]};
      if (!way[axis].terms.empty())
        axes[axis].emplace_back().Add(way[axis], -1);
    }
    std::vector<Sum> sides;
    for (const Sum& x : axes[0]) {
      if (!model_.manhattan) sides.push_back(x);
      for (int i = 0; model_.manhattan && i < Size(axes[1]); ++i)
        sides.emplace_back(x).Add(axes[1][i], 1);
    }
    if (!model_.manhattan)
      sides.insert(sides.end(), axes[1].begin(), axes[1].end());
    return sides;
  }

  void AddArm(int m) {
    const std::vector<Sum> sides = Sides(Way(m - 1, m));
    double least = 0;
    for (const Sum& side : sides)
      least = std::max(least, side.terms.empty() ? side.constant : 0);
    gaps_.push_back(lp_.AddContinuous(least, kInfinity, 1));
    for (Sum side : sides) {
      if (side.terms.empty()) continue;
      side.terms.push_back({gaps_.back(), -1});
      lp_.AddRow(-kInfinity, side.terms, -side.constant);
    }
  }

  void AddPart(int m) {
    const Meeting& meeting = meetings_[m];
    const int before = meeting.previous;
    Place way = Way(before, m);
    for (int axis = 0; axis < 2; ++axis) {
      way[axis].constant -=
          (meeting.home[axis] -
           (before != kNobody ? meetings_[before].home[axis] : 0)) /
          size_;
    }
    Sum time;
    for (int k = before + 1; k <= m; ++k) {
      time.terms.push_back({gaps_[k]});
      if (k < m)
        time.constant += meetings_[k].duration * model_.arm_speed / size_;
    }
    for (Sum side : Sides(way)) {
      if (side.terms.empty() && side.constant <= 1e-12) continue;
      side.Add(time, -meeting.speed / model_.arm_speed);
      lp_.AddRow(-kInfinity, side.terms, -side.constant);
    }
  }

  const Model& model_;
  const std::vector<Meeting>& meetings_;
  double size_ = 0;
  Mip lp_;
  std::vector<Place> places_;
  std::vector<int> gaps_;
};

}  // namespace

std::optional<std::vector<Position>> BestPoints(
    const Model& model, const std::vector<Meeting>& meetings,
    const Budget& budget) {
  return Program(model, meetings).Solve(budget);
}

}  // namespace rondo::placement
