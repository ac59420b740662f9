#include "server/runtime/metrics.h"

#include <exception>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "prometheus/counter.h"
#include "prometheus/exposer.h"
#include "prometheus/histogram.h"
#include "prometheus/registry.h"
#include "server/runtime/durations.h"

namespace rondo::server {
namespace {

using Counters = prometheus::Family<prometheus::Counter>;
using Histograms = prometheus::Family<prometheus::Histogram>;

struct Reading {
  const char* name;
  const char* help;
  double value;
};

// Reads its values when Prometheus asks, so that they are never out of date.
class Gauges : public prometheus::Collectable {
 public:
  explicit Gauges(std::function<std::vector<Reading>()> read)
      : read_(std::move(read)) {}

  std::vector<prometheus::MetricFamily> Collect() const override {
    std::vector<prometheus::MetricFamily> families;
    for (const Reading& reading : read_()) {
      prometheus::ClientMetric metric;
      metric.gauge.value = reading.value;
      families.push_back({reading.name,
                          reading.help,
                          prometheus::MetricType::Gauge,
                          {metric}});
    }
    return families;
  }

 private:
  std::function<std::vector<Reading>()> read_;
};

std::string Label(const std::string& enum_name, const char* prefix) {
  return absl::AsciiStrToLower(absl::StripPrefix(enum_name, prefix));
}

void Observe(Histograms& family, const std::string& problem, double seconds) {
  const prometheus::Histogram::BucketBoundaries buckets = {
      0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300};
  family.Add({{"problem", problem}}, buckets).Observe(seconds);
}

}  // namespace

struct Metrics::Instruments {
  Counters& AddCounters(const char* name, const char* help) const {
    return prometheus::BuildCounter().Name(name).Help(help).Register(*registry);
  }
  Histograms& AddHistograms(const char* name, const char* help) const {
    return prometheus::BuildHistogram().Name(name).Help(help).Register(
        *registry);
  }

  std::shared_ptr<Gauges> load;
  std::shared_ptr<Gauges> readiness;
  std::shared_ptr<prometheus::Registry> registry =
      std::make_shared<prometheus::Registry>();
  Counters& jobs = AddCounters("rondo_jobs_total", "Jobs that ran.");
  Counters& evaluations =
      AddCounters("rondo_evaluations_total", "Plans priced by Evaluate.");
  Counters& errors =
      AddCounters("rondo_errors_total", "Calls refused or failed, by code.");
  Histograms& queue_wait = AddHistograms("rondo_queue_wait_seconds",
                                         "From arrival to a job's start.");
  Histograms& solve_time =
      AddHistograms("rondo_solve_seconds", "From a job's start to its end.");
  Histograms& first_plan = AddHistograms(
      "rondo_first_plan_seconds", "From a job's start to its first plan.");
  std::unique_ptr<prometheus::Exposer> exposer;
};

Metrics::Metrics(const JobQueue& queue, const MemoryPool& memory,
                 std::stop_token draining)
    : instruments_(std::make_unique<Instruments>()) {
  instruments_->load = std::make_shared<Gauges>([&]() -> std::vector<Reading> {
    const JobQueue::Load load = queue.load();
    return {
        {"rondo_queue_length", "Jobs waiting to start.", 1.0 * load.waiting},
        {"rondo_queue_capacity", "Jobs that may wait.", 1.0 * queue.capacity()},
        {"rondo_busy_workers", "Workers that jobs hold.",
         1.0 * load.busy_workers},
        {"rondo_workers", "Workers in the pool.", 1.0 * queue.workers()},
        {"rondo_memory_claimed_bytes", "Memory that jobs expect to need.",
         memory.claimed()},
        {"rondo_memory_limit_bytes", "Memory that jobs may claim.",
         memory.capacity()}};
  });
  instruments_->readiness = std::make_shared<Gauges>(
      [draining = std::move(draining)]() -> std::vector<Reading> {
        return {{"rondo_serving", "Whether new calls are taken.",
                 draining.stop_requested() ? 0.0 : 1.0}};
      });
}

Metrics::~Metrics() = default;

absl::StatusOr<int> Metrics::Expose(const std::string& address) {
  auto& exposer = instruments_->exposer;
  try {
    // The web server takes addresses, not names.
    exposer = std::make_unique<prometheus::Exposer>(
        absl::StrReplaceAll(address, {{"localhost:", "127.0.0.1:"}}));
  } catch (const std::exception&) {
    return absl::UnavailableError(absl::StrCat(
        "cannot serve metrics on ", address, ": in use, or not HOST:PORT"));
  }
  exposer->RegisterCollectable(instruments_->registry);
  exposer->RegisterCollectable(instruments_->load);
  exposer->RegisterCollectable(instruments_->readiness);
  exposer->RegisterCollectable(instruments_->readiness, "/ready");
  return exposer->GetListeningPorts().front();
}

void Metrics::CountJob(const std::string& problem, const v1::Summary& summary) {
  instruments_->jobs
      .Add({{"problem", problem},
            {"status", Label(v1::Status_Name(summary.status()), "STATUS_")},
            {"stop_reason", Label(v1::StopReason_Name(summary.stop_reason()),
                                  "STOP_REASON_")}})
      .Increment();
  Observe(instruments_->queue_wait, problem, InSeconds(summary.queued()));
  Observe(instruments_->solve_time, problem, InSeconds(summary.elapsed()));
}

void Metrics::CountFirstPlan(const std::string& problem, Seconds since_start) {
  Observe(instruments_->first_plan, problem, since_start.count());
}

void Metrics::CountEvaluation(const std::string& problem) {
  instruments_->evaluations.Add({{"problem", problem}}).Increment();
}

void Metrics::CountError(const std::string& problem, absl::StatusCode code) {
  instruments_->errors
      .Add({{"problem", problem},
            {"code", Label(absl::StatusCodeToString(code), "")}})
      .Increment();
}

}  // namespace rondo::server
