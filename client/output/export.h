#ifndef RONDO_CLIENT_OUTPUT_EXPORT_H_
#define RONDO_CLIENT_OUTPUT_EXPORT_H_

#include <string>

#include "absl/status/statusor.h"
#include "client/formats/time_form.h"
#include "client/output/sketch.h"
#include "rondo/v1/solve.pb.h"

namespace rondo::client {

// `format` is "json", "csv", "geojson" or "svg".
absl::StatusOr<std::string> Export(const std::string& format,
                                   const v1::SolveResponse& response,
                                   const Sketch& sketch, const TimeForm& form);

// A row for each visit, for a vehicle's own start and end, and for each stop
// that is left out. A spreadsheet takes no id for a formula.
std::string WriteCsv(const v1::SolveResponse& response, const Sketch& sketch,
                     const TimeForm& form);

std::string WriteGeoJson(const v1::SolveResponse& response,
                         const Sketch& sketch, const TimeForm& form);

// The routes, the front, or the way of a placement machine's arm.
std::string WriteSvg(const v1::SolveResponse& response, const Sketch& sketch);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_EXPORT_H_
