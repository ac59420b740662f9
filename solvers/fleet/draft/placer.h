#ifndef RONDO_SOLVERS_FLEET_DRAFT_PLACER_H_
#define RONDO_SOLVERS_FLEET_DRAFT_PLACER_H_

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/fleet/draft/candidates.h"
#include "solvers/fleet/draft/sheet.h"
#include "solvers/fleet/neighbourhood.h"

namespace rondo::fleet {

// Puts tasks into a draft where they cost least, as the `Inserter` does for the
// routes. One list of candidates for each day serves all the tasks of a draft.
class Placer {
 public:
  Placer(const Chart& chart, const Neighbourhood& neighbourhood,
         const Routes& routes, Sheet& sheet);

  // The candidates of that day are its routes that the draft has changed, those
  // which pass nearest to the tasks and to the centre, and `spare`, which may
  // be kNobody.
  void Begin(int centre, int day, std::span<const int> tasks, int spare,
             const Fines& fines);

  // The spot has no candidate unless it costs less than `limit`.
  Spot Cheapest(const Task& task, int day, double limit);
  void Put(const Task& task, int day, const Spot& spot);

  // Does both, and returns what the task adds to the cost. If that would be
  // `limit` or more, it leaves the task out and returns infinity.
  double Place(const Task& task, int day, double limit);

 private:
  void Describe(Candidates& candidates, int index, const Strip& strip) const;
  // Those that nothing but their first load and their times rule out.
  Candidates::Set AllowedFor(const Task& task,
                             const Candidates& candidates) const;

  const Chart& chart_;
  const Instance& instance_;
  const Neighbourhood& neighbourhood_;
  const Routes& routes_;
  Sheet& sheet_;
  // Whether the number of calls or a further load can rule a candidate out.
  const bool has_further_limits_;

  Fines fines_;
  std::vector<Candidates> candidates_;  // By day.
  int64_t drafts_ = 0;
  std::vector<int64_t> listed_in_;  // By vehicle from kNobody on: a draft.
  std::vector<float> scratch_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_DRAFT_PLACER_H_
