#include "solvers/job_times/matcher.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/plan.h"

namespace rondo::job_times {

JobLists::JobLists(const Model& model, const Budget* budget)
    : model_(model), lists_(model.sites()) {
  std::vector<std::pair<double, int>> row;
  for (int site = 0; site < model.sites(); ++site) {
    if (budget != nullptr && budget->Spent()) return;
    row.clear();
    for (int job = 0; job < model.jobs; ++job) {
      const double duration = model.Duration(site, job);
      if (std::isfinite(duration)) row.emplace_back(duration, job);
    }
    std::ranges::sort(row);
    lists_[site].reserve(row.size());
    for (const auto& [duration, job] : row) lists_[site].push_back(job);
  }
}

Matcher::Matcher(const JobLists& lists)
    : lists_(lists),
      model_(lists.model()),
      ends_(model_.sites()),
      wanted_by_(model_.jobs, kNobody) {}

double Matcher::Improve(std::span<const double> starts, std::vector<int>& jobs,
                        double cutoff) {
  holders_.assign(model_.jobs, kNobody);
  bool whole = true;
  for (int site = 0; site < Size(jobs); ++site) {
    int& job = jobs[site];
    ends_[site] =
        job == kNobody ? kInfinity : starts[site] + model_.Duration(site, job);
    if (ends_[site] < cutoff) {
      holders_[job] = site;
      continue;
    }
    if (job != kNobody) spare_ = job;
    job = kNobody;
    whole = false;
  }
  for (int site = 0; site < Size(jobs) && !whole; ++site) {
    if (jobs[site] == kNobody && !Augment(site, cutoff, starts, jobs))
      return kInfinity;
  }
  while (true) {
    const auto last = std::ranges::max_element(ends_);
    const int site = static_cast<int>(last - ends_.begin());
    const double end = *last;
    spare_ = std::exchange(jobs[site], kNobody);
    holders_[spare_] = kNobody;
    if (Augment(site, end, starts, jobs)) continue;
    jobs[site] = spare_;
    return end;
  }
}

bool Matcher::Augment(int site, double limit, std::span<const double> starts,
                      std::vector<int>& jobs) {
  const auto in_time = [&](int at, int job) {
    return starts[at] + model_.Duration(at, job) < limit;
  };
  const auto find_free_job = [&] {
    for (int next = 0; next < Size(queue_); ++next) {
      const int at = queue_[next];
      for (const int job : lists_[at]) {
        if (!in_time(at, job)) break;
        if (wanted_by_[job] != kNobody) continue;
        wanted_by_[job] = at;
        const int holder = holders_[job];
        if (holder == kNobody) return job;
        queue_.push_back(holder);
        // Most sites are early enough to take whatever is free.
        if (holders_[spare_] == kNobody && in_time(holder, spare_)) {
          wanted_by_[spare_] = holder;
          return spare_;
        }
      }
    }
    return kNobody;
  };
  queue_.assign(1, site);
  const int found = find_free_job();
  for (int job = found; job != kNobody;) {
    const int taker = std::exchange(wanted_by_[job], kNobody);
    holders_[job] = taker;
    ends_[taker] = starts[taker] + model_.Duration(taker, job);
    std::swap(job, jobs[taker]);
  }
  for (const int at : queue_) {
    if (jobs[at] != kNobody) wanted_by_[jobs[at]] = kNobody;
  }
  return found != kNobody;
}

}  // namespace rondo::job_times
