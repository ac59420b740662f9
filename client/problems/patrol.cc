#include "client/formats/json.h"
#include "client/problems/import.h"
#include "rondo/v1/patrol.pb.h"

namespace rondo::client {

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/, v1::PatrolRequest& request) {
  return ReadJson(sources.front(), request);
}

}  // namespace rondo::client
