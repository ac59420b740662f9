#ifndef RONDO_SERVER_ROADS_TABLE_CACHE_H_
#define RONDO_SERVER_ROADS_TABLE_CACHE_H_

#include <list>
#include <memory>
#include <mutex>
#include <span>
#include <string>

#include "server/roads/table.h"
#include "server/runtime/metrics.h"

namespace rondo::server {

// The tables that were fetched last, of all routers. It keeps whole tables,
// since a day that is planned again shares most places with one earlier call,
// and a table needs no key for each leg. Thread-safe.
class TableCache {
 public:
  // A router's map can change, so no leg is used for longer than this.
  static constexpr Seconds kLifetime{3600};
  // Each search looks at all of them.
  static constexpr int kMostTables = 256;

  TableCache(double most_bytes, Metrics& metrics)
      : most_bytes_(most_bytes), metrics_(metrics) {}

  // The router's table that has the most of `places`, which are ascending. Null
  // if none has any.
  std::shared_ptr<const RoadTable> FindClosest(const std::string& router,
                                               std::span<const Place> places);

  // Drops the tables that the new one contains, and then those that were used
  // longest ago until it fits.
  void Add(const std::string& router, std::shared_ptr<const RoadTable> table);

 private:
  struct Entry {
    std::string router;
    std::shared_ptr<const RoadTable> table;
  };

  void Trim();

  const double most_bytes_;
  Metrics& metrics_;
  std::mutex mutex_;
  std::list<Entry> entries_;  // The one that was used last comes first.
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_TABLE_CACHE_H_
