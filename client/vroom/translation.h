#ifndef RONDO_CLIENT_VROOM_TRANSLATION_H_
#define RONDO_CLIENT_VROOM_TRANSLATION_H_

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "client/vroom/request.h"
#include "client/vroom/tour.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client::vroom {

// Turns a request to VROOM into one to `dispatch`, and its plans back.
class Translation {
 public:
  // The search is quicker without distances that no vehicle pays or is limited
  // by.
  enum class Distances : uint8_t { kAll, kThoseThatMatter };

  explicit Translation(const Request& request);

  // The vehicles' steps become the initial plan.
  absl::Status Fill(Distances distances, v1::DispatchRequest& dispatch) const;

  // They list every break, and have no legs yet.
  std::vector<Tour> ToursOf(const v1::Plan& plan) const;

  // What is wrong with a vehicle's steps, in VROOM's terms.
  std::string Describe(const v1::Violation& violation) const;

 private:
  const Request& request_;
  std::vector<std::string> vehicle_ids_;
  std::map<std::string, int> vehicles_;
  std::map<std::string, int> tasks_;
};

// Reads a file that holds a request to VROOM. A key that would have no effect
// is an error here, as it is in Rondo's own requests.
absl::Status ImportRequest(const Source& source, const nlohmann::json& root,
                           v1::DispatchRequest& dispatch);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_TRANSLATION_H_
