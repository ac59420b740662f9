#ifndef RONDO_CLIENT_TABLES_TABLES_H_
#define RONDO_CLIENT_TABLES_TABLES_H_

#include <vector>

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "client/notes.h"
#include "client/problem_type.h"

namespace rondo::client {

// Whether the files are tables, and no request in JSON or benchmark files.
bool LookLikeTables(const ProblemType& type,
                    const std::vector<Source>& sources);

// Fills a problem from tables of its stops, depots, vehicles and so on, and
// from matrices of its travel, in any order.
absl::Status ReadTables(const ProblemType& type,
                        const std::vector<Source>& sources,
                        Supplements& supplements, Message& problem,
                        Notes& notes);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_TABLES_H_
