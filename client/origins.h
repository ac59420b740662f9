#ifndef RONDO_CLIENT_ORIGINS_H_
#define RONDO_CLIENT_ORIGINS_H_

#include <map>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "client/message.h"

namespace rondo::client {

// Where in the user's files each part of a request or a plan came from. The
// server names a place by its path, such as problem.customers[0].demand, which
// means nothing to someone who wrote a table.
class Origins {
 public:
  // `place` holds for all that lies below `path` and has no place of its own.
  void Note(std::string path, std::string place) {
    places_[std::move(path)] = std::move(place);
  }

  // For a file that is no request in JSON. Its items are then named by their
  // ids, and the other fields by the flag that sets them.
  void NoteFile(std::string name) { file_ = std::move(name); }

  // `message` with each path replaced. `request` is the one that was sent.
  std::string Translate(const std::string& message,
                        const Message& request) const;
  absl::Status Translate(const absl::Status& status,
                         const Message& request) const;

 private:
  std::string PlaceOf(const std::string& path,
                      const google::protobuf::Message& problem) const;

  std::map<std::string, std::string> places_;
  std::string file_;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_ORIGINS_H_
