#include "server/requests/spelling.h"

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "notation/notation.h"
#include "server/requests/faults.h"
#include "solvers/core/figures.h"

namespace rondo::server {
namespace {

// Empty if the list has no such name.
std::string NameAt(const google::protobuf::RepeatedPtrField<std::string>& names,
                   double index) {
  return index >= 0 && index < names.size() ? names[static_cast<int>(index)]
                                            : "";
}

// As safe as a quotation, but without the marks.
std::string UnitOfLoad(const v1::Notation& notation, double dimension) {
  const std::string quoted = Quote(NameAt(notation.load_units(), dimension));
  return quoted.substr(1, quoted.size() - 2);
}

std::string SpellFigure(Figure kind, double value,
                        const v1::Notation& notation) {
  switch (kind) {
    case Figure::kMoment:
      return notation::WriteMoment(notation, value);
    case Figure::kDuration:
      return notation::WriteDuration(notation, value);
    case Figure::kDistance:
      return notation::WriteDistance(notation, value);
    case Figure::kLoad: {
      // With several dimensions, the message says which one it means.
      const std::string unit =
          notation.load_units_size() == 1 ? UnitOfLoad(notation, 0) : "";
      return absl::StrCat(Format(value), unit.empty() ? "" : " ", unit);
    }
    case Figure::kDimension: {
      const std::string unit = UnitOfLoad(notation, value);
      return unit.empty() ? "dimension " + Format(value + 1) : unit;
    }
    case Figure::kLocation: {
      const std::string name = NameAt(notation.location_names(), value);
      return name.empty() ? "location " + Format(value) : Quote(name);
    }
    case Figure::kNumber:
      break;
  }
  return Format(value);
}

}  // namespace

std::string Spell(const std::string& message, const v1::Notation& notation) {
  std::string spelt;
  bool marked = false;
  for (const absl::string_view part : absl::StrSplit(message, kFigureMark)) {
    double value = 0;
    if (marked && !part.empty() && absl::SimpleAtod(part.substr(1), &value)) {
      spelt += SpellFigure(static_cast<Figure>(part[0]), value, notation);
    } else {
      absl::StrAppend(&spelt, part);
    }
    marked = !marked;
  }
  return spelt;
}

}  // namespace rondo::server
