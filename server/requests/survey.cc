#include "server/requests/survey.h"

#include <string>

#include "absl/container/inlined_vector.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/wire_format_lite.h"
#include "rondo/v1/plan.pb.h"
#include "server/requests/faults.h"
#include "server/runtime/utf8.h"

namespace rondo::server {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using Wire = google::protobuf::internal::WireFormatLite;

// Each call returns false if the bytes are malformed.
class Surveyor {
 public:
  explicit Surveyor(google::protobuf::io::ZeroCopyInputStream& bytes)
      : input_(&bytes) {}

  // `path` is null for the request itself.
  bool PassMessage(const Descriptor& type, const Path* path) {
    constexpr int kUsualFields = 16;
    absl::InlinedVector<int, kUsualFields> seen(type.field_count());
    while (const uint32_t tag = input_.ReadTag()) {
      const FieldDescriptor* const field =
          type.FindFieldByNumber(Wire::GetTagFieldNumber(tag));
      if (field == nullptr ||
          Wire::GetTagWireType(tag) != Wire::WIRETYPE_LENGTH_DELIMITED) {
        if (field == nullptr) ++contents_.objects;
        if (!Wire::SkipField(&input_, tag)) return false;
        continue;
      }
      const Path name = path == nullptr ? Path(field->json_name())
                                        : *path / field->json_name();
      const int index = seen[field->index()]++;
      if (!PassObject(*field, field->is_repeated() ? name[index] : name))
        return false;
    }
    return input_.ConsumedEntireMessage();
  }

  const Contents& contents() const { return contents_; }
  const Faults& faults() const { return faults_; }

 private:
  bool PassObject(const FieldDescriptor& field, const Path& path) {
    int size = 0;
    if (!input_.ReadVarintSizeAsInt(&size)) return false;
    ++contents_.objects;
    if (field.type() == FieldDescriptor::TYPE_STRING)
      return PassText(size, path);
    if (field.type() != FieldDescriptor::TYPE_MESSAGE) {
      if (field.type() != FieldDescriptor::TYPE_DOUBLE)
        contents_.list_bytes += size;
      return input_.Skip(size);
    }
    if (field.file() == v1::Plan::descriptor()->file())
      ++contents_.plan_entries;
    const auto outer_limit = input_.PushLimit(size);
    const bool whole = PassMessage(*field.message_type(), &path) &&
                       input_.BytesUntilLimit() == 0;
    input_.PopLimit(outer_limit);
    return whole;
  }

  bool PassText(int size, const Path& path) {
    constexpr size_t kLongestShown = 20;
    if (!input_.ReadString(&text_, size)) return false;
    if (!IsUtf8(text_)) {
      faults_.Add(path,
                  absl::StrCat("must be UTF-8, but is \"",
                               absl::CHexEscape(text_.substr(0, kLongestShown)),
                               text_.size() > kLongestShown ? "...\"" : "\""));
    }
    return true;
  }

  google::protobuf::io::CodedInputStream input_;
  Contents contents_;
  Faults faults_;
  std::string text_;
};

}  // namespace

absl::StatusOr<Contents> Survey(
    google::protobuf::io::ZeroCopyInputStream& bytes, const Descriptor& type) {
  Surveyor surveyor(bytes);
  if (!surveyor.PassMessage(type, /*path=*/nullptr)) return NotAMessage(type);
  if (!surveyor.faults().empty()) return surveyor.faults().ToStatus();
  return surveyor.contents();
}

absl::Status NotAMessage(const Descriptor& type) {
  return absl::InvalidArgumentError(
      absl::StrCat("the request is not a ", type.full_name(),
                   " in Protobuf's binary format, or it is cut off"));
}

}  // namespace rondo::server
