#ifndef RONDO_CLIENT_FORMATS_WASTE_GEOJSON_H_
#define RONDO_CLIENT_FORMATS_WASTE_GEOJSON_H_

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "rondo/v1/periodic.pb.h"

namespace rondo::client {

bool LooksLikeGeoJson(const Source& source);

// The waste-collection instances of Taverna and Tilk: features for the depot,
// the customers and the facilities, an `info` block and a `duration` matrix.
absl::Status ReadWasteGeoJson(const Source& source,
                              v1::PeriodicProblem& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_WASTE_GEOJSON_H_
