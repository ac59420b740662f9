#include "solvers/profit_tour/archive.h"

#include <iterator>

namespace rondo::profit_tour {

bool Archive::Add(Tradeoff point, std::span<const int> stops) {
  const double noise = 1e-9 * point.cost;
  const double to_beat =
      std::prev(tours_.upper_bound(point.cost + noise))->second.profit;
  if (point.profit <= to_beat * growth_ + LeastGain(to_beat)) return false;
  auto beaten = tours_.lower_bound(point.cost - noise);
  while (beaten != tours_.end() &&
         beaten->second.profit <= point.profit + LeastGain(point.profit)) {
    beaten = tours_.erase(beaten);
  }
  tours_[point.cost] = {point.profit, {stops.begin(), stops.end()}};
  return true;
}

bool Archive::AddAll(const Archive& other) {
  bool grew = false;
  for (const auto& [cost, tour] : other.tours_)
    grew |= Add({cost, tour.profit}, tour.stops);
  return grew;
}

Front Archive::ToFront() const {
  Front front;
  std::vector<const std::vector<int>*> stops;
  for (const auto& [cost, tour] : tours_) {
    front.points.push_back({cost, tour.profit});
    stops.push_back(&tour.stops);
  }
  front.nodes = [stops](int point) {
    std::vector<int> nodes = *stops[point];
    for (int& node : nodes) ++node;
    return nodes;
  };
  return front;
}

}  // namespace rondo::profit_tour
