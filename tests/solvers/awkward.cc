#include "tests/solvers/awkward.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <variant>
#include <vector>

#include "gtest/gtest.h"

namespace rondo {
namespace {

constexpr double kLargestAccepted = 1e15;
constexpr std::array kNoRoadNumbers = {1e9, 2147483647.0, kLargestAccepted};
constexpr std::array kTinyFactors = {1e-9, 1e-12, 1e-305};
constexpr std::array kHugeFactors = {1e6, 1e9, 1e13};

using LegChange = std::function<double(int from, int to, double time)>;

Travel ChangeLegs(const Travel& travel, const LegChange& change) {
  Matrix matrix = {.order = travel.size()};
  for (int from = 0; from < matrix.order; ++from) {
    for (int to = 0; to < matrix.order; ++to) {
      matrix.times.push_back(change(from, to, travel.Time(from, to)));
    }
  }
  return Travel(matrix);
}

Travel WithFarLocation(const Travel& travel, int far, double distance) {
  if (const auto* line = std::get_if<Line>(&travel.space())) {
    Line changed = *line;
    changed.positions[far] = far % 2 == 0 ? distance : -distance;
    return Travel(changed, travel.speed());
  }
  if (const auto* tree = std::get_if<Tree>(&travel.space())) {
    std::vector<int> parents;
    std::vector<double> lengths;
    for (int vertex = 0; vertex < tree->size(); ++vertex) {
      parents.push_back(tree->Parent(vertex));
      lengths.push_back(tree->Distance(vertex, std::max(parents.back(), 0)));
    }
    lengths[far] = distance;
    return Travel(Tree(parents, lengths));
  }
  return ChangeLegs(travel, [&](int from, int to, double time) {
    return from == far || to == far ? distance : time;
  });
}

// What rounding can do to the sums behind the objective.
double RoundingAllowance(const Outcome& outcome, double optimum) {
  double size = std::abs(optimum);
  if (outcome.best != nullptr) {
    for (const ObjectivePart& part : outcome.best->parts) {
      size = std::max(size, std::abs(part.value));
    }
  }
  return 4e-15 * size + std::min(1e-9 * size, 2 * kSlack);
}

}  // namespace

AwkwardNumbers::AwkwardNumbers(Random& random)
    : random_(random),
      factor_(random.Chance(0.5) ? random.Pick(kTinyFactors)
                                 : random.Pick(kHugeFactors)),
      share_(random.Pick(std::array{0.0, 0.0, 0.3, 1.0})) {}

double AwkwardNumbers::operator()(double ordinary) {
  if (std::isinf(ordinary) || !random_.Chance(share_)) return ordinary;
  return std::clamp(ordinary * factor_, -kLargestAccepted, kLargestAccepted);
}

Travel MakeAwkward(const Travel& travel, Random& random) {
  const double huge = random.Pick(kNoRoadNumbers);
  const double tiny = random.Pick(kTinyFactors);
  const int far = random.Below(travel.size());
  const double share = random.Chance(0.5) ? 0.15 : 0.5;
  const std::array<LegChange, 5> changes = {
      [&](int, int, double time) { return random.Chance(share) ? huge : time; },
      [&](int from, int to, double time) {
        return from == far || to == far ? huge : time;
      },
      [&](int, int, double time) { return random.Chance(share) ? 0 : time; },
      [&](int, int, double time) { return time * tiny; },
      [&](int, int, double time) { return time + kNoRoadNumbers[0]; }};
  const int kind = random.Between(0, Size(changes));
  return kind < Size(changes) ? ChangeLegs(travel, changes[kind])
                              : WithFarLocation(travel, far, huge);
}

void ExpectNothingFalse(const Outcome& outcome, Sense sense, double optimum) {
  SCOPED_TRACE(outcome.algorithm);
  if (std::isinf(optimum)) {
    EXPECT_EQ(outcome.best, nullptr);
    return;
  }
  EXPECT_NE(outcome.status, Status::kInfeasible);
  const double allowance = RoundingAllowance(outcome, optimum);
  if (outcome.status == Status::kOptimal) {
    EXPECT_NEAR(outcome.best->objective, optimum, allowance);
  } else if (outcome.bound) {
    const double excess = *outcome.bound - optimum;
    EXPECT_LE(sense == Sense::kMinimise ? excess : -excess, allowance)
        << "the bound is " << *outcome.bound << ", the optimum " << optimum;
  }
}

}  // namespace rondo
