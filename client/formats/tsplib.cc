#include "client/formats/tsplib.h"

#include <algorithm>
#include <cmath>
#include <limits>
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

bool HasRowPerVehicle(const std::string& keyword) {
  return keyword == "CAPACITY_SECTION" ||
         (keyword.starts_with("VEHICLES_") && keyword.ends_with("_SECTION"));
}

class Reader {
 public:
  Reader(const Source& source, const Dialect& dialect)
      : start_(source), in_(source), dialect_(dialect) {}

  // Files put their keywords in any order, though a section can only be read
  // once its size and its layout are known. So the sections come second.
  absl::StatusOr<Tsplib> Read() {
    ReadEntries(/*sections=*/false);
    if (in_.ok()) {
      NumberNodes();
      in_ = start_;
      ReadEntries(/*sections=*/true);
    }
    if (in_.ok()) file_.travel = MakeTravel();
    if (!in_.ok()) return in_.status();
    NameNodes();
    return std::move(file_);
  }

 private:
  void ReadEntries(bool sections) {
    while (in_.NextLine()) {
      if (in_.AtNumber() && !sections) continue;
      if (in_.AtNumber()) {
        in_.Fail(absl::StrCat("expected a keyword, but found ",
                              Excerpt(in_.rest()), "; is DIMENSION right?"));
      }
      const std::string keyword = TakeWord(in_);
      if (keyword == "EOF") break;
      if (OnlyDescribes(keyword) || keyword.ends_with("_SECTION") != sections)
        continue;
      if (!seen_.insert(keyword).second)
        in_.Fail(absl::StrCat(keyword, " is given twice"));
      ReadEntry(keyword);
    }
    if (in_.NextLine()) in_.Fail("there is more after EOF");
  }

  // Nodes mostly count from 1, but some files count from 0 or leave gaps. The
  // first section with a row for each node shows which numbers there are.
  void NumberNodes() {
    Scanner ahead = start_;
    while (ahead.NextLine()) {
      const std::string keyword = ahead.AtNumber() ? "" : TakeWord(ahead);
      if (keyword.ends_with("_SECTION") && !HasRowPerVehicle(keyword) &&
          keyword != "EDGE_WEIGHT_SECTION" && keyword != "DEPOT_SECTION")
        break;
    }
    std::set<int> numbers;
    while (std::ssize(numbers) < file_.dimension && ahead.NextLine() &&
           ahead.AtNumber())
      numbers.insert(ahead.Integer("", 0, std::numeric_limits<int>::max()));
    if (ahead.ok() && std::ssize(numbers) == file_.dimension)
      numbers_.assign(numbers.begin(), numbers.end());
  }

  // Takes a node's number, and returns its location.
  int TakeNode(const char* what) {
    if (numbers_.empty()) return in_.Integer(what, 1, file_.dimension) - 1;
    const int number = in_.Integer(what, numbers_.front(), numbers_.back());
    const auto found = std::ranges::lower_bound(numbers_, number);
    if (*found != number) in_.Fail(absl::StrCat("there is no node ", number));
    return static_cast<int>(found - numbers_.begin());
  }

  int NumberOf(int location) const {
    return numbers_.empty() ? location + 1 : numbers_[location];
  }

  // Names are the ids if each node has its own.
  void NameNodes() {
    std::set<std::string> distinct;
    for (const auto& [location, name] : names_) distinct.insert(name);
    for (int location = 0; location < file_.dimension; ++location) {
      file_.ids.push_back(std::ssize(distinct) == file_.dimension
                              ? names_[location]
                              : std::to_string(NumberOf(location)));
    }
  }

  // LKH multiplies all lengths and times by SCALE before it rounds them.
  void ReadScale() {
    constexpr int kLargestScale = 1'000'000'000;
    const int scale = in_.Integer("SCALE", 1, kLargestScale);
    decimals_ = static_cast<int>(std::lround(std::log10(scale)));
    if (std::pow(10, decimals_) != scale)
      in_.Fail("SCALE must be 1, 10, 100 or another power of ten");
    file_.values["SCALE"] = {1.0 * scale};
    in_.EndLine();
  }
  void ReadEntry(const std::string& keyword) {
    if (keyword == "TYPE") {
      file_.type = TakeWord(in_);
      if (std::ranges::count(dialect_.types, file_.type) == 0) {
        in_.Fail(absl::StrCat("TYPE must be ",
                              absl::StrJoin(dialect_.types, " or "),
                              ", but is ", Excerpt(file_.type)));
      }
    } else if (keyword == "DIMENSION") {
      file_.dimension = in_.Integer("DIMENSION", 1, kMostNodes);
      in_.EndLine();
    } else if (keyword == "SCALE") {
      ReadScale();
    } else if (keyword == "EDGE_WEIGHT_TYPE") {
      file_.weight_type = TakeWord(in_);
      if (file_.weight_type != "EXPLICIT" &&
          !FromCoordinates(file_.weight_type, {})) {
        in_.Fail(absl::StrCat("EDGE_WEIGHT_TYPE ", Excerpt(file_.weight_type),
                              " is not one of EUC_2D, CEIL_2D, FLOOR_2D, "
                              "EXACT_2D, MAN_2D, MAX_2D, "
                              "ATT, GEO and EXPLICIT"));
      }
    } else if (keyword == "EDGE_WEIGHT_FORMAT") {
      const std::string format = TakeWord(in_);
      layout_ = Layout::Named(format);
      if (!layout_ && format != "FUNCTION") {
        in_.Fail("unknown EDGE_WEIGHT_FORMAT " + Excerpt(format));
      }
    } else if (absl::EndsWith(keyword, "_SECTION") && file_.dimension == 0) {
      in_.Fail(absl::StrCat(Excerpt(keyword), " needs a DIMENSION"));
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
    while (in_.ok() && std::ssize(rows) < file_.dimension) {
      if (!in_.NextLine() || !in_.AtNumber()) {
        in_.Fail(absl::StrCat(section, " ends after ", rows.size(), " of ",
                              file_.dimension, " nodes"));
      }
      const int node = TakeNode("a node's number");
      if (rows.contains(node))
        in_.Fail(absl::StrCat("node ", NumberOf(node), " is given twice"));
      for (const char* column : columns)
        rows[node].push_back(in_.Number(column));
      if (section == "NODE_COORD_SECTION" && !in_.rest().empty() &&
          !in_.AtNumber()) {
        names_[node] = std::string(in_.rest());
        in_.Skip(in_.rest().size());
      }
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

  // Moves to the next number, on this line or the next, if there is one.
  bool FindNumber() {
    if (!in_.rest().empty()) return true;
    Scanner ahead = in_;
    return ahead.NextLine() && ahead.AtNumber() && in_.NextLine();
  }

  // The list ends with -1, or at the next keyword.
  void ReadDepots() {
    file_.depots.clear();
    std::set<int> listed;
    while (FindNumber()) {
      if (Scanner ahead = in_; ahead.Number("") == -1) {
        in_.Number("");
        break;
      }
      const int node = TakeNode("a depot");
      if (!listed.insert(node).second)
        in_.Fail(absl::StrCat("depot ", NumberOf(node), " is given twice"));
      if (listed.size() > 1 && !dialect_.several_depots)
        in_.Fail("this problem has one depot; dispatch can have several");
      file_.depots.push_back(node);
    }
    if (listed.empty()) in_.Fail("DEPOT_SECTION names no depot");
  }

  // A row for each vehicle, in any order.
  void ReadVehicleSection(const std::string& section) {
    if (!file_.Has("VEHICLES")) in_.Fail(section + " needs VEHICLES");
    in_.EndLine();
    const auto count = static_cast<int>(file_.Value("VEHICLES"));
    std::vector<Tsplib::VehicleRow>& rows = file_.vehicle_rows[section];
    rows.resize(count);
    for (int read = 0; read < count && in_.ok(); ++read) {
      if (!in_.NextLine() || !in_.AtNumber()) {
        in_.Fail(absl::StrCat(section, " ends after ", read, " of ", count,
                              " vehicles"));
      }
      const int vehicle = in_.Integer("a vehicle's number", 1, count);
      if (rows[vehicle - 1].line != 0)
        in_.Fail(absl::StrCat("vehicle ", vehicle, " is given twice"));
      rows[vehicle - 1] = {in_.line(), ReadVehicleRow(section)};
    }
  }

  std::vector<double> ReadVehicleRow(const std::string& section) {
    std::vector<double> numbers;
    if (section == "VEHICLES_ALLOWED_CLIENTS_SECTION" ||
        section == "VEHICLES_RELOAD_DEPOT_SECTION") {
      while (!in_.rest().empty())
        numbers.push_back(TakeNode("a node's number"));
    } else if (section == "VEHICLES_DEPOT_SECTION") {
      numbers.push_back(TakeNode("the vehicle's depot"));
    } else {
      numbers.push_back(in_.Number("the vehicle's value"));
    }
    in_.EndLine();
    return numbers;
  }

  void ReadValues(const std::string& keyword) {
    if (keyword == "DEPOT_SECTION") {
      ReadDepots();
    } else if (HasRowPerVehicle(keyword)) {
      ReadVehicleSection(keyword);
    } else if (keyword == "TIME_WINDOW_SECTION") {
      file_.values[keyword] =
          ReadSection(keyword, {"the window's start", "the window's end"});
    } else if (keyword.ends_with("_SECTION")) {
      file_.values[keyword] = ReadSection(keyword, {"the node's value"});
    } else {
      file_.values[keyword] = {keyword == "VEHICLES"
                                   ? in_.Integer(keyword, 1, kMostVehicles)
                                   : in_.Number(keyword)};
    }
    in_.EndLine();
  }

  void ReadWeights() {
    if (!layout_) {
      in_.Fail("EDGE_WEIGHT_SECTION needs an EDGE_WEIGHT_FORMAT");
      return;
    }
    const int64_t cells = layout_->Cells(file_.dimension);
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
    const bool listed = file_.weight_type == "EXPLICIT";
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
    if ((listed || file_.weight_type == "GEO") &&
        file_.dimension > kMostMatrixNodes) {
      in_.Fail(absl::StrCat(file_.weight_type, " is limited to ",
                            kMostMatrixNodes, " nodes, but DIMENSION is ",
                            file_.dimension));
    }
    v1::Travel travel;
    if (!in_.ok()) return travel;
    if (!listed || !layout_) {
      travel = FromCoordinates(file_.weight_type, nodes_).value_or(travel);
      if (travel.plane().rounding() != v1::ROUNDING_UNSPECIFIED)
        travel.mutable_plane()->set_decimals(decimals_);
      return travel;
    }
    v1::Matrix& matrix = *travel.mutable_matrix();
    matrix = layout_->Unfold(weights_, file_.dimension);
    const Coordinates& drawn = display_.x.empty() ? nodes_ : display_;
    matrix.mutable_x()->Add(drawn.x.begin(), drawn.x.end());
    matrix.mutable_y()->Add(drawn.y.begin(), drawn.y.end());
    return travel;
  }

  const Scanner start_;
  Scanner in_;
  const Dialect& dialect_;
  Tsplib file_;
  std::set<std::string> seen_;
  std::optional<Layout> layout_;
  Coordinates nodes_;
  Coordinates display_;
  std::vector<double> weights_;
  std::vector<int> numbers_;  // Of the nodes. Empty: from 1, without gaps.
  std::map<int, std::string> names_;  // By location.
  int decimals_ = 0;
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

int CountVehicles(const Tsplib& file) {
  if (file.Has("VEHICLES")) return static_cast<int>(file.Value("VEHICLES"));
  const double customers = std::clamp(file.dimension - 1, 1, kMostVehicles);
  for (const char* limit : {"TIME_WINDOW_SECTION", "DISTANCE",
                            "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE"}) {
    if (file.Has(limit)) return static_cast<int>(customers);
  }
  if (!file.Has("CAPACITY")) return 1;
  double demand = 0;
  for (int node = 0; node < file.dimension; ++node)
    demand += file.Value("DEMAND_SECTION", node);
  const double loads = demand / file.Value("CAPACITY");
  return static_cast<int>(
      loads >= 0 ? std::min(customers, 2 * std::ceil(loads) + 1) : 1);
}

}  // namespace rondo::client
