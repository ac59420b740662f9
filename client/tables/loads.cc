#include "client/tables/loads.h"

#include <re2/re2.h>

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/tables/units.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

const Unit* FindLoadUnit(const std::string& word) {
  const Unit* const unit = FindUnit(word, Measure::kWeight);
  return unit != nullptr ? unit : FindUnit(word, Measure::kVolume);
}

// A column such as "barrels" is goods if there is a "capacity barrels".
void AdoptNamedGoods(Sheets& sheets) {
  std::vector<std::string> names;
  for (const Sheet& sheet : sheets) {
    for (const Column& column : sheet.columns) {
      if (column.key == "capacity" && !column.dimension.empty())
        names.push_back(column.dimension);
    }
  }
  for (Sheet& sheet : sheets) {
    for (Column& column : sheet.columns) {
      const std::string name = DimensionOf(KeyOf(column.heading));
      if (!column.key.empty() || column.sureness == Sureness::kTold ||
          std::ranges::count(names, name) == 0)
        continue;
      column.key = "load";
      column.dimension = name;
    }
  }
}

}  // namespace

Loads::Loads(Sheets& sheets, int most_dimensions, Reading& reading)
    : reading_(reading) {
  AdoptNamedGoods(sheets);
  for (const Sureness sureness :
       {Sureness::kTold, Sureness::kPlain, Sureness::kGuessed}) {
    for (const Sheet& sheet : sheets) {
      for (int column = 0; column < std::ssize(sheet.columns); ++column) {
        if (IsLoadKey(sheet.columns[column].key) &&
            sheet.columns[column].sureness == sureness)
          NoteColumn(sheet, column);
      }
    }
  }
  PairTheRest();
  const auto is_paired = [](const Dimension& one) {
    return !one.goods.empty() && !one.capacity.empty();
  };
  // Beside a pair, a column without a partner is reported as not used.
  if (std::ranges::any_of(dimensions_, is_paired))
    std::erase_if(dimensions_, std::not_fn(is_paired));
  if (dimensions() > most_dimensions) dimensions_.resize(most_dimensions);
  for (const Dimension& dimension : dimensions_)
    reading.notes().notation.add_load_units(
        dimension.unit.empty() ? dimension.names.front() : dimension.unit);
}

void Loads::NoteColumn(const Sheet& sheet, int index) {
  const Column& column = sheet.columns[index];
  bool has_goods = false;
  bool has_capacity = false;
  for (const Record& record : sheet.records) {
    if (Cell(record, index).empty()) continue;
    // In a vehicle's row, a plain "weight" is what it can carry.
    const bool is_vehicle = record.kind == RowKind::kVehicle;
    has_capacity |= is_vehicle && IsAmong(column.key, "capacity load");
    has_goods |= record.kind == RowKind::kStop && column.key != "capacity";
  }
  if (!has_goods && !has_capacity) return;
  auto found = std::ranges::find_if(dimensions_, [&](const Dimension& one) {
    return one.names.front() == column.dimension;
  });
  if (found == dimensions_.end())
    found = dimensions_.insert(found, {{column.dimension}});
  const std::string where =
      absl::StrCat(sheet.grid.Where(sheet.header_line, index), " (",
                   Excerpt(column.heading), ")");
  const Unit* const unit = FindLoadUnit(column.unit);
  if (unit != nullptr &&
      (found->unit.empty() || (has_capacity && found->capacity.empty())))
    found->unit = unit->symbol;
  if (has_goods && found->goods.empty()) found->goods = where;
  if (has_capacity && found->capacity.empty()) found->capacity = where;
}

// Goods and a capacity that are left over belong together if one of them has no
// name, or if there are no others.
void Loads::PairTheRest() {
  const auto room = std::ranges::find_if(
      dimensions_, [](const Dimension& one) { return one.goods.empty(); });
  const auto goods = std::ranges::find_if(
      dimensions_, [](const Dimension& one) { return one.capacity.empty(); });
  if (room == dimensions_.end() || goods == dimensions_.end()) return;
  const bool are_named =
      !room->names.front().empty() && !goods->names.front().empty();
  const bool has_others =
      std::ranges::any_of(dimensions_, [](const Dimension& one) {
        return !one.goods.empty() && !one.capacity.empty();
      });
  if (has_others || (are_named && dimensions() > 2)) return;
  if (are_named || dimensions() > 2)
    reading_.Warn(goods->goods,
                  "is counted against the capacity in " + room->capacity);
  goods->names.insert(
      room->names.front().empty() ? goods->names.end() : goods->names.begin(),
      room->names.front());
  goods->capacity = room->capacity;
  if (!room->unit.empty()) goods->unit = room->unit;
  dimensions_.erase(room);
}

std::optional<double> Loads::ReadAmount(const Cell& cell,
                                        const Dimension& dimension) const {
  static const LazyRE2 kWithUnit = {R"((.*?\d) ?(\pL+[3³]?)\.?)"};
  std::string number = cell.text();
  std::string word = cell.column().unit;
  std::string digits;
  std::string own;
  if (RE2::FullMatch(cell.text(), *kWithUnit, &digits, &own)) {
    own = KeyOf(own);
    // A unit in the cell needs one in the heading to be converted to.
    const bool is_known =
        FindLoadUnit(own) != nullptr
            ? DimensionOf(own) == DimensionOf(dimension.unit)
            : std::ranges::count(dimension.names, DimensionOf(own)) > 0;
    if (!is_known) {
      cell.Use();
      cell.Expected("a number, with its unit in the heading", reading_);
      return std::nullopt;
    }
    number = digits;
    word = own;
  }
  const std::optional<double> amount = cell.Number(number, reading_);
  const Unit* const from = FindLoadUnit(word);
  const Unit* const to = FindLoadUnit(dimension.unit);
  const bool converts = from != nullptr && to != nullptr && from != to &&
                        from->measure == to->measure;
  return amount && converts ? *amount * from->size / to->size : amount;
}

std::vector<double> Loads::Read(const Record& record, const char* keys,
                                double otherwise) const {
  std::vector<double> amounts;
  const auto find_cell = [&](const Dimension& dimension) {
    for (const absl::string_view key : absl::StrSplit(keys, ' ')) {
      for (int column = 0; column < std::ssize(record.sheet->columns);
           ++column) {
        const Cell cell(record, column);
        if (cell.column().key == key &&
            std::ranges::count(dimension.names, cell.column().dimension) > 0 &&
            !cell.empty())
          return cell;
      }
    }
    return Cell(record, -1);
  };
  for (int d = 0; d < dimensions(); ++d) {
    const Cell cell = find_cell(dimensions_[d]);
    if (!cell.exists()) continue;
    amounts.resize(dimensions(), otherwise);
    amounts[d] = ReadAmount(cell, dimensions_[d]).value_or(0);
    if (record.kind == RowKind::kStop && cell.IsMerged())
      reading_.Fail(
          cell.Where(),
          "is merged with the cell above it; give each stop its own load");
    if (amounts[d] < 0)
      reading_.Fail(cell.WhereWithHeading(),
                    "must not be negative, but is " + Excerpt(cell.text()));
  }
  return amounts;
}

void Loads::WarnOfUnpaired(bool has_capacity_flag) const {
  if (has_capacity_flag &&
      std::ranges::all_of(dimensions_, &std::string::empty, &Dimension::goods))
    reading_.Warn("--capacity",
                  "limits nothing, since no stop has a load; name its column "
                  "with --column HEADING=demand");
  for (const Dimension& dimension : dimensions_) {
    if (dimension.goods.empty()) {
      reading_.Warn(dimension.capacity,
                    "limits nothing, since no stop has such a load; name its "
                    "column with --column HEADING=demand");
    } else if (dimension.capacity.empty() &&
               (!has_capacity_flag || &dimension != dimensions_.data())) {
      reading_.Warn(dimension.goods,
                    "no capacity limits this load; give the vehicles one, in a "
                    "column or with --capacity");
    }
  }
}

}  // namespace rondo::client
