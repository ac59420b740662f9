#include "solvers/job_times/paper_procedures.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "solvers/job_times/construction.h"

namespace rondo::job_times {
namespace {

class Procedures {
 public:
  Procedures(const Instance& instance, Run& run)
      : instance_(instance), sites_(instance.sites()), run_(run) {}

  const Solution& solution() const { return best_; }

  // Algorithm 1: the best nearest-neighbour tour over all first sites.
  void NearestNeighbourWithJobs() {
    for (int first = 0; first < sites_ && (first == 0 || !run_.Spent());
         ++first) {
      Try({NearestNeighbourTour(instance_, {instance_.depot(), first})});
    }
  }

  // The same, judged by length alone, and then plain 2-opt.
  void ShortTour() {
    std::vector<int> best;
    for (int first = 0; first < sites_ && (first == 0 || !run_.Spent());
         ++first) {
      std::vector<int> nodes =
          NearestNeighbourTour(instance_, {instance_.depot(), first});
      if (best.empty() || Length(nodes) < Length(best)) best = std::move(nodes);
    }
    while (FindReversal(best, [&](int first, int last) {
      if (Detour(best, first, last) >= 0) return false;
      std::vector<int> turned = Turned(best, first, last);
      if (Length(turned) >= Length(best) - LeastGain(Length(best)))
        return false;
      best = std::move(turned);
      return true;
    })) {
    }
    Try({best});
  }

  // Algorithm 1, but the site farthest from the depot comes last.
  void FromTheFarthestSite() {
    int farthest = 0;
    for (int site = 1; site < sites_; ++site) {
      if (instance_.legs(instance_.depot(), site) >
          instance_.legs(instance_.depot(), farthest)) {
        farthest = site;
      }
    }
    for (int next = 0; next < sites_ && (next < 2 || !run_.Spent()); ++next) {
      if (next == farthest) continue;
      std::vector<int> nodes =
          NearestNeighbourTour(instance_, {instance_.depot(), farthest, next});
      std::rotate(nodes.begin() + 1, nodes.begin() + 2, nodes.end() - 1);
      Try({nodes});
    }
  }

  // Algorithm 3: 2-opt on the makespan, with the jobs assigned in reverse.
  void TwoOpt() {
    std::vector<double> starts;
    do {
      instance_.Starts(best_.nodes, starts);
    } while (FindReversal(best_.nodes, [&](int first, int last) {
      const int end = best_.nodes[sites_];
      const bool hopeless =
          last < sites_ && starts[end] + Detour(best_.nodes, first, last) +
                                   instance_.finale[end] >=
                               best_.score;
      return !hopeless && Try({Turned(best_.nodes, first, last)});
    }));
  }

  // Algorithm 4, LSI: a shorter job for the site that ends last, or else an
  // earlier place.
  void ImproveCriticalSite() {
    while (!run_.Spent()) {
      const int critical = CriticalPosition();
      if (!ShortenJob(critical) && !SwapJob(critical) && !Advance(critical))
        return;
    }
  }

 private:
  double Duration(int site, int job) const {
    return instance_.model.Duration(site, job);
  }

  double Length(const std::vector<int>& nodes) const {
    double length = 0;
    for (int p = 0; p <= sites_; ++p)
      length += instance_.legs(nodes[p], nodes[p + 1]);
    return length;
  }

  // What a reversal adds at its two ends; all that it adds if legs are
  // symmetric, and otherwise no guide.
  double Detour(const std::vector<int>& nodes, int first, int last) const {
    const Legs& legs = instance_.legs;
    if (!legs.symmetric()) return -kInfinity;
    return legs(nodes[first - 1], nodes[last]) +
           legs(nodes[first], nodes[last + 1]) -
           legs(nodes[first - 1], nodes[first]) -
           legs(nodes[last], nodes[last + 1]);
  }

  static std::vector<int> Turned(std::vector<int> nodes, int first, int last) {
    std::reverse(nodes.begin() + first, nodes.begin() + last + 1);
    return nodes;
  }

  template <typename Accept>
  bool FindReversal(const std::vector<int>& nodes, const Accept& accept) {
    for (int first = 1; first + 2 < Size(nodes) && !run_.Spent(); ++first) {
      for (int last = first + 1; last <= sites_; ++last) {
        if (accept(first, last)) return true;
      }
    }
    return false;
  }

  // Gives the sites that lack a job one, and keeps the result if it is better.
  bool Try(Solution trial) {
    const bool first = best_.nodes.empty();
    const double limit = best_.score < kInfinity
                             ? best_.score - LeastGain(best_.score)
                             : kInfinity;
    AssignInReverse(instance_, trial, limit);
    if (trial.score == kInfinity && !first) return false;
    best_ = std::move(trial);
    run_.budget().CountIterations(1);
    return true;
  }

  int CriticalPosition() const {
    std::vector<double> starts;
    instance_.Starts(best_.nodes, starts);
    std::pair<double, int> latest = {-kInfinity, 1};
    for (int p = 1; p <= sites_; ++p) {
      const int site = best_.nodes[p];
      if (best_.jobs[site] == kNobody) return p;
      latest = std::max(latest,
                        {starts[site] + Duration(site, best_.jobs[site]), p});
    }
    return latest.second;
  }

  // Step I.2.
  bool ShortenJob(int critical) {
    const int site = best_.nodes[critical];
    Solution trial = {best_.nodes, std::vector(sites_, kNobody)};
    for (int job = 0; job < instance_.model.jobs; ++job) {
      if (Duration(site, job) == instance_.shortest_job[site])
        trial.jobs[site] = job;
    }
    return Try(trial);
  }

  // Step I.3.
  bool SwapJob(int critical) {
    for (int p = critical + 1; p <= sites_; ++p) {
      Solution trial = best_;
      std::swap(trial.jobs[trial.nodes[critical]], trial.jobs[trial.nodes[p]]);
      if (Try(trial)) return true;
    }
    return false;
  }

  // Step II.
  bool Advance(int critical) {
    for (int first = critical - 1; first > 0; --first) {
      if (Try({Turned(best_.nodes, first, critical), best_.jobs})) return true;
    }
    return false;
  }

  const Instance& instance_;
  const int sites_;
  Run& run_;
  Solution best_;
};

}  // namespace

void SolveByProcedure(const Instance& instance, int procedure, Run& run) {
  Procedures steps(instance, run);
  if (procedure == 2) {
    steps.ShortTour();
  } else if (procedure == 4) {
    steps.FromTheFarthestSite();
  } else {
    steps.NearestNeighbourWithJobs();
  }
  run.Offer(ToPlan(steps.solution()));
  if (procedure != 1) steps.ImproveCriticalSite();
  if (procedure != 2) steps.TwoOpt();
  // Where crews are barred from sites, reverse assignment may find no jobs;
  // the evaluator then chooses them.
  Solution result = steps.solution();
  if (result.score == kInfinity) std::ranges::fill(result.jobs, kNobody);
  run.Offer(ToPlan(result));
}

}  // namespace rondo::job_times
