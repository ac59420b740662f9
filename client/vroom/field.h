#ifndef RONDO_CLIENT_VROOM_FIELD_H_
#define RONDO_CLIENT_VROOM_FIELD_H_

#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "client/vroom/request.h"
#include "nlohmann/json_fwd.hpp"

namespace rondo::client::vroom {

// What reading a request has found wrong with it.
struct Findings {
  absl::Status status;  // The first fault.
  // Each key that VROOM does not know, with the first place that has it.
  std::map<std::string, std::string> unknown_keys;
};

// A value in a request, which may be absent. Asking for what it is not records
// a fault, and gives a harmless answer. A fault names the value by its owner's
// id, as in "job 7: time_windows[0]".
class Field {
 public:
  Field(const nlohmann::json& root, Findings& findings)
      : value_(&root), findings_(&findings) {}

  bool given() const { return value_ != nullptr; }
  bool ok() const { return findings_->status.ok(); }

  Field operator[](const std::string& key) const;
  // Both are empty if the value is absent.
  std::vector<Field> Items() const;
  std::vector<std::string> Keys() const;

  // The same object, named from here on as `noun` and its id.
  Field Named(const std::string& noun) const;
  void NoteKeysOtherThan(std::initializer_list<std::string_view> known) const;

  uint64_t Id() const;
  int64_t Whole(int64_t otherwise, int64_t most = kUnlimited) const;
  double Number(double otherwise) const;
  bool Flag(bool otherwise) const;
  std::string Text() const;

  // Zeros if the value is absent.
  Amount Amounts(int dimensions) const;
  std::vector<int64_t> Skills() const;
  // Any time if the value is absent.
  Window OneWindow() const;
  Windows AllWindows() const;
  Matrix Square() const;

  // The place that two of this object's keys give, if either is there.
  std::optional<Place> PlaceAt(const char* coordinates,
                               const char* index) const;

  void Fail(const std::string& fault) const;

 private:
  // Fails unless `holds`, saying that the value must be `what`.
  bool Expect(bool holds, const std::string& what) const;
  Field Item(size_t index) const;
  std::string Name() const;

  const nlohmann::json* value_;
  Findings* findings_;
  std::string owner_;
  std::string path_;  // From the owner.
};

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_FIELD_H_
