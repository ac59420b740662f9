#include "client/notes.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/formats/source.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

constexpr int kMostNotesNamed = 8;

std::string DescribeTable(const TableNote& table) {
  std::vector<std::string> fields;
  std::vector<std::string> carried;
  for (const TableNote::Column& column : table.columns) {
    if (column.field.empty()) {
      carried.push_back(Excerpt(column.heading));
      continue;
    }
    const std::string field =
        column.unit.empty()
            ? column.field
            : absl::StrCat(column.field, " (", column.unit, ")");
    fields.push_back(
        KeyOf(column.heading) == KeyOf(field)
            ? field
            : absl::StrCat(Excerpt(column.heading), " as ", field));
  }
  return absl::StrCat(
      "read ", table.name, ": ", table.content,
      fields.empty() ? "" : "; columns ", absl::StrJoin(fields, ", "),
      carried.empty() ? "" : "; notes ", ListOf(carried, kMostNotesNamed));
}

}  // namespace

std::vector<std::string> Notes::Describe() const {
  std::vector<std::string> lines;
  lines.reserve(tables.size() + 1);
  for (const TableNote& table : tables) lines.push_back(DescribeTable(table));
  if (!remarks.empty()) lines.push_back(absl::StrJoin(remarks, "; "));
  return lines;
}

}  // namespace rondo::client
