// The libFuzzer target, for the problem that RONDO_FUZZ_PROBLEM names.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

#include "client/formats/json.h"
#include "tests/fuzz/exercise.h"
#include "tests/fuzz/mutate.h"

namespace {

const rondo::client::ProblemType& Type() {
  const char* const name = std::getenv("RONDO_FUZZ_PROBLEM");
  static const auto* const kType = new auto(
      rondo::client::ProblemType::Find(name != nullptr ? name : "").value());
  return *kType;
}

}  // namespace

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size,
                                          size_t most, unsigned seed) {
  rondo::Random random(seed);
  const auto request = Type().NewRequest();
  if (random.Chance(0.1) ||
      !rondo::client::ReadJson({"", {data, data + size}}, *request).ok()) {
    return LLVMFuzzerMutate(data, size, most);
  }
  rondo::fuzz::Mutate(*request, random);
  const std::string text =
      rondo::client::WriteJson(*request, /*indented=*/false);
  if (text.size() > most) return size;
  std::ranges::copy(text, data);
  return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const absl::Status status =
      rondo::fuzz::Exercise(Type(), {data, data + size});
  if (status.ok()) return 0;
  std::cerr << status << "\n";
  std::abort();
}
