#include "server/runtime/job_queue.h"

#include <atomic>
#include <latch>
#include <vector>

#include "gmock/gmock.h"

namespace rondo::server {
namespace {

JobQueue::Job Doing(std::function<void(Team&)> work) {
  return [work = std::move(work)](Team& team) {
    work(team);
    return [] {};
  };
}

TEST(JobQueue, LendsAJobItsThreads) {
  std::atomic<int> members = 0;
  JobQueue queue(3, 0);
  std::latch together(3);
  ASSERT_TRUE(queue.Submit(3, Doing([&](Team& team) {
                             team.ForEach([&](int member) {
                               together.arrive_and_wait();
                               members += 1 << member;
                             });
                           })));
  queue.Close();
  EXPECT_EQ(members, 0b111);
}

TEST(JobQueue, IsBoundedAndLetsNoJobOvertake) {
  std::latch release(1);
  std::vector<int> order;
  JobQueue queue(2, 3);
  const auto note = [&](int job) {
    return Doing([&order, job](Team&) { order.push_back(job); });
  };
  const auto running =
      queue.Submit(1, Doing([&](Team&) { release.wait(); })).value_or(0);
  queue.Submit(2, note(1));
  const auto withdrawn = queue.Submit(1, note(2)).value_or(0);
  const auto narrow = queue.Submit(1, note(3)).value_or(0);
  EXPECT_FALSE(queue.Submit(1, note(4)));
  EXPECT_EQ(queue.Position(narrow), 3);
  EXPECT_FALSE(queue.Withdraw(running));
  EXPECT_TRUE(queue.Withdraw(withdrawn));
  EXPECT_EQ(queue.Position(narrow), 2);
  release.count_down();
  queue.Close();
  EXPECT_THAT(order, testing::ElementsAre(1, 3));
}

}  // namespace
}  // namespace rondo::server
