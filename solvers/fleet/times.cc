#include "solvers/fleet/times.h"

#include <algorithm>
#include <span>

namespace rondo::fleet {

double TimeKeeper::Update(Route& route) {
  const Vehicle& vehicle = *route.vehicle;
  route.slacks.resize(route.halts.size());
  if (vehicle.tracks_progress) route.progress.resize(route.halts.size());
  bool on_time = !instance_.has_releases || UpdateReleases(route);
  on_time &= vehicle.breaks.empty() ? UpdateSlacks(route)
                                    : UpdateSlacksWithBreaks(route);
  if (!vehicle.tracks_progress) return on_time ? 0 : kInfinity;
  UpdateProgress(route);
  if (!on_time || route.duration > vehicle.max_duration + kTolerance)
    return kInfinity;
  return vehicle.needs_scheduler ? Schedule(route)
                                 : vehicle.costs.OfDuration(route.duration);
}

double TimeKeeper::UpdateAround(Route& route, int position) {
  const Vehicle& vehicle = *route.vehicle;
  if (vehicle.tracks_progress || !vehicle.estimates_exactly)
    return Update(route);
  std::vector<Slack>& slacks = route.slacks;
  slacks.insert(slacks.begin() + position, {-kInfinity, kInfinity});
  for (int p = position; p <= route.last(); ++p) {
    const Site& site = SiteAt(route, p);
    const double leave =
        site.EarliestStart(slacks[p - 1].leave + route.halts[p - 1].time) +
        site.service;
    if (leave == slacks[p].leave) break;
    slacks[p].leave = leave;
  }
  for (int p = position; p >= 0; --p) {
    const Site& site = SiteAt(route, p);
    const double deadline = site.LatestStart(
        slacks[p + 1].deadline - route.halts[p].time - site.service);
    if (deadline == slacks[p].deadline && p < position) break;
    slacks[p].deadline = deadline;
  }
  const double end = slacks.back().leave;
  return end < kInfinity && end <= vehicle.shift.end + kTolerance ? 0
                                                                  : kInfinity;
}

bool TimeKeeper::UpdateReleases(Route& route) {
  double release = 0;
  for (int p = route.last() - 1; p >= 0; --p) {
    route.progress[p].later_release = release;
    release = instance_.IsCall(route.halts[p].node)
                  ? std::max(release, SiteAt(route, p).release)
                  : 0;
  }
  const std::optional<Underway>& underway = route.vehicle->underway;
  // A release of 0 is none, even if the past claims to have begun before that.
  return !underway || !instance_.IsCall(route.halts[1].node) ||
         ReleaseAt(route, 0) <= std::max(0.0, underway->loaded_at) + kTolerance;
}

double TimeKeeper::ReleaseAt(const Route& route, int position) const {
  return instance_.has_releases && position < route.last() &&
                 !instance_.IsCall(route.halts[position].node)
             ? route.progress[position].later_release
             : 0;
}

double TimeKeeper::Departure(const Route& route) const {
  const Vehicle& vehicle = *route.vehicle;
  return vehicle.underway ? vehicle.ready
                          : std::max(vehicle.ready, ReleaseAt(route, 0));
}

BreakSet TimeKeeper::BarredAt(const Route& route, int position) const {
  if (!route.vehicle->limits_load_in_breaks) return {};
  const int first = position * instance_.problem.dimensions;
  return BarredBreaks(route.vehicle->breaks, [&](int dimension) {
    return route.cargo[first + dimension].load;
  });
}

bool TimeKeeper::UpdateSlacks(Route& route) {
  const int last = route.last();
  double leave = route.slacks[0].leave = Departure(route);
  for (int p = 1; p <= last; ++p) {
    const double ready =
        std::max(leave + route.halts[p - 1].time, ReleaseAt(route, p));
    route.slacks[p].leave = leave =
        SiteAt(route, p).EarliestStart(ready) + WorkAt(route, p);
  }
  double deadline = route.slacks[last].deadline = route.vehicle->shift.end;
  for (int p = last - 1; p > 0; --p) {
    route.slacks[p].deadline = deadline = SiteAt(route, p).LatestStart(
        deadline - route.halts[p].time - WorkAt(route, p));
  }
  route.slacks[0].deadline = deadline - route.halts[0].time;
  return leave < kInfinity && leave <= route.vehicle->shift.end + kTolerance;
}

// Keeps one time for each count of breaks taken. A position's slack is the
// widest over the counts with which the whole route can be on time.
bool TimeKeeper::UpdateSlacksWithBreaks(Route& route) {
  const Vehicle& vehicle = *route.vehicle;
  const std::span<const Break> breaks = vehicle.breaks;
  const int counts = Size(breaks) + 1;
  const int last = route.last();
  leaving_.resize(route.halts.size() * counts);
  latest_.resize(counts);
  const auto leaving = [&](int position) {
    return std::span(leaving_).subspan(position * counts, counts);
  };
  const BreakSet barred_at_start = BarredAt(route, 0);
  const BreakSet barred_at_end = BarredAt(route, last - 1);
  for (int taken = 0; taken < counts; ++taken) {
    const double rested =
        (vehicle.underway && taken > 0) || barred_at_start.HasAnyBefore(taken)
            ? kInfinity
            : EndOfBreaks(breaks.first(taken), vehicle.shift.start);
    leaving(0)[taken] = std::max(Departure(route), rested);
    latest_[taken] =
        barred_at_end.HasAnyFrom(taken)
            ? -kInfinity
            : StartOfBreaks(breaks.subspan(taken), vehicle.shift.end);
  }
  for (int p = 1; p <= last; ++p) {
    std::ranges::copy(leaving(p - 1), leaving(p).begin());
    DriveForwards(breaks, BarredAt(route, p - 1), route.halts[p - 1].time,
                  leaving(p));
    const double release = ReleaseAt(route, p);
    for (double& time : leaving(p)) {
      time = SiteAt(route, p).EarliestStart(std::max(time, release)) +
             WorkAt(route, p);
    }
  }

  bool on_time = false;
  for (int p = last; p >= 0; --p) {
    if (p < last)
      DriveBackwards(breaks, BarredAt(route, p), route.halts[p].time, latest_);
    Slack& slack = route.slacks[p] = {kInfinity, -kInfinity};
    for (int taken = 0; taken < counts; ++taken) {
      const double leave = leaving(p)[taken];
      double& latest = latest_[taken];
      const bool viable = leave < kInfinity && leave <= latest + kTolerance;
      on_time |= viable && p == last;
      if (p > 0)
        latest = SiteAt(route, p).LatestStart(latest - WorkAt(route, p));
      // A call may make a route possible that is not while it is empty.
      if (!viable && !route.empty()) continue;
      slack = {std::min(slack.leave, leave), std::max(slack.deadline, latest)};
    }
  }
  return on_time;
}

// The least duration is the time spent busy, or the span from the latest
// departure to the earliest end if that is longer.
void TimeKeeper::UpdateProgress(Route& route) const {
  const Vehicle& vehicle = *route.vehicle;
  const int last = route.last();
  std::vector<Progress>& progress = route.progress;
  progress[0].busy = 0;
  progress[0].latest_departure = vehicle.underway ? vehicle.ready : kInfinity;
  progress[0].trip_start = 0;
  for (int p = 1; p <= last; ++p) {
    const Progress& before = progress[p - 1];
    const double arrival = before.busy + route.halts[p - 1].time;
    const double closes =
        p < last ? SiteAt(route, p).hours.end : vehicle.shift.end;
    progress[p].busy = arrival + WorkAt(route, p);
    progress[p].latest_departure =
        std::min(before.latest_departure, closes - arrival);
    progress[p].trip_start =
        instance_.IsReload(route.halts[p].node) ? p : before.trip_start;
  }
  const double busy = progress[last].busy;
  progress[last].earliest_end = -kInfinity;
  progress[last].late_weight = 0;
  for (int p = last - 1; p > 0; --p) {
    const Site& site = SiteAt(route, p);
    const double opens = std::max(site.hours.start, ReleaseAt(route, p));
    const double work = WorkAt(route, p);
    progress[p].earliest_end = std::max(progress[p + 1].earliest_end,
                                        opens + work + busy - progress[p].busy);
    if (!instance_.has_dues) continue;
    const double start = route.slacks[p].leave - work;
    const bool waits = start > route.slacks[p - 1].leave +
                                   route.halts[p - 1].time + kTolerance;
    const double own = start >= site.due.time ? site.due.weight : 0;
    progress[p].late_weight = waits ? 0 : progress[p + 1].late_weight + own;
  }
  const double end =
      std::max(Departure(route) + busy, progress[1].earliest_end);
  route.duration = std::max(busy, end - progress[last].latest_departure) +
                   (vehicle.underway ? vehicle.underway->worked : 0);
}

double TimeKeeper::Schedule(const Route& route) {
  const Vehicle& vehicle = *route.vehicle;
  itinerary_.shift = vehicle.shift;
  itinerary_.departure = {Departure(route), kInfinity};
  itinerary_.taken_at_departure = {};
  itinerary_.worked = 0;
  if (vehicle.underway) {
    itinerary_.departure.end = vehicle.ready;
    itinerary_.taken_at_departure.most = 0;
    itinerary_.worked = vehicle.underway->worked;
  }
  itinerary_.events.clear();
  for (int p = 1; p < route.last(); ++p) {
    const Site& site = SiteAt(route, p);
    itinerary_.events.push_back({.leg = route.halts[p - 1].time,
                                 .windows = site.windows,
                                 .release = ReleaseAt(route, p),
                                 .duration = WorkAt(route, p),
                                 .due = site.due,
                                 .barred = BarredAt(route, p - 1)});
  }
  itinerary_.last_leg = route.halts[route.last() - 1].time;
  itinerary_.barred_at_end = BarredAt(route, route.last() - 1);
  itinerary_.breaks = vehicle.breaks;
  itinerary_.max_duration = vehicle.max_duration;
  itinerary_.costs = vehicle.costs;
  return scheduler_.Cost(itinerary_);
}

}  // namespace rondo::fleet
