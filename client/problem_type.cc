#include "client/problem_type.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "rondo/v1/dispatch.pb.h"
#include "rondo/v1/inspection.pb.h"
#include "rondo/v1/job_times.pb.h"
#include "rondo/v1/order_delivery.pb.h"
#include "rondo/v1/patrol.pb.h"
#include "rondo/v1/periodic.pb.h"
#include "rondo/v1/placement.pb.h"
#include "rondo/v1/profit_tour.pb.h"
#include "rondo/v1/repairman.pb.h"
#include "rondo/v1/soft_windows.pb.h"

namespace rondo::client {

template <typename Request>
ProblemType ProblemType::Of(std::string name, int most_files) {
  ProblemType type;
  type.name_ = std::move(name);
  type.service_ = Request::descriptor()->file()->service(0);
  type.importer_ = [](const std::vector<Source>& sources,
                      Supplements& supplements, Message& request) {
    return Import(sources, supplements, dynamic_cast<Request&>(request));
  };
  type.most_files_ = most_files;
  return type;
}

const std::vector<ProblemType>& ProblemType::All() {
  static const auto* const kAll = new std::vector<ProblemType>{
      Of<v1::DispatchRequest>("dispatch"),
      Of<v1::OrderDeliveryRequest>("order-delivery"),
      Of<v1::InspectionRequest>("inspection"),
      Of<v1::SoftWindowsRequest>("soft-windows"),
      Of<v1::JobTimesRequest>("job-times", 2),
      Of<v1::PeriodicRequest>("periodic"),
      Of<v1::RepairmanRequest>("repairman"),
      Of<v1::ProfitTourRequest>("profit-tour"),
      Of<v1::PatrolRequest>("patrol"),
      Of<v1::PlacementRequest>("placement"),
  };
  return *kAll;
}

absl::StatusOr<ProblemType> ProblemType::Find(const std::string& name) {
  std::vector<std::string> names;
  for (const ProblemType& type : All()) {
    if (type.name() == name) return type;
    names.push_back(type.name());
  }
  return absl::InvalidArgumentError(absl::StrCat("there is no problem \"", name,
                                                 "\"; choose from ",
                                                 absl::StrJoin(names, ", ")));
}

const google::protobuf::Descriptor& ProblemType::problem() const {
  return *service_->FindMethodByName("Solve")
              ->input_type()
              ->FindFieldByName("problem")
              ->message_type();
}

std::unique_ptr<Message> ProblemType::NewRequest() const {
  return NewInput("Solve");
}

std::unique_ptr<Message> ProblemType::NewEvaluateRequest(
    const Message& request, const Message& plan) const {
  std::unique_ptr<Message> evaluate = NewInput("Evaluate");
  MutableField(*evaluate, "problem").CopyFrom(FieldOf(request, "problem"));
  MutableField(*evaluate, "plan").CopyFrom(plan);
  return evaluate;
}

std::unique_ptr<Message> ProblemType::NewInput(
    const std::string& method) const {
  return std::unique_ptr<Message>(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(service_->FindMethodByName(method)->input_type())
          ->New());
}

}  // namespace rondo::client
