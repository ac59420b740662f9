#ifndef RONDO_SOLVERS_ORDER_DELIVERY_PAPER_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_PAPER_H_

#include <span>

#include "solvers/core/run.h"
#include "solvers/order_delivery/paper_moves.h"
#include "solvers/search/neighbours.h"

// The heuristics of Lin, Yin and Liu (section 4), priced by the same Tour as
// the default search. Each starts from the tour `start`, of two jobs or more.

namespace rondo::order_delivery {

void SolveByLocalSearch(const Instance& instance, Neighbourhood kind,
                        std::span<const int> start, Run& run);

void SolveByTabuSearch(const Instance& instance, Neighbourhood kind,
                       std::span<const int> start, Run& run);

void SolveByGeneticAlgorithm(const Instance& instance,
                             const Neighbours& neighbours,
                             std::span<const int> start, Run& run);

void SolveByIteratedLocalSearch(const Instance& instance,
                                std::span<const int> start, Run& run);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_PAPER_H_
