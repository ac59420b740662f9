#include "solvers/fleet/regions.h"

#include <algorithm>
#include <span>
#include <tuple>

namespace rondo::fleet {
namespace {

// A route, or an absent task.
struct Piece {
  int vehicle = kNobody;
  int task = kNobody;
  std::span<const int> nodes;
  double side = 0;
};

// Needs no coordinates: a piece's side is how much nearer it is to one random
// call than to another.
void Bisect(const Instance& instance, std::span<Piece> pieces,
            std::span<Region> regions, Random& random) {
  if (regions.size() == 1 || pieces.empty()) {
    for (const Piece& piece : pieces) {
      if (piece.vehicle != kNobody)
        regions[0].vehicles.push_back(piece.vehicle);
      if (piece.task != kNobody) regions[0].absent.push_back(piece.task);
    }
    return;
  }
  const int one = instance.sites[random.Pick(random.Pick(pieces).nodes)].place;
  const int other =
      instance.sites[random.Pick(random.Pick(pieces).nodes)].place;
  int calls = 0;
  for (Piece& piece : pieces) {
    piece.side = 0;
    for (const int node : piece.nodes) {
      const int place = instance.sites[node].place;
      piece.side +=
          instance.Separation(one, place) - instance.Separation(other, place);
    }
    piece.side /= Size(piece.nodes);
    calls += Size(piece.nodes);
  }
  std::ranges::sort(pieces, {}, [](const Piece& piece) {
    return std::tuple(piece.side, piece.vehicle, piece.task);
  });
  const int first_regions = Size(regions) / 2;
  int cut = 0;
  for (int left = calls * first_regions / Size(regions); left > 0; ++cut)
    left -= Size(pieces[cut].nodes);
  Bisect(instance, pieces.first(cut), regions.first(first_regions), random);
  Bisect(instance, pieces.subspan(cut), regions.subspan(first_regions), random);
}

}  // namespace

std::vector<Region> Divide(const Instance& instance, const Sequences& sequences,
                           int count, Random& random) {
  std::vector<Region> regions(count);
  std::vector<Piece> pieces;
  std::vector<int> turns(instance.types.size());
  for (int& turn : turns) turn = random.Below(count);
  for (int vehicle = 0; vehicle < instance.vehicles(); ++vehicle) {
    if (sequences[vehicle].empty()) {
      const int turn = turns[instance.problem.type_of[vehicle]]++;
      regions[turn % count].vehicles.push_back(vehicle);
    } else {
      pieces.push_back({.vehicle = vehicle, .nodes = sequences[vehicle]});
    }
  }
  for (const int task : WholePlan(instance, sequences).absent) {
    pieces.push_back(
        {.task = task, .nodes = {&instance.problem.tasks[task].first, 1}});
  }
  Bisect(instance, pieces, regions, random);
  return regions;
}

}  // namespace rondo::fleet
