#ifndef RONDO_SOLVERS_EXACT_ABORT_GUARD_H_
#define RONDO_SOLVERS_EXACT_ABORT_GUARD_H_

#include <functional>

// Debian builds CBC and CLP with their assertions, and some of those fail on
// rounding errors that no check of the input can foresee. That must cost one
// job its proof, and not the server all its jobs.

namespace rondo {

// Calls `work`, and returns false if it calls abort(), as a failed assertion
// does. No destructor runs in that case, so the memory that `work` holds is
// lost, and it must hold no lock. The first call installs a handler of SIGABRT,
// which passes every other abort on to the handler that was there before.
bool SurviveAbort(const std::function<void()>& work);

// For a callback from within SurviveAbort(): an abort in `work` ends the
// process as usual.
void WithoutAbortGuard(const std::function<void()>& work);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_ABORT_GUARD_H_
