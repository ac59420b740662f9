#ifndef RONDO_SERVER_PROBLEMS_DISPATCH_FIELDS_H_
#define RONDO_SERVER_PROBLEMS_DISPATCH_FIELDS_H_

#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "rondo/v1/dispatch.pb.h"
#include "server/requests/catalogue.h"
#include "server/requests/faults.h"
#include "solvers/dispatch/model.h"

namespace rondo::server {

// Reads the kinds of field that the tasks and the vehicles of a dispatch
// problem share.
class DispatchFields {
 public:
  template <typename Item>
  using List = google::protobuf::RepeatedPtrField<Item>;
  using Numbers = google::protobuf::RepeatedField<double>;

  // Sets the model's dimensions, from the first list of amounts.
  DispatchFields(const v1::DispatchProblem& message, const Path& path,
                 dispatch::Model& model, Faults& faults);

  // An empty list stands for `otherwise` in each dimension.
  dispatch::Amounts ReadAmounts(const Numbers& given, const Path& path,
                                double otherwise = 0);
  Window ReadWindow(const v1::Window& given, const Path& path);
  dispatch::Windows ReadWindows(const List<v1::Window>& given,
                                const Path& path);
  std::vector<int> ReadSkills(const List<std::string>& given, const Path& path);
  double ReadNotNegative(double given, const Path& path);

  // An optional upper limit: infinite unless `given`.
  double ReadCount(bool given, int count, const Path& path);

 private:
  dispatch::Model& model_;
  Faults& faults_;
  std::string first_amounts_;  // The path of the list that set the dimensions.
  absl::flat_hash_map<std::string, int> skills_;
};

// Reads all but the locks, which name calls. `profiles` has the id of each
// travel after the first.
dispatch::Vehicle ReadDispatchVehicle(const v1::DispatchProblem::Vehicle& given,
                                      const Ids& profiles, const Path& path,
                                      DispatchFields& fields,
                                      Catalogue& catalogue, Faults& faults);

}  // namespace rondo::server

#endif  // RONDO_SERVER_PROBLEMS_DISPATCH_FIELDS_H_
