#ifndef RONDO_CLIENT_TABLES_FIELDS_H_
#define RONDO_CLIENT_TABLES_FIELDS_H_

#include <optional>
#include <string>

#include "client/tables/clock.h"
#include "client/tables/loads.h"
#include "client/tables/places.h"
#include "client/tables/sheet.h"
#include "google/protobuf/message.h"
#include "rondo/v1/window.pb.h"

namespace rondo::client {

// What turns cells into the fields of a request.
struct Readers {
  Reading& reading;
  Places& places;
  Clock& clock;
  Loads& loads;
  double origin = 0;  // The request's time 0, from the first midnight.

  // Sets each plain field of `message` for which the row has a cell, and notes
  // the cell as the origin of what lies at `path`. Ids, locations and lists of
  // windows or amounts are left to the caller.
  void Fill(const Record& record, const std::string& path,
            google::protobuf::Message& message) const;

  // A number that may have a currency's sign. Nothing for an empty cell.
  std::optional<double> Number(const Cell& cell) const;

  v1::Window WindowOf(const Span& span) const;

  // How many vehicles the row stands for, and the id of one of them, from 1.
  int CountOf(const Record& vehicle) const;
  static std::string IdOf(const Record& vehicle, int number, int count);

  // Of --vehicles, or `otherwise`.
  int CountFromFlag(std::optional<int>& flag, int otherwise) const;
};

// Appends an item to one of the problem's lists, and notes `where` it is from.
struct Item {
  google::protobuf::Message& message;
  std::string path;
};
Item AddItem(google::protobuf::Message& problem,
             const google::protobuf::FieldDescriptor& list,
             const std::string& where, Reading& reading);

// Sets a field that is neither a message nor a time from its text. Returns what
// the text should have been if it does not suit, and else nothing.
std::optional<std::string> SetFromText(
    const std::string& text, std::optional<double> number,
    const google::protobuf::FieldDescriptor& field,
    google::protobuf::Message& message);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_FIELDS_H_
