#include "client/tables/vocabulary.h"

#include <array>
#include <map>
#include <utility>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "client/problem_type.h"
#include "client/tables/words.h"
#include "rondo/v1/window.pb.h"

namespace rondo::client {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;

// What the rows of `dispatch` can say beside the plain fields of its messages.
constexpr auto kDispatchColumns =
    std::to_array<std::pair<RowKind, const char*>>({
        {RowKind::kStop,
         "window start,window end,window,date,demand,load,order,soft "
         "due,vehicle,depot"},
        {RowKind::kDepot, "window start,window end,window,date,service time"},
        {RowKind::kVehicle,
         "window start,window "
         "end,window,date,latitude,longitude,x,y,position,coordinates,start "
         "place,end place,"
         "depot,count,speed,profile,fixed cost,cost per distance,cost per "
         "time,cost "
         "per driving,cost per overtime"},
    });

struct Vocabulary {
  std::map<std::string, std::string> words;  // By key.
  std::map<std::pair<RowKind, std::string>, std::vector<std::string>> problems;

  void Add(const std::string& problem, RowKind kind, const std::string& name) {
    words[KeyOf(name)] = absl::StrJoin(WordsOf(name), " ");
    std::vector<std::string>& owners = problems[{kind, KeyOf(name)}];
    if (owners.empty() || owners.back() != problem) owners.push_back(problem);
  }

  void AddFields(const std::string& problem, RowKind kind,
                 const Descriptor& item) {
    for (int i = 0; i < item.field_count(); ++i) {
      const FieldDescriptor& field = *item.field(i);
      if (IsAmong(field.name(),
                  "location home start end due profile windows shift"))
        continue;
      if (field.message_type() == v1::Window::descriptor()) {
        for (const char* end : {"", " start", " end"})
          Add(problem, kind, field.name() + end);
      } else if (field.message_type() == nullptr ||
                 field.name() == "patterns") {
        Add(problem, kind, field.name());
      }
    }
  }
};

const Vocabulary& TheVocabulary() {
  static const Vocabulary* const kVocabulary = [] {
    auto* const all = new Vocabulary();
    for (const auto& [kind, names] : kDispatchColumns) {
      for (const absl::string_view name : absl::StrSplit(names, ','))
        all->Add("dispatch", kind, std::string(name));
    }
    for (const ProblemType& type : ProblemType::All()) {
      for (const RowKind kind :
           {RowKind::kStop, RowKind::kVehicle, RowKind::kFacility}) {
        if (const FieldDescriptor* list = ListFor(type.problem(), kind))
          all->AddFields(type.name(), kind, *list->message_type());
      }
    }
    return all;
  }();
  return *kVocabulary;
}

}  // namespace

const char* NameOf(RowKind kind) {
  constexpr std::array kNames = {"stop",   "depot",    "vehicle", "break",
                                 "reload", "facility", "period"};
  return kNames[static_cast<size_t>(kind)];
}

const FieldDescriptor* ListFor(const Descriptor& problem, RowKind kind) {
  constexpr auto kLists = std::to_array<std::pair<RowKind, const char*>>({
      {RowKind::kStop, "stops customers sites components orders"},
      {RowKind::kVehicle, "vehicles inspectors servers"},
      {RowKind::kFacility, "facilities"},
      {RowKind::kPeriod, "periods"},
  });
  for (const auto& [own, names] : kLists) {
    for (int i = 0; i < problem.field_count() && own == kind; ++i) {
      const FieldDescriptor* const field = problem.field(i);
      if (field->is_repeated() && IsAmong(field->name(), names)) return field;
    }
  }
  return nullptr;
}

bool IsFieldKey(const std::string& key) {
  return TheVocabulary().words.contains(key);
}

std::vector<std::string> ProblemsWith(RowKind kind, const std::string& key) {
  const auto found = TheVocabulary().problems.find({kind, key});
  return found != TheVocabulary().problems.end() ? found->second
                                                 : std::vector<std::string>();
}

std::string FieldWords(const std::string& key) {
  const auto found = TheVocabulary().words.find(key);
  return found != TheVocabulary().words.end() ? found->second : key;
}

}  // namespace rondo::client
