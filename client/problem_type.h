#ifndef RONDO_CLIENT_PROBLEM_TYPE_H_
#define RONDO_CLIENT_PROBLEM_TYPE_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/message.h"
#include "client/problems/import.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"

namespace rondo::client {

// One of the problems that Rondo solves.
class ProblemType {
 public:
  using Importer = absl::Status (*)(const std::vector<Source>&, Supplements&,
                                    Message&);

  static const std::vector<ProblemType>& All();

  // `name` is as on the command line: "order-delivery".
  static absl::StatusOr<ProblemType> Find(const std::string& name);

  const std::string& name() const { return name_; }
  Importer importer() const { return importer_; }
  int most_files() const { return most_files_; }

  // The type of its requests' `problem`.
  const google::protobuf::Descriptor& problem() const;

  std::unique_ptr<Message> NewRequest() const;

  // An Evaluate request for the problem of `request`.
  std::unique_ptr<Message> NewEvaluateRequest(const Message& request,
                                              const Message& plan) const;

 private:
  ProblemType() = default;

  template <typename Request>
  static ProblemType Of(std::string name, int most_files = 1);

  std::unique_ptr<Message> NewInput(const std::string& method) const;

  std::string name_;
  const google::protobuf::ServiceDescriptor* service_ = nullptr;
  Importer importer_ = nullptr;
  int most_files_ = 1;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_PROBLEM_TYPE_H_
