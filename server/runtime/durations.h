#ifndef RONDO_SERVER_RUNTIME_DURATIONS_H_
#define RONDO_SERVER_RUNTIME_DURATIONS_H_

#include "google/protobuf/duration.pb.h"
#include "google/protobuf/util/time_util.h"
#include "solvers/core/clock.h"

namespace rondo::server {

inline double InSeconds(const google::protobuf::Duration& duration) {
  return static_cast<double>(duration.seconds()) + 1e-9 * duration.nanos();
}

inline google::protobuf::Duration WriteDuration(Seconds duration) {
  return google::protobuf::util::TimeUtil::MicrosecondsToDuration(
      std::llround(duration.count() * 1e6));
}

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_DURATIONS_H_
