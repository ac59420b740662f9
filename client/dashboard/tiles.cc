#include "client/dashboard/tiles.h"

#include <re2/re2.h>

#include "absl/strings/match.h"
#include "client/formats/source.h"

namespace rondo::dashboard {

absl::StatusOr<Tiles> Tiles::From(const std::string& url,
                                  const std::string& credit) {
  if (url.empty()) {
    return Tiles{.url = "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
                 .origin = "https://tile.openstreetmap.org",
                 .credit = "© OpenStreetMap contributors"};
  }
  static const LazyRE2 kAddress = {
      R"((https?://[\w.-]+(?::\d+)?)/(?:[^\s{}]|\{[zxy]\})*)"};
  Tiles tiles = {.url = url, .credit = credit, .is_own = true};
  if (RE2::FullMatch(url, *kAddress, &tiles.origin) &&
      absl::StrContains(url, "{z}") && absl::StrContains(url, "{x}") &&
      absl::StrContains(url, "{y}"))
    return tiles;
  return absl::InvalidArgumentError(
      "--tiles: must be like https://HOST/{z}/{x}/{y}.png, but is " +
      client::Excerpt(url));
}

}  // namespace rondo::dashboard
