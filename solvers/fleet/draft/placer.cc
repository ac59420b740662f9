#include "solvers/fleet/draft/placer.h"

#include <algorithm>
#include <utility>

#include "solvers/fleet/draft/shipment_kernels.h"
#include "solvers/fleet/draft/stop_kernels.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

bool HasFurtherLimits(const Instance& instance) {
  return instance.problem.dimensions > 1 ||
         std::ranges::any_of(instance.types, [](const Vehicle& vehicle) {
           return vehicle.max_calls < kInfinity;
         });
}

}  // namespace

Placer::Placer(const Chart& chart, const Neighbourhood& neighbourhood,
               const Routes& routes, Sheet& sheet)
    : chart_(chart),
      instance_(chart.instance()),
      neighbourhood_(neighbourhood),
      routes_(routes),
      sheet_(sheet),
      has_further_limits_(HasFurtherLimits(instance_)),
      candidates_(instance_.problem.days),
      listed_in_(instance_.vehicles() + 1) {}

void Placer::Begin(int centre, int day, std::span<const int> tasks, int spare,
                   const Fines& fines) {
  fines_ = fines;
  Candidates& candidates = candidates_[day];
  int64_t* const listed_in = listed_in_.data() - kNobody;
  const int64_t draft = listed_in[kNobody] = ++drafts_;
  int count = 0;
  // It has no branch on the vehicle, which no predictor could guess.
  const auto list = [&](int vehicle) {
    candidates.vehicles[count] = vehicle;
    count += int{std::exchange(listed_in[vehicle], draft) != draft};
  };
  for (const int vehicle : sheet_.changed()) {
    if (routes_[vehicle].day == day && count < Candidates::kMost - 1)
      list(vehicle);
  }
  const int most =
      std::min(count + tuning::kUncutCandidates, Candidates::kMost - 1);
  const int* const vehicle_of = routes_.VehiclesOn(day);
  const auto list_near = [&](int call, int neighbours) {
    const std::span<const int> near = neighbourhood_.Of(call);
    for (int i = 0; i < std::min(neighbours, Size(near)) && count < most; ++i)
      list(vehicle_of[near[i]]);
  };
  if (const std::vector<int>& used = routes_.roster(day).used();
      Size(used) <= most) {
    std::ranges::for_each(used, list);
  } else {
    for (const int task : tasks) {
      const Task& given = instance_.problem.tasks[task];
      list_near(given.first, tuning::kNeighboursPerTask);
      if (given.paired()) list_near(given.second, tuning::kNeighboursPerTask);
    }
    list_near(centre, tuning::kNeighboursOfCentre);
  }
  if (count < Candidates::kMost) list(spare);

  candidates.count = count;
  for (int i = 0; i < count; ++i)
    Describe(candidates, i, sheet_[candidates.vehicles[i]]);
}

Spot Placer::Cheapest(const Task& task, int day, double limit) {
  const Candidates& candidates = candidates_[day];
  const Candidates::Set allowed = AllowedFor(task, candidates);
  const Stop& first = chart_.stop(task.first);
  const float most = std::min(static_cast<float>(limit), kMostDraftedCost);
  return task.paired()
             ? CheapestForShipment(chart_, first, chart_.stop(task.second),
                                   candidates, allowed, most, scratch_)
             : CheapestForStop(chart_, first, candidates, allowed, fines_,
                               most);
}

void Placer::Put(const Task& task, int day, const Spot& spot) {
  Candidates& candidates = candidates_[day];
  Strip& strip = sheet_.Change(candidates.vehicles[spot.candidate]);
  if (task.paired()) strip.Insert(spot.second_gap, task.second);
  strip.Insert(spot.gap, task.first);
  Describe(candidates, spot.candidate, strip);
}

double Placer::Place(const Task& task, int day, double limit) {
  const Spot spot = Cheapest(task, day, limit);
  if (spot.candidate == kNobody) return kInfinity;
  Put(task, day, spot);
  return spot.cost;
}

inline void Placer::Describe(Candidates& candidates, int index,
                             const Strip& strip) const {
  candidates.strips[index] = &strip;
  candidates.offsets[index] = strip.Offset(fines_);
  candidates.rooms[index] = strip.room()[0];
}

inline Candidates::Set Placer::AllowedFor(const Task& task,
                                          const Candidates& candidates) const {
  Candidates::Set allowed = candidates.All();
  for (int i = 0; instance_.has_restrictions && i < candidates.count; ++i) {
    const bool barred = !instance_.MayServe(candidates.strips[i]->type(), task);
    allowed &= ~(Candidates::Set{barred} << i);
  }
  const Loads& demand = chart_.stop(task.first).demand;
  const int calls = task.paired() ? 2 : 1;
  for (int i = 0; has_further_limits_ && i < candidates.count; ++i) {
    const Strip& strip = *candidates.strips[i];
    bool full = strip.calls() + calls > strip.carrier().vehicle->max_calls;
    for (int d = 1; d < kMostDraftedDimensions; ++d)
      full |= demand[d] > strip.room()[d];
    allowed &= ~(Candidates::Set{full} << i);
  }
  return allowed;
}

}  // namespace rondo::fleet
