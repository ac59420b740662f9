#include "server/jobs/job.h"

#include <deque>
#include <future>
#include <stdexcept>
#include <thread>

#include "gmock/gmock.h"
#include "server/jobs/appraisal.h"

namespace rondo::server {
namespace {

using absl::StatusCode;

struct Promise : Job::Listener {
  absl::Status OnResult(v1::SolveResponse given) override {
    response = std::move(given);
    return absl::OkStatus();
  }
  void OnEnd(const absl::Status& status) override {
    end.set_value(status.code());
  }

  v1::SolveResponse response;
  std::promise<StatusCode> end;
};

StatusCode RunJob(
    Backend& backend, const Job::Read& read,
    const std::shared_ptr<Promise>& listener = std::make_shared<Promise>()) {
  std::make_shared<Job>(backend, Ticket{.authorised = true})
      ->Start(read, listener);
  return listener->end.get_future().get();
}

StatusCode Answer(Backend& backend, const std::function<void(int)>& work) {
  Task task = {.options = {.threads = 2}};
  task.problem.solve = [&](int /*algorithm*/, const Plan* /*initial*/,
                           Run& run) { run.team().ForEach(work); };
  return RunJob(backend, [&](MemoryPool::Lease& /*lease*/) { return task; });
}

// Its evaluator works until the budget is spent.
Problem EndlessProblem() {
  return {.evaluate_within = [](const Plan& /*plan*/, const Budget& budget) {
    while (!budget.Spent())
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return std::nullopt;
  }};
}

// One call of Evaluate, under way.
class Pricing {
 public:
  explicit Pricing(Backend& backend, const Problem& problem = EndlessProblem(),
                   std::optional<Seconds> time_left = std::nullopt)
      : appraisal_(std::make_shared<Appraisal>(
            backend, Ticket{.authorised = true, .time_left = time_left})) {
    appraisal_->Start(
        [=](MemoryPool::Lease& /*lease*/) { return Proposal{problem}; },
        [](const v1::EvaluateResponse& /*verdict*/) {
          return absl::OkStatus();
        },
        [end = end_](const absl::Status& status) {
          end->set_value(status.code());
        });
  }

  void Cancel() { appraisal_->Cancel(); }
  StatusCode Await() { return end_->get_future().get(); }

 private:
  std::shared_ptr<Appraisal> appraisal_;
  std::shared_ptr<std::promise<StatusCode>> end_ =
      std::make_shared<std::promise<StatusCode>>();
};

TEST(Job, AnExceptionOnAnyThreadEndsThatJobAlone) {
  Backend backend({.capacity = {.workers = 2}}, Tokens());
  EXPECT_EQ(Answer(backend,
                   [](int member) {
                     if (member == 1) throw std::logic_error("broken");
                   }),
            StatusCode::kInternal);
  EXPECT_EQ(Answer(backend, [](int /*member*/) { throw std::bad_alloc(); }),
            StatusCode::kResourceExhausted);
  // CBC's exceptions are not the standard's.
  struct Foreign {};
  EXPECT_EQ(
      RunJob(backend,
             [](MemoryPool::Lease& /*lease*/) -> Task { throw Foreign(); }),
      StatusCode::kInternal);
  EXPECT_EQ(Answer(backend, [](int /*member*/) {}), StatusCode::kOk);
  backend.Close();
  EXPECT_EQ(backend.memory.claimed(), 0);
}

TEST(Job, PricingAnInitialPlanEndsWithTheTimeLimit) {
  Backend backend({.capacity = {.workers = 1}}, Tokens());
  Task task = {.problem = EndlessProblem(), .initial = GivenPlan()};
  task.options.limits.time = Seconds(0.01);
  task.problem.solve = [](int /*algorithm*/, const Plan* /*initial*/,
                          rondo::Run& /*run*/) {};
  const auto listener = std::make_shared<Promise>();
  ASSERT_EQ(RunJob(
                backend, [&](MemoryPool::Lease& /*lease*/) { return task; },
                listener),
            StatusCode::kOk);
  EXPECT_THAT(listener->response.summary().warnings(),
              testing::ElementsAre(testing::HasSubstr("initial plan")));
}

TEST(Appraisal, EndsWithItsDeadlineTheTimeLimitOrTheServer) {
  Backend hurried({.capacity = {.workers = 1, .seconds = 0.01}}, Tokens());
  EXPECT_EQ(Pricing(hurried).Await(), StatusCode::kResourceExhausted);

  Backend backend({.capacity = {.workers = 1}}, Tokens());
  EXPECT_EQ(Pricing(backend, EndlessProblem(), Seconds(0.01)).Await(),
            StatusCode::kDeadlineExceeded);
  Pricing last(backend);
  backend.stopping.request_stop();
  EXPECT_EQ(last.Await(), StatusCode::kUnavailable);
}

TEST(Appraisal, ItsPoolIsBoundedHoldsUpNoSolveAndIsFreedByCancelling) {
  Backend backend({.capacity = {.workers = 2}}, Tokens());
  std::deque<Pricing> calls;
  while (Size(calls) <
         backend.evaluators.workers() + backend.evaluators.capacity())
    calls.emplace_back(backend);
  EXPECT_EQ(Pricing(backend).Await(), StatusCode::kResourceExhausted);
  EXPECT_EQ(Answer(backend, [](int /*member*/) {}), StatusCode::kOk);
  // The last ones leave the queue while the first ones still run.
  for (; !calls.empty(); calls.pop_back()) {
    calls.back().Cancel();
    EXPECT_EQ(calls.back().Await(), StatusCode::kCancelled);
  }
  backend.Close();
  EXPECT_EQ(backend.memory.claimed(), 0);
}

TEST(Appraisal, AnExceptionEndsThatCallAlone) {
  Backend backend({.capacity = {.workers = 1}}, Tokens());
  Problem problem;
  problem.evaluate_within = [](const Plan& /*plan*/,
                               const Budget& /*budget*/) -> Evaluation {
    throw std::out_of_range("broken");
  };
  EXPECT_EQ(Pricing(backend, problem).Await(), StatusCode::kInternal);
  problem.evaluate_within = [](const Plan& /*plan*/, const Budget& /*budget*/) {
    return Evaluation();
  };
  EXPECT_EQ(Pricing(backend, problem).Await(), StatusCode::kOk);
}

}  // namespace
}  // namespace rondo::server
