#include "solvers/soft_windows/timing.h"

#include <cmath>

namespace rondo::soft_windows {

std::vector<Due> Dues(const Model& model) {
  double weights = 0;
  for (const Stop& stop : model.stops) {
    weights += stop.earliness_weight + stop.tardiness_weight;
  }
  std::vector<Due> dues;
  dues.reserve(model.stops.size());
  for (const Stop& stop : model.stops) {
    const double shift = model.window_on_completion ? stop.service_time : 0;
    const Window& hard = stop.hard_window;
    const bool limited = std::isfinite(hard.start) || std::isfinite(hard.end);
    dues.push_back(
        {.soft = {stop.window.start - shift, stop.window.end - shift},
         .early = stop.earliness_weight,
         .late = stop.tardiness_weight,
         .hard = {hard.start - shift, hard.end - shift},
         .steep = limited ? 2 * weights + 1 : 0});
  }
  return dues;
}

void Chain::AddTardiness(double corner, double weight) {
  // The new slope flattens the corners beyond it, from the last one back.
  double left = weight;
  double flattened = 0;  // Unlike weight - left, it keeps a tiny share.
  while (left > 0 && best_wait() > corner) {
    Corner& last = corners_.front();
    const double taken = std::min(left, last.weight);
    cost_ += taken * (last.wait - corner);
    left -= taken;
    flattened += taken;
    last.weight -= taken;
    if (last.weight > 0) break;
    std::ranges::pop_heap(corners_, {}, &Corner::wait);
    corners_.pop_back();
  }
  AddEarliness(corner, flattened);
}

void Chain::Solve(std::span<const Due> dues, std::span<const int> stops,
                  std::span<const double> ready, std::span<double> waits) {
  Reset();
  for (int k = 0; k < Size(stops); ++k) {
    Add(dues[stops[k]], ready[k]);
    waits[k] = best_wait();
  }
  for (int k = Size(stops) - 2; k >= 0; --k) {
    waits[k] = std::min(waits[k], waits[k + 1]);
  }
}

}  // namespace rondo::soft_windows
