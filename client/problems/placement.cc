#include "client/formats/json.h"
#include "client/problems/import.h"
#include "rondo/v1/placement.pb.h"

namespace rondo::client {

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/,
                    v1::PlacementRequest& request) {
  return ReadJson(sources.front(), request);
}

}  // namespace rondo::client
