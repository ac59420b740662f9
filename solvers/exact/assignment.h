#ifndef RONDO_SOLVERS_EXACT_ASSIGNMENT_H_
#define RONDO_SOLVERS_EXACT_ASSIGNMENT_H_

#include <vector>

namespace rondo {

// By row, the columns of the assignment of least total cost, in O(n^3). `costs`
// is square and finite.
std::vector<int> Assign(const std::vector<std::vector<double>>& costs);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_ASSIGNMENT_H_
