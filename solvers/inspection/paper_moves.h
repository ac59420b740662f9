#ifndef RONDO_SOLVERS_INSPECTION_PAPER_MOVES_H_
#define RONDO_SOLVERS_INSPECTION_PAPER_MOVES_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/inspection/policy.h"
#include "solvers/search/fleet.h"

// The changes that the paper's tabu search makes (its section 5).

namespace rondo::inspection {

// A random move of 2-opt, Or-opt, 2-opt*, relocate or exchange, with the
// unserved sites as one more route. It may break the rules.
void MakeRandomMove(Fleet<Policy>& fleet, Random& random);

// Appends sites to empty routes, mostly the one with the least transit time for
// its workload. Unlike the paper's algorithm 4, it fills one route at a time.
void Construct(const Instance& instance, Fleet<Policy>& fleet, Random& random);

// The ejection pool: puts `site` in its best place, whether it fits or not, and
// ejects others until the route is feasible.
void ForceIn(const Instance& instance, Policy& policy, Fleet<Policy>& fleet,
             int site);

// Removes each site with a chance from 5% for the largest workload to 30% for
// the smallest, plus `extra`.
void Perturb(const Instance& instance, Fleet<Policy>& fleet, double extra,
             Random& random);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_PAPER_MOVES_H_
