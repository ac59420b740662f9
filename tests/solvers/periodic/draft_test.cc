#include <gtest/gtest.h>

#include <memory>
#include <vector>

#include "solvers/fleet/draft/drafter.h"
#include "solvers/fleet/walker.h"
#include "solvers/periodic/evaluator.h"
#include "solvers/periodic/patterns.h"
#include "solvers/periodic/translation.h"
#include "tests/solvers/support.h"

namespace rondo::periodic {
namespace {

// It has no rule that drafts do not know.
Model PlainWeek(int customers, Random& random) {
  Model model = {.travel = RandomPlane(customers + 1, 100, random),
                 .days = random.Between(2, 7)};
  model.vehicles.assign(customers / 2, {.capacity = 25});
  if (random.Chance(0.5)) model.vehicles.front().max_duration_per_day = 200;
  for (int location = 1; location <= customers; ++location) {
    model.customers.push_back(
        {{location, 2}, 1.0 * random.Below(7), random.Between(1, model.days)});
    Customer& customer = model.customers.back();
    if (random.Chance(0.2)) customer.patterns = {{1}, {0, model.days - 1}};
    if (random.Chance(0.1)) customer.vehicles = {1 + location % 3};
  }
  return model;
}

// By day and customer: whether it has a visit.
std::vector<bool> VisitsByDay(const Model& model, const fleet::Routes& routes) {
  std::vector<bool> visits;
  for (int day = 0; day < model.days; ++day) {
    for (int customer = 0; customer < Size(model.customers); ++customer)
      visits.push_back(routes.VehicleOf(customer, day) != kNobody);
  }
  return visits;
}

TEST(PeriodicDrafts, ChangeDaysWithinThePatternsAndTheAllowance) {
  constexpr double kAllowance = 20;
  int changed_days = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = PlainWeek(24, random);
    RunOn(1, {}, [&](rondo::Run& run) {
      const Translation translation(model);
      const fleet::Instance instance(translation.problem(), run);
      const fleet::Neighbourhood neighbourhood(instance, run.team());
      fleet::Walker walker(
          instance, neighbourhood, run.budget(), Random(1),
          {.patterns = std::make_unique<PatternChooser>(model)});
      fleet::Sequences sequences = translation.FromPlan({});
      walker.Load(sequences, fleet::WholePlan(instance, sequences),
                  fleet::Mode::kStrict);
      walker.Complete(/*hardest_first=*/true);

      fleet::Routes& routes = walker.routes();
      // The plan of the evaluator would put an absent customer just anywhere.
      if (routes.has_absent()) return;
      PatternChooser patterns(model);
      fleet::Drafter drafter(instance, neighbourhood, routes, walker.ordering(),
                             walker.tariff(), &patterns);
      for (int draft = 0; draft < 100; ++draft) {
        const double bar = routes.totals().cost() + kAllowance + 0.1;
        const std::vector<bool> before = VisitsByDay(model, routes);
        if (!drafter.Propose(kAllowance, random)) continue;
        if (routes.totals().faults() > 0) {
          routes.Rollback();
          continue;
        }
        routes.Commit();
        routes.Save(sequences);
        const Evaluation plan = Evaluate(model, translation.ToPlan(sequences));
        ASSERT_TRUE(plan.feasible()) << plan.violations[0].message;
        ASSERT_NEAR(plan.objective, routes.totals().cost(), 1e-6);
        ASSERT_LE(plan.objective, bar);
        changed_days += int{VisitsByDay(model, routes) != before};
      }
    });
  }
  EXPECT_GT(changed_days, 200);
}

}  // namespace
}  // namespace rondo::periodic
