#ifndef RONDO_SERVER_PROBLEMS_READ_PROBLEM_H_
#define RONDO_SERVER_PROBLEMS_READ_PROBLEM_H_

#include <memory>
#include <optional>
#include <utility>

#include "server/requests/faults.h"
#include "server/requests/problem.h"
#include "solvers/search/shortening.h"

namespace rondo::server {

// Checks one kind of problem message and binds it to its solver. Each file of
// this folder defines it for its own kind.
template <typename Message>
Problem ReadProblem(const Message& message, const Path& path, Faults& faults);

// An evaluator that can be slow has an overload that takes a budget. It returns
// soon after that is spent, with a result that must not be used.
template <typename Model>
std::optional<Evaluation> EvaluateWithin(const Model& model, const Plan& plan,
                                         const Budget& budget) {
  if constexpr (requires { Evaluate(model, plan, budget); }) {
    Evaluation evaluation = Evaluate(model, plan, budget);
    if (budget.Spent()) return std::nullopt;
    return evaluation;
  } else {
    return Evaluate(model, plan);
  }
}

// Binds a model to the Evaluate, Refuse and Solve of its own namespace.
// `Algorithm` is numbered as the request's enum is.
template <typename Algorithm, typename Model>
Problem Bind(const std::shared_ptr<Model>& model, Sense sense,
             Catalogue&& catalogue) {
  Problem problem = {.sense = sense};
  problem.catalogue = std::move(catalogue);
  problem.evaluate = [=](const Plan& plan) { return Evaluate(*model, plan); };
  problem.evaluate_within = [=](const Plan& plan, const Budget& budget) {
    return EvaluateWithin(*model, plan, budget);
  };
  problem.refuse = [=](int algorithm) {
    return Refuse(*model, static_cast<Algorithm>(algorithm));
  };
  problem.solve = [=](int algorithm, const Plan* initial, Run& run) {
    Solve(*model, static_cast<Algorithm>(algorithm), initial, run);
  };
  return problem;
}

// The same for a problem whose objective does not count distance.
template <typename Algorithm, typename Model>
Problem BindWithTies(const std::shared_ptr<Model>& model, Sense sense,
                     Catalogue&& catalogue) {
  Problem problem = Bind<Algorithm>(model, sense, std::move(catalogue));
  problem.shorten = [=](Run& run) { Shorten(model->travel, run); };
  return problem;
}

}  // namespace rondo::server

#endif  // RONDO_SERVER_PROBLEMS_READ_PROBLEM_H_
