#include "solvers/exact/linear_model.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace rondo {
namespace {

constexpr double kRowTolerance = 1e-5;

// A sum of products, with the range that its exact value must lie in.
class EnclosedSum {
 public:
  void Add(long double term) {
    sum_ += term;
    // The product and the addition each round by half a unit at most.
    error_ += std::numeric_limits<long double>::epsilon() *
              (std::abs(term) + std::abs(sum_));
  }

  long double low() const { return sum_ - error_; }
  long double high() const { return sum_ + error_; }

 private:
  long double sum_ = 0;
  long double error_ = 0;
};

// The least that `price` times a value between the two limits can be.
long double LeastProduct(long double price, double least, double most) {
  return price == 0 ? 0 : price * (price > 0 ? least : most);
}

// By variable: its cost less what the rows pay for it.
std::vector<EnclosedSum> ReducedCosts(const LinearModel& model,
                                      std::span<const long double> prices) {
  std::vector<EnclosedSum> reduced(model.costs.size());
  for (int j = 0; j < Size(reduced); ++j) reduced[j].Add(model.costs[j]);
  for (int row = 0; row < model.rows(); ++row) {
    if (prices[row] == 0) continue;
    for (int k = model.starts[row]; k < model.starts[row + 1]; ++k) {
      reduced[model.variables[k]].Add(-prices[row] * model.factors[k]);
    }
  }
  return reduced;
}

// A variable without an upper limit ruins the bound if the rows pay even a
// rounding error more for it than it costs. At this share of the prices they
// overpay for none that has a cost.
long double AffordableShare(const LinearModel& model,
                            std::span<const EnclosedSum> reduced) {
  constexpr long double kMargin = 1e-13L;
  long double share = 1;
  for (int j = 0; j < Size(reduced); ++j) {
    const double cost = model.costs[j];
    if (std::isfinite(model.most[j]) || cost <= 0 || reduced[j].low() >= 0) {
      continue;
    }
    share = std::min(share, (1 - kMargin) * cost / (cost - reduced[j].low()));
  }
  return share;
}

}  // namespace

double LargestSize(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) {
    largest = std::max(largest, std::abs(value));
  }
  return largest;
}

double LinearModel::Cost(std::span<const double> values) const {
  return std::inner_product(costs.begin(), costs.end(), values.begin(), 0.0);
}

std::optional<std::vector<double>> LinearModel::Check(
    std::span<const double> values) const {
  std::vector<double> point(values.begin(), values.end());
  for (const int j : integers) point[j] = std::round(point[j]);
  for (int j = 0; j < Size(point); ++j) {
    if (!std::isfinite(point[j])) return std::nullopt;
    point[j] = std::clamp(point[j], least[j], most[j]);
  }
  for (int row = 0; row < rows(); ++row) {
    double sum = 0;
    double size = LargestSize(FactorsOf(row));
    for (int k = starts[row]; k < starts[row + 1]; ++k) {
      const double term = factors[k] * point[variables[k]];
      sum += term;
      size = std::max(size, std::abs(term));
    }
    const double slack = kRowTolerance * size;
    if (sum < row_least[row] - slack || sum > row_most[row] + slack) {
      return std::nullopt;
    }
  }
  return point;
}

// The cost of any point is the priced sum of its rows plus its reduced costs,
// and each term of that is least at one of its limits.
double LinearModel::SafeBound(std::vector<long double> prices) const {
  for (int row = 0; row < rows(); ++row) {
    const long double paid =
        LeastProduct(prices[row], row_least[row], row_most[row]);
    if (!std::isfinite(paid)) prices[row] = 0;
  }
  std::vector<EnclosedSum> reduced = ReducedCosts(*this, prices);
  if (const long double share = AffordableShare(*this, reduced); share < 1) {
    for (long double& price : prices) price *= share;
    reduced = ReducedCosts(*this, prices);
  }

  EnclosedSum total;
  for (int row = 0; row < rows(); ++row) {
    total.Add(LeastProduct(prices[row], row_least[row], row_most[row]));
  }
  for (int j = 0; j < Size(reduced); ++j) {
    total.Add(std::min(LeastProduct(reduced[j].low(), least[j], most[j]),
                       LeastProduct(reduced[j].high(), least[j], most[j])));
  }
  const auto bound = static_cast<double>(total.low());
  if (!std::isfinite(bound)) return -kInfinity;
  return bound > total.low() ? std::nextafter(bound, -kInfinity) : bound;
}

}  // namespace rondo
