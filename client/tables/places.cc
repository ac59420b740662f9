#include "client/tables/places.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/json_document.h"
#include "client/formats/number_table.h"

namespace rondo::client {
namespace {

constexpr double kUsualSpeed = 50;

std::vector<std::string> AxesOf(const Sheet& sheet) {
  if (sheet.Has("latitude") || sheet.Has("longitude"))
    return {"longitude", "latitude"};
  if (sheet.Has("x") || sheet.Has("y")) return {"x", "y"};
  return sheet.Has("position") ? std::vector<std::string>{"position"}
                               : std::vector<std::string>();
}

// OSRM's times are in seconds.
absl::Status ReadOsrm(const Source& source, const TimeForm& form,
                      v1::Matrix& matrix) {
  JsonDocument document(source);
  const JsonValue root = document.root();
  root["durations"].Square(matrix.size(), *matrix.mutable_times());
  if (root.Find("distances").IsList())
    root["distances"].Square(matrix.size(), *matrix.mutable_distances());
  for (double& time : *matrix.mutable_times())
    time /= form.kind == TimeForm::Kind::kNumber ? 1 : 60;
  return document.status();
}

// Where each of `ids` is among `names`; in order if there are none.
absl::StatusOr<std::vector<int>> Match(const Source& source,
                                       const std::vector<std::string>& ids,
                                       const std::vector<std::string>& names,
                                       int count) {
  if (names.empty() ? count != std::ssize(ids) : count != std::ssize(names)) {
    return source.Error(
        0, absl::StrCat("must have a row and a column for each of the ",
                        names.empty() ? ids.size() : names.size(),
                        " places, but has ", count));
  }
  std::map<std::string, int> known;
  for (int i = 0; i < std::ssize(names); ++i) {
    if (!known.emplace(names[i], i).second)
      return source.Error(0, "names " + Excerpt(names[i]) + " twice");
  }
  std::vector<int> indices;
  for (const std::string& id : ids) {
    if (!names.empty() && !known.contains(id))
      return source.Error(0, "has no row or no column for " + Excerpt(id));
    indices.push_back(names.empty() ? static_cast<int>(indices.size())
                                    : known[id]);
  }
  return indices;
}

}  // namespace

bool Places::HasCoordinates(const Sheet& sheet, const CsvRow& row) {
  return std::ranges::any_of(AxesOf(sheet), [&](const std::string& axis) {
    return !row[sheet.Column(axis)].empty();
  });
}

absl::StatusOr<int> Places::Add(const Sheet& sheet, const CsvRow& row) {
  if (ids_.empty()) coordinates_.resize((axes_ = AxesOf(sheet)).size());
  if (axes_.empty() && matrix_ == nullptr) {
    return sheet.csv().source().Error(
        sheet.header().line,
        "needs columns x and y, or latitude and longitude; or give a travel "
        "matrix as another file");
  }
  for (size_t axis = 0; axis < axes_.size(); ++axis) {
    const int column = sheet.Column(axes_[axis]);
    if (column < 0)
      return sheet.csv().source().Error(sheet.header().line,
                                        "has no column " + axes_[axis]);
    const absl::StatusOr<double> value = sheet.csv().Number(row, column);
    if (!value.ok()) return value.status();
    double most = 1e15;
    if (axes_[axis] == "latitude") most = 90;
    if (axes_[axis] == "longitude") most = 180;
    if (std::isnan(*value) || std::abs(*value) > most) {
      return sheet.csv().Error(
          row, column,
          absl::StrCat("the ", axes_[axis], " must be within ", most,
                       " of 0, but is ", Excerpt(row[column])));
    }
    coordinates_[axis].push_back(*value);
  }
  ids_.push_back(row[sheet.Column("id")]);
  return static_cast<int>(ids_.size()) - 1;
}

absl::Status Places::Write(std::optional<double> speed, const TimeForm& form,
                           v1::Travel& travel,
                           std::vector<std::string>& warnings) const {
  const bool globe = !axes_.empty() && axes_[0] == "longitude";
  const auto copy = [&](size_t axis,
                        google::protobuf::RepeatedField<double>* to) {
    to->Add(coordinates_[axis].begin(), coordinates_[axis].end());
  };
  if (matrix_ != nullptr) {
    if (speed)
      return absl::InvalidArgumentError(
          "--speed: has no meaning with a travel matrix");
    v1::Matrix& matrix = *travel.mutable_matrix();
    if (axes_.size() == 2) {
      copy(0, globe ? matrix.mutable_longitudes() : matrix.mutable_x());
      copy(1, globe ? matrix.mutable_latitudes() : matrix.mutable_y());
    }
    return WriteMatrix(form, matrix);
  }
  if (axes_.size() == 2) {
    copy(0, globe ? travel.mutable_globe()->mutable_longitudes()
                  : travel.mutable_plane()->mutable_x());
    copy(1, globe ? travel.mutable_globe()->mutable_latitudes()
                  : travel.mutable_plane()->mutable_y());
  } else if (axes_.size() == 1) {
    copy(0, travel.mutable_line()->mutable_positions());
  }
  if (globe && !speed)
    warnings.push_back(
        absl::StrCat("travel is in straight lines at ", kUsualSpeed,
                     " km/h; set a speed, or give a travel matrix"));
  if (!globe && !speed && form.kind != TimeForm::Kind::kNumber)
    warnings.emplace_back(
        "one unit of distance takes one minute; set a speed if it does not");
  if (globe || speed)
    travel.set_speed(speed.value_or(kUsualSpeed) * (globe ? 1000.0 / 60 : 1));
  return absl::OkStatus();
}

absl::Status Places::WriteMatrix(const TimeForm& form,
                                 v1::Matrix& matrix) const {
  matrix.set_size(static_cast<int>(ids_.size()));
  if (LooksLikeJson(*matrix_)) return ReadOsrm(*matrix_, form, matrix);
  absl::StatusOr<NumberTable> table =
      ReadNumberTable(*matrix_, /*may_have_names=*/true);
  // An empty corner may also be the diagonal of a table without names.
  if (table.ok() && !table->column_names.empty() &&
      std::ranges::count(ids_, table->column_names[0]) == 0) {
    if (auto plain = ReadNumberTable(*matrix_);
        plain.ok() && plain->rows() == matrix.size())
      table = plain;
  }
  if (!table.ok()) return table.status();
  const auto rows = Match(*matrix_, ids_, table->row_names, table->rows());
  const auto columns =
      Match(*matrix_, ids_, table->column_names, table->columns);
  if (!rows.ok() || !columns.ok())
    return rows.ok() ? columns.status() : rows.status();
  for (const int row : *rows) {
    for (const int column : *columns) {
      const double time = table->At(row, column);
      matrix.add_times(
          std::isnan(time) ? std::numeric_limits<double>::infinity() : time);
    }
  }
  return absl::OkStatus();
}

}  // namespace rondo::client
