#include <algorithm>
#include <map>
#include <utility>

#include "client/output/export.h"
#include "client/output/plan_rows.h"
#include "client/output/workbook_file.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

SheetOfValues SummaryOf(const v1::SolveResponse& response,
                        const std::vector<Itinerary>& routes,
                        const Legend& legend) {
  SheetOfValues sheet = {"Summary"};
  for (const std::string& line : Headlines(response, legend))
    sheet.rows.push_back({Value::Text(line)});
  sheet.rows.emplace_back();
  sheet.header_row = sheet.rows.size();
  const std::string minutes = DurationSuffix(legend);
  sheet.rows.emplace_back();
  for (const std::string& heading : std::vector<std::string>{
           "vehicle", "stops", "departure", "return",
           "distance" + DistanceSuffix(legend), "duration" + minutes,
           "driving" + minutes, "service" + minutes, "load", "cost"})
    sheet.rows.back().push_back(Value::Word(heading));
  for (const Itinerary& route : routes) {
    const v1::RouteTotals& totals = route.route->totals();
    sheet.rows.push_back(
        {Value::Text(route.Title()), Value::Number(route.CountStops()),
         Value::Moment(route.route->departure()), Value::Moment(totals.end()),
         DistanceValue(totals.distance(), legend),
         DurationValue(route.duration(), legend),
         DurationValue(totals.travel_time(), legend),
         DurationValue(totals.service_time(), legend),
         Value::Number(totals.load()),
         totals.has_cost() ? Value::Number(totals.cost()) : Value()});
  }
  return sheet;
}

// All sheets keep the same columns, so that rows can be moved between them.
void DropColumnsEmptyOnAll(std::vector<SheetOfValues>& sheets) {
  for (auto column = std::ssize(sheets.front().rows.front()) - 1; column > 0;
       --column) {
    const std::string& heading = sheets.front().rows.front()[column].text;
    const auto has_value = [&](const SheetOfValues& sheet) {
      return std::any_of(sheet.rows.begin() + 1, sheet.rows.end(),
                         [&](const std::vector<Value>& row) {
                           return row[column].kind != Value::Kind::kEmpty &&
                                  (heading != "day" || row[column].number != 0);
                         });
    };
    if (IsAmong(heading, "sequence id") ||
        std::ranges::any_of(sheets, has_value))
      continue;
    for (SheetOfValues& sheet : sheets) {
      for (std::vector<Value>& row : sheet.rows)
        row.erase(row.begin() + column);
    }
  }
}

}  // namespace

absl::StatusOr<std::string> WriteXlsx(const v1::SolveResponse& response,
                                      const Legend& legend) {
  if (ValueRows rows = RowsWithoutRoutes(response); !rows.empty())
    return WriteSheets(
        {{response.front().empty() ? "Steps" : "Front", std::move(rows)}},
        legend.notation);
  const std::vector<Itinerary> routes = ItinerariesOf(response.plan(), legend);
  std::vector<SheetOfValues> sheets;
  std::map<std::string, size_t> sheet_of;
  for (const Itinerary& route : routes) {
    const auto [entry, is_new] =
        sheet_of.try_emplace(route.vehicle, sheets.size());
    if (is_new) sheets.push_back({route.vehicle, {HeaderOfHalts(legend)}});
    for (const Halt& halt : route.halts)
      sheets[entry->second].rows.push_back(RowOfHalt(halt, &route, legend));
  }
  if (!response.plan().unserved().empty())
    sheets.push_back({"Unserved", {HeaderOfHalts(legend)}});
  for (const Halt& halt : UnservedOf(response.plan(), legend))
    sheets.back().rows.push_back(RowOfHalt(halt, nullptr, legend));
  if (!sheets.empty()) DropColumnsEmptyOnAll(sheets);
  sheets.insert(sheets.begin(), SummaryOf(response, routes, legend));
  return WriteSheets(sheets, legend.notation);
}

}  // namespace rondo::client
