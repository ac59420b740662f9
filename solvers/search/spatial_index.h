#ifndef RONDO_SOLVERS_SEARCH_SPATIAL_INDEX_H_
#define RONDO_SOLVERS_SEARCH_SPATIAL_INDEX_H_

#include <cstdint>
#include <functional>
#include <vector>

#include "solvers/core/travel.h"

namespace rondo {

// Given a point's index, returns the indices of the points nearest to it,
// which may include itself.
using SpatialIndex = std::function<std::vector<uint32_t>(int point)>;

// A k-d tree that answers with up to `count` points.
SpatialIndex MakeSpatialIndex(Embedding embedding, int count);

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_SPATIAL_INDEX_H_
