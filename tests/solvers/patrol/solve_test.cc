#include "solvers/patrol/solve.h"

#include <array>
#include <functional>
#include <map>
#include <string>

#include "gtest/gtest.h"
#include "solvers/patrol/evaluator.h"
#include "tests/solvers/awkward.h"
#include "tests/solvers/support.h"
namespace rondo::patrol {
namespace {

using enum Algorithm;

Model RandomModel(Shape shape, int sites, Random& random) {
  Model model = {.travel = RandomSpace(shape, sites + 2, random)};
  for (int i = 0; i < sites; ++i) {
    model.sites.push_back({random.Below(sites + 2), 0.7 * random.Below(40),
                           0.5 * random.Below(6)});
  }
  if (random.Chance(0.7)) model.servers = random.Between(1, 3);
  return model;
}

Sense SenseOf(const Model& model) {
  return model.servers ? Sense::kMaximise : Sense::kMinimise;
}

double ByStates(const Model& model) {
  const Outcome outcome = Try(model, SenseOf(model), kStates);
  EXPECT_EQ(outcome.status, Status::kOptimal);
  return outcome.best->objective;
}

// The best objective of the plans whose cycles have up to 7 visits.
double ByShortCycles(const Model& model) {
  const int sites = Size(model.sites);
  Model alone = model;
  alone.servers = 1;
  std::vector<bool> kept(1 << sites);  // By set of sites.
  std::vector<int> cycle;
  const std::function<void(int)> extend = [&](int set) {
    kept[set] = kept[set] || Evaluate(alone, PlanOf({cycle})).feasible();
    for (int site = 0; site < sites && cycle.size() < 7; ++site) {
      if (!cycle.empty() && (site == cycle.back() || site < cycle.front()))
        continue;
      cycle.push_back(site);
      extend(set | 1 << site);
      cycle.pop_back();
    }
  };
  extend(0);

  std::vector<int> servers(kept.size(), sites);  // The fewest for each set.
  servers[0] = 0;
  double most = 0;
  for (int set = 1; set < Size(kept); ++set) {
    for (int own = set; own > 0; own = (own - 1) & set) {
      if (kept[own])
        servers[set] = std::min(servers[set], 1 + servers[set ^ own]);
    }
    double profit = 0;
    for (int site = 0; site < sites; ++site) {
      profit += (set >> site & 1) * model.sites[site].profit;
    }
    if (servers[set] <= model.servers) most = std::max(most, profit);
  }
  return model.servers ? most : servers.back();
}

TEST(Patrol, TheSearchOverStatesMeetsAllShortCycles) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Model model = RandomModel(Shape::kTree, 4, random);
    EXPECT_EQ(ByStates(model), ByShortCycles(model)) << trial;
  }
}

TEST(Patrol, ALegOfNoTimeOneWayDoesNotMakeTwoPlacesOne) {
  const Model model = {
      .travel = Travel(Matrix{3, {0, 3, 20, 0, 0, 20, 20, 20, 0}}),
      .sites = {{0, 4}, {1, 4}, {2, 4}}};
  EXPECT_EQ(ByStates(model), 2);
}

// A longer cycle may beat the short ones, so a plan that does sets the mark.
TEST(Patrol, NothingFalseIsSaidOfAwkwardNumbers) {
  constexpr std::array kShapes = {Shape::kAny, Shape::kLine, Shape::kRiver,
                                  Shape::kCircle, Shape::kTree};
  std::map<std::string, int> proofs;
  for (int seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomModel(random.Pick(kShapes), 4, random);
    if (random.Chance(0.8)) model.travel = MakeAwkward(model.travel, random);
    AwkwardNumbers gaps(random);
    AwkwardNumbers profits(random);
    const bool common_gap = random.Chance(0.4);
    for (Site& site : model.sites) {
      site.max_gap = gaps(site.max_gap);
      if (common_gap) site.max_gap = model.sites[0].max_gap;
      site.profit = profits(site.profit);
    }
    if (common_gap) model.servers = 1;

    const double known = ByShortCycles(model);
    for (const Algorithm algorithm : {kLine, kTree, kStates, kSearch}) {
      if (Refuse(model, algorithm)) continue;
      const Outcome outcome =
          Try(model, SenseOf(model), algorithm, {{.iterations = 20}});
      const double found = outcome.best ? outcome.best->objective : known;
      ExpectNothingFalse(
          outcome, SenseOf(model),
          model.servers ? std::max(known, found) : std::min(known, found));
      proofs[outcome.algorithm] += int{outcome.status == Status::kOptimal};
    }
  }
  for (const char* method : {"line", "tree", "states"}) {
    EXPECT_GT(proofs[method], 50) << method;
  }
}

TEST(Patrol, AWarmStartShedsWhatItsCycleCannotKeep) {
  const Model model = {.travel = Travel(Line{{0, 1, 2, 50}}),
                       .sites = {{3, 4}, {0, 4}, {1, 4}, {2, 4}},
                       .servers = 1};
  const Plan initial = PlanOf({{0, 1, 2, 3}});
  EXPECT_EQ(Try(model, Sense::kMaximise, kSearch,
                {.limits = {.iterations = 1}, .initial = &initial})
                .best->objective,
            3);
}

TEST(Patrol, BeatsMeetTheSearchOverStates) {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    for (const Shape shape : {Shape::kLine, Shape::kRiver, Shape::kCircle}) {
      SCOPED_TRACE(testing::Message()
                   << trial << " " << static_cast<int>(shape));
      const Model model = RandomModel(shape, random.Between(1, 6), random);
      ExpectProved(Try(model, SenseOf(model), kLine), ByStates(model));
    }
  }
}

TEST(Patrol, SubtreesMeetTheSearchOverStates) {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE(trial);
    Model model = RandomModel(Shape::kTree, random.Between(1, 6), random);
    model.servers = 1;
    for (Site& site : model.sites) site.max_gap = model.sites[0].max_gap;
    ExpectProved(Try(model, Sense::kMaximise, kTree), ByStates(model));
  }
}

TEST(Patrol, TheSearchMeetsTheSearchOverStates) {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const Model model =
        RandomModel(trial % 2 == 0 ? Shape::kTree : Shape::kConvex, 6, random);
    ExpectReached(
        Try(model, SenseOf(model), kSearch, {.limits = {.iterations = 2000}}),
        SenseOf(model), ByStates(model));
  }
}

}  // namespace
}  // namespace rondo::patrol
