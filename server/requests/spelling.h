#ifndef RONDO_SERVER_REQUESTS_SPELLING_H_
#define RONDO_SERVER_REQUESTS_SPELLING_H_

#include <string>

#include "rondo/v1/notation.pb.h"

namespace rondo::server {

// `message` with each figure that a solver has marked written in the user's
// notation.
std::string Spell(const std::string& message, const v1::Notation& notation);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_SPELLING_H_
