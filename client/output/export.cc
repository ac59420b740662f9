#include "client/output/export.h"

#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/output/itinerary.h"

namespace rondo::client {

absl::StatusOr<std::string> Export(const std::string& format,
                                   const v1::SolveResponse& response,
                                   const Legend& legend) {
  const Sketch& sketch = legend.sketch;
  if (format == "json") return WriteJson(response, /*indented=*/true);
  if (format == "csv") return WriteCsv(response, legend);
  if (format == "xlsx") return WriteXlsx(response, legend);
  if (format == "svg") return WriteSvg(response, sketch);
  if (format == "geojson") {
    if (sketch.spots.empty() || sketch.kind == Sketch::Kind::kSchematic)
      return absl::InvalidArgumentError(
          "GeoJSON needs travel with coordinates");
    return WriteGeoJson(response, legend);
  }
  if (format != "html" && format != "gpx")
    return absl::InvalidArgumentError(
        "the format must be xlsx, csv, html, gpx, geojson, svg or json, but "
        "is " +
        Excerpt(format));
  if (!legend.has_routes)
    return absl::InvalidArgumentError(
        "this format shows routes, but the answer is a front or the steps of a "
        "machine; use xlsx, csv or svg");
  if (format == "html") return WriteHtml(response, legend);
  if (sketch.kind != Sketch::Kind::kGlobe)
    return absl::InvalidArgumentError("GPX needs latitudes and longitudes");
  return WriteGpx(response, legend);
}

v1::SolveResponse AsResponse(const v1::EvaluateResponse& priced) {
  v1::SolveResponse response;
  *response.mutable_plan() = priced.plan();
  v1::Summary& summary = *response.mutable_summary();
  if (priced.feasible())
    summary.set_status(priced.shortfall() > 0 ? v1::STATUS_PARTIAL
                                              : v1::STATUS_FEASIBLE);
  if (priced.has_objective()) summary.set_objective(priced.objective());
  if (priced.has_shortfall()) summary.set_shortfall(priced.shortfall());
  *summary.mutable_warnings() = priced.warnings();
  for (const v1::Violation& violation : priced.violations())
    summary.add_warnings("the plan breaks a rule: " + violation.message());
  return response;
}

std::vector<std::string> Headlines(const v1::SolveResponse& response,
                                   const Legend& legend) {
  const int unserved = response.plan().unserved_size();
  std::vector lines = {absl::StrCat(
      DescribeFleet(response.plan(), legend),
      unserved > 0 ? absl::StrCat("; ", unserved, " unserved") : "")};
  for (const std::string& warning : response.summary().warnings())
    lines.push_back("Warning: " + warning);
  return lines;
}

}  // namespace rondo::client
