#include "client/grids/grids.h"

#include <utility>

#include "client/grids/points.h"
#include "client/grids/workbook.h"

namespace rondo::client {

absl::StatusOr<std::vector<Grid>> ReadGrids(
    const Source& source, std::vector<std::string>& warnings) {
  if (source.zipped) return ReadWorkbook(source, warnings);
  const bool xml = LooksLikeXml(source);
  if (!xml && !LooksLikePoints(source)) return std::vector{Grid(source)};
  absl::StatusOr<Grid> points =
      xml ? ReadGpx(source, warnings) : ReadPoints(source, warnings);
  if (!points.ok()) return points.status();
  std::vector<Grid> grids;
  grids.push_back(*std::move(points));
  return grids;
}

}  // namespace rondo::client
