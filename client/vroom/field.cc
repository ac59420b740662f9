#include "client/vroom/field.h"

#include <algorithm>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "nlohmann/json.hpp"

namespace rondo::client::vroom {
namespace {

// A message shows no more of a key or of a value.
constexpr size_t kLongestShown = 40;

bool IsWhole(const nlohmann::json& value, int64_t most) {
  return value.is_number_unsigned() &&
         value.get<uint64_t>() <= static_cast<uint64_t>(most);
}

std::string Shown(const nlohmann::json& value) {
  const std::string text = value.dump(-1, ' ', /*ensure_ascii=*/true);
  return text.size() > kLongestShown ? text.substr(0, kLongestShown) + "..."
                                     : text;
}

}  // namespace

Field Field::operator[](const std::string& key) const {
  Field field = *this;
  absl::StrAppend(&field.path_, path_.empty() ? "" : ".",
                  absl::CHexEscape(key.substr(0, kLongestShown)));
  const bool has = given() && Expect(value_->is_object(), "an object") &&
                   value_->contains(key);
  field.value_ = has ? &value_->at(key) : nullptr;
  return field;
}

Field Field::Item(size_t index) const {
  Field item = *this;
  item.value_ = &value_->at(index);
  absl::StrAppend(&item.path_, "[", index, "]");
  return item;
}

std::vector<Field> Field::Items() const {
  std::vector<Field> items;
  if (!given() || !Expect(value_->is_array(), "a list")) return items;
  items.reserve(value_->size());
  for (size_t i = 0; i < value_->size(); ++i) items.push_back(Item(i));
  return items;
}

std::vector<std::string> Field::Keys() const {
  std::vector<std::string> keys;
  if (!given() || !Expect(value_->is_object(), "an object")) return keys;
  for (const auto& item : value_->items()) keys.push_back(item.key());
  return keys;
}

Field Field::Named(const std::string& noun) const {
  Field named = *this;
  named.owner_ = absl::StrCat(owner_, owner_.empty() ? "" : ", ", noun, " ",
                              (*this)["id"].Id());
  named.path_.clear();
  return named;
}

void Field::NoteKeysOtherThan(
    std::initializer_list<std::string_view> known) const {
  for (const std::string& key : Keys()) {
    if (std::ranges::count(known, key) == 0)
      findings_->unknown_keys.try_emplace(key, (*this)[key].Name());
  }
}

uint64_t Field::Id() const {
  if (!given()) Fail("is required");
  return given() && Expect(value_->is_number_unsigned(),
                           "a whole number from 0 up")
             ? value_->get<uint64_t>()
             : 0;
}

int64_t Field::Whole(int64_t otherwise, int64_t most) const {
  if (!given()) return otherwise;
  if (IsWhole(*value_, most)) return value_->get<int64_t>();
  Expect(false, absl::StrCat("a whole number from 0 to ", most));
  return otherwise;
}

double Field::Number(double otherwise) const {
  return given() && Expect(value_->is_number(), "a number")
             ? value_->get<double>()
             : otherwise;
}

bool Field::Flag(bool otherwise) const {
  if (given() && value_->is_number()) return *value_ != 0;
  return given() && Expect(value_->is_boolean(), "true or false")
             ? value_->get<bool>()
             : otherwise;
}

std::string Field::Text() const {
  return given() && Expect(value_->is_string(), "text")
             ? value_->get<std::string>()
             : "";
}

Amount Field::Amounts(int dimensions) const {
  Amount amount;
  for (const Field& item : Items()) amount.push_back(item.Whole(0));
  if (given() && std::ssize(amount) != dimensions) {
    Fail(
        absl::StrCat("must have as many numbers as the first vehicle's "
                     "capacity, which has ",
                     dimensions, ", but has ", amount.size()));
  }
  amount.resize(dimensions);
  return amount;
}

std::vector<int64_t> Field::Skills() const {
  std::vector<int64_t> skills;
  for (const Field& item : Items()) skills.push_back(item.Whole(0));
  std::ranges::sort(skills);
  skills.erase(std::ranges::unique(skills).begin(), skills.end());
  return skills;
}

Window Field::OneWindow() const {
  if (!given() ||
      !Expect(value_->is_array() && value_->size() >= 2, "[start, end]"))
    return {};
  const Window window = {Item(0).Whole(0), Item(1).Whole(kUnlimited)};
  Expect(window.start <= window.end, "a window that starts before it ends");
  return window;
}

Windows Field::AllWindows() const {
  Windows windows;
  for (const Field& item : Items()) windows.push_back(item.OneWindow());
  if (windows.empty()) {
    if (given()) Fail("must list a window, or be left out");
    return {Window()};
  }
  std::ranges::sort(windows);
  const auto clash = std::ranges::adjacent_find(
      windows,
      [](const Window& a, const Window& b) { return b.start <= a.end; });
  if (clash != windows.end()) {
    Fail(absl::StrCat("must not overlap, but two of them hold ",
                      std::next(clash)->start));
  }
  return windows;
}

Matrix Field::Square() const {
  const std::vector<Field> rows = Items();
  if (given() && rows.empty()) Fail("must not be empty");
  Matrix matrix = {.size = std::ssize(rows)};
  for (const Field& row : rows) {
    if (!row.Expect(row.value_->is_array(), "a list")) return {};
    if (row.value_->size() != rows.size()) {
      row.Fail(absl::StrCat("must have ", rows.size(),
                            " numbers, one for each row, but has ",
                            row.value_->size()));
      return {};
    }
    for (size_t column = 0; column < rows.size(); ++column) {
      const nlohmann::json& cell = (*row.value_)[column];
      if (!IsWhole(cell, kUnlimited)) {
        row.Item(column).Whole(0);
        return {};
      }
      matrix.cells.push_back(cell.get<uint32_t>());
    }
  }
  return matrix;
}

std::optional<Place> Field::PlaceAt(const char* coordinates,
                                    const char* index) const {
  const Field pair = (*this)[coordinates];
  const Field row = (*this)[index];
  if (!pair.given() && !row.given()) return std::nullopt;
  Place place = {.name = pair.Name()};
  if (row.given()) place.index = row.Whole(0);
  if (pair.given() &&
      pair.Expect(pair.value_->is_array() && pair.value_->size() >= 2,
                  "[longitude, latitude]"))
    place.coordinates = {pair.Item(0).Number(0), pair.Item(1).Number(0)};
  return place;
}

void Field::Fail(const std::string& fault) const {
  if (ok())
    findings_->status = absl::InvalidArgumentError(Name() + ": " + fault);
}

bool Field::Expect(bool holds, const std::string& what) const {
  if (!holds && ok())
    Fail(absl::StrCat("must be ", what, ", but is ", Shown(*value_)));
  return holds;
}

std::string Field::Name() const {
  if (owner_.empty()) return path_.empty() ? "the request" : path_;
  return path_.empty() ? owner_ : absl::StrCat(owner_, ": ", path_);
}

}  // namespace rondo::client::vroom
