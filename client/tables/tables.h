#ifndef RONDO_CLIENT_TABLES_TABLES_H_
#define RONDO_CLIENT_TABLES_TABLES_H_

#include <vector>

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "client/problem_type.h"

namespace rondo::client {

// Whether the file is a table with a header that this problem can use.
bool LooksLikeStops(const ProblemType& type, const Source& source);

// Fills a problem from a table of stops, which may be followed by one of the
// fleet and by a travel matrix. It works from the problem's descriptor: a
// column is a field of a stop or of a vehicle.
absl::Status ReadTables(const ProblemType& type,
                        const std::vector<Source>& sources,
                        Supplements& supplements, Message& problem,
                        Notes& notes);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_TABLES_H_
