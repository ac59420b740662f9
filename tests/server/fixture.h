#ifndef RONDO_TESTS_SERVER_FIXTURE_H_
#define RONDO_TESTS_SERVER_FIXTURE_H_

#include <memory>
#include <string>
#include <utility>

#include "client/client.h"
#include "client/formats/json.h"
#include "gtest/gtest.h"
#include "server/rpc/server.h"

namespace rondo {

template <typename Message>
Message FromJson(const std::string& json) {
  Message message;
  const absl::Status status = client::ReadJson({"test", json}, message);
  EXPECT_TRUE(status.ok()) << status;
  return message;
}

// A real server on a free port, and a client that reaches it over TCP.
class ServerTest : public testing::Test {
 protected:
  std::string address() const {
    return "127.0.0.1:" + std::to_string(server_->port());
  }

  // The fields that the server finds fault with.
  std::vector<std::string> Refused(
      const google::protobuf::Message& request) const {
    const absl::Status status = client_.Solve(request).status();
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << status;
    std::vector<std::string> fields;
    for (const client::FieldFault& fault : client::FieldFaults(status)) {
      EXPECT_NE(status.message().find(fault.field), std::string::npos);
      fields.push_back(fault.field);
    }
    return fields;
  }

  std::unique_ptr<server::Server> server_ =
      server::Server::Start({.listen = "127.0.0.1:0",
                             .metrics_listen = "127.0.0.1:0",
                             .capacity = {.workers = 2, .queue = 1}})
          .value();
  client::Client client_ = client::Client::Connect({address()});
};

}  // namespace rondo

#endif  // RONDO_TESTS_SERVER_FIXTURE_H_
