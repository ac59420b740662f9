// The hot kernels, each with the processor's vectors and without any.

#include "solvers/inspection/kernels.h"

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <cstdint>
#include <numeric>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/exact/min_plus.h"
#include "solvers/soft_windows/kernels.h"
#include "solvers/soft_windows/timing.h"

namespace rondo {
namespace {

constexpr int kCount = 256;

std::vector<double> Numbers(int count, uint64_t seed) {
  Random random(seed);
  std::vector<double> numbers(count);
  for (double& number : numbers) number = 100 * random.Fraction();
  return numbers;
}

template <typename Kernel>
void Measure(benchmark::State& state, const Kernel& kernel) {
  constexpr int64_t kScalar = HWY_SCALAR | HWY_EMU128;
  hwy::SetSupportedTargetsForTest(state.range(0) != 0 ? 0 : kScalar);
  for ([[maybe_unused]] const auto iteration : state) {
    kernel();
    benchmark::ClobberMemory();
  }
}

void ShiftedCost(benchmark::State& state) {
  const auto excesses = Numbers(kCount, 1);
  const auto weights = Numbers(kCount, 2);
  Measure(state, [&] {
    benchmark::DoNotOptimize(soft_windows::ShiftedCost(
        excesses.data(), weights.data(), kCount, -50));
  });
}

void LeastWithin(benchmark::State& state) {
  const auto first = Numbers(kCount, 1);
  const auto second = Numbers(kCount, 2);
  Measure(state, [&] {
    benchmark::DoNotOptimize(
        inspection::LeastWithin(first.data(), 50, second.data(), kCount));
  });
}

void MinPlusOfRows(benchmark::State& state) {
  constexpr int kWidth = 24;
  const auto values = Numbers(kWidth * kWidth, 1);
  std::vector<OffsetRow> rows(kWidth / 2);
  for (int row = 0; row < Size(rows); ++row)
    rows[row] = {&values[row * kWidth], values[row]};
  std::vector<double> least(kWidth);
  Measure(state, [&] { MinPlus(rows, 2, least); });
}

// The best times of one sequence whose windows are in disorder.
void Timing(benchmark::State& state) {
  const auto count = static_cast<int>(state.range(0));
  const auto noise = Numbers(count, 1);
  std::vector<soft_windows::Due> dues(count);
  std::vector<double> ready(count);
  for (int stop = 0; stop < count; ++stop) {
    const double opens = 12.0 * stop + 10 * noise[stop];
    dues[stop] = {.soft = {opens, opens + 20}, .early = 2, .late = 3};
    ready[stop] = 10.0 * stop;
  }
  std::vector<int> stops(count);
  std::iota(stops.begin(), stops.end(), 0);
  std::vector<double> waits(count);
  soft_windows::Chain chain;
  for ([[maybe_unused]] const auto iteration : state)
    chain.Solve(dues, stops, ready, waits);
}

void WithAndWithoutVectors(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("vectors")->Arg(0)->Arg(1);
}

BENCHMARK(ShiftedCost)->Apply(WithAndWithoutVectors);
BENCHMARK(LeastWithin)->Apply(WithAndWithoutVectors);
BENCHMARK(MinPlusOfRows)->Apply(WithAndWithoutVectors);
BENCHMARK(Timing)->Arg(100'000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace rondo
