#ifndef RONDO_TESTS_FUZZ_MUTATE_H_
#define RONDO_TESTS_FUZZ_MUTATE_H_

#include "google/protobuf/message.h"
#include "solvers/core/random.h"

namespace rondo::fuzz {

// Sets, clears, adds or drops one value somewhere in the message, or rescales
// all values of one field. Changing the bytes of JSON mostly breaks its syntax,
// and so never reaches a solver.
void Mutate(google::protobuf::Message& message, Random& random);

}  // namespace rondo::fuzz

#endif  // RONDO_TESTS_FUZZ_MUTATE_H_
