#ifndef RONDO_SERVER_REQUESTS_OPTIONS_READER_H_
#define RONDO_SERVER_REQUESTS_OPTIONS_READER_H_

#include <cstdint>

#include "rondo/v1/solve.pb.h"
#include "server/requests/faults.h"
#include "solvers/core/budget.h"

namespace rondo::server {

struct Options {
  Limits limits;
  uint64_t seed = 0;
  int threads = 1;
};

Options ReadOptions(const v1::SolveOptions& options, const Path& path,
                    Faults& faults);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_OPTIONS_READER_H_
