#ifndef RONDO_SERVER_CATALOGUE_H_
#define RONDO_SERVER_CATALOGUE_H_

#include "server/checks.h"

namespace rondo::server {

// What the plans of one problem may refer to.
struct Catalogue {
  Ids stops;
  Ids vehicles;  // Empty where the problem has no fleet.
  int locations = 0;
  bool has_nights = false;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_CATALOGUE_H_
