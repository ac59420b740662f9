#include "client/tables/headings.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "client/tables/units.h"
#include "client/tables/vocabulary.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

using Words = std::span<const std::string>;

// The other names of a field, by how sure they are.
struct Synonyms {
  const char* key;
  const char* plain;
  const char* likely;
  const char* guessed;
};

constexpr auto kSynonyms = std::to_array<Synonyms>({
    {"id", "id", "stopid customerid siteid", ""},
    {"name", "name", "stop customer site component",
     "client store shop title label company place"},
    {"vehicle", "vehicle vehicleid", "inspector",
     "van truck vanid truckid assignedvehicle"},
    {"type", "type", "kind", "rowtype stoptype nodetype locationtype role"},
    {"depot", "depot", "isdepot depotid", "base home homedepot warehouse"},
    {"order", "order", "orderid",
     "orderno ordernumber shipment shipmentid pair pairid"},
    {"latitude", "latitude lat", "", "breitengrad latitud breedtegraad"},
    {"longitude", "longitude lon lng long", "",
     "längengrad longitud lengtegraad"},
    {"x", "x", "", "xcoord xcoordinate coordx posx xpos easting"},
    {"y", "y", "", "ycoord ycoordinate coordy posy ypos northing"},
    {"coordinates", "coordinates", "",
     "coords latlon latlng latlong gps location geolocation geometry wkt "
     "point"},
    {"servicetime", "servicetime", "service duration",
     "serviceduration stoptime stopduration dwell dwelltime timeonsite "
     "visittime visitduration "
     "unloadtime unloadingtime loadingtime handlingtime jobduration "
     "breakduration svctime"},
    {"setuptime", "setuptime", "setup", "parkingtime"},
    {"windowstart", "windowstart earliest",
     "start open opens from ready readytime",
     "twstart twopen twfrom twbegin twearly twearliest timewindowstart "
     "timewindowfrom windowopen windowfrom "
     "starttime opentime opening openingtime openfrom timefrom fromtime "
     "earliesttime earliestarrival "
     "earlieststart early notbefore after shiftstart shiftfrom availablefrom "
     "workstart begin"},
    {"windowend", "windowend latest",
     "end close closes to until due duedate deadline",
     "twend twclose twto twlate twlatest timewindowend timewindowto "
     "windowclose windowto endtime closetime "
     "closing closingtime openuntil timeto totime duetime latesttime "
     "latestarrival lateststart late "
     "notafter before shiftend shiftto availableto availableuntil workend "
     "finish"},
    {"window", "window", "",
     "windows timewindow timewindows tw slot timeslot openinghours hours shift "
     "workinghours"},
    {"date", "", "date", "deliverydate servicedate visitdate day"},
    {"softdue", "softdue", "", "softdeadline"},
    {"releasetime", "releasetime", "", "release"},
    {"skills", "skills", "",
     "skill requiredskills requiredskill requires qualifications capabilities"},
    {"profit", "profit", "", "prize reward score revenue"},
    {"frequency", "frequency", "", "freq visits"},
    {"count", "count", "",
     "numberofvehicles numvehicles vehiclecount vehicles available"},
    {"startplace", "startplace", "startdepot startlocation startid", ""},
    {"endplace", "endplace", "enddepot endlocation endid", ""},
    {"maxduration", "maxduration", "",
     "maxtime max maxshift maxroutetime maxrouteduration maxworking "
     "maxworktime"},
    {"maxdriving", "maxdriving", "",
     "maxdrivingtime maxdrivetime maxtraveltime"},
    {"maxdistance", "maxdistance", "", "range maxrange maxroutedistance"},
    {"maxstops", "maxstops", "",
     "maxtasks maxjobs maxvisits maxdeliveries maxcustomers"},
    {"maxreloads", "maxreloads", "reloads", ""},
    {"speed", "speed", "", "avgspeed averagespeed"},
    {"fixedcost", "fixedcost", "fixed",
     "costfixed fixedcosts dailycost costperday vehiclecost"},
    {"costperdistance", "costperdistance", "perdistance",
     "variablecost distancecost"},
    {"costpertime", "costpertime", "perduration costperduration", ""},
    {"costperdriving", "costperdriving", "perdriving", ""},
    {"costperovertime", "costperovertime", "perovertime", "overtimecost"},
});

constexpr const char* kCountedGoods =
    "pallets pallet parcels packages boxes crates cases cartons bags bins "
    "containers pieces seats "
    "passengers students colli";
constexpr const char* kPlainAmounts =
    "qty quantity load amount units items size";

std::string Joined(Words words) { return absl::StrJoin(words, ""); }

std::optional<Meaning> FindName(const std::string& name) {
  for (const Synonyms& field : kSynonyms) {
    if (IsAmong(name, field.plain)) return Meaning{field.key, Sureness::kPlain};
    if (IsAmong(name, field.likely))
      return Meaning{field.key, Sureness::kLikely};
    if (IsAmong(name, field.guessed))
      return Meaning{field.key, Sureness::kGuessed};
  }
  if (IsFieldKey(name) && !IsLoadKey(name)) return Meaning{name};
  return std::nullopt;
}

// "demand", "Capacity (kg)", "max volume", "pickup_qty" or just "pallets".
std::optional<Meaning> FindLoad(Words words, const std::string& unit) {
  Meaning load = {.key = "load", .unit = unit, .dimension = DimensionOf(unit)};
  std::string other;
  bool is_of_vehicle = false;
  bool measured = FindUnit(unit, Measure::kWeight) != nullptr ||
                  FindUnit(unit, Measure::kVolume) != nullptr;
  for (const std::string& word : words) {
    if (IsAmong(word, "demand demands delivery pickup capacity")) {
      load.key = word == "demands" ? "demand" : word;
    } else if (IsAmong(word, "max maximum cap payload")) {
      load.key = "capacity";
      measured |= word != "max" && word != "maximum";
    } else if (word == "initial") {
      load.key = "initialload";
    } else if (IsAmong(word, "weight volume") || IsAmong(word, kCountedGoods)) {
      // A unit that is not known must not pass for the capacity's.
      if (unit.empty() || !IsAmong(word, "weight volume"))
        load.dimension = DimensionOf(word);
      measured = true;
    } else if (IsAmong(word, "fuel battery tank")) {
      return std::nullopt;
    } else if (IsAmong(word, kPlainAmounts)) {
      measured = true;
    } else if (IsAmong(word, "vehicle truck van")) {
      is_of_vehicle = true;
    } else if (!IsAmong(word,
                        "total order package parcel item shipment cargo gross "
                        "net customer of num number no in up")) {
      other += word;
    }
  }
  const std::string name = Joined(words);
  if (IsAmong(name, "demand delivery pickup capacity initialload")) {
    load.key = name;
    return load;
  }
  // What a vehicle weighs is not what it can carry.
  if (is_of_vehicle && load.key != "capacity") return std::nullopt;
  load.sureness = Sureness::kGuessed;
  const bool is_named = std::ranges::any_of(words, [](const std::string& word) {
    return IsAmong(word, "demand demands capacity");
  });
  if (is_named && !other.empty() && load.dimension.empty())
    load.dimension = DimensionOf(other);
  if (is_named || (measured && other.empty())) return load;
  return std::nullopt;
}

// "cost per km", "cost/hour" or "per km".
std::optional<Meaning> FindRate(Words words, const std::string& unit) {
  if (!IsAmong(Joined(words), "cost costper per rate rateper price priceper"))
    return std::nullopt;
  if (FindUnit(unit, Measure::kDistance) != nullptr)
    return Meaning{"costperdistance"};
  if (FindUnit(unit, Measure::kTime) != nullptr) return Meaning{"costpertime"};
  return std::nullopt;
}

// "pickup_lat", "delivery window" or "customer_latitude".
std::optional<Meaning> FindQualified(Words words) {
  if (words.size() < 2) return std::nullopt;
  const size_t skipped = IsAmong(words[0] + words[1], "pickup dropoff") ? 2 : 1;
  const std::string first = Joined(words.first(skipped));
  std::optional<Meaning> rest = FindName(Joined(words.subspan(skipped)));
  if (!rest) rest = FindName(words.back());
  if (!rest) return std::nullopt;
  const bool is_place = IsPlaceKey(rest->key);
  const bool is_exact = FindName(Joined(words.subspan(skipped))).has_value();
  const bool is_time = is_exact && (rest->key.starts_with("window") ||
                                    rest->key == "servicetime");
  if (IsAmong(first, "pickup collection") ||
      (is_place && IsAmong(first, "start origin from source")))
    rest->end = End::kFirst;
  if (IsAmong(first, "delivery drop dropoff") ||
      (is_place && IsAmong(first, "end destination dest to")))
    rest->end = End::kSecond;
  rest->sureness = Sureness::kGuessed;
  if (is_place || (is_time && rest->end != End::kOnly)) return rest;
  return std::nullopt;
}

// "store_id", "Customer No." or "Company name".
std::optional<Meaning> FindLabel(Words words) {
  if (words.empty()) return std::nullopt;
  const std::string name = Joined(words);
  if (IsNoteHeading(absl::StrJoin(words, " "))) return std::nullopt;
  if (IsAmong(words.back(), "id no nr number code ref reference") ||
      IsAmong(name, "node index fid"))
    return Meaning{"id", Sureness::kGuessed};
  if (words.back() == "name") return Meaning{"name", Sureness::kGuessed};
  return std::nullopt;
}

std::optional<Meaning> FindField(Words words, const std::string& unit,
                                 bool weight_is_load) {
  const std::string name = Joined(words);
  if (name == "weight" && !weight_is_load && unit.empty()) return Meaning{name};
  if (name == "max" && FindUnit(unit, Measure::kDistance) != nullptr)
    return Meaning{"maxdistance", Sureness::kGuessed};
  const bool is_load =
      name == "weight" ||
      (name == "max" && FindUnit(unit, Measure::kTime) == nullptr);
  std::optional<Meaning> found = is_load ? std::nullopt : FindName(name);
  if (!found) found = FindRate(words, unit);
  if (!found) found = FindLoad(words, unit);
  if (!found) found = FindQualified(words);
  return found;
}

}  // namespace

Meaning MeaningOf(absl::string_view heading, bool weight_is_load) {
  const size_t bracket = std::min(heading.find_first_of("(["), heading.size());
  std::vector<std::string> words = WordsOf(heading.substr(0, bracket));
  std::vector<std::string> inside = WordsOf(heading.substr(bracket));
  std::erase_if(inside, [](const std::string& word) {
    return IsAmong(word, "in per optional required eur usd €");
  });
  std::string unit = Joined(inside);
  if (words.size() > 1 && IsAmong(words.back(), "eur usd gbp"))
    words.pop_back();
  // The fields that the released tables knew come first, whatever they end in.
  if (Joined(words) == "weight" && !weight_is_load) return {"weight"};
  if (unit.empty() && !words.empty() && !FindName(Joined(words))) {
    if (words.size() > 2 && words.back() == "h" &&
        words[words.size() - 2] == "km") {
      words.pop_back();
      words.back() = "kmh";
    }
    if (IsUnit(words.back())) {
      unit = words.back();
      words.pop_back();
      if (!words.empty() && words.back() == "in") words.pop_back();
    }
  }
  std::optional<Meaning> found = FindField(words, unit, weight_is_load);
  if (!found) found = FindLabel(words);
  Meaning meaning = found.value_or(Meaning());
  meaning.unit = unit;
  return meaning;
}

bool IsLoadKey(const std::string& key) {
  return IsAmong(key, "demand delivery pickup load capacity initialload");
}

bool IsMomentKey(const std::string& key) {
  return IsAmong(key,
                 "window windowstart windowend hardwindow hardwindowstart "
                 "hardwindowend date softdue releasetime");
}

bool IsDurationKey(const std::string& key) {
  return IsAmong(
      key,
      "servicetime setuptime timeperunit maxgap picktime placetime "
      "maxdrivingperday "
      "maxdrivingtotal maxdurationperday maxduration maxdriving overtimeafter");
}

bool IsPlaceKey(const std::string& key) {
  return IsAmong(key, "latitude longitude x y position coordinates");
}

bool IsNoteHeading(absl::string_view heading) {
  return HasWordAmong(heading,
                      "address street house city town zip zipcode postcode "
                      "postal post state country region "
                      "phone tel telephone mobile fax email mail contact note "
                      "notes comment comments remark "
                      "remarks instructions description door gate floor "
                      "invoice plate url website driver");
}

bool SoundsLikeARule(absl::string_view heading) {
  return HasWordAmong(heading,
                      "time window earliest latest deadline shift break lunch "
                      "weight volume load capacity demand "
                      "skill skills max min limit priority required must only "
                      "frozen chilled refrigerated "
                      "vehicle truck van cost lat lon lng latitude longitude");
}

std::string DimensionOf(const std::string& word) {
  if (FindUnit(word, Measure::kWeight) != nullptr) return "weight";
  if (FindUnit(word, Measure::kVolume) != nullptr) return "volume";
  if (IsAmong(word, kPlainAmounts)) return "";
  return std::string(
      absl::StripSuffix(word, absl::EndsWith(word, "xes") ? "es" : "s"));
}

}  // namespace rondo::client
