#ifndef RONDO_SOLVERS_CORE_RANDOM_H_
#define RONDO_SOLVERS_CORE_RANDOM_H_

#include <cmath>
#include <cstdint>
#include <utility>

#include "solvers/core/numbers.h"

namespace rondo {

// SplitMix64. The standard distributions differ between libraries, and a seed
// must give the same plan on every replica.
class Random {
 public:
  // Each `stream` of a seed is a sequence of its own.
  explicit Random(uint64_t seed, uint64_t stream = 0)
      : state_(Mix(Mix(seed) + stream)) {}

  uint64_t Bits() { return Mix(state_ += 0x9e3779b97f4a7c15); }

  // Uniform in [0, count).
  int Below(int count) {
    return static_cast<int>(((Bits() >> 32) * count) >> 32);
  }

  // Uniform in [low, high].
  int Between(int low, int high) { return low + Below(high - low + 1); }

  // Uniform in [0, 1).
  double Fraction() { return static_cast<double>(Bits() >> 11) * 0x1p-53; }

  bool Chance(double probability) { return Fraction() < probability; }

  // Exponential with mean 1.
  double Exponential() { return -std::log(1 - Fraction()); }

  template <typename Items>
  auto Pick(const Items& items) {
    return items[Below(Size(items))];
  }

  template <typename Items>
  void Shuffle(Items& items) {
    for (int i = Size(items) - 1; i > 0; --i) {
      std::swap(items[i], items[Below(i + 1)]);
    }
  }

  // A bijection that spreads every bit of `bits` over the whole word.
  static uint64_t Mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

 private:
  uint64_t state_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_RANDOM_H_
