#include "solvers/search/spatial_index.h"

#include <cstddef>
#include <memory>
#include <nanoflann.hpp>
#include <utility>

namespace rondo {
namespace {

// NOLINTBEGIN(readability-identifier-naming): nanoflann fixes these names.
struct Cloud {
  std::vector<Point> points;

  size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(size_t point, size_t axis) const {
    return points[point][axis];
  }
  template <typename Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};
// NOLINTEND(readability-identifier-naming)

template <typename Distance>
SpatialIndex Build(std::vector<Point> points, int count) {
  using KdTree = nanoflann::KDTreeSingleIndexAdaptor<Distance, Cloud, 3>;
  const auto cloud = std::make_shared<Cloud>(Cloud{std::move(points)});
  const auto tree = std::make_shared<KdTree>(3, *cloud);
  return [cloud, tree, count](int point) {
    std::vector<uint32_t> nearest(count);
    std::vector<double> distances(count);
    nearest.resize(tree->knnSearch(cloud->points[point].data(), count,
                                   nearest.data(), distances.data()));
    return nearest;
  };
}

}  // namespace

SpatialIndex MakeSpatialIndex(Embedding embedding, int count) {
  if (embedding.manhattan) {
    return Build<nanoflann::L1_Adaptor<double, Cloud>>(
        std::move(embedding.points), count);
  }
  return Build<nanoflann::L2_Simple_Adaptor<double, Cloud>>(
      std::move(embedding.points), count);
}

}  // namespace rondo
