#ifndef RONDO_SERVER_REQUESTS_FAULTS_H_
#define RONDO_SERVER_REQUESTS_FAULTS_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "rondo/v1/notation.pb.h"

namespace rondo::server {

// The place of a value in a request, in JSON's names. A path refers to its
// parent and becomes text only when there is a fault, so checking a million
// numbers builds no strings. Keep a path no longer than its parent.
class Path {
 public:
  explicit Path(std::string_view name) : name_(name) {}

  Path operator/(std::string_view name) const { return {this, name, -1}; }
  Path operator[](int index) const { return {this, {}, index}; }

  // Such as "problem.orders[2].weight".
  std::string ToString() const;

 private:
  Path(const Path* parent, std::string_view name, int index)
      : parent_(parent), name_(name), index_(index) {}

  const Path* parent_ = nullptr;
  std::string_view name_;
  int index_ = -1;
};

// A user's text, safe to put in a message: quoted, escaped and cut short.
std::string Quote(std::string_view text);

// All that is wrong with one request, and what is merely odd.
class Faults {
 public:
  // The reply has to fit gRPC's 8 KiB of metadata, twice over.
  static constexpr int kMostListed = 12;

  // The type URL of the payload that ToStatus() attaches.
  static constexpr std::string_view kBadRequestUrl =
      "type.googleapis.com/google.rpc.BadRequest";

  void Add(const Path& path, std::string description);
  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }

  bool empty() const { return count_ == 0; }
  int count() const { return count_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  // INVALID_ARGUMENT with the faults in its message and as a payload.
  absl::Status ToStatus(const v1::Notation& notation = {}) const;

 private:
  struct Fault {
    std::string field;
    std::string description;
  };

  std::vector<Fault> listed_;
  int count_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_FAULTS_H_
