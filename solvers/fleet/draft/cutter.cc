#include "solvers/fleet/draft/cutter.h"

#include <algorithm>

namespace rondo::fleet {

Cutter::Cutter(const Instance& instance, const Neighbourhood& neighbourhood,
               const Routes& routes, Sheet& sheet)
    : instance_(instance),
      neighbourhood_(neighbourhood),
      routes_(routes),
      sheet_(sheet) {}

void Cutter::Begin() {
  sheet_.Clear();
  in_hand_.clear();
  holes_.clear();
}

void Cutter::CutAround(int centre, int day, const Strings& strings,
                       Random& random) {
  const Cuts cuts = DrawCuts(strings, routes_.totals(), random);
  const int holes = Size(holes_) + cuts.count;
  const int* const vehicle_of = routes_.VehiclesOn(day);
  const auto visit = [&](int call) {
    const int vehicle = vehicle_of[call];
    if (vehicle != kNobody &&
        (!sheet_.HasChanged(vehicle) || random.Chance(cuts.same_route_chance)))
      CutAt(vehicle, call, cuts.longest, random);
  };
  visit(centre);
  for (const int call : neighbourhood_.Of(centre)) {
    if (Size(holes_) >= holes) break;
    visit(call);
  }
}

void Cutter::Release(int task, int day) {
  const int call = instance_.problem.tasks[task].first;
  const int vehicle = routes_.VehicleOf(call, day);
  if (vehicle == kNobody) return;
  const int position = sheet_.PositionOf(call, vehicle);
  if (position != kNobody) sheet_.Change(vehicle).Erase(position, 1);
}

bool Cutter::HasTaken(int task, int day) {
  const int call = instance_.problem.tasks[task].first;
  const int vehicle = routes_.VehicleOf(call, day);
  return vehicle != kNobody && sheet_.PositionOf(call, vehicle) == kNobody;
}

void Cutter::Unload(Hole hole, Random& random) {
  Strip& strip = sheet_.Change(hole.vehicle);
  int position = std::min(hole.position, strip.calls());
  while (strip.room()[0] < 0 && strip.calls() > 0) {
    if (position == strip.calls() || (position > 0 && random.Below(2) == 0))
      --position;
    Take(strip, position + 1, 1);
  }
}

void Cutter::Reconsider(int task) {
  if (routes_.IsAbsent(task) && std::ranges::count(in_hand_, task) == 0)
    in_hand_.push_back(task);
}

void Cutter::ReconsiderNear(int centre, bool required_too) {
  const int most = Size(in_hand_) + instance_.style().most_near;
  const auto visit = [&](int call) {
    if (routes_.VehicleOf(call) != kNobody) return;
    const int task = instance_.sites[call].task;
    if (required_too || !instance_.problem.tasks[task].required())
      Reconsider(task);
  };
  visit(centre);
  for (const int call : neighbourhood_.Of(centre)) {
    if (Size(in_hand_) >= most) break;
    visit(call);
  }
}

void Cutter::CutAt(int vehicle, int call, double longest, Random& random) {
  const int position = sheet_.PositionOf(call, vehicle);
  if (position == kNobody) return;
  Strip& strip = sheet_.Change(vehicle);
  const String string = DrawString(1, strip.gaps(), position, longest, random);
  const int first_in_hand = Size(in_hand_);
  if (string.tail > 0) Take(strip, string.first_of_tail(), string.tail);
  Take(strip, string.first, string.head);
  NoteHole(vehicle, string, holes_);
  if (instance_.has_shipments) TakePartners(vehicle, first_in_hand);
}

void Cutter::Take(Strip& strip, int first, int count) {
  for (int position = first; position < first + count; ++position)
    in_hand_.push_back(instance_.sites[strip.CallAt(position)].task);
  strip.Erase(first, count);
}

void Cutter::DropRepeats(int first_in_hand) {
  const auto taken = std::span(in_hand_).subspan(first_in_hand);
  std::ranges::sort(taken);
  in_hand_.resize(in_hand_.size() - std::ranges::unique(taken).size());
}

void Cutter::TakePartners(int vehicle, int first_in_hand) {
  // A shipment with both ends in the string is in hand twice.
  DropRepeats(first_in_hand);
  Strip& strip = sheet_.Change(vehicle);
  for (const int task : std::span(in_hand_).subspan(first_in_hand)) {
    const Task& given = instance_.problem.tasks[task];
    if (!given.paired()) continue;
    const int position = strip.PositionOf(given.first, given.second);
    if (position == kNobody) continue;
    strip.Erase(position, 1);
    ShiftHoles(vehicle, {.first = position, .head = 1}, holes_);
  }
}

}  // namespace rondo::fleet
