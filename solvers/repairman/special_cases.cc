#include "solvers/repairman/special_cases.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "solvers/exact/grid.h"
#include "solvers/repairman/proof.h"
#include "solvers/repairman/time_table.h"
#include "solvers/repairman/weight_table.h"

namespace rondo::repairman {
namespace {

template <typename Items, typename Key>
bool AllEqual(const Items& items, const Key& key) {
  return std::ranges::adjacent_find(items, std::ranges::not_equal_to(), key) ==
         items.end();
}

// As the methods see them, so before an election the two change places.
double Release(const Model& model, const Customer& customer) {
  return std::max(0.0, model.election_day
                           ? *model.election_day - customer.window.end
                           : customer.window.start);
}

bool HasDeadlines(const Model& model) {
  return model.election_day ||
         std::ranges::any_of(model.customers, [](const Customer& c) {
           return std::isfinite(c.window.end);
         });
}

bool HasService(const Model& model) {
  return std::ranges::any_of(
      model.customers, [](const Customer& c) { return c.service_time > 0; });
}

// Then the service adds the same to every order of the same customers.
bool IsUniform(const Model& model) {
  return !HasDeadlines(model) && AllEqual(model.customers, &Customer::weight) &&
         AllEqual(model.customers, &Customer::service_time);
}

// Chooses between the two tables, and makes them.
class Tables {
 public:
  Tables(const Instance& instance, bool spokes, Run& run)
      : instance_(instance), run_(run) {
    const bool equal = AllEqual(instance.model.customers, &Customer::weight);
    unit_ = equal && instance.weights[0] > 0 ? instance.weights[0]
                                             : CommonUnit(instance.weights);
    const bool coarse =
        unit_ > 0 && std::ranges::max(instance.weights) <= kMostUnits * unit_;
    by_weight_ = spokes || (coarse && !HasDeadlines(instance.model));
  }

  Footprint Estimate(const Fork& fork) const {
    return by_weight_ ? WeightTable::Estimate(instance_, fork, unit_)
                      : TimeTable::Estimate(fork);
  }

  // Null if the run has no time or memory left for it.
  std::unique_ptr<ForkTable> Make(const Fork& fork) const {
    if (by_weight_) {
      auto table =
          std::make_unique<WeightTable>(instance_, fork, unit_, run_.budget());
      return run_.Spent() ? nullptr : std::move(table);
    }
    auto table = std::make_unique<TimeTable>(instance_, fork, run_);
    return table->whole() ? std::move(table) : nullptr;
  }

 private:
  // With finer weights than this, the table by time is the smaller.
  static constexpr double kMostUnits = 10;

  const Instance& instance_;
  Run& run_;
  double unit_;
  bool by_weight_;
};

// The best route of any of `count` forks, which `fork(i)` makes.
template <typename MakeFork>
bool SolveAlone(const Instance& instance, const Tables& tables,
                const char* method, int count, const MakeFork& fork, Run& run) {
  Footprint need;
  const int stride = count / 16 + 1;
  for (int i = stride / 2; i < count; i += stride) {
    const Footprint own = tables.Estimate(fork(i));
    need = {std::max(need.bytes, own.bytes), need.time + stride * own.time};
  }
  if (!run.Admits(method, need)) return false;
  double most = -kInfinity;
  std::optional<Sequences> best;
  for (int i = 0; i < count; ++i) {
    const Fork own = fork(i);
    const std::unique_ptr<ForkTable> table = tables.Make(own);
    if (!table) return false;
    int best_left = kNobody;
    for (int left = own.customers - own.Length(1); left <= own.Length(0);
         ++left) {
      const double revenue =
          own.earned_first + table->Revenue(left, own.customers - left);
      if (revenue <= most) continue;
      most = revenue;
      best_left = left;
    }
    if (best_left == kNobody) continue;
    std::vector<int> route =
        table->Sequence(best_left, own.customers - best_left);
    route.insert(route.begin(), own.served_first.begin(),
                 own.served_first.end());
    best = Sequences{route};
    run.Offer(instance.ToPlan(*best));
  }
  return Conclude(instance, best, run);
}

// Theorem 2.4: no server passes another's start, so the customers between two
// starts are cut in two. Servers that share a start have none between them: the
// first goes left and the last right.
bool SolveTogether(const Instance& instance, const Tables& tables,
                   const Corridor& corridor, Run& run) {
  std::vector<int> servers;
  std::vector<Fork> forks;
  Footprint need;
  for (int rank = 0; rank < corridor.size(); ++rank) {
    if (corridor.nodes[rank] < instance.customers()) continue;
    servers.push_back(corridor.nodes[rank] - instance.customers());
    const Footprint own =
        tables.Estimate(forks.emplace_back(ForkAt(instance, corridor, rank)));
    need = {need.bytes + own.bytes, need.time + own.time};
  }
  if (!run.Admits("line", need)) return false;
  std::vector<std::unique_ptr<ForkTable>> made;
  std::vector<std::vector<int>> lefts;  // By server and its share on the right.
  std::vector<double> before = {0};  // By the last server's share on the right.
  for (const Fork& fork : forks) {
    if (!made.emplace_back(tables.Make(fork))) return false;
    std::vector<double> best(fork.Length(1) + 1, -kInfinity);
    lefts.emplace_back(best.size());
    for (int right = 0; right < Size(best); ++right) {
      for (int taken = 0; taken < Size(before); ++taken) {
        const double revenue =
            before[taken] + made.back()->Revenue(fork.Length(0) - taken, right);
        if (revenue <= best[right]) continue;
        best[right] = revenue;
        lefts.back()[right] = fork.Length(0) - taken;
      }
    }
    before = std::move(best);
  }
  if (std::isinf(before.back())) return Conclude(instance, std::nullopt, run);
  Sequences routes(servers.size());
  for (int k = Size(forks) - 1, right = forks.back().Length(1); k >= 0; --k) {
    routes[servers[k]] = made[k]->Sequence(lefts[k][right], right);
    right = forks[k].Length(0) - lefts[k][right];
  }
  return Conclude(instance, routes, run);
}

}  // namespace

std::optional<Corridor> FindUsableCorridor(const Model& model,
                                           const Budget* budget) {
  const auto release = [&](const Customer& customer) {
    return Release(model, customer);
  };
  if (model.customers.empty() || !AllEqual(model.customers, release) ||
      (HasService(model) && !IsUniform(model)))
    return std::nullopt;
  const bool several = model.servers.size() > 1;
  if (several &&
      (HasService(model) || model.election_day ||
       release(model.customers[0]) > 0 ||
       !AllEqual(model.servers, &Server::speed) ||
       std::ranges::any_of(model.servers, &Server::starts_anywhere))) {
    return std::nullopt;
  }
  Lengths lengths = {model.travel, {}, /*in_time=*/true, budget};
  for (const Customer& customer : model.customers)
    lengths.locations.push_back(customer.location);
  for (const Server& server : model.servers)
    lengths.locations.push_back(server.location);
  std::optional<Corridor> corridor = FindCorridor(lengths);
  return corridor && several && corridor->round() ? std::nullopt : corridor;
}

std::optional<DoubleStar> FindUsableDoubleStar(const Model& model,
                                               const Budget* budget) {
  const bool plain =
      model.servers.size() == 1 && !model.servers[0].starts_anywhere &&
      !model.customers.empty() && IsUniform(model) &&
      std::ranges::all_of(model.customers, [&](const Customer& c) {
        return Release(model, c) == 0;
      });
  return plain ? DoubleStar::Find(model, budget) : std::nullopt;
}

bool SolveInCorridor(const Instance& instance, const Corridor& corridor,
                     Run& run) {
  const Tables tables(instance, /*spokes=*/false, run);
  if (instance.servers() > 1)
    return SolveTogether(instance, tables, corridor, run);
  const int server = instance.customers();
  const double release = instance.windows[0].start;
  // With time to spare, or a free start, any customer may be the first.
  const bool free = release > 0 || instance.backwards() ||
                    instance.model.servers[0].starts_anywhere;
  std::vector<int> origins;
  for (int rank = 0; rank < corridor.size(); ++rank) {
    if ((corridor.nodes[rank] != server) == free) origins.push_back(rank);
  }
  return SolveAlone(
      instance, tables, "line", Size(origins),
      [&](int i) {
        Fork fork = ForkAt(instance, corridor, origins[i]);
        fork.delay = std::max(
            release, instance.Step(0, server, corridor.nodes[origins[i]]));
        return fork;
      },
      run);
}

bool SolveOnDoubleStar(const Instance& instance, const DoubleStar& star,
                       Run& run) {
  return SolveAlone(
      instance, Tables(instance, /*spokes=*/true, run), "double-star",
      star.forks(), [&](int i) { return star.MakeFork(i); }, run);
}

}  // namespace rondo::repairman
