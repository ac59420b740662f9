#ifndef RONDO_CLIENT_MATRICES_PAIRS_H_
#define RONDO_CLIENT_MATRICES_PAIRS_H_

#include <vector>

#include "client/grids/grid.h"
#include "client/matrices/travel_table.h"
#include "client/tables/reading.h"

// A matrix as a row for each leg: from, to, and a time, a distance or both.

namespace rondo::client {

bool HasPairsHeader(const Grid& grid);

// Without a header: three columns, the first two of which have ids.
bool LooksLikeBarePairs(const Grid& grid, const PlaceIds& ids);

// A table for each column of values.
std::vector<TravelTable> ReadPairs(const Grid& grid, Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_MATRICES_PAIRS_H_
