#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/output/export.h"
#include "client/output/markup.h"

namespace rondo::client {
namespace {

constexpr double kSide = 900;
constexpr double kMargin = 30;
constexpr std::array kColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                 "#e69f00", "#56b4e9", "#6f4ca5", "#7a7a00"};

struct Stroke {
  std::string name;
  std::vector<Spot> line;
  std::vector<std::pair<Spot, std::string>> dots;
};

std::string Caption(const v1::Visit& visit, const Sketch& sketch) {
  if (const Sketch::Call* call = sketch.CallOf(visit))
    return absl::StrCat(visit.id(), ", ", call->role, " of ", call->shipment);
  return (visit.kind() == v1::VISIT_KIND_RELOAD ? "reload at " : "") +
         visit.id();
}

// The depot, or the vehicles' own starts and ends.
std::set<int> Depots(const Sketch& sketch) {
  std::set<int> depots = {sketch.depot};
  for (const auto& [vehicle, base] : sketch.bases)
    depots.insert({base.start, base.end});
  std::erase_if(depots, [&](int location) { return !sketch.Has(location); });
  return depots;
}

std::vector<Stroke> Strokes(const v1::SolveResponse& response,
                            const Sketch& sketch) {
  std::vector<Stroke> strokes;
  for (const v1::Route& route : response.plan().routes()) {
    Stroke& stroke = strokes.emplace_back(absl::StrCat(
        route.vehicle(),
        route.day() > 0 ? absl::StrCat(" day ", route.day()) : ""));
    stroke.line = sketch.Line(route);
    for (const v1::Visit& visit : route.visits()) {
      if (!sketch.Places(visit)) continue;
      stroke.dots.emplace_back(sketch.spots[visit.location()],
                               Caption(visit, sketch));
      // A line has room for the time.
      if (sketch.kind == Sketch::Kind::kLine)
        stroke.dots.back().first[1] = -visit.start();
    }
  }
  if (strokes.empty()) strokes.emplace_back();
  for (const v1::FrontPoint& point : response.front()) {
    strokes[0].dots.emplace_back(
        Spot{point.cost(), point.profit()},
        absl::StrCat("cost ", point.cost(), ", profit ", point.profit()));
  }
  for (const v1::Step& step : response.plan().steps()) {
    strokes[0].dots.emplace_back(Spot{step.pick_start(), step.pick_x()},
                                 "pick " + step.id());
    strokes[0].dots.emplace_back(Spot{step.place_start(), step.place_x()},
                                 "place " + step.id());
  }
  for (Stroke& stroke : strokes) {
    if (!stroke.line.empty() && sketch.kind != Sketch::Kind::kLine) continue;
    if (!response.plan().steps().empty()) std::ranges::sort(stroke.dots);
    stroke.line.clear();
    for (const auto& [spot, name] : stroke.dots) stroke.line.push_back(spot);
  }
  return strokes;
}

}  // namespace

std::string WriteSvg(const v1::SolveResponse& response, const Sketch& sketch) {
  const std::vector<Stroke> strokes = Strokes(response, sketch);
  const bool is_map =
      !response.plan().routes().empty() && sketch.kind != Sketch::Kind::kLine;
  std::vector<Spot> all = is_map ? sketch.spots : std::vector<Spot>();
  for (const Stroke& stroke : strokes)
    all.insert(all.end(), stroke.line.begin(), stroke.line.end());
  if (all.empty()) all = {{0, 0}};
  const auto [left, right] =
      std::ranges::minmax(all, {}, [](Spot spot) { return spot[0]; });
  const auto [low, high] =
      std::ranges::minmax(all, {}, [](Spot spot) { return spot[1]; });
  const double squeeze =
      is_map && sketch.kind == Sketch::Kind::kGlobe
          ? std::cos((low[1] + high[1]) * std::numbers::pi / 360)
          : 1;
  const Spot size = {squeeze * (right[0] - left[0]) + 1e-12,
                     high[1] - low[1] + 1e-12};
  const double longest = std::max(size[0], size[1]);
  const Spot scale = {kSide / (is_map ? longest : size[0]),
                      kSide / (is_map ? longest : 1.5 * size[1])};
  const Spot corner = {left[0], high[1]};
  const auto x = [&](Spot spot) {
    return kMargin + scale[0] * squeeze * (spot[0] - corner[0]);
  };
  const auto y = [&](Spot spot) {
    return kMargin + scale[1] * (corner[1] - spot[1]);
  };

  std::string svg = absl::StrFormat(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %.0f "
      "%.0f\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
      x(right) + kMargin, y(low) + kMargin);
  for (const Spot spot : is_map ? sketch.spots : std::vector<Spot>()) {
    absl::StrAppendFormat(
        &svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"#bbb\"/>\n",
        x(spot), y(spot));
  }
  for (size_t i = 0; i < strokes.size(); ++i) {
    const char* const colour = kColours[i % kColours.size()];
    absl::StrAppendFormat(
        &svg,
        "<g fill=\"%s\"><title>%s</title>\n<polyline fill=\"none\" "
        "stroke=\"%s\" stroke-width=\"2\" points=\"",
        colour, EscapeMarkup(strokes[i].name), colour);
    for (const Spot spot : strokes[i].line)
      absl::StrAppendFormat(&svg, "%.1f,%.1f ", x(spot), y(spot));
    svg += "\"/>\n";
    for (const auto& [spot, name] : strokes[i].dots) {
      absl::StrAppendFormat(&svg,
                            "<circle cx=\"%.1f\" cy=\"%.1f\" "
                            "r=\"4\"><title>%s</title></circle>\n",
                            x(spot), y(spot), EscapeMarkup(name));
    }
    svg += "</g>\n";
  }
  for (const int location : is_map ? Depots(sketch) : std::set<int>()) {
    const Spot depot = sketch.spots[location];
    absl::StrAppendFormat(&svg,
                          "<rect x=\"%.1f\" y=\"%.1f\" width=\"14\" "
                          "height=\"14\"><title>depot</title></rect>\n",
                          x(depot) - 7, y(depot) - 7);
  }
  return svg + "</svg>\n";
}

}  // namespace rondo::client
