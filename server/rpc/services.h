#ifndef RONDO_SERVER_RPC_SERVICES_H_
#define RONDO_SERVER_RPC_SERVICES_H_

#include <memory>
#include <string>
#include <vector>

#include "grpcpp/impl/service_type.h"
#include "server/jobs/backend.h"

namespace rondo::server {

struct NamedService {
  std::string name;  // Such as "rondo.v1.OrderDeliveryService".
  std::unique_ptr<grpc::Service> service;
};

// One service a problem.
std::vector<NamedService> MakeServices(Backend& backend);

}  // namespace rondo::server

#endif  // RONDO_SERVER_RPC_SERVICES_H_
