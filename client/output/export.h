#ifndef RONDO_CLIENT_OUTPUT_EXPORT_H_
#define RONDO_CLIENT_OUTPUT_EXPORT_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/output/legend.h"
#include "rondo/v1/solve.pb.h"

namespace rondo::client {

// `format` is the extension of a file: "xlsx", "csv", "html", "gpx", "geojson",
// "svg" or "json". In each, a user's text stays text.
absl::StatusOr<std::string> Export(const std::string& format,
                                   const v1::SolveResponse& response,
                                   const Legend& legend);

// A priced plan in the form that Export() takes. What it breaks becomes
// warnings.
v1::SolveResponse AsResponse(const v1::EvaluateResponse& priced);

// The lines above a plan's routes: its totals, and the warnings.
std::vector<std::string> Headlines(const v1::SolveResponse& response,
                                   const Legend& legend);

// A summary, a sheet for each vehicle, and one for what is left out.
absl::StatusOr<std::string> WriteXlsx(const v1::SolveResponse& response,
                                      const Legend& legend);

// A row for each visit, for a vehicle's own start and end, and for each stop
// that is left out.
std::string WriteCsv(const v1::SolveResponse& response, const Legend& legend);

// A page for each driver, for paper and for telephones.
std::string WriteHtml(const v1::SolveResponse& response, const Legend& legend);

std::string WriteGpx(const v1::SolveResponse& response, const Legend& legend);

std::string WriteGeoJson(const v1::SolveResponse& response,
                         const Legend& legend);

// The routes, the front, or the way of a placement machine's arm.
std::string WriteSvg(const v1::SolveResponse& response, const Sketch& sketch);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_EXPORT_H_
