#ifndef RONDO_TESTS_FUZZ_NUMBERS_H_
#define RONDO_TESTS_FUZZ_NUMBERS_H_

#include <functional>

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"

namespace rondo::fuzz {

using Field = google::protobuf::FieldDescriptor;

// Replaces every double that is set in `message`, at any depth, with what
// `change` returns for it.
void ChangeNumbers(google::protobuf::Message& message,
                   const std::function<double(const Field&, double)>& change);

}  // namespace rondo::fuzz

#endif  // RONDO_TESTS_FUZZ_NUMBERS_H_
