#include "client/formats/tsplib.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/formats/scanner.h"
#include "client/formats/tsplib_weights.h"

namespace rondo::client {
namespace {

// Takes a word, and the colon after it if there is one.
std::string TakeWord(Scanner& in) {
  const std::string word = absl::AsciiStrToUpper(
      in.rest().substr(0, in.rest().find_first_of(" \t:")));
  in.Skip(word.size());
  if (absl::StartsWith(in.rest(), ":")) in.Skip(1);
  return word;
}

bool OnlyDescribes(const std::string& keyword) {
  return keyword == "NAME" || keyword == "COMMENT" ||
         keyword == "DISPLAY_DATA_TYPE" || keyword == "NODE_COORD_TYPE";
}

class Reader {
 public:
  Reader(const Source& source, const Dialect& dialect)
      : in_(source), dialect_(dialect) {}

  absl::StatusOr<Tsplib> Read() {
    while (in_.NextLine()) {
      if (in_.AtNumber()) {
        in_.Fail(absl::StrCat("expected a keyword, but found ",
                              Excerpt(in_.rest()), "; is DIMENSION right?"));
      }
      const std::string keyword = TakeWord(in_);
      if (keyword == "EOF") break;
      if (OnlyDescribes(keyword)) continue;
      if (!seen_.insert(keyword).second) {
        in_.Fail(absl::StrCat(keyword, " is given twice"));
      }
      ReadEntry(keyword);
    }
    if (in_.NextLine()) in_.Fail("there is more after EOF");
    Tsplib file = {dimension_, in_.ok() ? MakeTravel() : v1::Travel(), depot_,
                   std::move(values_)};
    if (!in_.ok()) return in_.status();
    return file;
  }

 private:
  void ReadEntry(const std::string& keyword) {
    if (keyword == "TYPE") {
      const std::string type = TakeWord(in_);
      if (std::ranges::count(dialect_.types, type) == 0) {
        in_.Fail(absl::StrCat("TYPE must be ",
                              absl::StrJoin(dialect_.types, " or "),
                              ", but is ", Excerpt(type)));
      }
    } else if (keyword == "DIMENSION") {
      dimension_ = in_.Integer("DIMENSION", 1, kMostNodes);
      in_.EndLine();
    } else if (keyword == "EDGE_WEIGHT_TYPE") {
      type_ = TakeWord(in_);
      if (type_ != "EXPLICIT" && !FromCoordinates(type_, {})) {
        in_.Fail(absl::StrCat("EDGE_WEIGHT_TYPE ", Excerpt(type_),
                              " is not one of EUC_2D, CEIL_2D, MAN_2D, MAX_2D, "
                              "ATT, GEO and EXPLICIT"));
      }
    } else if (keyword == "EDGE_WEIGHT_FORMAT") {
      const std::string format = TakeWord(in_);
      layout_ = Layout::Named(format);
      if (!layout_ && format != "FUNCTION") {
        in_.Fail("unknown EDGE_WEIGHT_FORMAT " + Excerpt(format));
      }
    } else if (absl::EndsWith(keyword, "_SECTION") && dimension_ == 0) {
      in_.Fail(absl::StrCat("DIMENSION must come before ", Excerpt(keyword)));
    } else if (keyword == "NODE_COORD_SECTION") {
      nodes_ = ReadCoordinates(keyword);
    } else if (keyword == "DISPLAY_DATA_SECTION") {
      display_ = ReadCoordinates(keyword);
    } else if (keyword == "EDGE_WEIGHT_SECTION") {
      ReadWeights();
    } else if (std::ranges::count(dialect_.required, keyword) +
                   std::ranges::count(dialect_.optional, keyword) >
               0) {
      ReadValues(keyword);
    } else {
      in_.Fail("unknown or unsupported keyword " + Excerpt(keyword));
    }
  }

  // A row for each node, in any order, with one number for each of `columns`.
  std::vector<double> ReadSection(const std::string& section,
                                  const std::vector<const char*>& columns) {
    in_.EndLine();
    std::map<int, std::vector<double>> rows;
    while (in_.ok() && std::ssize(rows) < dimension_) {
      if (!in_.NextLine() || !in_.AtNumber()) {
        in_.Fail(absl::StrCat(section, " ends after ", rows.size(), " of ",
                              dimension_, " nodes"));
      }
      const int node = in_.Integer("a node's number", 1, dimension_);
      if (rows.contains(node))
        in_.Fail(absl::StrCat("node ", node, " is given twice"));
      for (const char* column : columns)
        rows[node].push_back(in_.Number(column));
      in_.EndLine();
    }
    std::vector<double> numbers;
    for (const auto& [node, row] : rows)
      numbers.insert(numbers.end(), row.begin(), row.end());
    return numbers;
  }

  Coordinates ReadCoordinates(const std::string& section) {
    const std::vector<double> numbers =
        ReadSection(section, {"an x coordinate", "a y coordinate"});
    Coordinates coordinates;
    for (size_t i = 0; i < numbers.size(); ++i)
      (i % 2 == 0 ? coordinates.x : coordinates.y).push_back(numbers[i]);
    return coordinates;
  }

  void ReadValues(const std::string& keyword) {
    if (keyword == "DEPOT_SECTION") {
      in_.NextLine();
      depot_ = in_.Integer("the depot", 1, dimension_) - 1;
      if (in_.rest().empty()) in_.NextLine();
      in_.Expect("the end of the depots, of which there may be one,", -1);
    } else if (keyword == "TIME_WINDOW_SECTION") {
      values_[keyword] =
          ReadSection(keyword, {"the window's start", "the window's end"});
    } else if (keyword.ends_with("_SECTION")) {
      values_[keyword] = ReadSection(keyword, {"the node's value"});
    } else {
      values_[keyword] = {keyword == "VEHICLES"
                              ? in_.Integer(keyword, 1, kMostVehicles)
                              : in_.Number(keyword)};
    }
    in_.EndLine();
  }

  void ReadWeights() {
    if (!layout_) {
      in_.Fail("EDGE_WEIGHT_FORMAT must come before EDGE_WEIGHT_SECTION");
      return;
    }
    const int64_t cells = layout_->Cells(dimension_);
    while (in_.ok() && std::ssize(weights_) < cells) {
      if (in_.rest().empty() && (!in_.NextLine() || !in_.AtNumber())) {
        in_.Fail(absl::StrCat("EDGE_WEIGHT_SECTION ends after ",
                              weights_.size(), " of ", cells, " weights"));
      }
      weights_.push_back(in_.Number("a weight"));
    }
    in_.EndLine();
  }

  v1::Travel MakeTravel() {
    const bool listed = type_ == "EXPLICIT";
    const char* section = listed ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION";
    std::vector<std::string> required = {"DIMENSION", "EDGE_WEIGHT_TYPE",
                                         section};
    required.insert(required.end(), dialect_.required.begin(),
                    dialect_.required.end());
    for (const std::string& keyword : required) {
      if (!seen_.contains(keyword)) {
        in_.Fail(absl::StrCat("the file ends without ", keyword));
      }
    }
    if (!listed && !weights_.empty()) {
      in_.Fail("EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE: EXPLICIT");
    }
    if ((listed || type_ == "GEO") && dimension_ > kMostMatrixNodes) {
      in_.Fail(absl::StrCat(type_, " is limited to ", kMostMatrixNodes,
                            " nodes, but DIMENSION is ", dimension_));
    }
    v1::Travel travel;
    if (!in_.ok()) return travel;
    if (!listed || !layout_) {
      return FromCoordinates(type_, nodes_).value_or(travel);
    }
    v1::Matrix& matrix = *travel.mutable_matrix();
    matrix = layout_->Unfold(weights_, dimension_);
    const Coordinates& drawn = display_.x.empty() ? nodes_ : display_;
    matrix.mutable_x()->Add(drawn.x.begin(), drawn.x.end());
    matrix.mutable_y()->Add(drawn.y.begin(), drawn.y.end());
    return travel;
  }

  Scanner in_;
  const Dialect& dialect_;
  int depot_ = 0;
  std::map<std::string, std::vector<double>> values_;
  std::set<std::string> seen_;
  int dimension_ = 0;
  std::string type_;
  std::optional<Layout> layout_;
  Coordinates nodes_;
  Coordinates display_;
  std::vector<double> weights_;
};

}  // namespace

bool LooksLikeTsplib(const Source& source) {
  Scanner in(source);
  in.NextLine();
  const std::string keyword = TakeWord(in);
  return OnlyDescribes(keyword) || keyword == "TYPE" ||
         keyword == "DIMENSION" || keyword.starts_with("EDGE_WEIGHT_");
}

absl::StatusOr<Tsplib> ReadTsplib(const Source& source,
                                  const Dialect& dialect) {
  return Reader(source, dialect).Read();
}

}  // namespace rondo::client
