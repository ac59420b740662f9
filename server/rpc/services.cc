#include "server/rpc/services.h"

#include <optional>
#include <utility>

#include "rondo/v1/dispatch.grpc.pb.h"
#include "rondo/v1/inspection.grpc.pb.h"
#include "rondo/v1/job_times.grpc.pb.h"
#include "rondo/v1/order_delivery.grpc.pb.h"
#include "rondo/v1/patrol.grpc.pb.h"
#include "rondo/v1/periodic.grpc.pb.h"
#include "rondo/v1/placement.grpc.pb.h"
#include "rondo/v1/profit_tour.grpc.pb.h"
#include "rondo/v1/repairman.grpc.pb.h"
#include "rondo/v1/soft_windows.grpc.pb.h"
#include "server/problems/read_problem.h"
#include "server/rpc/reactors.h"
#include "server/rpc/wire.h"

namespace rondo::server {
namespace {

using grpc::ByteBuffer;

// A service whose three RPCs take and give bytes; wire.h says why.
template <typename Api>
using RawService = Api::template WithRawCallbackMethod_Solve<
    typename Api::template WithRawCallbackMethod_StreamProgress<
        typename Api::template WithRawCallbackMethod_Evaluate<
            typename Api::Service>>>;

template <typename Api, typename Request, typename EvaluateRequest>
class ProblemService final : public RawService<Api> {
 public:
  ProblemService(Backend& backend, std::string problem)
      : backend_(backend), problem_(std::move(problem)) {
    backend.metrics.AddProblem(problem_);
  }

  grpc::ServerUnaryReactor* Solve(grpc::CallbackServerContext* context,
                                  const ByteBuffer* request,
                                  ByteBuffer* response) override {
    return ReactToSolve({backend_, problem_, *context, request->Length()},
                        Reader<Request>(request), *response);
  }

  grpc::ServerWriteReactor<ByteBuffer>* StreamProgress(
      grpc::CallbackServerContext* context,
      const ByteBuffer* request) override {
    return ReactToStream({backend_, problem_, *context, request->Length()},
                         Reader<Request>(request));
  }

  grpc::ServerUnaryReactor* Evaluate(grpc::CallbackServerContext* context,
                                     const ByteBuffer* request,
                                     ByteBuffer* response) override {
    return ReactToEvaluate({backend_, problem_, *context, request->Length()},
                           Reader<EvaluateRequest>(request), *response);
  }

 private:
  // gRPC would keep a request's bytes until the call is done, and does not look
  // at them again. The reader takes them over, to free them once parsed.
  template <typename Message>
  auto Reader(const ByteBuffer* request) {
    const auto bytes = std::make_shared<ByteBuffer>();
    bytes->Swap(const_cast<ByteBuffer*>(request));
    return [bytes, &routers = backend_.routers](MemoryPool::Lease& lease) {
      const auto message = std::make_shared<Message>();
      const absl::Status parsed = Parse(*bytes, lease, *message);
      return parsed.ok() ? ReadWithRoads(message, routers) : parsed;
    };
  }

  // roads_reader.h says why a request with roads is read twice.
  template <typename Message>
  static auto ReadWithRoads(const std::shared_ptr<Message>& message,
                            Routers& routers) {
    Faults faults;
    std::vector<RoadTravel> travels = FindRoads(
        *message->mutable_problem(), routers, Path("problem"), faults);
    auto checked =
        Read(*message, std::move(faults), /*provisional=*/!travels.empty());
    if (!checked.ok() || travels.empty()) return checked;
    checked->roads = {travels, WantsShapes(*message)};
    checked->roads.read_again =
        [message, travels = std::move(travels)](const RoadTables& tables) {
          Faults warnings;
          ReplaceRoads(travels, tables, *message->mutable_problem(), warnings);
          auto complete =
              Read(*message, std::move(warnings), /*provisional=*/false);
          if (complete.ok()) complete->roads = {travels, WantsShapes(*message)};
          return complete;
        };
    return checked;
  }

  static bool WantsShapes(const Request& request) {
    return request.options().shapes();
  }

  static bool WantsShapes(const EvaluateRequest& request) {
    if constexpr (requires { request.shapes(); }) return request.shapes();
    return false;
  }

  template <typename Given>
  static Problem Check(const Given& given, bool provisional, Faults& faults) {
    Problem problem = ReadProblem(given, Path("problem"), faults);
    problem.provisional = provisional;
    if constexpr (requires { given.notation(); })
      problem.catalogue.notation = given.notation();
    return problem;
  }

  static absl::StatusOr<Task> Read(const Request& request, Faults faults,
                                   bool provisional) {
    Problem problem = Check(request.problem(), provisional, faults);
    std::optional<int> algorithm;
    if (Request::Algorithm_IsValid(request.algorithm())) {
      algorithm = request.algorithm();
    }
    std::optional<double> now;
    if constexpr (requires { request.now(); }) {
      if (request.has_now()) now = request.now();
    }
    return MakeTask(
        std::move(problem), request.options(), algorithm,
        request.has_initial_plan() ? &request.initial_plan() : nullptr,
        std::move(faults), now);
  }

  static absl::StatusOr<Proposal> Read(const EvaluateRequest& request,
                                       Faults faults, bool provisional) {
    Problem problem = Check(request.problem(), provisional, faults);
    return MakeProposal(std::move(problem),
                        request.has_plan() ? &request.plan() : nullptr,
                        std::move(faults));
  }

  Backend& backend_;
  const std::string problem_;
};

template <typename Api, typename Request, typename EvaluateRequest>
NamedService Serve(Backend& backend, const char* problem) {
  return {Api::service_full_name(),
          std::make_unique<ProblemService<Api, Request, EvaluateRequest>>(
              backend, problem)};
}

}  // namespace

std::vector<NamedService> MakeServices(Backend& backend) {
  std::vector<NamedService> services;
  services.push_back(
      Serve<v1::OrderDeliveryService, v1::OrderDeliveryRequest,
            v1::OrderDeliveryEvaluateRequest>(backend, "order-delivery"));
  services.push_back(
      Serve<v1::InspectionService, v1::InspectionRequest,
            v1::InspectionEvaluateRequest>(backend, "inspection"));
  services.push_back(
      Serve<v1::SoftWindowsService, v1::SoftWindowsRequest,
            v1::SoftWindowsEvaluateRequest>(backend, "soft-windows"));
  services.push_back(Serve<v1::JobTimesService, v1::JobTimesRequest,
                           v1::JobTimesEvaluateRequest>(backend, "job-times"));
  services.push_back(Serve<v1::PeriodicService, v1::PeriodicRequest,
                           v1::PeriodicEvaluateRequest>(backend, "periodic"));
  services.push_back(Serve<v1::RepairmanService, v1::RepairmanRequest,
                           v1::RepairmanEvaluateRequest>(backend, "repairman"));
  services.push_back(
      Serve<v1::ProfitTourService, v1::ProfitTourRequest,
            v1::ProfitTourEvaluateRequest>(backend, "profit-tour"));
  services.push_back(
      Serve<v1::PatrolService, v1::PatrolRequest, v1::PatrolEvaluateRequest>(
          backend, "patrol"));
  services.push_back(Serve<v1::PlacementService, v1::PlacementRequest,
                           v1::PlacementEvaluateRequest>(backend, "placement"));
  services.push_back(Serve<v1::DispatchService, v1::DispatchRequest,
                           v1::DispatchEvaluateRequest>(backend, "dispatch"));
  return services;
}

}  // namespace rondo::server
