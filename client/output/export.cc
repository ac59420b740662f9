#include "client/output/export.h"

#include "client/formats/json.h"

namespace rondo::client {

absl::StatusOr<std::string> Export(const std::string& format,
                                   const v1::SolveResponse& response,
                                   const Sketch& sketch, const TimeForm& form) {
  if (format == "json") return WriteJson(response, /*indented=*/true);
  if (format == "csv") return WriteCsv(response, sketch, form);
  if (format == "svg") return WriteSvg(response, sketch);
  if (format != "geojson")
    return absl::InvalidArgumentError(
        "the format must be json, csv, geojson or svg, but is " +
        Excerpt(format));
  if (sketch.spots.empty() || sketch.kind == Sketch::Kind::kSchematic)
    return absl::InvalidArgumentError("GeoJSON needs travel with coordinates");
  return WriteGeoJson(response, sketch, form);
}

}  // namespace rondo::client
