#include "client/tables/sheet.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"

namespace rondo::client {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 9> kOtherNames = {{
    {"id", " stopid customerid siteid vehicleid "},
    {"name", " stop customer site vehicle inspector component "},
    {"type", " kind "},
    {"latitude", " lat "},
    {"longitude", " lon lng long "},
    {"servicetime", " service duration "},
    {"windowstart", " start earliest open opens from ready readytime "},
    {"windowend", " end latest close closes to until due duedate deadline "},
    {"order", " orderid "},
}};

}  // namespace

std::string ColumnKey(absl::string_view heading) {
  std::string key;
  for (const char character : heading.substr(0, heading.find_first_of("(["))) {
    if (absl::ascii_isalnum(character) || (character & 0x80) != 0)
      key += absl::ascii_tolower(character);
  }
  for (const auto& [own, others] : kOtherNames) {
    if (absl::StrContains(others, " " + key + " ")) return own;
  }
  return key;
}

absl::StatusOr<Sheet> Sheet::Read(
    const Source& source,
    const std::function<bool(const std::string&)>& is_known) {
  Sheet sheet(source);
  absl::Status status = sheet.csv_.ForEachRow([&](const CsvRow& row) {
    if (sheet.columns_.empty()) {
      const auto known = std::ranges::count_if(
          row.cells,
          [&](const std::string& cell) { return is_known(ColumnKey(cell)); });
      return known >= 2 || (known == 1 && ColumnKey(row[0]) == "id")
                 ? sheet.SetHeader(row, is_known)
                 : absl::OkStatus();
    }
    for (auto column = static_cast<int>(sheet.header_.cells.size());
         column < std::ssize(row.cells); ++column) {
      if (!row[column].empty())
        return sheet.csv_.Error(
            row, column,
            "has no heading; is a comma in this row missing its quotes?");
    }
    sheet.rows_.push_back(row);
    return absl::OkStatus();
  });
  if (!status.ok()) return status;
  if (sheet.columns_.empty()) return absl::NotFoundError("no header");
  return sheet;
}

absl::Status Sheet::SetHeader(
    const CsvRow& row,
    const std::function<bool(const std::string&)>& is_known) {
  header_ = row;
  for (int column = 0; column < std::ssize(row.cells); ++column) {
    const auto [entry, added] =
        columns_.emplace(ColumnKey(row[column]), column);
    if (added || !is_known(entry->first)) continue;
    return csv_.Error(
        row, column,
        absl::StrCat(Excerpt(row[column]), " means the same as ",
                     Excerpt(row[entry->second]), "; rename one of them"));
  }
  if (auto name = Has("id") ? decltype(columns_)::node_type()
                            : columns_.extract("name"))
    columns_["id"] = name.mapped();
  return absl::OkStatus();
}

int Sheet::Column(const std::string& key) const {
  const auto found = columns_.find(key);
  if (found == columns_.end()) return -1;
  used_.insert(found->second);
  return found->second;
}

std::vector<int> Sheet::UnusedColumns() const {
  std::vector<int> unused;
  for (int column = 0; column < std::ssize(header_.cells); ++column) {
    const bool filled = std::ranges::any_of(
        rows_, [&](const CsvRow& row) { return !row[column].empty(); });
    if (filled && !used_.contains(column)) unused.push_back(column);
  }
  return unused;
}

}  // namespace rondo::client
