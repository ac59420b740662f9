#ifndef RONDO_SOLVERS_EXACT_HUGE_ARRAY_H_
#define RONDO_SOLVERS_EXACT_HUGE_ARRAY_H_

#include <cstddef>
#include <cstdlib>
#include <memory>

namespace rondo {

// Uninitialised doubles, on huge pages where the system has them: with small
// ones, a table of gigabytes spends longer in page faults than in arithmetic.
class HugeArray {
 public:
  // Throws std::bad_alloc.
  explicit HugeArray(size_t size);

  double& operator[](size_t index) { return values_.get()[index]; }
  double operator[](size_t index) const { return values_.get()[index]; }

 private:
  std::unique_ptr<double, decltype(&std::free)> values_{nullptr, std::free};
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_HUGE_ARRAY_H_
