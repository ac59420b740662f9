#ifndef RONDO_CLIENT_TABLES_VOCABULARY_H_
#define RONDO_CLIENT_TABLES_VOCABULARY_H_

#include <cstdint>
#include <string>
#include <vector>

#include "google/protobuf/descriptor.h"

// What a table can say to each problem. A field is named by its key, which is
// its name without spaces: "servicetime".

namespace rondo::client {

enum class RowKind : uint8_t {
  kStop,
  kDepot,
  kVehicle,
  kBreak,
  kReload,
  kFacility,
  kPeriod
};

const char* NameOf(RowKind kind);

// The problem's list for rows of this kind. Null if it has none.
const google::protobuf::FieldDescriptor* ListFor(
    const google::protobuf::Descriptor& problem, RowKind kind);

// Whether some problem has a field with this key in a stop or a vehicle.
bool IsFieldKey(const std::string& key);

// The names of the problems whose rows of this kind have the field.
std::vector<std::string> ProblemsWith(RowKind kind, const std::string& key);

// "service time" for "servicetime".
std::string FieldWords(const std::string& key);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_VOCABULARY_H_
