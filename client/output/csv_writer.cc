#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "client/output/export.h"

namespace rondo::client {
namespace {

// A leading apostrophe is how spreadsheets are told that a cell is text. A zero
// byte would make many programs take the file for binary, or end the cell.
std::string Text(const std::string& text) {
  if (text.empty()) return text;
  const size_t first = text.find_first_not_of(' ');
  const bool formula = first != std::string::npos &&
                       absl::StrContains("=+-@\t\r\n", text[first]);
  return absl::StrCat(
      "\"", formula ? "'" : "",
      absl::StrReplaceAll(
          text, {{"\"", "\"\""}, {absl::string_view("\0", 1), "\ufffd"}}),
      "\"");
}

std::string Number(double value) { return absl::StrFormat("%.12g", value); }

void AddRow(const std::vector<std::string>& cells, std::string& csv) {
  absl::StrAppend(&csv, absl::StrJoin(cells, ","), "\r\n");
}

std::string KindCell(const v1::Visit& visit) {
  return absl::AsciiStrToLower(
      absl::StripPrefix(v1::VisitKind_Name(visit.kind()), "VISIT_KIND_"));
}

// A bar parts the dimensions, as it does the items of a list in a table.
std::string LoadCell(const v1::Visit& visit) {
  if (visit.loads().empty())
    return visit.has_load() ? Number(visit.load()) : "";
  std::vector<std::string> loads;
  for (const double load : visit.loads()) loads.push_back(Number(load));
  return absl::StrJoin(loads, "|");
}

std::string NoteCell(const v1::Visit& visit, const Sketch& sketch) {
  if (const Sketch::Call* call = sketch.CallOf(visit))
    return Text(absl::StrCat(call->role, " of ", call->shipment));
  return visit.id().empty() ? absl::StrCat("at location ", visit.location())
                            : "";
}

void WriteRoute(const v1::Route& route, const Sketch& sketch,
                const TimeForm& form, std::string& csv) {
  const auto add_base = [&](const char* kind, int location, double time) {
    if (location < 0) return;
    AddRow({Text(route.vehicle()), Number(route.day()), "", "", kind, "",
            form.Write(time), form.Write(time), form.Write(time), "",
            absl::StrCat("at location ", location)},
           csv);
  };
  add_base("start", sketch.BaseOf(route).start, route.departure());
  int sequence = 0;
  for (const v1::Visit& visit : route.visits()) {
    AddRow({Text(route.vehicle()), Number(route.day()), Number(++sequence),
            Text(visit.id()), KindCell(visit), Text(visit.job()),
            form.Write(visit.arrival()), form.Write(visit.start()),
            form.Write(visit.end()), LoadCell(visit), NoteCell(visit, sketch)},
           csv);
  }
  add_base("end", sketch.BaseOf(route).end, route.totals().end());
}

void WriteRoutes(const v1::Plan& plan, const Sketch& sketch,
                 const TimeForm& form, std::string& csv) {
  AddRow({"vehicle", "day", "sequence", "id", "kind", "job", "arrival", "start",
          "end", "load", "note"},
         csv);
  for (const v1::Route& route : plan.routes())
    WriteRoute(route, sketch, form, csv);
  for (const v1::Unserved& stop : plan.unserved()) {
    const std::string rule = stop.rule().empty() ? "" : stop.rule() + ": ";
    AddRow({"", "", "", Text(stop.id()), "unserved", "", "", "", "", "",
            Text(rule + stop.detail())},
           csv);
  }
}

}  // namespace

std::string WriteCsv(const v1::SolveResponse& response, const Sketch& sketch,
                     const TimeForm& form) {
  std::string csv;
  if (!response.front().empty()) {
    AddRow({"cost", "profit", "stops"}, csv);
    for (const v1::FrontPoint& point : response.front()) {
      std::vector<std::string> ids;
      for (const v1::Route& route : point.plan().routes()) {
        for (const v1::Visit& visit : route.visits()) ids.push_back(visit.id());
      }
      AddRow({Number(point.cost()), Number(point.profit()),
              Text(absl::StrJoin(ids, "|"))},
             csv);
    }
  } else if (!response.plan().steps().empty()) {
    AddRow({"id", "pick x", "pick start", "place x", "place y", "place start"},
           csv);
    for (const v1::Step& step : response.plan().steps()) {
      AddRow({Text(step.id()), Number(step.pick_x()), Number(step.pick_start()),
              Number(step.place_x()), Number(step.place_y()),
              Number(step.place_start())},
             csv);
    }
  } else {
    WriteRoutes(response.plan(), sketch, form, csv);
  }
  // Without the mark, Excel would read other letters in its own code page.
  const bool ascii =
      std::ranges::none_of(csv, [](char byte) { return (byte & 0x80) != 0; });
  return ascii ? csv : "\xef\xbb\xbf" + csv;
}

}  // namespace rondo::client
