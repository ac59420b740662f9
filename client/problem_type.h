#ifndef RONDO_CLIENT_PROBLEM_TYPE_H_
#define RONDO_CLIENT_PROBLEM_TYPE_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"

namespace rondo::client {

using Message = google::protobuf::Message;

// One of the problems that Rondo solves, known by its descriptors alone.
class ProblemType {
 public:
  static const std::vector<ProblemType>& All();

  // `name` is as on the command line: "order-delivery".
  static absl::StatusOr<ProblemType> Find(const std::string& name);

  const std::string& name() const { return name_; }

  std::unique_ptr<Message> NewRequest() const;

  // An Evaluate request for the problem of `request`.
  std::unique_ptr<Message> NewEvaluateRequest(const Message& request,
                                              const Message& plan) const;

 private:
  ProblemType(std::string name, const google::protobuf::Descriptor* request);

  std::unique_ptr<Message> NewInput(const std::string& method) const;

  std::string name_;
  const google::protobuf::ServiceDescriptor* service_;
};

// The field of `message` with this proto name. It must exist and be a message.
Message& MutableField(Message& message, const std::string& name);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_PROBLEM_TYPE_H_
