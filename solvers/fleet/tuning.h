#ifndef RONDO_SOLVERS_FLEET_TUNING_H_
#define RONDO_SOLVERS_FLEET_TUNING_H_

// The engine's constants. They were chosen by experiment, and none depends on a
// unit: costs are counted in the cost of a mean leg of the plan at hand.

namespace rondo::fleet {

// How much string removal takes out.
struct Strings {
  double mean_removed = 10;
  double longest = 10;
  // The chance that a route which has lost a string loses another.
  double same_route_chance = 0.1;
  // The chance of joining the loose ends of two holes the other way round.
  double rejoin_chance = 0.1;
};

// The constants that differ from problem to problem.
struct Style {
  // Short strings of many routes, whose loose ends are mostly joined anew.
  Strings strings = {.mean_removed = 8, .longest = 4, .rejoin_chance = 0.8};

  // The chances that a step also dissolves a whole route, gives one to a
  // vehicle of another type, or starts one whatever that costs.
  double whole_route_chance = 0.005;
  double other_vehicle_chance = 0.2;
  double open_vehicle_chance = 0.005;

  // The share of the steps that begin at an optional task which is left out.
  double optional_centre_chance = 0;
  // If a step begins at an absent task: the chance that it removes what own
  // rules find to be in its way, and the chance that it goes in first.
  double obstacle_chance = 0;
  double centre_first_chance = 0;
  // A step tries up to `most_near` absent tasks around its centre, and then
  // optional ones from afar until it has `least_reconsidered`.
  int most_near = 8;
  int least_reconsidered = 0;

  // Optional tasks may pay together where none pays alone. So some steps value
  // them at a random multiple of their penalties, and some serve the first
  // whatever it costs.
  double generous_chance = 0.3;
  double forced_chance = 0.1;

  // In a small problem, greedy choices never reach some plans. With n visits, a
  // step explores with a chance of `exploring_visits` / n. It then adds noise
  // to the costs, or puts some tasks anywhere at all.
  double exploring_visits = 5;
};

// A problem with its own rules leaves out many stops, and what keeps one out of
// a route is often time and not distance.
constexpr Style OwnRulesStyle(const Strings& strings) {
  return {.strings = strings,
          .whole_route_chance = 0,
          .other_vehicle_chance = 0,
          .open_vehicle_chance = 0,
          .optional_centre_chance = 0.5,
          .centre_first_chance = 0.5,
          .most_near = 18,
          .least_reconsidered = 30,
          .generous_chance = 0,
          .forced_chance = 0,
          .exploring_visits = 0};
}

}  // namespace rondo::fleet

namespace rondo::fleet::tuning {

// Neighbours. A wait or a delay between two calls counts as this share of
// driving for as long.
inline constexpr int kNeighbours = 64;
inline constexpr double kWaitWeight = 0.2;
inline constexpr double kLatenessWeight = 1;
// Each call knows this many vehicle types that start near it.
inline constexpr int kNearTypes = 10;

// The savings method joins a call only to this many of them.
inline constexpr int kSavingsNeighbours = 40;
// How much it prefers a link along the way to the depot to one across it.
inline constexpr double kSavingsShape = 0.6;

// The chance that a string spares some calls in its middle.
inline constexpr double kSplitChance = 0.5;
// The share of the steps that begin at a required task which is left out, if
// there is one.
inline constexpr double kAbsentCentreChance = 0.8;

// A step of drafts tries about as many as take the time of one full step.
inline constexpr int kDraftsPerStep = 5;
// Fewer, if each has shipments to place or days to choose.
inline constexpr int kSlowDraftsPerStep = 2;
// What a draft within one day removes.
inline constexpr Strings kDraftStrings = {
    .mean_removed = 14, .longest = 6, .rejoin_chance = 0.5};
inline constexpr Strings kDraftStringsWithShipments = {.mean_removed = 6,
                                                       .longest = 4,
                                                       .same_route_chance = 0.2,
                                                       .rejoin_chance = 0.5};
// The chance that a draft also gives a route to another vehicle.
inline constexpr double kDraftOtherVehicleChance = 0.3;
// A draft joins loose ends another way only if the new legs cost less than this
// many times the old.
inline constexpr double kMostSpliceStretch = 1.2;
// A draft begins up to this many calls further across the map than the last.
inline constexpr int kLongestStride = 16;
// Beside the routes that it has cut, it tries up to this many. It looks for
// them among so many neighbours of each task in hand, and of its centre.
inline constexpr int kUncutCandidates = 8;
inline constexpr int kNeighboursPerTask = 2;
inline constexpr int kNeighboursOfCentre = 24;
// The share of full steps where drafts are possible. It is higher if there are
// vehicle types or absent tasks to choose among. With n visits it is at least
// kVisitsForFullSteps / n, because only full steps explore.
inline constexpr double kFullStepChance = 0.03;
inline constexpr double kFullStepChanceWithTypes = 0.1;
inline constexpr double kFullStepChanceWithAbsences = 0.3;
inline constexpr double kVisitsForFullSteps = 15;

// With several days: the share of the steps that choose patterns anew, and the
// strings that they remove.
inline constexpr double kAcrossDaysChance = 0.8;
inline constexpr Strings kStringsAcrossDays = {.mean_removed = 3, .longest = 3};
// The chances that such a step also makes holes on a second day, which draw the
// tasks there, and that it makes its own day seem dearer by so many legs.
inline constexpr double kSecondDayChance = 0.5;
inline constexpr double kShunnedDayChance = 0.25;
inline constexpr double kShunnedDayLegs = 2;
// A little noise, so that equal days are chosen equally often.
inline constexpr double kDayNoiseLegs = 0.01;
// A step makes room for an absent task on no more days than this.
inline constexpr int kMostDaysRuined = 6;

// The chances that a step also changes reloads.
inline constexpr double kDropReloadChance = 0.5;
inline constexpr double kAddReloadChance = 0.1;
inline constexpr double kMoveTripChance = 0.1;
// A route that goes to another vehicle sheds up to this many calls which that
// one may not serve.
inline constexpr int kMostBarredCalls = 6;
// No change of whole routes takes more calls than this out of a route.
inline constexpr int kLongestRouteRemoved = 100;

// Insertion tries all routes of a day if there are no more than this.
inline constexpr int kRoutesAlwaysTried = 8;
// Otherwise it tries this many routes of a task's neighbours. It looks at a
// wider sample of the fleet now and then, and if the best place so far is dear.
inline constexpr int kNearRoutes = 6;
inline constexpr int kNeighboursTried = 32;
inline constexpr int kWideRoutes = 64;
inline constexpr double kWideChance = 0.05;
inline constexpr double kDearLegs = 10;
// With facilities, a plan of more visits than this is built in haste: the first
// plan tries no wider sample just because a place is dear, and a route without
// windows offers only its most promising gaps.
inline constexpr int kMostVisitsFilledWidely = 3000;
// The chance of overlooking a place, which varies the greedy choices.
inline constexpr double kBlinkChance = 0.01;
// Where costs can only be estimated, this many places are priced in full.
inline constexpr int kShortlist = 6;

// How often each order of insertion is chosen.
inline constexpr int kRandomOrderWeight = 4;
inline constexpr int kLargestFirstWeight = 4;
inline constexpr int kFarthestFirstWeight = 2;
inline constexpr int kNearestFirstWeight = 1;
inline constexpr int kNarrowestFirstWeight = 2;
inline constexpr int kEarliestFirstWeight = 1;
// Sizes vary at random by this share, so that ties fall differently.
inline constexpr double kSizeNoise = 0.2;
// The chance that the tasks of higher priority go first, whatever that order.
inline constexpr double kPriorityFirstChance = 0.8;

// A generous step values an optional task at up to this many times its penalty.
inline constexpr double kMostGenerosity = 2;

// No more than this share of the steps explore, and of those the second share
// put tasks anywhere.
inline constexpr double kMostExploringChance = 0.4;
inline constexpr double kScatterChance = 0.4;

// A step is given up once it costs this many legs more than could be accepted.
// An insertion rarely lowers the cost, and then by little.
inline constexpr double kGiveUpLegs = 0.1;

// The prices of an overload, for a mean demand, and of a leg that does not
// exist, at first.
inline constexpr double kOverloadLegs = 10;
inline constexpr double kMissingLegs = 10;
// Overtime at first costs this many times as much as driving for as long.
inline constexpr double kOvertimePrice = 3;
// They move so that a plan has this many such faults on average, and more for
// each route while the search is lenient.
inline constexpr double kFaultsKept = 0.5;
inline constexpr double kLenientFaultsPerRoute = 0.1;
// Overtime is harder to mend, so only this share as many routes keep any.
inline constexpr double kOvertimeShare = 0.5;
// A step moves a price by this share over the steps of the cooling, up to the
// given most. A faster price makes a region that lacks room open another route.
inline constexpr double kPricePace = 30;
inline constexpr double kFastestPricePace = 0.005;
// Once the search is strict, the price of an overload falls at only this share
// of that pace. Below some price whole routes dissolve into overloads, and a
// cold search cannot mend that.
inline constexpr double kStrictFallShare = 0.1;
// With facilities, each step draws the price of an overload around this mean.
inline constexpr double kTripOverloadLegs = 10;
// A lenient search adds this share to the penalties. It is lenient for the
// given share of a cooling.
inline constexpr double kLenientPenalty = 2;
inline constexpr double kLenientUntil = 0.7;

// In the cost of a mean leg, the weight of the legs between calls.
inline constexpr double kInnerLegsWeight = 0.6;

// Annealing cools from the first temperature to the second, in rounds.
inline constexpr double kHotLegs = 2.5;
inline constexpr double kColdLegs = 0.05;
// Shipments need this many times as much, since each holds two places at once.
inline constexpr double kShipmentHeat = 5;
// A cooling with fewer steps for each visit than this starts cooler.
inline constexpr double kStepsPerVisitToMelt = 10;
// The steps of the first round, and how many times as long each next one is.
inline constexpr double kLeastFirstRound = 1000;
inline constexpr double kFirstRoundStepsPerVisit = 3;
inline constexpr double kRoundGrowth = 8;
// Without a limit the rounds grow more slowly, and the search stops when this
// many in a row have found nothing better.
inline constexpr double kOpenEndedGrowth = 3;
inline constexpr int kFruitlessRounds = 2;
inline constexpr double kEpochsPerRound = 64;

// A round with many more steps than kStepsPerPlan times the square of the
// tasks cools several plans on each thread. Between the two shares of the
// round it drops all but the best.
inline constexpr double kStepsPerPlan = 2;
inline constexpr double kMostPlansPerThread = 16;
inline constexpr double kCullFrom = 0.3;
inline constexpr double kCullUntil = 0.8;
// Up to this many visits, half of those plans are built afresh.
inline constexpr int kMostVisitsRebuilt = 300;

// The threads share one plan if each of its regions gets at least this much.
inline constexpr int kLeastTasksPerRegion = 150;
inline constexpr int kLeastRoutesPerRegion = 6;

// Where a partial plan is of no use, the first plan is built again up to this
// many times, as long as those insert no more than so many visits in all.
inline constexpr int kMostRebuilds = 20;
inline constexpr int kMostVisitsInRebuilds = 20'000;

// While required tasks are left out, a round spends its first share on plans
// that serve them all and may be overloaded, and up to the second on squeezing
// them in.
inline constexpr double kRelaxedUntil = 0.3;
inline constexpr double kSqueezeUntil = 0.5;
// The first is left out if more than this share of the tasks are, and more than
// this many.
inline constexpr double kMostAbsentShare = 0.1;
inline constexpr int kFewAbsent = 5;
// A penalty of this many legs outweighs any price of a fault for too long.
inline constexpr double kDearPenaltyLegs = 100;
// The chance that squeezing inserts first the task that has been absent most.
inline constexpr double kAbsentFirstChance = 0.5;
// The temperature of squeezing, and the steps after which the threads compare.
inline constexpr double kSqueezeLegs = 0.2;
inline constexpr double kSqueezeEpoch = 100;
// Squeezing gives up after this share of a round, unless it has come within so
// many tasks of its goal.
inline constexpr double kSqueezePatience = 0.15;
inline constexpr int kCloseTasks = 1;
// Where a vehicle's fixed cost is this many times what its route costs, a round
// spends up to the given share on doing with fewer vehicles.
inline constexpr double kDominantFixedCost = 3;
inline constexpr double kReduceFleetUntil = 0.45;

}  // namespace rondo::fleet::tuning

#endif  // RONDO_SOLVERS_FLEET_TUNING_H_
