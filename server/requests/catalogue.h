#ifndef RONDO_SERVER_REQUESTS_CATALOGUE_H_
#define RONDO_SERVER_REQUESTS_CATALOGUE_H_

#include "server/requests/checks.h"

namespace rondo::server {

// What the plans of one problem may refer to.
struct Catalogue {
  Ids stops;
  Ids vehicles;  // Empty where the problem has no fleet.
  Ids jobs;
  Ids facilities;
  int locations = 0;
  int days = 0;  // 0 where the problem has none.
  bool has_nights = false;
  bool has_steps = false;  // In place of routes.
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_CATALOGUE_H_
