#include "solvers/order_delivery/partial_tour.h"

#include <algorithm>

namespace rondo::order_delivery {

PartialTour::PartialTour(const Instance& instance)
    : instance_(instance),
      completion_(instance.weights.size()),
      absent_(instance.legs.size()),
      time_to_(instance.legs.size()),
      time_from_(instance.legs.size()) {}

void PartialTour::Reset(std::span<const int> nodes,
                        std::span<const int> removed) {
  for (const int node : removed) absent_[node] = 1;
  nodes_.clear();
  for (const int node : nodes) {
    if (absent_[node] == 0) nodes_.push_back(node);
  }
  for (const int node : removed) absent_[node] = 0;

  step_.resize(gaps());
  waiting_.resize(gaps());
  time_.resize(nodes_.size());
  std::ranges::fill(completion_, 0);
  double waiting = 0;
  for (int gap = gaps() - 1; gap >= 0; --gap) {
    const int next = nodes_[gap + 1];
    const int order = instance_.order_of[next];
    if (completion_[order] == 0) {
      completion_[order] = gap + 1;
      waiting += instance_.weights[order];
    }
    waiting_[gap] = waiting;
    step_[gap] = instance_.Step(nodes_[gap], next) - instance_.service[next];
  }
  for (int gap = 0; gap < gaps(); ++gap) {
    time_[gap + 1] =
        time_[gap] + step_[gap] + instance_.service[nodes_[gap + 1]];
  }
}

int PartialTour::CheapestGap(const Newcomer& job, int begin, int end) const {
  int best = begin;
  double least = kInfinity;
  for (int gap = begin; gap < end; ++gap) {
    const double in = job.time_to[nodes_[gap]] + job.service;
    const double detour = in + job.time_from[nodes_[gap + 1]] - step_[gap];
    const double later = std::max(time_[gap] + in - job.completion, 0.0);
    const double cost = detour * waiting_[gap] + later * job.weight;
    if (cost >= least) continue;
    least = cost;
    best = gap;
  }
  return best;
}

int PartialTour::Insert(int node, int begin, int end) {
  const Newcomer job = Describe(node);
  const int gap = CheapestGap(job, begin, end);
  const int position = gap + 1;

  const int next = nodes_[position];
  const double in = job.time_to[nodes_[gap]];
  const double out = instance_.Step(node, next) - instance_.service[next];
  const double delay = in + job.service + out - step_[gap];
  nodes_.insert(nodes_.begin() + position, node);
  step_[gap] = in;
  step_.insert(step_.begin() + position, out);
  time_.insert(time_.begin() + position, time_[gap] + in + job.service);
  for (int p = position + 1; p < Size(time_); ++p) time_[p] += delay;
  waiting_.insert(waiting_.begin() + position, waiting_[gap]);

  for (int& completion : completion_) completion += int{completion > gap};
  int& completion = completion_[instance_.order_of[node]];
  for (int p = completion; p < position; ++p) waiting_[p] += job.weight;
  completion = std::max(completion, position);
  return position;
}

void PartialTour::CopyTo(std::vector<int>& nodes) const {
  nodes.assign(nodes_.begin(), nodes_.end());
}

PartialTour::Newcomer PartialTour::Describe(int node) {
  const Legs& legs = instance_.legs;
  const int order = instance_.order_of[node];
  Newcomer job = {.time_to = time_to_.data(),
                  .time_from = time_from_.data(),
                  .service = instance_.service[node],
                  .weight = instance_.weights[order],
                  .completion = time_[completion_[order]]};
  if (legs.tabulated()) {
    job.time_to = legs.Column(node);
    job.time_from = legs.Row(node);
    return job;
  }
  for (int other = 0; other < legs.size(); ++other) {
    time_from_[other] = legs(node, other);
    time_to_[other] = legs.symmetric() ? time_from_[other] : legs(other, node);
  }
  return job;
}

}  // namespace rondo::order_delivery
