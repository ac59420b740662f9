#include "solvers/exact/mip.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>

namespace rondo {
namespace {

// CBC's tolerances on the objective suit costs of about this size.
constexpr double kLargestCost = 1e4;

// What the handlers, which CBC copies, share with Solve().
struct Watch {
  const Budget& budget;
  const Mip::Options& options;
  double scale = 1;
  Mip::Result result;
  double best = kInfinity;
  // CBC takes a linear program that was cut short for an infeasible one, so
  // from then on its bound and its verdict mean nothing.
  bool interrupted = false;

  bool Interrupt() { return interrupted = interrupted || budget.Spent(); }

  void Note(const CbcModel& model) {
    if (model.bestSolution() == nullptr || model.getObjValue() >= best) return;
    best = model.getObjValue();
    result.values.assign(model.bestSolution(),
                         model.bestSolution() + model.getNumCols());
    if (options.on_solution) options.on_solution(result.values);
  }
};

class SimplexHandler final : public ClpEventHandler {
 public:
  explicit SimplexHandler(Watch& watch) : watch_(&watch) {}

  ClpEventHandler* clone() const override { return new SimplexHandler(*this); }

  int event(Event event) override {
    constexpr int kGoOn = -1;
    return event == endOfIteration && watch_->Interrupt() ? 0 : kGoOn;
  }

 private:
  Watch* watch_;
};

class TreeHandler final : public CbcEventHandler {
 public:
  explicit TreeHandler(Watch& watch) : watch_(&watch) {}

  CbcEventHandler* clone() const override { return new TreeHandler(*this); }

  using CbcEventHandler::event;
  CbcAction event(CbcEvent event) override {
    if (model_->parentModel() == nullptr && event == node) {
      watch_->Note(*model_);
    }
    return watch_->Interrupt() ? stop : noAction;
  }

 private:
  Watch* watch_;
};

void BranchAndBound(const OsiClpSolverInterface& relaxation, Watch& watch) {
  const Mip::Options& options = watch.options;
  CbcModel model(relaxation);
  model.setLogLevel(0);
  const TreeHandler handler(watch);
  model.passInEventHandler(&handler);
  model.setCutoffIncrement(1e-7);
  model.setIntegerTolerance(1e-7);
  if (options.most_nodes) model.setMaximumNodes(*options.most_nodes);
  if (!options.strong_branching) {
    model.setNumberStrong(0);
    model.setNumberBeforeTrust(0);
  }
  if (std::isfinite(options.cutoff)) {
    model.setCutoff(options.cutoff * watch.scale);
  }
  model.branchAndBound();
  watch.Note(model);
  if (watch.interrupted) return;
  Mip::Result& result = watch.result;
  result.proved = model.isProvenOptimal() || model.isProvenInfeasible();
  const double bound =
      result.proved ? watch.best : model.getBestPossibleObjValue();
  result.bound = std::max(result.bound, bound / watch.scale);
}

}  // namespace

int Mip::AddInteger(int most, double cost) {
  integers_.push_back(AddContinuous(0, most, cost));
  return integers_.back();
}

int Mip::AddContinuous(double least, double most, double cost) {
  costs_.push_back(cost);
  least_.push_back(least);
  most_.push_back(most);
  return Size(costs_) - 1;
}

void Mip::AddRow(double least, const Terms& terms, double most) {
  for (const Term& term : terms) {
    if (term.factor == 0) continue;
    row_variables_.push_back(term.variable);
    row_factors_.push_back(term.factor);
  }
  row_starts_.push_back(Size(row_variables_));
  row_least_.push_back(least);
  row_most_.push_back(most);
}

Mip::Result Mip::Solve(const Budget& budget, const Options& options) const {
  Watch watch = {.budget = budget, .options = options};
  double largest = 0;
  for (const double cost : costs_) largest = std::max(largest, std::abs(cost));
  if (largest > 0) watch.scale = kLargestCost / largest;
  std::vector<double> costs = costs_;
  for (double& cost : costs) cost *= watch.scale;

  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  solver.loadProblem(
      CoinPackedMatrix(/*colordered=*/false, Size(costs), Size(row_least_),
                       Size(row_factors_), row_factors_.data(),
                       row_variables_.data(), row_starts_.data(), nullptr),
      least_.data(), most_.data(), costs.data(), row_least_.data(),
      row_most_.data());
  solver.setInteger(integers_.data(), Size(integers_));
  const SimplexHandler handler(watch);
  solver.getModelPtr()->passInEventHandler(&handler);
  ClpSolve method;
  method.setSolveType(ClpSolve::useDual);
  method.setPresolveType(ClpSolve::presolveOff);  // It cannot be interrupted.
  method.setSpecialOption(2, 1);  // Leave the process's SIGINT handler alone.
  solver.setSolveOptions(method);
  solver.initialSolve();

  if (watch.interrupted) return watch.result;
  if (solver.isProvenPrimalInfeasible()) {
    return {.bound = kInfinity, .proved = true};
  }
  if (!solver.isProvenOptimal()) return watch.result;
  watch.result.bound = solver.getObjValue() / watch.scale;
  if (integers_.empty()) {
    watch.result.values.assign(solver.getColSolution(),
                               solver.getColSolution() + costs.size());
    watch.result.proved = true;
  } else if (options.most_nodes != 0) {
    BranchAndBound(solver, watch);
  }
  return watch.result;
}

}  // namespace rondo
