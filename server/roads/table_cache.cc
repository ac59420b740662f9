#include "server/roads/table_cache.h"

#include <algorithm>
#include <utility>

namespace rondo::server {
namespace {

double BytesOf(const RoadTable& table) {
  return static_cast<double>(sizeof(RoadLeg) * table.legs.size() +
                             (sizeof(Place) + sizeof(double)) *
                                 table.places.size());
}

// Both lists are ascending.
int CountShared(std::span<const Place> first, std::span<const Place> second) {
  int shared = 0;
  auto other = second.begin();
  for (const Place& place : first) {
    while (other != second.end() && *other < place) ++other;
    if (other != second.end() && *other == place) ++shared;
  }
  return shared;
}

}  // namespace

std::shared_ptr<const RoadTable> TableCache::FindClosest(
    const std::string& router, std::span<const Place> places) {
  const std::lock_guard lock(mutex_);
  Trim();
  auto closest = entries_.end();
  int most_shared = 0;
  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
    if (entry->router != router) continue;
    const int shared = CountShared(entry->table->places, places);
    if (shared <= most_shared) continue;
    most_shared = shared;
    closest = entry;
  }
  if (closest == entries_.end()) return nullptr;
  entries_.splice(entries_.begin(), entries_, closest);
  return closest->table;
}

void TableCache::Add(const std::string& router,
                     std::shared_ptr<const RoadTable> table) {
  if (BytesOf(*table) > most_bytes_) return;
  const std::lock_guard lock(mutex_);
  std::erase_if(entries_, [&](const Entry& entry) {
    return entry.router == router &&
           std::ranges::includes(table->places, entry.table->places);
  });
  entries_.push_front({router, std::move(table)});
  Trim();
}

void TableCache::Trim() {
  const Instant oldest = Now() - kLifetime;
  std::erase_if(entries_, [&](const Entry& entry) {
    return entry.table->fetched < oldest;
  });
  double bytes = 0;
  for (const Entry& entry : entries_) bytes += BytesOf(*entry.table);
  while (bytes > most_bytes_ || std::ssize(entries_) > kMostTables) {
    bytes -= BytesOf(*entries_.back().table);
    entries_.pop_back();
  }
  metrics_.SetRouterCacheBytes(bytes);
}

}  // namespace rondo::server
