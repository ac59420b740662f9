#include "client/grids/workbook.h"

#include <re2/re2.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/grids/archive.h"
#include "client/grids/cell_format.h"
#include "client/grids/xml.h"

// The format is SpreadsheetML, of ECMA-376, part 1.

namespace rondo::client {
namespace {

constexpr int kMostColumns = 16384;
constexpr int kMostRows = 1048576;
// A few bytes can name a far cell, or repeat a long text. So what the cells
// take in memory has a limit of its own.
constexpr int64_t kMostCellBytes = int64_t{512} << 20;

struct Address {
  int row = 0;     // From 1.
  int column = 0;  // From 0.
};

std::optional<Address> ReadAddress(absl::string_view text) {
  int column = 0;
  for (;
       !text.empty() && absl::ascii_isalpha(text[0]) && column <= kMostColumns;
       text.remove_prefix(1))
    column = 26 * column + absl::ascii_toupper(text[0]) - 'A' + 1;
  int row = 0;
  if (!absl::SimpleAtoi(text, &row) || row < 1 || row > kMostRows ||
      column < 1 || column > kMostColumns)
    return std::nullopt;
  return Address{row, column - 1};
}

// A character that XML cannot hold is written as in _x000D_. Those are control
// characters, and the underscore of a text that looks like one.
std::string Unescape(const std::string& text) {
  static const LazyRE2 kEscape = {"(?s)(.*?)_x00([0-7][[:xdigit:]])_"};
  if (!absl::StrContains(text, "_x00")) return text;
  std::string plain;
  re2::StringPiece rest(text);
  std::string before;
  int code = 0;
  while (RE2::Consume(&rest, *kEscape, &before, RE2::Hex(&code))) {
    plain += before;
    if (code != '\r' && code != 0) plain += static_cast<char>(code);
  }
  return plain + std::string(rest);
}

// The runs of a rich text, without its guide to pronunciation.
std::string TextOf(const pugi::xml_node& item) {
  std::string text;
  for (const pugi::xml_node& child : item.children()) {
    if (IsNamed(child, "t")) text += child.text().get();
    if (IsNamed(child, "r")) text += ChildNamed(child, "t").text().get();
  }
  return Unescape(text);
}

class WorkbookReader {
 public:
  WorkbookReader(const Source& source, Archive archive,
                 std::vector<std::string>& warnings)
      : source_(source), archive_(std::move(archive)), warnings_(warnings) {}

  absl::StatusOr<std::vector<Grid>> Read() {
    const absl::StatusOr<std::string> main = FindMainPart();
    if (!main.ok()) return main.status();
    pugi::xml_document document;
    const std::vector<Link> links = LinksOf(*main);
    status_.Update(archive_.Parse(*main, document));
    std::map<std::string, std::string> parts;
    for (const Link& link : links) {
      if (link.type == "sharedStrings") ReadSharedStrings(link.part);
      if (link.type == "styles") ReadStyles(link.part);
      if (link.type == "worksheet") parts[link.id] = link.part;
    }
    const pugi::xml_node book = document.document_element();
    from_1904_ = ChildNamed(book, "workbookPr").attribute("date1904").as_bool();
    std::vector<Grid> grids;
    for (const auto& sheet :
         ChildrenNamed(ChildNamed(book, "sheets"), "sheet")) {
      const auto part = parts.find(AttributeNamed(sheet, "id"));
      if (part == parts.end() || !status_.ok()) continue;  // Such as a chart.
      AddSheet(sheet, part->second, grids);
    }
    if (!status_.ok()) return status_;
    if (grids.empty())
      return source_.Error(0, "is a workbook without any cells");
    return grids;
  }

 private:
  // A relationship of one part to another.
  struct Link {
    std::string id;
    std::string type;
    std::string part;
  };

  absl::StatusOr<std::string> FindMainPart() {
    constexpr const char* kAdvice = "; save it as .xlsx or CSV";
    if (archive_.Has("content.xml"))
      return source_.Error(
          0, absl::StrCat("is an OpenDocument file (.ods)", kAdvice));
    if (archive_.Has("xl/workbook.bin"))
      return source_.Error(
          0, absl::StrCat("is a binary workbook (.xlsb)", kAdvice));
    if (archive_.Has("xl/workbook.xml")) return "xl/workbook.xml";
    for (const Link& link :
         archive_.Has("_rels/.rels") ? LinksOf("") : std::vector<Link>()) {
      if (link.type == "officeDocument" &&
          absl::StrContains(link.part, "workbook"))
        return link.part;
    }
    return source_.Error(0,
                         "is a zip file, but no .xlsx workbook; unpack it, or "
                         "export its tables as .xlsx or CSV");
  }

  std::vector<Link> LinksOf(const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    pugi::xml_document document;
    status_.Update(archive_.Parse(
        (folder / "_rels" / (part.filename().string() + ".rels")).string(),
        document));
    std::vector<Link> links;
    for (const auto& link :
         ChildrenNamed(document.document_element(), "Relationship")) {
      const std::string type = link.attribute("Type").value();
      // A target that begins with a slash counts from the root of the archive.
      const std::filesystem::path target =
          folder / link.attribute("Target").value();
      links.push_back({link.attribute("Id").value(),
                       type.substr(type.rfind('/') + 1),
                       target.lexically_normal().relative_path().string()});
    }
    return links;
  }

  void ReadSharedStrings(const std::string& part) {
    pugi::xml_document document;
    if (archive_.Has(part)) status_.Update(archive_.Parse(part, document));
    for (const auto& item : ChildrenNamed(document.document_element(), "si"))
      strings_.push_back(TextOf(item));
  }

  void ReadStyles(const std::string& part) {
    pugi::xml_document document;
    status_.Update(archive_.Parse(part, document));
    const pugi::xml_node styles = document.document_element();
    std::map<int, CellFormat> own;
    for (const auto& format :
         ChildrenNamed(ChildNamed(styles, "numFmts"), "numFmt")) {
      own[format.attribute("numFmtId").as_int()] =
          CellFormat::FromCode(format.attribute("formatCode").value());
    }
    for (const auto& style :
         ChildrenNamed(ChildNamed(styles, "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      formats_.push_back(own.contains(id) ? own[id] : CellFormat::BuiltIn(id));
    }
  }

  void AddSheet(const pugi::xml_node& sheet, const std::string& part,
                std::vector<Grid>& grids) {
    const std::string title = sheet.attribute("name").value();
    if (!IsUtf8(title))
      return status_.Update(
          archive_.Damaged("a sheet's name is not valid text"));
    const std::string name =
        absl::StrCat(source_.name, ", sheet ", Excerpt(title));
    if (absl::EndsWithIgnoreCase(sheet.attribute("state").value(), "hidden")) {
      warnings_.push_back(name + ": is hidden, so it is not read");
      return;
    }
    pugi::xml_document document;
    status_.Update(archive_.Parse(part, document));
    const pugi::xml_node root = document.document_element();
    std::map<int, Row> by_line;
    int line = 0;
    int hidden = 0;
    for (const auto& given :
         ChildrenNamed(ChildNamed(root, "sheetData"), "row")) {
      line = std::clamp(given.attribute("r").as_int(line + 1), 1, kMostRows);
      Row row = ReadRow(given, line);
      if (row.cells.empty()) continue;
      hidden += static_cast<int>(given.attribute("hidden").as_bool());
      if (!by_line.emplace(line, std::move(row)).second)
        status_.Update(
            archive_.Damaged(absl::StrCat("it has row ", line, " twice")));
    }
    if (hidden > 0)
      warnings_.push_back(absl::StrCat(name, ": its hidden or filtered rows (",
                                       hidden, ") are read too"));
    for (const auto& merged :
         ChildrenNamed(ChildNamed(root, "mergeCells"), "mergeCell"))
      FillDown(merged.attribute("ref").value(), by_line);
    std::vector<Row> rows;
    rows.reserve(by_line.size());
    for (auto& [number, row] : by_line) rows.push_back(std::move(row));
    if (!rows.empty())
      grids.emplace_back(name, title, Grid::Layout::kSheet, std::move(rows));
  }

  Row ReadRow(const pugi::xml_node& given, int line) {
    Row row = {.line = line};
    int column = -1;
    for (const pugi::xml_node& cell : given.children()) {
      if (!IsNamed(cell, "c") || !status_.ok()) continue;
      const std::optional<Address> address =
          ReadAddress(cell.attribute("r").value());
      column = address ? address->column : column + 1;
      ShownValue value = ReadCell(cell);
      if (!IsUtf8(value.text))
        status_.Update(archive_.Damaged(
            absl::StrCat("a cell of row ", line, " is not valid text")));
      TidyCell(value.text);
      Store(std::move(value), column, row);
    }
    return row;
  }

  ShownValue ReadCell(const pugi::xml_node& cell) {
    const absl::string_view type = cell.attribute("t").value();
    if (type == "inlineStr") return {TextOf(ChildNamed(cell, "is"))};
    const std::string value = ChildNamed(cell, "v").text().get();
    if (value.empty()) {
      const pugi::xml_node formula = ChildNamed(cell, "f");
      // A formula may well have the empty text as its value.
      const bool saved = type == "str" && !ChildNamed(cell, "v").empty();
      if (formula.empty() || saved) return {};
      return {absl::StrCat("=", formula.text().get()), CellKind::kBroken};
    }
    if (type == "e") return {value, CellKind::kBroken};
    if (type == "b") return {value == "0" ? "FALSE" : "TRUE"};
    if (type == "s") {
      size_t index = 0;
      if (absl::SimpleAtoi(value, &index) && index < strings_.size())
        return {strings_[index]};
      status_.Update(archive_.Damaged("a cell names a text that is not there"));
    }
    double number = 0;
    if (type == "str" || !absl::SimpleAtod(value, &number))
      return {Unescape(value)};
    const size_t style = cell.attribute("s").as_uint();
    return ShowValue(number,
                     style < formats_.size() ? formats_[style] : CellFormat(),
                     from_1904_);
  }

  void Store(ShownValue value, int column, Row& row) {
    if (value.text.empty()) return;
    const int size = std::max(row.size(), column + 1);
    cell_bytes_ += std::ssize(value.text) +
                   (size - row.size() + 1) * int64_t{sizeof(std::string)};
    if (cell_bytes_ > kMostCellBytes) {
      return status_.Update(
          source_.Error(0, absl::StrCat("has cells that would take more than ",
                                        kMostCellBytes >> 20,
                                        " MiB, which is the limit for a "
                                        "workbook; save its sheets as CSV")));
    }
    row.cells.resize(size);
    row.kinds.resize(size);
    row.cells[column] = std::move(value.text);
    row.kinds[column] = value.kind;
  }

  // A cell that is merged over several rows holds for each of them.
  void FillDown(absl::string_view range, std::map<int, Row>& by_line) {
    const std::pair<absl::string_view, absl::string_view> corners =
        absl::StrSplit(range, ':');
    const std::optional<Address> first = ReadAddress(corners.first);
    const std::optional<Address> last = ReadAddress(corners.second);
    if (!first || !last || !by_line.contains(first->row)) return;
    const Row& top = by_line[first->row];
    if (top[first->column].empty()) return;
    const CellKind kind = top.KindAt(first->column);
    for (auto below = by_line.upper_bound(first->row);
         below != by_line.end() && below->first <= last->row && status_.ok();
         ++below)
      Store({top[first->column],
             kind == CellKind::kNumber ? CellKind::kMerged : kind},
            first->column, below->second);
  }

  const Source& source_;
  Archive archive_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> strings_;
  std::vector<CellFormat> formats_;  // By style.
  bool from_1904_ = false;
  int64_t cell_bytes_ = 0;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::vector<Grid>> ReadWorkbook(
    const Source& source, std::vector<std::string>& warnings) {
  absl::StatusOr<Archive> archive = Archive::Open(source);
  if (!archive.ok()) return archive.status();
  return WorkbookReader(source, *std::move(archive), warnings).Read();
}

}  // namespace rondo::client
