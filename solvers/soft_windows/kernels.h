#ifndef RONDO_SOLVERS_SOFT_WINDOWS_KERNELS_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_KERNELS_H_

namespace rondo::soft_windows {

// The sum of weights[i] x max(0, excesses[i] + shift), vectorised for the
// processor that runs it. The rounding depends on that processor.
double ShiftedCost(const double* excesses, const double* weights, int count,
                   double shift);

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_KERNELS_H_
