#ifndef RONDO_TESTS_FUZZ_EXERCISE_H_
#define RONDO_TESTS_FUZZ_EXERCISE_H_

#include <string>

#include "absl/status/status.h"
#include "client/problem_type.h"

namespace rondo::fuzz {

// Reads `bytes` as the files of a problem, parted by a form feed, and has a
// real server solve what they say: with every algorithm, and then from a found
// plan, a scrambled one and the request's own. Evaluate prices each plan. Any
// refusal is fine; it is an error if the server fails, or if the Oracle objects
// to its answers.
absl::Status Exercise(const client::ProblemType& type,
                      const std::string& bytes);

}  // namespace rondo::fuzz

#endif  // RONDO_TESTS_FUZZ_EXERCISE_H_
