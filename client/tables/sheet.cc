#include "client/tables/sheet.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

bool IsPlaceholder(const std::string& text) {
  constexpr size_t kLongest = 7;
  if (text.empty() || text.size() > kLongest || absl::ascii_isdigit(text[0]))
    return false;
  const std::string lowered = absl::AsciiStrToLower(text);
  return lowered == "all day" ||
         IsAmong(lowered, "- -- \u2013 \u2014 n/a na null none any anytime");
}

}  // namespace

const std::string& Cell::text() const {
  const std::string& text = record_->row[column_];
  // An id may well be "NA".
  const bool is_label =
      text.empty() ||
      IsAmong(column().key, "id name order vehicle startplace endplace");
  return !is_label && IsPlaceholder(text) ? record_->row[-1] : text;
}

const std::string& Cell::Use() const {
  if (exists()) record_->used[column_] = true;
  return text();
}

const Column& Cell::column() const { return record_->sheet->columns[column_]; }

bool Cell::IsMerged() const {
  return record_->row.KindAt(column_) == CellKind::kMerged;
}

std::string Cell::Where() const {
  return record_->sheet->grid.Where(record_->row.line, column_);
}

std::string Cell::WhereWithHeading() const {
  return absl::StrCat(Where(), " (", Excerpt(column().heading), ")");
}

std::optional<double> Cell::Number(const std::string& part,
                                   Reading& reading) const {
  Use();
  const absl::StatusOr<double> number =
      record_->sheet->grid.Number(record_->row, column_, part);
  if (number.ok() && !std::isnan(*number)) return *number;
  if (number.ok()) Expected("a number", reading);
  reading.Fail(number.status());
  return std::nullopt;
}

std::optional<double> Cell::Peek(const std::string& part) const {
  const absl::StatusOr<double> number =
      record_->sheet->grid.Number(record_->row, column_, part);
  return number.ok() ? std::optional(*number) : std::nullopt;
}

void Cell::Expected(absl::string_view what, Reading& reading) const {
  reading.Fail(Where(), absl::StrCat("expected ", what, ", but found ",
                                     Excerpt(text())));
}

Cell Record::At(const std::string& key, End which) const {
  const int own = which == End::kOnly ? -1 : sheet->Find(key, which);
  return {*this, own >= 0 ? own : sheet->Find(key)};
}

std::string Record::Where() const { return sheet->grid.Where(row.line); }

int Sheet::Find(const std::string& key, End end) const {
  const auto found = std::ranges::find_if(columns, [&](const Column& column) {
    return column.key == key && column.end == end;
  });
  return found != columns.end() ? static_cast<int>(found - columns.begin())
                                : -1;
}

bool Sheet::Has(const std::string& key) const {
  return std::ranges::count(columns, key, &Column::key) > 0;
}

std::vector<Record*> RecordsOf(Sheets& sheets, std::optional<RowKind> kind) {
  std::vector<Record*> records;
  for (Sheet& sheet : sheets) {
    for (Record& record : sheet.records) {
      if (record.kind == kind.value_or(record.kind)) records.push_back(&record);
    }
  }
  return records;
}

}  // namespace rondo::client
