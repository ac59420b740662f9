#include <httplib.h>

#include <algorithm>
#include <chrono>
#include <latch>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

#include "gmock/gmock.h"
#include "grpcpp/grpcpp.h"
#include "grpcpp/impl/client_unary_call.h"
#include "grpcpp/impl/rpc_method.h"
#include "rondo/v1/order_delivery.grpc.pb.h"
#include "solvers/core/random.h"
#include "tests/server/fixture.h"

namespace rondo {
namespace {

using testing::HasSubstr;
using Event = v1::ProgressEvent;
using Service = ServerTest;

v1::OrderDeliveryRequest Tour(int stops, int seconds = 0, int threads = 1) {
  v1::OrderDeliveryRequest request;
  auto& problem = *request.mutable_problem();
  auto& plane = *problem.mutable_travel()->mutable_plane();
  Random random(1);
  for (int location = 0; location <= stops; ++location) {
    plane.add_x(random.Below(1000));
    plane.add_y(random.Below(1000));
    if (location == 0) continue;
    auto& order = *problem.add_orders();
    order.set_id(std::to_string(location));
    order.add_jobs()->set_id(order.id());
    order.mutable_jobs(0)->set_location(location);
  }
  request.mutable_options()->set_threads(threads);
  if (seconds > 0) {
    request.mutable_options()->mutable_time_limit()->set_seconds(seconds);
  }
  return request;
}

// A long job, from the moment `event` arrives until this is destroyed.
class Occupant {
 public:
  Occupant(const client::Client& client, Event::EventCase event)
      : thread_([this, &client, event](const std::stop_token& cancel) {
          bool seen = false;
          const auto watch = [&](const Event& got) {
            if (got.event_case() == event && !std::exchange(seen, true)) {
              ready_.count_down();
            }
          };
          client.Stream(Tour(100, 1000, 2), watch, {.cancel = cancel})
              .IgnoreError();
        }) {
    ready_.wait();
  }

 private:
  std::latch ready_{1};
  std::jthread thread_;
};

TEST_F(Service, AnswersAGeneratedStub) {
  const auto stub = v1::OrderDeliveryService::NewStub(
      grpc::CreateChannel(address(), grpc::InsecureChannelCredentials()));
  grpc::ClientContext context;
  v1::SolveResponse response;
  ASSERT_TRUE(stub->Solve(&context, Tour(6), &response).ok());
  EXPECT_EQ(response.summary().status(), v1::STATUS_OPTIMAL);
  EXPECT_EQ(response.summary().bound(), response.summary().objective());
  EXPECT_EQ(response.plan().routes(0).visits_size(), 6);
}

TEST_F(Service, StreamsInOrderAndEachPlanIsBetter) {
  std::vector<Event> events;
  const auto result = client_.Stream(
      Tour(300, 1, 2), [&](const Event& event) { events.push_back(event); });
  ASSERT_TRUE(result.ok()) << result.status();
  ASSERT_GE(events.size(), 4);
  EXPECT_EQ(events[0].queued().position(), 1);
  EXPECT_EQ(events[1].started().threads(), 2);
  EXPECT_TRUE(events.back().has_result());
  double best = kInfinity;
  for (const Event& event : events) {
    if (!event.has_incumbent()) continue;
    EXPECT_LT(event.incumbent().summary().objective(), best);
    EXPECT_EQ(event.incumbent().plan().routes(0).visits_size(), 300);
    best = event.incumbent().summary().objective();
  }
  EXPECT_LE(result->summary().objective(), best);
  EXPECT_EQ(result->summary().stop_reason(), v1::STOP_REASON_TIME_LIMIT);
}

TEST_F(Service, CancellingKeepsTheBestPlanAndFreesTheWorkers) {
  const std::stop_source cancel;
  const auto result = client_.Stream(Tour(100, 1000, 2),
                                     [&](const Event& event) {
                                       if (event.has_incumbent())
                                         cancel.request_stop();
                                     },
                                     {.cancel = cancel.get_token()});
  ASSERT_TRUE(result.ok()) << result.status();
  EXPECT_EQ(result->summary().stop_reason(), v1::STOP_REASON_CANCELLED);
  EXPECT_TRUE(result->has_plan());
  EXPECT_TRUE(client_.Solve(Tour(5, 0, 2)).ok());
}

TEST_F(Service, SendsTheBestPlanBeforeTheDeadline) {
  const auto result = client_.Solve(
      Tour(100, 1000),
      {.deadline = std::chrono::system_clock::now() + std::chrono::seconds(3)});
  ASSERT_TRUE(result.ok()) << result.status();
  EXPECT_EQ(result->summary().stop_reason(), v1::STOP_REASON_DEADLINE);
}

TEST_F(Service, AFullQueueRefusesSolvesButNotEvaluations) {
  const Occupant running(client_, Event::kStarted);
  const Occupant waiting(client_, Event::kHeartbeat);
  const absl::Status status = client_.Solve(Tour(5)).status();
  EXPECT_TRUE(absl::IsResourceExhausted(status));
  EXPECT_THAT(std::string(status.message()), HasSubstr("--queue"));

  v1::OrderDeliveryEvaluateRequest request;
  *request.mutable_problem() = Tour(2).problem();
  request.mutable_plan();
  EXPECT_EQ(client_.Evaluate(request).value().violations_size(), 2);
}

TEST_F(Service, AClientThatLosesItsServerKeepsThePlan) {
  const auto result = client_.Stream(Tour(100, 1000), [&](const Event& event) {
    if (event.has_incumbent()) server_.reset();
  });
  ASSERT_TRUE(result.ok()) << result.status();
  EXPECT_TRUE(result->has_plan());
  EXPECT_TRUE(absl::IsUnavailable(client_.Solve(Tour(5)).status()));
}

TEST_F(Service, AWarmStartIsNeverMadeWorseAndIsRepaired) {
  v1::OrderDeliveryRequest request = Tour(60);
  const v1::SolveResponse good = client_.Solve(request).value();
  EXPECT_EQ(good.summary().stop_reason(), v1::STOP_REASON_STALLED);
  *request.mutable_initial_plan() = good.plan();
  request.mutable_options()->set_iteration_limit(1);
  v1::SolveResponse warm = client_.Solve(request).value();
  EXPECT_LE(warm.summary().objective(), good.summary().objective());
  EXPECT_EQ(warm.summary().warnings_size(), 0);

  request.mutable_initial_plan()->mutable_routes(0)->mutable_visits(3)->set_id(
      "gone");
  warm = client_.Solve(request).value();
  EXPECT_EQ(warm.plan().routes(0).visits_size(), 60);
  EXPECT_THAT(warm.summary().warnings(),
              testing::ElementsAre(HasSubstr("gone")));
}

TEST_F(Service, TakesMessagesAboveTheDefaultOfGrpc) {
  v1::OrderDeliveryRequest request = Tour(3);
  auto& matrix = *request.mutable_problem()->mutable_travel()->mutable_matrix();
  matrix.set_size(800);
  matrix.mutable_times()->Resize(800 * 800, 1);
  EXPECT_EQ(client_.Solve(request).value().summary().objective(), 6);
}

TEST_F(Service, ReportsHealthForItsServices) {
  const auto channel =
      grpc::CreateChannel(address(), grpc::InsecureChannelCredentials());
  // These two have the wire format of a health request and its response.
  v1::Unserved request;
  v1::Queued response;
  for (const char* service : {"", "rondo.v1.OrderDeliveryService"}) {
    request.set_id(service);
    grpc::ClientContext context;
    const grpc::internal::RpcMethod method(
        "/grpc.health.v1.Health/Check", grpc::internal::RpcMethod::NORMAL_RPC);
    ASSERT_TRUE(grpc::internal::BlockingUnaryCall(channel.get(), method,
                                                  &context, request, &response)
                    .ok());
    EXPECT_EQ(response.position(), 1) << "SERVING";
  }
}

TEST_F(Service, CountsJobsInItsMetrics) {
  ASSERT_TRUE(client_.Solve(Tour(5)).ok());
  const auto page =
      httplib::Client("127.0.0.1", server_->metrics_port()).Get("/metrics");
  ASSERT_TRUE(page);
  EXPECT_THAT(page->body,
              HasSubstr(R"(rondo_jobs_total{problem="order-delivery",)"
                        R"(status="optimal",stop_reason="proved"} 1)"));
  EXPECT_THAT(page->body, HasSubstr("rondo_workers 2"));
}

TEST_F(Service, DoesNotShareItsPort) {
  EXPECT_FALSE(server::Server::Start({.listen = address()}).ok());
}

}  // namespace
}  // namespace rondo
