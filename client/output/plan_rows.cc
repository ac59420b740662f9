#include "client/output/plan_rows.h"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/tables/words.h"
#include "notation/notation.h"

namespace rondo::client {
namespace {

std::vector<Value> WordsAsValues(std::initializer_list<std::string> words) {
  std::vector<Value> values;
  for (const std::string& word : words) values.push_back(Value::Word(word));
  return values;
}

// A bar parts the dimensions, as it does the items of a list in a table.
Value LoadValue(const std::vector<double>& loads) {
  if (loads.size() < 2)
    return Value::Number(loads.empty() ? std::nullopt
                                       : std::optional(loads[0]));
  std::vector<std::string> parts;
  parts.reserve(loads.size());
  for (const double load : loads) parts.push_back(notation::WriteNumber(load));
  return Value::Word(absl::StrJoin(parts, "|"));
}

// A note stays text, even if it is all digits like a telephone number.
Value OwnValue(const std::string& text, const OwnColumns::Heading& heading) {
  static const LazyRE2 kPlain = {R"(-?(0|[1-9]\d{0,8})(\.\d{1,2}|\.\d{4,9})?)"};
  double number = 0;
  const bool is_number = !heading.is_note &&
                         (heading.is_place || RE2::FullMatch(text, *kPlain)) &&
                         absl::SimpleAtod(text, &number);
  return is_number ? Value::Number(number) : Value::Text(text);
}

}  // namespace

std::string DurationSuffix(const Legend& legend) {
  return legend.notation.time_unit() == v1::TIME_UNIT_UNSPECIFIED ? ""
                                                                  : " (min)";
}

std::string DistanceSuffix(const Legend& legend) {
  const std::string unit = notation::ShownDistanceUnit(legend.notation);
  return unit.empty() ? "" : " (" + unit + ")";
}

Value DurationValue(std::optional<double> duration, const Legend& legend) {
  const double unit = notation::MinutesIn(legend.notation.time_unit());
  return Value::Number(
      duration && unit > 0 ? std::round(10 * *duration * unit) / 10 : duration);
}

Value DistanceValue(std::optional<double> distance, const Legend& legend) {
  if (!distance || DistanceSuffix(legend).empty())
    return Value::Number(distance);
  return Value::Number(
      std::round(1000 * notation::ShownDistance(legend.notation, *distance)) /
      1000);
}

std::vector<Value> HeaderOfHalts(const Legend& legend) {
  std::vector<Value> header = WordsAsValues(
      {"vehicle", "day", "sequence", "id", "kind", "job", "arrival", "start",
       "end", "load", "note", "wait" + DurationSuffix(legend), "window",
       "leg" + DistanceSuffix(legend), "departure", "return"});
  if (!legend.notation.first_date().empty())
    header.push_back(Value::Word("date"));
  std::set<std::string> taken;
  for (const Value& heading : header) taken.insert(heading.text);
  for (const OwnColumns::Heading& own : legend.own_columns.headings) {
    std::string heading = own.text;
    for (int number = 2; !taken.insert(FoldCase(heading)).second; ++number)
      heading = absl::StrCat(own.text, " ", number);
    header.push_back(Value::Text(heading));
  }
  return header;
}

std::vector<Value> RowOfHalt(const Halt& halt, const Itinerary* route,
                             const Legend& legend) {
  const auto of_route = [&](const auto& value) {
    return route != nullptr ? value(*route) : Value();
  };
  std::vector<Value> row = {
      of_route([](const Itinerary& own) { return Value::Text(own.vehicle); }),
      of_route(
          [](const Itinerary& own) { return Value::Number(own.route->day()); }),
      halt.sequence > 0 ? Value::Number(halt.sequence) : Value(),
      Value::Text(halt.id),
      Value::Word(halt.kind),
      Value::Text(halt.job),
      Value::Moment(halt.arrival),
      Value::Moment(halt.start),
      Value::Moment(halt.end),
      LoadValue(halt.loads),
      Value::Text(halt.note),
      DurationValue(halt.wait, legend),
      Value::Text(legend.Windows(halt.id, halt.kind)),
      DistanceValue(halt.leg, legend),
      of_route([](const Itinerary& own) {
        return Value::Moment(own.route->departure());
      }),
      of_route([](const Itinerary& own) {
        return Value::Moment(own.route->totals().end());
      })};
  if (!legend.notation.first_date().empty())
    row.push_back(
        of_route([](const Itinerary& own) { return Value::Word(own.day); }));
  // The row of a route's start has the vehicle's own cells too.
  const Legend::Cells* const of_vehicle =
      route != nullptr && halt.kind == "start"
          ? &legend.CellsOfVehicle(route->vehicle)
          : nullptr;
  for (size_t i = 0; i < legend.own_columns.headings.size(); ++i) {
    std::string text;
    for (const Legend::Cells* cells : {halt.own, of_vehicle}) {
      if (text.empty() && cells != nullptr && i < cells->size())
        text = (*cells)[i];
    }
    row.push_back(OwnValue(text, legend.own_columns.headings[i]));
  }
  return row;
}

ValueRows RowsWithoutRoutes(const v1::SolveResponse& response) {
  ValueRows rows;
  if (!response.front().empty())
    rows = {WordsAsValues({"cost", "profit", "stops"})};
  for (const v1::FrontPoint& point : response.front()) {
    std::vector<std::string> ids;
    for (const v1::Route& route : point.plan().routes()) {
      for (const v1::Visit& visit : route.visits()) ids.push_back(visit.id());
    }
    rows.push_back({Value::Number(point.cost()), Value::Number(point.profit()),
                    Value::Text(absl::StrJoin(ids, "|"))});
  }
  if (!response.plan().steps().empty())
    rows = {WordsAsValues(
        {"id", "pick x", "pick start", "place x", "place y", "place start"})};
  for (const v1::Step& step : response.plan().steps()) {
    rows.push_back(
        {Value::Text(step.id()), Value::Number(step.pick_x()),
         Value::Number(step.pick_start()), Value::Number(step.place_x()),
         Value::Number(step.place_y()), Value::Number(step.place_start())});
  }
  return rows;
}

}  // namespace rondo::client
