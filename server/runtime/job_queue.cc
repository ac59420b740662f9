#include "server/runtime/job_queue.h"

#include <algorithm>
#include <utility>

#include "solvers/core/numbers.h"

namespace rondo::server {

JobQueue::JobQueue(int workers, int capacity)
    : workers_(workers), capacity_(capacity), free_(workers) {
  threads_.reserve(workers);
  for (int i = 0; i < workers; ++i) {
    threads_.emplace_back([this](const std::stop_token& stop) { Work(stop); });
  }
}

void JobQueue::AwaitIdle(Instant end) {
  std::unique_lock lock(mutex_);
  idle_.wait_for(lock, std::min(end - Now(), Seconds(1e8)),
                 [&] { return free_ == workers_; });
}

void JobQueue::Close() {
  std::unique_lock lock(mutex_);
  idle_.wait(lock, [&] { return free_ == workers_; });
  lock.unlock();
  threads_.clear();
}

JobQueue::Load JobQueue::load() const {
  const std::lock_guard lock(mutex_);
  return {.waiting = Size(waiting_), .busy_workers = workers_ - free_};
}

std::optional<JobQueue::Ticket> JobQueue::Submit(int threads, Job job) {
  const std::lock_guard lock(mutex_);
  const bool starts_now = waiting_.empty() && threads <= free_;
  if (!starts_now && Size(waiting_) >= capacity_) return std::nullopt;
  waiting_.push_back({next_ticket_, threads, std::move(job)});
  Dispatch();
  return next_ticket_++;
}

bool JobQueue::Withdraw(Ticket ticket) {
  const std::lock_guard lock(mutex_);
  const auto found = Find(ticket);
  if (found == waiting_.end()) return false;
  waiting_.erase(found);
  Dispatch();
  return true;
}

std::optional<int> JobQueue::Position(Ticket ticket) const {
  const std::lock_guard lock(mutex_);
  const auto found = Find(ticket);
  if (found == waiting_.end()) return std::nullopt;
  return static_cast<int>(found - waiting_.begin()) + 1;
}

std::deque<JobQueue::Waiting>::const_iterator JobQueue::Find(
    Ticket ticket) const {
  const auto found =
      std::ranges::lower_bound(waiting_, ticket, {}, &Waiting::ticket);
  const bool waits = found != waiting_.end() && found->ticket == ticket;
  return waits ? found : waiting_.end();
}

void JobQueue::Dispatch() {
  while (!waiting_.empty() && waiting_.front().threads <= free_) {
    Waiting& next = waiting_.front();
    const auto team = std::make_shared<Team>(next.threads);
    for (int member = 0; member < next.threads; ++member) {
      seats_.push_back({team, member, std::exchange(next.job, nullptr)});
      seated_.notify_one();
    }
    free_ -= next.threads;
    waiting_.pop_front();
  }
}

void JobQueue::Work(const std::stop_token& closing) {
  while (true) {
    std::unique_lock lock(mutex_);
    if (!seated_.wait(lock, closing, [&] { return !seats_.empty(); })) return;
    const Seat seat = std::move(seats_.front());
    seats_.pop_front();
    lock.unlock();
    if (seat.member > 0) {
      seat.team->Serve(seat.member);
      continue;
    }
    const std::function<void()> reply = seat.job(*seat.team);
    seat.team->Dismiss();
    lock.lock();
    free_ += seat.team->size();
    Dispatch();
    idle_.notify_all();
    lock.unlock();
    if (reply) reply();
  }
}

}  // namespace rondo::server
