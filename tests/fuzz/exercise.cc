#include "tests/fuzz/exercise.h"

#include <vector>

#include "absl/strings/str_split.h"
#include "client/client.h"
#include "client/formats/request.h"
#include "server/rpc/server.h"

namespace rondo::fuzz {

absl::Status Exercise(const client::ProblemType& type,
                      const std::string& bytes) {
  // Never destroyed: a fuzzer exits from wherever it is.
  static const server::Server* const kServer =
      server::Server::Start(
          {.capacity = {.workers = 1, .locations = 200, .memory_bytes = 2e8}})
          .value()
          .release();
  static const auto* const kClient =
      new client::Client({kServer->InProcessChannel()});

  std::vector<client::Source> sources;
  for (const absl::string_view part : absl::StrSplit(bytes, '\f')) {
    auto source = client::Decode("input", std::string(part));
    if (!source.ok()) return absl::OkStatus();
    sources.push_back(*std::move(source));
  }
  const auto request = client::ReadRequest(type, sources);
  if (!request.ok()) return absl::OkStatus();
  auto& options = dynamic_cast<v1::SolveOptions&>(
      client::MutableField(**request, "options"));
  options.set_iteration_limit(30);
  options.mutable_time_limit()->set_seconds(1);
  const auto response = kClient->Solve(**request);
  if (absl::IsInvalidArgument(response.status()) ||
      absl::IsResourceExhausted(response.status()))
    return absl::OkStatus();
  if (!response.ok() || !response->has_plan()) return response.status();
  const auto priced =
      kClient->Evaluate(*type.NewEvaluateRequest(**request, response->plan()));
  if (!priced.ok() || priced->feasible()) return priced.status();
  return absl::InternalError("its own plan is broken: " +
                             priced->violations(0).message());
}

}  // namespace rondo::fuzz
