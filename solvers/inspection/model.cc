#include "solvers/inspection/model.h"

namespace rondo::inspection {

std::vector<int> NightPlaces(const Model& model) {
  std::vector<int> places = model.lodgings;
  places.push_back(model.depot);
  for (const Site& site : model.sites) places.push_back(site.location);
  for (const Inspector& inspector : model.inspectors) {
    places.push_back(inspector.home);
  }
  std::ranges::sort(places);
  places.erase(std::ranges::unique(places).begin(), places.end());
  return places;
}

}  // namespace rondo::inspection
