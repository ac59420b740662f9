#include "server/runtime/metrics.h"

#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "prometheus/counter.h"
#include "prometheus/gauge.h"
#include "prometheus/histogram.h"
#include "prometheus/registry.h"
#include "prometheus/summary.h"
#include "prometheus/text_serializer.h"
#include "server/runtime/durations.h"
#include "server/runtime/page_server.h"

namespace rondo::server {
namespace {

using Counters = prometheus::Family<prometheus::Counter>;
using Histograms = prometheus::Family<prometheus::Histogram>;

constexpr int kHttpOk = 200;
constexpr int kHttpNotFound = 404;
constexpr int kHttpUnavailable = 503;

struct Reading {
  const char* name;
  const char* help;
  double value;
};

// Gauges are read when Prometheus asks, so that they are never out of date.
std::string WriteGauges(const std::vector<Reading>& readings) {
  std::vector<prometheus::MetricFamily> families;
  for (const Reading& reading : readings) {
    prometheus::ClientMetric metric;
    metric.gauge.value = reading.value;
    families.push_back(
        {reading.name, reading.help, prometheus::MetricType::Gauge, {metric}});
  }
  return prometheus::TextSerializer().Serialize(families);
}

std::string Label(const std::string& enum_name, const char* prefix) {
  return absl::AsciiStrToLower(absl::StripPrefix(enum_name, prefix));
}

void Observe(Histograms& family, const std::string& subject, double seconds,
             const char* label = "problem") {
  const prometheus::Histogram::BucketBoundaries buckets = {
      0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300};
  family.Add({{label, subject}}, buckets).Observe(seconds);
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

  prometheus::Counter& Errors(const std::string& problem,
                              absl::StatusCode code) const {
    return errors.Add({{"problem", problem},
                       {"code", Label(absl::StatusCodeToString(code), "")}});
  }

  PageServer::Page Readiness() const {
    const bool serving = !draining.stop_requested();
    return {serving ? kHttpOk : kHttpUnavailable,
            WriteGauges({{"rondo_serving", "Whether new calls are taken.",
                          serving ? 1.0 : 0.0}})};
  }

  PageServer::Page Scrape() const {
    const Instant start = Now();
    const std::string text =
        prometheus::TextSerializer().Serialize(registry->Collect()) +
        WriteGauges(load()) + Readiness().text;
    scrapes.Increment();
    scraped_bytes.Increment(static_cast<double>(text.size()));
    scrape_microseconds.Observe(1e6 * (Now() - start).count());
    return {kHttpOk, text};
  }

  std::function<std::vector<Reading>()> load;
  std::stop_token draining;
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
  Counters& router_requests = AddCounters(
      "rondo_router_requests_total", "HTTP requests to routers, by outcome.");
  Histograms& router_time =
      AddHistograms("rondo_router_request_seconds",
                    "From a request to a router until its reply.");
  Counters& router_legs =
      AddCounters("rondo_router_legs_total",
                  "Legs that calls got from a router or from the cache.");
  prometheus::Gauge& router_cache_bytes =
      prometheus::BuildGauge()
          .Name("rondo_router_cache_bytes")
          .Help("Memory of the routers' cached tables.")
          .Register(*registry)
          .Add({});
  // What prometheus-cpp's own web server reports of itself, by the same names.
  prometheus::Counter& scrapes =
      AddCounters("exposer_scrapes_total", "Times that /metrics was read.")
          .Add({});
  prometheus::Counter& scraped_bytes =
      AddCounters("exposer_transferred_bytes_total", "Bytes of /metrics sent.")
          .Add({});
  prometheus::Summary& scrape_microseconds =
      prometheus::BuildSummary()
          .Name("exposer_request_latencies")
          .Help("The time to write /metrics, in microseconds.")
          .Register(*registry)
          .Add({}, prometheus::Summary::Quantiles{
                       {0.5, 0.05}, {0.9, 0.01}, {0.99, 0.001}});
  std::unique_ptr<PageServer> pages;
};

Metrics::Metrics(const JobQueue& queue, const MemoryPool& memory,
                 std::stop_token draining)
    : instruments_(std::make_unique<Instruments>()) {
  instruments_->load = [&]() -> std::vector<Reading> {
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
  };
  instruments_->draining = std::move(draining);
}

Metrics::~Metrics() = default;

absl::StatusOr<int> Metrics::Expose(const std::string& address) {
  auto pages =
      PageServer::Start(address, [&own = *instruments_](std::string_view path) {
        if (path.ends_with('/')) path.remove_suffix(1);
        if (path == "/metrics") return own.Scrape();
        if (path == "/ready") return own.Readiness();
        return PageServer::Page{kHttpNotFound, "use /metrics or /ready\n"};
      });
  if (!pages.ok()) return pages.status();
  instruments_->pages = *std::move(pages);
  return instruments_->pages->port();
}

void Metrics::AddProblem(const std::string& problem) {
  using enum absl::StatusCode;
  for (const absl::StatusCode code :
       {kCancelled, kInvalidArgument, kDeadlineExceeded, kResourceExhausted,
        kInternal, kUnavailable, kUnauthenticated})
    instruments_->Errors(problem, code);
  instruments_->evaluations.Add({{"problem", problem}});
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
  instruments_->Errors(problem, code).Increment();
}

void Metrics::AddRouter(const std::string& router) {
  for (const char* outcome : {"ok", "too_big", "failed"})
    instruments_->router_requests.Add(
        {{"router", router}, {"outcome", outcome}});
  for (const char* source : {"router", "cache"})
    CountRouterLegs(router, source, 0);
}

void Metrics::CountRouterRequest(const std::string& router, const char* outcome,
                                 Seconds duration) {
  instruments_->router_requests.Add({{"router", router}, {"outcome", outcome}})
      .Increment();
  Observe(instruments_->router_time, router, duration.count(), "router");
}

void Metrics::CountRouterLegs(const std::string& router, const char* source,
                              int64_t legs) {
  instruments_->router_legs.Add({{"router", router}, {"source", source}})
      .Increment(static_cast<double>(legs));
}

void Metrics::SetRouterCacheBytes(double bytes) {
  instruments_->router_cache_bytes.Set(bytes);
}

}  // namespace rondo::server
