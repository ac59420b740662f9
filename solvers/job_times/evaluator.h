#ifndef RONDO_SOLVERS_JOB_TIMES_EVALUATOR_H_
#define RONDO_SOLVERS_JOB_TIMES_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/job_times/model.h"

namespace rondo::job_times {

// A plan that names no job at all gets the best ones for its route.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::job_times

#endif  // RONDO_SOLVERS_JOB_TIMES_EVALUATOR_H_
