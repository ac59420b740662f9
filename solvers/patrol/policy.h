#ifndef RONDO_SOLVERS_PATROL_POLICY_H_
#define RONDO_SOLVERS_PATROL_POLICY_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/patrol/model.h"
#include "solvers/search/fleet.h"
#include "solvers/search/legs.h"

namespace rondo::patrol {

// Cycles as a RoutePolicy. The terminals stand for nothing, and a site may be
// on its route several times.
class Policy {
 public:
  struct Route {
    std::vector<int> nodes;
    double cost = 0;  // The time of a lap; infinite if a gap is passed.
    int sites = 0;
    double profit = 0;
    std::vector<int> neglected;  // The sites whose gaps are passed.
    // By position: what may be added to the leg that leaves it.
    std::vector<double> spare;
  };

  Policy(const Model& model, const Legs& legs, int routes)
      : model_(model),
        legs_(legs),
        routes_(routes),
        last_(model.sites.size()),
        marks_(model.sites.size()) {}

  int stops() const { return Size(model_.sites); }
  std::vector<Route> EmptyRoutes() const {
    return std::vector<Route>(routes_, {.nodes = {stops(), stops()}});
  }
  void Update(Route& route);

  // Each of these tries to make `result` the route with `site` on it, and says
  // whether that keeps every gap.

  // As many visits as its gap needs, each where the detour is least.
  bool Weave(const Route& route, int site, Random& random, Route& result);
  // One visit, on an extra lap of those sites that cannot wait so long.
  bool AddLap(const Route& route, int site, Random& random, Route& result);

 private:
  double Detour(const std::vector<int>& nodes, int after, int site) const;
  double Gap(int site) const { return model_.sites[site].max_gap + kSlack / 2; }

  const Model& model_;
  const Legs& legs_;
  const int routes_;
  std::vector<int> last_;   // By site: the position of the visit before.
  std::vector<int> marks_;  // By site.
  std::vector<double> times_;
  std::vector<int> places_;
};

// For assertions: whether a change has added the predicted `growth` to a lap.
bool IsLapAsPredicted(double old_lap, double growth,
                      const Policy::Route& route);

// Drops the visits that repeat the one before.
void Tidy(std::vector<int>& nodes);

}  // namespace rondo::patrol

#endif  // RONDO_SOLVERS_PATROL_POLICY_H_
