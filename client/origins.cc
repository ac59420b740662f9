#include "client/origins.h"

#include <re2/re2.h>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/formats/source.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

// ": window end" for ".window.end".
std::string FieldInWords(std::string rest) {
  static const LazyRE2 kIndex = {R"(\[\d+\])"};
  RE2::GlobalReplace(&rest, *kIndex, "");
  return rest.empty() ? "" : ": " + absl::StrJoin(WordsOf(rest), " ");
}

// Empty if the list has no such item, or its items have no ids.
std::string IdAt(const google::protobuf::Message& problem,
                 const std::string& name, int index) {
  const auto* const list =
      problem.GetDescriptor()->FindFieldByCamelcaseName(name);
  if (list == nullptr || !list->is_repeated() ||
      list->message_type() == nullptr ||
      index >= problem.GetReflection()->FieldSize(problem, list))
    return "";
  const auto& item =
      problem.GetReflection()->GetRepeatedMessage(problem, list, index);
  const auto* const id = list->message_type()->FindFieldByName("id");
  return id != nullptr ? item.GetReflection()->GetString(item, id) : "";
}

}  // namespace

absl::Status Origins::Translate(const absl::Status& status,
                                const Message& request) const {
  absl::Status translated(status.code(),
                          Translate(std::string(status.message()), request));
  status.ForEachPayload([&](absl::string_view type, const absl::Cord& payload) {
    translated.SetPayload(type, payload);
  });
  return translated;
}

std::string Origins::Translate(const std::string& message,
                               const Message& request) const {
  if (file_.empty() && places_.empty()) return message;
  const Message& problem = FieldOf(request, "problem");
  // What stands in quotes is the user's own text, however much it looks like a
  // path.
  static const LazyRE2 kPiece = {
      R"((?s)((?:problem\.\w+|routes\[\d+\]|steps\[\d+\])(?:\.\w+|\[\d+\])*)|("(?:[^"\\]|\\.)*"|\w+|.))"};
  std::string translated;
  re2::StringPiece rest(message);
  std::string path;
  std::string other;
  while (RE2::Consume(&rest, *kPiece, &path, &other))
    translated += path.empty() ? other : PlaceOf(path, problem);
  return translated + std::string(rest);
}

std::string Origins::PlaceOf(const std::string& path,
                             const google::protobuf::Message& problem) const {
  static const LazyRE2 kItem = {R"(problem\.(\w+)\[(\d+)\](.*))"};
  static const LazyRE2 kSetting = {R"(problem\.([\w.]+))"};
  for (size_t end = path.size(); end != std::string::npos && end > 0;
       end = path.find_last_of(".[", end - 1)) {
    const auto found = places_.find(path.substr(0, end));
    if (found != places_.end())
      return found->second + FieldInWords(path.substr(end));
  }
  if (file_.empty() || !path.starts_with("problem.")) return path;
  std::string name;
  std::string rest;
  int index = 0;
  if (RE2::FullMatch(path, *kItem, &name, &index, &rest)) {
    const std::string id = IdAt(problem, name, index);
    return absl::StrCat(
        file_, ": ",
        id.empty() ? absl::StrCat("item ", index + 1) : Excerpt(id), " of the ",
        name, FieldInWords(rest));
  }
  const auto* const field =
      RE2::FullMatch(path, *kSetting, &name)
          ? problem.GetDescriptor()->FindFieldByCamelcaseName(name)
          : nullptr;
  if (field != nullptr && field->message_type() == nullptr)
    return absl::StrCat("--set ", name, "=N");
  return file_ + FieldInWords(path.substr(path.find('.')));
}

}  // namespace rondo::client
