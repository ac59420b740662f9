#ifndef RONDO_CLIENT_NOTES_H_
#define RONDO_CLIENT_NOTES_H_

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "client/origins.h"
#include "rondo/v1/notation.pb.h"

namespace rondo::client {

// How one table was read.
struct TableNote {
  struct Column {
    std::string heading;
    std::string field;  // Such as "service time". Empty for a note.
    std::string unit;
  };

  std::string name;
  std::string content;  // Such as "25 stops and 1 depot".
  std::vector<Column> columns;
};

// The user's own cells, which the outputs carry beside the plan.
struct OwnColumns {
  struct Heading {
    std::string text;
    bool is_note = true;  // Otherwise it has a rule or a place.
    bool is_place = false;
    bool is_load = false;
  };

  std::vector<Heading> headings;
  // Each list has a cell for each heading, and may end early.
  std::map<std::string, std::vector<std::string>> of_stops;  // By id.
  std::map<std::string, std::vector<std::string>> of_vehicles;
  std::map<int, std::vector<std::string>> of_depots;  // By location.
};

// What reading learns beside the request.
struct Notes {
  v1::Notation notation;
  std::vector<std::string> warnings;
  std::vector<TableNote> tables;
  std::vector<std::string> remarks;  // On the units, the travel and the fleet.
  Origins origins;
  OwnColumns own_columns;

  // A few lines that say how the files were read. None for a request in JSON.
  std::vector<std::string> Describe() const;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_NOTES_H_
