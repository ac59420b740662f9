#ifndef RONDO_TESTS_FUZZ_EXERCISE_H_
#define RONDO_TESTS_FUZZ_EXERCISE_H_

#include <string>

#include "absl/status/status.h"
#include "client/problem_type.h"

namespace rondo::fuzz {

// Reads `bytes` as the files of a problem, parted by a form feed, and solves
// what they say on a real server. Any refusal is fine; it is an error if the
// server fails, or answers with a plan that it finds broken itself.
absl::Status Exercise(const client::ProblemType& type,
                      const std::string& bytes);

}  // namespace rondo::fuzz

#endif  // RONDO_TESTS_FUZZ_EXERCISE_H_
