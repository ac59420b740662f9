#include <re2/re2.h>

#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/output/export.h"
#include "client/output/itinerary.h"
#include "client/output/markup.h"
#include "client/tables/headings.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

// The page has no script and loads nothing, so it works from a file or an
// email.
constexpr const char* kPageHead = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="referrer" content="no-referrer">
<title>Routes</title>
<style>
body { font: 16px/1.4 system-ui, sans-serif; color: #111; max-width: 46rem; margin: 0 auto; padding: 0 1rem 2rem; overflow-wrap: anywhere; }
h2 { margin: 2.5rem 0 0; }
p { margin: .15rem 0; }
a { color: #0b57d0; }
nav li { padding: .35rem 0; }
ol { list-style: none; padding: 0; }
ol li { display: grid; grid-template-columns: 2rem minmax(3.2rem, max-content) 1fr auto; gap: .6rem; align-items: start; padding: .6rem 0; border-top: 1px solid #bbb; break-inside: avoid; }
.number, .small { color: #555; }
.small { font-size: .875rem; }
.time { font-weight: 600; font-variant-numeric: tabular-nums; max-width: 6.5rem; overflow-wrap: normal; }
.go { padding: .65rem .7rem; border: 1px solid; border-radius: .4rem; text-decoration: none; }
.break, .overnight { background: #f1f1f1; }
@media (max-width: 30rem) {
  ol li { grid-template-columns: 1.4rem max-content 1fr; }
  .go { grid-column: 3; justify-self: start; }
}
@media print {
  body { font-size: 10pt; max-width: none; padding: 0; }
  section { break-before: page; }
  h2 { margin: 0; }
  a { color: inherit; text-decoration: none; }
  ol li { padding: .25rem 0; }
  .go { display: none; }
  li.service::after { content: ""; width: 5mm; height: 5mm; border: 1px solid; }
}
</style>
</head>
<body>
)";

// A user's text, which cannot turn the writing direction of what follows it.
std::string Isolated(const std::string& text) {
  return absl::StrCat("<bdi>", EscapeMarkup(text), "</bdi>");
}

std::string PercentEncoded(const std::string& text) {
  std::string encoded;
  for (const unsigned char byte : text)
    encoded += absl::ascii_isalnum(byte)
                   ? std::string(1, static_cast<char>(byte))
                   : absl::StrFormat("%%%02X", byte);
  return encoded;
}

// By coordinates if there are any, and else by the address.
std::string NavigationLink(const Halt& halt, const Legend& legend) {
  std::string destination = PercentEncoded(legend.AddressOf(halt.own));
  if (legend.sketch.kind == Sketch::Kind::kGlobe &&
      legend.sketch.Has(halt.location)) {
    const Spot spot = legend.sketch.spots[halt.location];
    destination = absl::StrFormat("%.9g,%.9g", spot[1], spot[0]);
  }
  if (destination.empty() || halt.location < 0 || halt.kind == "start")
    return "";
  return absl::StrCat(
      R"(<a class="go" href="https://www.google.com/maps/dir/?api=1&amp;destination=)",
      destination, R"(">Navigate</a>)");
}

std::string OwnLine(const std::string& heading, const std::string& text) {
  static const LazyRE2 kTelephone = {R"(\+?[\d ()./-]{5,25})"};
  std::string shown = Isolated(text);
  if (HasWordAmong(heading, "phone tel telephone mobile") &&
      RE2::FullMatch(text, *kTelephone)) {
    std::string digits = text;
    std::erase_if(digits,
                  [](char c) { return c != '+' && !absl::ascii_isdigit(c); });
    shown = absl::StrCat(R"(<a href="tel:)", digits, R"(">)", shown, "</a>");
  }
  return absl::StrCat(R"(<p><span class="small">)", Isolated(heading),
                      ":</span> ", shown, "</p>");
}

// The address, the notes and the goods. A driver has no use for the rest.
std::string OwnLines(const Legend::Cells* cells, const Legend& legend) {
  const std::string address = legend.AddressOf(cells);
  std::string html =
      address.empty() ? "" : absl::StrCat("<p>", Isolated(address), "</p>");
  for (size_t i = 0; cells != nullptr && i < cells->size(); ++i) {
    const OwnColumns::Heading& heading = legend.own_columns.headings[i];
    const bool is_of_use =
        !heading.is_place && (heading.is_note || heading.is_load);
    if (!(*cells)[i].empty() && is_of_use && !IsAddressHeading(heading.text))
      html += OwnLine(heading.text, (*cells)[i]);
  }
  return html;
}

std::string HaltTitle(const Halt& halt) {
  const std::string place = halt.location < 0 ? "" : Isolated(halt.place);
  if (halt.kind == "start") return place.empty() ? "Start" : "Leave " + place;
  if (halt.kind == "end")
    return place.empty() ? "Finish" : "Finish at " + place;
  if (halt.kind == "overnight") return "Night at " + place;
  return absl::StrCat(Isolated(halt.id),
                      halt.kind == "service" ? "" : " (" + halt.kind + ")");
}

std::string HaltItem(const Halt& halt, const Legend& legend) {
  std::vector<std::string> facts;
  const auto add = [&](const char* words, const std::string& value) {
    if (!value.empty())
      facts.push_back(absl::StrCat(words, EscapeMarkup(value)));
  };
  add("job ", halt.job);
  add("", halt.kind == "service" ? halt.note : "");
  add("window ", legend.Windows(halt.id, halt.kind));
  add("wait ", legend.Wait(halt.wait));
  add("until ", halt.end != halt.arrival ? legend.Moment(halt.end) : "");
  add("leg ", legend.Distance(halt.leg));
  add("then on board ", halt.kind == "break" ? "" : legend.Loads(halt.loads));
  return absl::StrCat(R"(<li class=")", halt.kind, R"("><span class="number">)",
                      halt.sequence > 0 ? absl::StrCat(halt.sequence) : "",
                      R"(</span><span class="time">)",
                      legend.Moment(halt.arrival), "</span><div><strong>",
                      HaltTitle(halt), "</strong>", OwnLines(halt.own, legend),
                      R"(<p class="small">)", absl::StrJoin(facts, " · "),
                      "</p></div>", NavigationLink(halt, legend), "</li>\n");
}

std::string Overview(const v1::SolveResponse& response,
                     const std::vector<Itinerary>& routes,
                     const Legend& legend) {
  std::string html = "<header>\n<h1>Routes</h1>\n";
  for (const std::string& line : Headlines(response, legend))
    absl::StrAppend(&html, "<p>", EscapeMarkup(line), "</p>\n");
  html += "<nav><ul>\n";
  for (size_t i = 0; i < routes.size(); ++i) {
    absl::StrAppend(&html, R"(<li><a href="#route-)", i + 1, R"(">)",
                    Isolated(routes[i].Title()),
                    "</a>: ", CountOf(routes[i].CountStops(), "stop"), ", ",
                    legend.Moment(routes[i].route->departure()), " to ",
                    legend.Moment(routes[i].route->totals().end()), "</li>\n");
  }
  html += "</ul></nav>\n";
  if (!response.plan().unserved().empty()) html += "<h3>Unserved</h3>\n";
  for (const Halt& halt : UnservedOf(response.plan(), legend))
    absl::StrAppend(&html, "<p><strong>", Isolated(halt.id),
                    "</strong>: ", EscapeMarkup(halt.note), "</p>\n");
  return html + "</header>\n";
}

}  // namespace

std::string WriteHtml(const v1::SolveResponse& response, const Legend& legend) {
  const std::vector<Itinerary> routes = ItinerariesOf(response.plan(), legend);
  std::string html = kPageHead + Overview(response, routes, legend);
  for (size_t i = 0; i < routes.size(); ++i) {
    const Itinerary& route = routes[i];
    absl::StrAppend(&html, R"(<section id="route-)", i + 1, "\">\n<h2>",
                    Isolated(route.Title()), "</h2>\n",
                    OwnLines(&legend.CellsOfVehicle(route.vehicle), legend),
                    R"(<p class="small">)",
                    EscapeMarkup(DescribeTotals(route, legend)),
                    "</p>\n<ol>\n");
    for (const Halt& halt : route.halts) html += HaltItem(halt, legend);
    html += "</ol>\n</section>\n";
  }
  return html + "</body>\n</html>\n";
}

}  // namespace rondo::client
