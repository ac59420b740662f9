#include "solvers/dispatch/hours.h"

#include <algorithm>
#include <iterator>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"

namespace rondo::dispatch {

double FirstChance(const Windows& windows, double ready) {
  for (const Window& window : windows) {
    if (ready <= window.end + kSlack) return std::max(ready, window.start);
  }
  return ready;
}

std::optional<Violation> MissedWindow(const Windows& windows, double start) {
  const auto next = std::ranges::find_if(windows, [&](const Window& window) {
    return start <= window.end + kSlack;
  });
  if (next != windows.end() && start >= next->start - kSlack)
    return std::nullopt;
  if (next != windows.begin())
    return Late(kNobody, start, std::prev(next)->end);
  return Violation{.rule = "early",
                   .message = "starts at " + MarkMoment(start) +
                              ", before its window starts at " +
                              MarkMoment(next->start),
                   .amount = next->start - start};
}

bool BreaksFit(std::span<const Break> breaks, Window time) {
  double now = time.start;
  for (const Break& rest : breaks) {
    if (now > rest.windows.back().end + kSlack) return false;
    now = FirstChance(rest.windows, now) + rest.duration;
  }
  return breaks.empty() || now <= time.end + kSlack;
}

Violation MissedBreak(const Vehicle& vehicle, int index) {
  const double duration = vehicle.breaks[index].duration;
  return {.rule = "break_missed",
          .message = "this break is not taken in its turn",
          .amount = duration > 0 ? duration : 1,
          .stop = index,
          .kind = VisitKind::kBreak};
}

}  // namespace rondo::dispatch
