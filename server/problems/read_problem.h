#ifndef RONDO_SERVER_PROBLEMS_READ_PROBLEM_H_
#define RONDO_SERVER_PROBLEMS_READ_PROBLEM_H_

#include <memory>
#include <utility>

#include "server/faults.h"
#include "server/problem.h"

namespace rondo::server {

// Checks one kind of problem message and binds it to its solver. Each file of
// this folder defines it for its own kind.
template <typename Message>
Problem ReadProblem(const Message& message, const Path& path, Faults& faults);

// Binds a model to the Evaluate, Refuse and Solve of its own namespace.
template <typename Model, typename Algorithm>
Problem Bind(const std::shared_ptr<Model>& model, Sense sense,
             Catalogue catalogue, Algorithm (*read_algorithm)(int)) {
  return {.sense = sense,
          .catalogue = std::move(catalogue),
          .evaluate = [=](const Plan& plan) { return Evaluate(*model, plan); },
          .refuse =
              [=](int algorithm) {
                return Refuse(*model, read_algorithm(algorithm));
              },
          .solve =
              [=](int algorithm, const Plan* initial, Run& run) {
                Solve(*model, read_algorithm(algorithm), initial, run);
              }};
}

}  // namespace rondo::server

#endif  // RONDO_SERVER_PROBLEMS_READ_PROBLEM_H_
