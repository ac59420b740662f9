#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "solvers/order_delivery/construction.h"
#include "solvers/order_delivery/paper.h"
#include "solvers/search/iterate.h"

namespace rondo::order_delivery {
namespace {

// The paper leaves these three open.
constexpr int kPopulation = 30;
constexpr int kElite = 6;
constexpr double kMutationRate = 0.5;

// Fills the child from both ends in turn: its head from the front of one
// parent, its tail from the back of the other.
std::vector<int> HeadTailCrossover(const std::vector<int>& head_parent,
                                   const std::vector<int>& tail_parent) {
  const int jobs = Size(head_parent) - 2;
  std::vector<int> child(head_parent.size());
  std::vector<bool> taken(jobs + 1);
  int front = 1;
  int back = jobs;
  for (int round = 0; round < jobs; ++round) {
    while (taken[head_parent[front]]) ++front;
    while (taken[tail_parent[back]]) --back;
    const bool head = round % 2 == 0;
    const int node = head ? head_parent[front] : tail_parent[back];
    child[head ? 1 + round / 2 : jobs - round / 2] = node;
    taken[node] = true;
  }
  return child;
}

// Section 4.3. A step adds one member to the next generation.
class GeneticAlgorithm : public Record {
 public:
  GeneticAlgorithm(const Instance& instance, const Neighbours& neighbours,
                   const Tour& start, const Budget& budget)
      : Record(start),
        instance_(instance),
        neighbours_(neighbours),
        budget_(budget),
        tour_(start) {}

  void Step(Random& random) {
    tour_.Assign(Conceive(random));
    if (next_.size() < kElite || random.Chance(kMutationRate)) {
      while (MakeBestSwap(Neighbourhood::kTwoOpt, tour_, budget_)) {
      }
    }
    Note(tour_);
    next_.push_back({tour_.nodes(), tour_.cost()});
    if (next_.size() < kPopulation) return;
    std::ranges::stable_sort(next_, {}, &Member::cost);
    parents_.swap(next_);
    next_.clear();
  }

 private:
  struct Member {
    std::vector<int> nodes;
    double cost = 0;
  };

  std::vector<int> Conceive(Random& random) const {
    if (!parents_.empty()) {
      if (next_.size() < kElite) return parents_[next_.size()].nodes;
      const Member& head_parent = Select(random);
      return HeadTailCrossover(head_parent.nodes, Select(random).nodes);
    }
    std::vector<int> nodes = tour_.nodes();
    if (next_.empty()) return nodes;
    if (next_.size() % 2 == 0) {
      return NearestNeighbourTour(instance_, neighbours_, budget_,
                                  random.Between(1, instance_.jobs()));
    }
    std::span<int> jobs = std::span(nodes).subspan(1, instance_.jobs());
    random.Shuffle(jobs);
    return nodes;
  }

  // In proportion to fitness, which is 1 / cost.
  const Member& Select(Random& random) const {
    while (true) {
      const Member& member = parents_[random.Below(kPopulation)];
      if (random.Fraction() * member.cost <= parents_.front().cost ||
          &member == parents_.data()) {
        return member;
      }
    }
  }

  const Instance& instance_;
  const Neighbours& neighbours_;
  const Budget& budget_;
  Tour tour_;
  std::vector<Member> parents_;  // Best first.
  std::vector<Member> next_;
};

}  // namespace

void SolveByGeneticAlgorithm(const Instance& instance,
                             const Neighbours& neighbours,
                             std::span<const int> start, Run& run) {
  const Tour tour(instance, start);
  Iterate(run, int64_t{20} * kPopulation, [&] {
    return std::make_unique<GeneticAlgorithm>(instance, neighbours, tour,
                                              run.budget());
  });
}

}  // namespace rondo::order_delivery
