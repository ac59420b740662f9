#ifndef RONDO_CLIENT_MATRICES_SQUARE_H_
#define RONDO_CLIENT_MATRICES_SQUARE_H_

#include "client/grids/grid.h"
#include "client/matrices/travel_table.h"
#include "client/tables/reading.h"

namespace rondo::client {

// Whether the grid has the same names along its top and down its side.
bool HasNamesOnBothSides(const Grid& grid);

// Whether most of its first cells are numbers.
bool IsMostlyNumbers(const Grid& grid);

// Reads a matrix with a row and a column for each place: whole or one triangle,
// below any titles, and with names on both sides, on one or on none.
TravelTable ReadSquare(const Grid& grid, const PlaceIds& ids, Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_MATRICES_SQUARE_H_
