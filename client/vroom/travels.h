#ifndef RONDO_CLIENT_VROOM_TRAVELS_H_
#define RONDO_CLIENT_VROOM_TRAVELS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/vroom/request.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client::vroom {

// The locations and the travel of the dispatch problem for a request.
//
// Rondo ignores a matrix's diagonal, whereas VROOM drives it between two steps
// at one index. So each task at such an index gets a location of its own.
class Travels {
 public:
  explicit Travels(const Request& request);

  int LocationOfTask(int task) const { return task_locations_[task]; }

  // Empty if the vehicle pays for its own distances.
  std::string CostProfileOf(const Vehicle& vehicle) const;

  // The first profile becomes the problem's own travel.
  absl::Status Fill(bool all_distances, v1::DispatchProblem& problem) const;

 private:
  void SetMatrix(const Matrix& times, const Matrix* distances,
                 v1::Matrix& target) const;

  const Request& request_;
  std::vector<const Place*> locations_;
  std::vector<int> task_locations_;
};

// Travel along the streets between `places`. A profile's name is its router's.
v1::Travel RoadsOf(const Profile& profile,
                   const std::vector<const Place*>& places);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_TRAVELS_H_
