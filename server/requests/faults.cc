#include "server/requests/faults.h"

#include <cstddef>
#include <utility>

#include "absl/strings/cord.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "rondo/wire/rpc_status.pb.h"
#include "server/requests/spelling.h"

namespace rondo::server {
namespace {

constexpr size_t kLongestQuote = 40;

bool ContinuesCharacter(char byte) { return (byte & 0xc0) == 0x80; }

}  // namespace

std::string Path::ToString() const {
  std::string text;
  for (const Path* path = this; path != nullptr; path = path->parent_) {
    text.insert(0, path->index_ >= 0
                       ? absl::StrCat("[", path->index_, "]")
                       : absl::StrCat(path->parent_ != nullptr ? "." : "",
                                      std::string(path->name_)));
  }
  return text;
}

std::string Quote(std::string_view text) {
  std::string shown;
  for (const char byte : text) {
    if (shown.size() >= kLongestQuote && !ContinuesCharacter(byte)) {
      shown += "...";
      break;
    }
    shown += absl::Utf8SafeCEscape(std::string(1, byte));
  }
  return absl::StrCat("\"", shown, "\"");
}

void Faults::Add(const Path& path, std::string description) {
  if (++count_ > kMostListed) return;
  listed_.push_back({path.ToString(), std::move(description)});
}

absl::Status Faults::ToStatus(const v1::Notation& notation) const {
  wire::BadRequest details;
  std::string message;
  for (const Fault& fault : listed_) {
    auto& violation = *details.add_field_violations();
    violation.set_field(fault.field);
    violation.set_description(Spell(fault.description, notation));
    absl::StrAppend(&message, message.empty() ? "" : "\n", fault.field, ": ",
                    violation.description());
  }
  if (count_ > kMostListed) {
    absl::StrAppend(&message, "\nand ", count_ - kMostListed, " more faults");
  }
  absl::Status status = absl::InvalidArgumentError(message);
  // Clang cannot link to the constructor of Debian's Cord that takes an rvalue.
  const std::string bytes = details.SerializeAsString();
  status.SetPayload(std::string(kBadRequestUrl), absl::Cord(bytes));
  return status;
}

}  // namespace rondo::server
