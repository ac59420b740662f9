#include "server/jobs/job.h"

#include <future>
#include <stdexcept>

#include "gtest/gtest.h"

namespace rondo::server {
namespace {

struct Promise : Job::Listener {
  void OnAnswer(Job::Answer given) override {
    answer.set_value(given.status().code());
  }
  std::promise<absl::StatusCode> answer;
};

absl::StatusCode Answer(Backend& backend,
                        const std::function<void(int)>& work) {
  Task task = {.options = {.threads = 2}};
  task.problem.solve = [&](int /*algorithm*/, const Plan* /*initial*/,
                           Run& run) { run.team().ForEach(work); };
  const auto listener = std::make_shared<Promise>();
  std::make_shared<Job>(backend, Ticket{.authorised = true})
      ->Start([&] { return task; }, listener);
  return listener->answer.get_future().get();
}

TEST(Job, AnExceptionOnAnyThreadEndsThatJobAlone) {
  Backend backend({.capacity = {.workers = 2}}, Tokens());
  EXPECT_EQ(Answer(backend,
                   [](int member) {
                     if (member == 1) throw std::logic_error("broken");
                   }),
            absl::StatusCode::kInternal);
  EXPECT_EQ(Answer(backend, [](int /*member*/) { throw std::bad_alloc(); }),
            absl::StatusCode::kResourceExhausted);
  EXPECT_EQ(Answer(backend, [](int /*member*/) {}), absl::StatusCode::kOk);
  EXPECT_EQ(backend.memory.claimed(), 0);
  backend.queue.Close();
}

}  // namespace
}  // namespace rondo::server
