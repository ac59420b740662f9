#include "client/matrices/square.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/matrices/legs.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

constexpr int kRowsSampled = 12;

// A row of the file, without its cells.
struct Outline {
  int line = 0;
  int width = 0;   // Up to the last cell that is filled.
  int length = 0;  // With the empty cells at its end.
  std::string first;
  bool first_is_leg = false;
};

int WidthOf(const Row& row) {
  int width = row.size();
  while (width > 0 && row[width - 1].empty()) --width;
  return width;
}

// Whether the names are all different, and have every id among them.
bool NamesAll(std::span<const std::string> names, const PlaceIds& ids) {
  PlaceIds folded;
  for (const std::string& name : names) folded.insert(FoldCase(name));
  return folded.size() == names.size() && std::ranges::includes(folded, ids);
}

// Whether they count from 0 or from 1, as the labels of a data frame do.
bool AreCounted(std::span<const std::string> names) {
  const int first = static_cast<int>(!names.empty() && names[0] == "1");
  for (int i = 0; i < std::ssize(names); ++i) {
    if (names[i] != absl::StrCat(first + i)) return false;
  }
  return true;
}

class SquareReader {
 public:
  SquareReader(const Grid& grid, const PlaceIds& ids, Reading& reading)
      : grid_(grid),
        ids_(ids),
        reading_(reading),
        legs_(grid, reading),
        table_({.name = grid.name()}) {}

  TravelTable Read() && {
    Survey();
    if (outlines_.empty())
      reading_.Fail(
          grid_.name(),
          "has no header of stops, and no numbers of a travel matrix");
    if (!reading_.ok()) return std::move(table_);
    FindColumnNames();
    // The corner has spoken first, and the name of the file comes last.
    titles_.push_back(grid_.title());
    for (const std::string& title : titles_) LearnMeasure(title, table_);
    FindRowNames();
    FindShape();
    if (reading_.ok()) Fill();
    if (is_numbered_) table_.from.names = table_.to.names = {};
    return std::move(table_);
  }

 private:
  bool IsLeg(const Row& row, int column) {
    TravelTable scratch;
    // A number that is ambiguous is still one, and gets its own message.
    return legs_.Peek(row, column, scratch).has_value() ||
           row[column].find_first_not_of("0123456789.,") == std::string::npos;
  }

  bool IsAllText(const Row& row) {
    for (int column = 1; column < row.size(); ++column) {
      if (!row[column].empty() && IsLeg(row, column)) return false;
    }
    return true;
  }

  void Survey() {
    reading_.Fail(grid_.ForEachRow([&](const Row& row) {
      const bool is_title = outlines_.empty() && row.CountFilled() == 1 &&
                            !IsLeg(row, WidthOf(row) - 1) &&
                            !ids_.contains(FoldCase(row[WidthOf(row) - 1]));
      // A line of text that a separator has cut in pieces is a title too.
      if (outlines_.size() == 1 && row.CountFilled() > 1 && IsAllText(row) &&
          IsAllText(top_)) {
        titles_.push_back(absl::StrJoin(top_.cells, " "));
        outlines_.clear();
      }
      if (is_title) {
        titles_.push_back(row[WidthOf(row) - 1]);
        return absl::OkStatus();
      }
      if (outlines_.empty()) top_ = row;
      outlines_.push_back(
          {row.line, WidthOf(row), row.size(), row[0], IsLeg(row, 0)});
      return absl::OkStatus();
    }));
  }

  void FindColumnNames() {
    const std::span<const std::string> cells(top_.cells.data(), WidthOf(top_));
    const auto below = std::ssize(outlines_) - 1;
    const auto count = std::ssize(cells);
    const bool has_text =
        count > 1 && !IsLeg(top_, static_cast<int>(count) - 1);
    // Ids can be numbers too. A row of legs that happens to have them all is
    // one of the matrix's own, so that too few rows follow it.
    const bool lacks_corner =
        count == below && !top_[0].empty() && NamesAll(cells, ids_);
    const bool has_corner = (count == below + 1 || !IsLeg(top_, 0)) &&
                            NamesAll(cells.subspan(1), ids_);
    is_numbered_ = !has_corner && count == below + 1 && top_[0].empty() &&
                   AreCounted(cells.subspan(1));
    if (!has_text && !lacks_corner && !has_corner && !is_numbered_) return;
    const bool skips =
        !lacks_corner && (has_corner || count != below || top_[0].empty());
    if (skips) LearnMeasure(top_[0], table_);
    table_.to.names.assign(cells.begin() + static_cast<int>(skips),
                           cells.end());
    has_corner_ = skips;
    outlines_.erase(outlines_.begin());
  }

  void FindRowNames() {
    std::vector<std::string> firsts;
    int widest = 0;
    for (const Outline& outline : outlines_) {
      firsts.push_back(outline.first);
      widest = std::max(widest, outline.width);
    }
    const auto texts =
        std::ranges::count(outlines_, false, &Outline::first_is_leg);
    const bool has_room = has_corner_ || widest == std::ssize(outlines_) + 1;
    has_row_names_ = 2 * texts > std::ssize(outlines_) ||
                     (has_room && NamesAll(firsts, ids_)) ||
                     (has_corner_ && widest > std::ssize(table_.to.names));
    // The column for the names may have been left empty.
    if (has_row_names_ && !std::ranges::all_of(firsts, &std::string::empty))
      table_.from.names = std::move(firsts);
  }

  // Names on one side hold for the other too.
  void FindShape() {
    const auto rows = static_cast<int>(outlines_.size());
    const int offset = static_cast<int>(has_row_names_);
    const auto has_widths = [&](int first, int step) {
      for (int row = 0; row < rows; ++row) {
        if (outlines_[row].width - offset != first + step * row) return false;
      }
      return rows > 1;
    };
    if (table_.from.names.empty()) table_.from.names = table_.to.names;
    if (table_.to.names.empty()) table_.to.names = table_.from.names;
    const bool named = !table_.from.names.empty();
    // A triangle without its diagonal has nothing for one of the places.
    const bool lacks_a_row =
        !has_row_names_ &&
        rows + 1 == (named ? std::ssize(table_.from.names) : std::ssize(ids_));
    table_.from.size = named ? static_cast<int>(table_.from.names.size())
                             : rows + static_cast<int>(lacks_a_row);
    table_.to.size =
        named ? static_cast<int>(table_.to.names.size()) : table_.from.size;
    const int size = table_.to.size;
    first_row_ = static_cast<int>(lacks_a_row && has_widths(1, 1));
    // The upper triangle, with each row pushed to the left.
    pushed_left_ = has_widths(size, -1) || has_widths(size - 1, -1) ||
                   (lacks_a_row && has_widths(size - 1, 0) &&
                    outlines_.back().first.empty());
    const bool is_triangle =
        pushed_left_ || has_widths(0, 1) || has_widths(1, 1);
    const bool is_upper = outlines_.size() > 1 && !has_row_names_ &&
                          outlines_.back().first.empty();
    if (rows != table_.from.size &&
        !(lacks_a_row && (is_triangle || is_upper))) {
      return reading_.Fail(
          grid_.name(),
          absl::StrCat("must have a row and a column for each of the ",
                       table_.from.size, " places, but has ",
                       CountOf(rows, "row")));
    }
    CheckWidths(is_triangle);
  }

  void CheckWidths(bool is_triangle) {
    constexpr int64_t kMostCells = 250'000'000;
    if (int64_t{table_.from.size} * table_.to.size > kMostCells)
      return reading_.Fail(grid_.name(), "is too large for a travel matrix");
    const int wanted = table_.to.size + static_cast<int>(has_row_names_);
    for (const Outline& outline : outlines_) {
      // Some programs leave out a last cell that is empty.
      const bool is_short =
          outline.length <
              wanted - static_cast<int>(&outline == &outlines_.back()) &&
          !is_triangle && grid_.layout() == Grid::Layout::kCsv;
      if (outline.width <= wanted && !is_short) continue;
      return reading_.Fail(
          grid_.Where(outline.line),
          absl::StrCat(
              "has ",
              CountOf(is_short ? outline.length : outline.width, "cell"),
              ", but a row of this travel matrix needs ", wanted));
    }
  }

  // A column that is named after no row has remarks or sums.
  std::vector<bool> FindOtherColumns() const {
    PlaceIds known = ids_;
    for (const std::string& name : table_.from.names)
      known.insert(FoldCase(name));
    std::vector<bool> others(table_.to.size);
    for (size_t to = 0; to < table_.to.names.size(); ++to) {
      others[to] = !known.contains(FoldCase(table_.to.names[to]));
      if (others[to])
        reading_.Warn(grid_.Where(top_.line),
                      absl::StrCat("the column ", Excerpt(table_.to.names[to]),
                                   " is that of no place, so it is not read"));
    }
    return others;
  }

  void Fill() {
    const std::vector<bool> others = FindOtherColumns();
    table_.cells.assign(static_cast<size_t>(table_.from.size) * table_.to.size,
                        std::numeric_limits<double>::quiet_NaN());
    const int offset = static_cast<int>(has_row_names_);
    const bool is_square =
        table_.from.names == table_.to.names ||
        std::ranges::equal(table_.from.names, table_.to.names, {}, FoldCase,
                           FoldCase);
    int from = first_row_;
    reading_.Fail(grid_.ForEachRow([&](const Row& row) {
      if (row.line < outlines_.front().line) return absl::OkStatus();
      const int width = WidthOf(row);
      for (int column = offset; column < width; ++column) {
        const int to = column - offset +
                       (pushed_left_ ? table_.to.size + offset - width : 0);
        if (others[to]) continue;
        const double leg = table_.At(from, to) =
            legs_.Read(row, column, table_);
        if (leg < 0 && (!is_square || from != to))
          reading_.Fail(
              grid_.Where(row.line, column),
              "a leg must not be negative, but is " + Excerpt(row[column]));
      }
      ++from;
      return absl::OkStatus();
    }));
    if (is_square) CompleteLegs(table_, reading_);
  }

  const Grid& grid_;
  const PlaceIds& ids_;
  Reading& reading_;
  LegReader legs_;
  TravelTable table_;
  Row top_;  // The first row that is no title.
  std::vector<Outline> outlines_;
  std::vector<std::string> titles_;
  bool is_numbered_ =
      false;  // Its names only count the places, in their order.
  bool has_corner_ = false;
  bool has_row_names_ = false;
  int first_row_ = 0;
  bool pushed_left_ = false;
};

}  // namespace

bool HasNamesOnBothSides(const Grid& grid) {
  const std::vector<Row> rows = grid.FirstRows(kRowsSampled);
  const auto heads = [](const Row& top, const Row& row) {
    const std::string name = FoldCase(row[0]);
    return !name.empty() && std::any_of(top.cells.begin() + 1, top.cells.end(),
                                        [&](const std::string& cell) {
                                          return FoldCase(cell) == name;
                                        });
  };
  // A single match can be chance, as with a depot and a column called depot.
  for (size_t i = 0; i + 2 < rows.size(); ++i) {
    if (grid.Number(rows[i], 0).ok()) break;
    const bool differ = rows[i + 1][0] != rows[i + 2][0];
    if (differ && heads(rows[i], rows[i + 1]) && heads(rows[i], rows[i + 2]))
      return true;
    if (rows[i].CountFilled() > 2) break;
  }
  return false;
}

bool IsMostlyNumbers(const Grid& grid) {
  int numbers = 0;
  int filled = 0;
  for (const Row& row : grid.FirstRows(kRowsSampled)) {
    filled += row.CountFilled();
    for (int column = 0; column < row.size(); ++column)
      numbers += static_cast<int>(
          !row[column].empty() &&
          row[column].find_first_not_of("0123456789.,:") == std::string::npos);
  }
  return numbers > 2 && 2 * numbers >= filled;
}

TravelTable ReadSquare(const Grid& grid, const PlaceIds& ids,
                       Reading& reading) {
  return SquareReader(grid, ids, reading).Read();
}

}  // namespace rondo::client
