#ifndef RONDO_SOLVERS_DISPATCH_HOURS_H_
#define RONDO_SOLVERS_DISPATCH_HOURS_H_

#include <optional>
#include <span>

#include "solvers/dispatch/model.h"

// The rules of windows and breaks, as the evaluator applies them.

namespace rondo::dispatch {

// The first moment from `ready` on that lies in a window, or `ready` itself if
// all have closed.
double FirstChance(const Windows& windows, double ready);

// Nothing if `start` lies in a window. The caller says whom it concerns.
std::optional<Violation> MissedWindow(const Windows& windows, double start);

// Whether the breaks can be taken one after the other within `time`.
bool BreaksFit(std::span<const Break> breaks, Window time);

Violation MissedBreak(const Vehicle& vehicle, int index);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_HOURS_H_
