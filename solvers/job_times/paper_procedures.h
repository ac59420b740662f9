#ifndef RONDO_SOLVERS_JOB_TIMES_PAPER_PROCEDURES_H_
#define RONDO_SOLVERS_JOB_TIMES_PAPER_PROCEDURES_H_

#include "solvers/core/run.h"
#include "solvers/job_times/instance.h"

namespace rondo::job_times {

// Procedure 1, 2, 3 or 4 of the paper's section 4.4. Each runs once, on one
// thread, and draws no random number.
void SolveByProcedure(const Instance& instance, int procedure, Run& run);

}  // namespace rondo::job_times

#endif  // RONDO_SOLVERS_JOB_TIMES_PAPER_PROCEDURES_H_
