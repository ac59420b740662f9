#include "client/tables/dispatch_fleet.h"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/civil_time.h"
#include "client/formats/scanner.h"
#include "client/tables/dispatch_costs.h"
#include "client/tables/roles.h"
#include "client/tables/words.h"
#include "notation/notation.h"

namespace rondo::client {
namespace {

using Vehicle = v1::DispatchProblem::Vehicle;

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

// A depot, or another place that a route starts or ends at.
struct Base {
  std::string id;
  int location = -1;
  std::vector<Span> hours;
  double loading_time = 0;
};

// The times that lie in both lists. An empty list is any time.
std::vector<Span> CommonHours(const std::vector<Span>& ones,
                              const std::vector<Span>& others) {
  if (ones.empty() || others.empty()) return ones.empty() ? others : ones;
  std::vector<Span> common;
  for (const Span& one : ones) {
    for (const Span& other : others) {
      Span both = {std::max(one.start, other.start), one.end};
      if (!one.end || (other.end && other.end < one.end)) both.end = other.end;
      if (both.start.value_or(0) < both.end.value_or(kUnlimited))
        common.push_back(both);
    }
  }
  return common;
}

class FleetReader {
 public:
  FleetReader(Sheets& sheets, const Readers& readers,
              v1::DispatchProblem& problem)
      : sheets_(sheets),
        readers_(readers),
        reading_(readers.reading),
        problem_(problem),
        costs_(sheets, readers) {}

  FleetNames Read() && {
    ReadDepots();
    const std::vector<Record*> rows = RecordsOf(sheets_, RowKind::kVehicle);
    std::vector<std::vector<Span>> shifts;
    shifts.reserve(rows.size());
    for (const Record* row : rows)
      shifts.push_back(readers_.clock.Windows(*row));
    for (const std::vector<Span>& shift : shifts)
      readers_.clock.SetWorkingHours(shift);
    for (size_t i = 0; i < rows.size(); ++i) ReadRow(*rows[i], shifts[i]);
    if (rows.empty()) AddFromFlags();
    if (problem_.vehicles().empty() && !rows.empty() && reading_.ok())
      reading_.Fail(rows.front()->sheet->grid.name(),
                    "has no vehicle with a count above 0");
    reading_.notes().remarks.push_back(
        CountOf(problem_.vehicles_size(), "vehicle") +
        (rows.empty() ? " (--vehicles)" : " in all"));
    ApplyCapacityFlag();
    for (const Record* rest : RecordsOf(sheets_, RowKind::kBreak))
      AddBreak(*rest);
    for (const Record* reload : RecordsOf(sheets_, RowKind::kReload))
      AddReload(*reload);
    for (Vehicle& vehicle : *problem_.mutable_vehicles())
      AllowReloadsAtBase(vehicle);
    return std::move(names_);
  }

 private:
  void ReadDepots() {
    for (const Record* depot : RecordsOf(sheets_, RowKind::kDepot)) {
      depots_.push_back(
          {depot->id, depot->location, readers_.clock.Windows(*depot),
           readers_.clock.Duration((*depot)["servicetime"]).value_or(0)});
      // Midnight does not end the shifts at a depot that never closes.
      if (readers_.clock.IsRoundTheClock(depots_.back().hours))
        depots_.back().hours.clear();
      names_.by_depot[FoldCase(depot->id)];
    }
    for (const Base& depot : depots_)
      readers_.clock.SetWorkingHours(depot.hours);
  }

  // The depot or the stop that a cell names. Nothing for an empty cell.
  std::optional<Base> FindBase(const Cell& cell) {
    if (cell.Use().empty()) return std::nullopt;
    const std::string name = FoldCase(cell.text());
    for (const Base& depot : depots_) {
      if (FoldCase(depot.id) == name) return depot;
    }
    for (const Record* stop : RecordsOf(sheets_, RowKind::kStop)) {
      if (stop->id == cell.text()) return Base{stop->id, stop->location};
    }
    if (IsAmong(name, "open none any anywhere -")) return Base();
    cell.Expected("the id of a depot or a stop, or \"open\"", reading_);
    return Base();
  }

  // Where the row's vehicles start, unless they are to be dealt over the
  // depots.
  std::optional<Base> ReadStart(const Record& row) {
    std::optional<Base> named = FindBase(row["startplace"]);
    if (!named) named = FindBase(row["depot"]);
    if (named) return named;
    for (const End end : {End::kFirst, End::kOnly}) {
      if (Places::HasCoordinates(row, end))
        return Base{row.id, readers_.places.Add(row, end)};
    }
    if (readers_.places.HasOwnRow(row.id))
      return Base{row.id, readers_.places.Add(row, End::kOnly)};
    return std::nullopt;
  }

  Base NextDepot() {
    if (!depots_.empty()) return depots_[dealt_++ % depots_.size()];
    reading_.Fail(sheets_.front().grid.name(), kNoDepot);
    return {};
  }

  void ReadRow(const Record& row, const std::vector<Span>& shifts) {
    const std::optional<Base> start = ReadStart(row);
    std::optional<Base> end = FindBase(row["endplace"]);
    if (!end && Places::HasCoordinates(row, End::kSecond))
      end = {row.id, readers_.places.Add(row, End::kSecond)};
    const std::vector<double> capacity =
        readers_.loads.Read(row, "capacity load", kUnlimited);
    const std::vector<double> on_board =
        readers_.loads.Read(row, "initialload");
    const int count = readers_.CountOf(row);
    Vehicle vehicle;
    vehicle.mutable_capacity()->Add(capacity.begin(), capacity.end());
    vehicle.mutable_initial_load()->Add(on_board.begin(), on_board.end());
    readers_.Fill(
        row, absl::StrCat("problem.vehicles[", problem_.vehicles_size(), "]"),
        vehicle);
    if (!reading_.flags().router && !vehicle.profile().empty()) {
      reading_.Warn(row["profile"].WhereWithHeading(),
                    "the plan ignores it, because a profile names a router and "
                    "there is no --router");
      vehicle.clear_profile();
    }
    costs_.Read(&row, vehicle);
    std::vector<std::string>& members = names_.by_vehicle[FoldCase(row.id)];
    for (int number = 1; number <= count && reading_.ok(); ++number) {
      vehicle.set_id(Readers::IdOf(row, number, count));
      const Base base = start ? *start : NextDepot();
      for (const std::string& id :
           AddShifts(vehicle, base, end.value_or(base), shifts, row.Where())) {
        members.push_back(id);
        if (id != row.id) names_.by_vehicle[FoldCase(id)].push_back(id);
      }
    }
  }

  void AddFromFlags() {
    const int count = readers_.CountFromFlag(
        reading_.flags().vehicles,
        std::max<int>(1, static_cast<int>(depots_.size())));
    Vehicle vehicle;
    costs_.Read(nullptr, vehicle);
    for (int number = 1; number <= count && reading_.ok(); ++number) {
      vehicle.set_id(absl::StrCat("vehicle-", number));
      const Base base = NextDepot();
      names_.by_vehicle[vehicle.id()] =
          AddShifts(vehicle, base, base, {}, "--vehicles");
    }
  }

  // A vehicle drives one route, so one with several shifts, as on several days,
  // counts as one for each. Returns their ids.
  std::vector<std::string> AddShifts(const Vehicle& model, const Base& start,
                                     const Base& end,
                                     const std::vector<Span>& own,
                                     const std::string& where) {
    std::vector<Span> shifts = CommonHours(own, start.hours);
    if (shifts.empty() && !own.empty())
      reading_.Fail(where, absl::StrCat("the shift of ", Excerpt(model.id()),
                                        " lies outside the hours of its depot ",
                                        Excerpt(start.id)));
    if (shifts.empty()) shifts.emplace_back();
    std::vector<std::string> ids;
    for (Span& shift : shifts) {
      if (problem_.vehicles_size() >= kMostVehicles) {
        reading_.Fail(where, absl::StrCat("makes more than ", kMostVehicles,
                                          " vehicles"));
        break;
      }
      auto& vehicle = dynamic_cast<Vehicle&>(
          AddItem(
              problem_,
              *v1::DispatchProblem::descriptor()->FindFieldByName("vehicles"),
              where, reading_)
              .message);
      vehicle = model;
      if (shifts.size() > 1)
        vehicle.set_id(
            absl::StrCat(model.id(), " (shift ", ids.size() + 1, ")"));
      if (start.location >= 0) vehicle.set_start(start.location);
      if (end.location >= 0) vehicle.set_end(end.location);
      if (start.loading_time > 0)
        shift.start = shift.start.value_or(0) + start.loading_time;
      // It must be at its end before that closes.
      const std::vector<Span> back = CommonHours({shift}, end.hours);
      if (!back.empty()) shift.end = back.back().end;
      if (shift.start || shift.end)
        *vehicle.mutable_shift() = readers_.WindowOf(shift);
      ids.push_back(vehicle.id());
      names_.by_depot[FoldCase(start.id)].push_back(vehicle.id());
    }
    return ids;
  }

  void ApplyCapacityFlag() {
    const std::optional<double> capacity = reading_.flags().capacity;
    for (int i = 0; i < problem_.vehicles_size() && capacity; ++i) {
      Vehicle& vehicle = *problem_.mutable_vehicles(i);
      if (!vehicle.capacity().empty()) continue;
      vehicle.add_capacity(*capacity);
      vehicle.mutable_capacity()->Resize(
          std::max(1, readers_.loads.dimensions()), kUnlimited);
      reading_.notes().origins.Note(
          absl::StrCat("problem.vehicles[", i, "].capacity"), "--capacity");
      reading_.flags().capacity.reset();
    }
  }

  // Calls `add` for the vehicles that the row names, or else for all.
  void ForEachBound(const Record& row,
                    const std::function<void(Vehicle&, const std::string& path,
                                             bool named)>& add) {
    const Cell cell =
        row[row["vehicle"].empty() ? "allowedvehicles" : "vehicle"];
    const std::vector<std::string> named =
        VehiclesIn(cell, names_.by_vehicle, reading_);
    for (int i = 0; i < problem_.vehicles_size(); ++i) {
      Vehicle& vehicle = *problem_.mutable_vehicles(i);
      if (named.empty() || std::ranges::count(named, vehicle.id()) > 0)
        add(vehicle, absl::StrCat("problem.vehicles[", i, "]"), !named.empty());
    }
  }

  void AddBreak(const Record& row) {
    const std::vector<Span> windows = readers_.clock.Windows(row);
    const std::optional<double> duration =
        readers_.clock.Duration(row["servicetime"]);
    if (!duration)
      return reading_.Fail(
          row.Where(),
          absl::StrCat(
              "the break ", Excerpt(row.id),
              " needs a duration, in the column duration or service time"));
    std::vector<std::string> spared;
    ForEachBound(row, [&](Vehicle& vehicle, const std::string& path,
                          bool named) {
      // A break for all does not bind one that does not work at its time.
      const double last =
          (vehicle.shift().has_end() ? vehicle.shift().end() : kUnlimited) -
          *duration;
      const bool fits =
          windows.empty() ||
          std::ranges::any_of(windows, [&](const Span& span) {
            return std::max(span.start.value_or(0), vehicle.shift().start()) <=
                   std::min(span.end.value_or(kUnlimited), last);
          });
      const bool is_insisted_on = named && windows.size() == 1;
      if (!fits && !is_insisted_on)
        return spared.push_back(Excerpt(vehicle.id()));
      reading_.notes().origins.Note(
          absl::StrCat(path, ".breaks[", vehicle.breaks_size(), "]"),
          absl::StrCat(row.Where(), ": the break ", Excerpt(row.id), " of ",
                       Excerpt(vehicle.id())));
      auto& rest = *vehicle.add_breaks();
      rest.set_id(row.id);
      rest.set_duration(*duration);
      for (const Span& span : windows)
        *rest.add_windows() = readers_.WindowOf(span);
      // Breaks are taken in their order, which rows need not be in.
      std::ranges::stable_sort(
          vehicle.mutable_breaks()->pointer_begin(),
          vehicle.mutable_breaks()->pointer_end(), {}, [](const auto* one) {
            return one->windows().empty() ? 0 : one->windows(0).start();
          });
    });
    if (!spared.empty())
      reading_.Warn(row.Where(), absl::StrCat("the break ", Excerpt(row.id),
                                              " does not fit the shift of ",
                                              ListOf(spared, 3),
                                              ", so it is not taken there"));
  }

  void AddReload(const Record& row) {
    v1::DispatchProblem::Reload reload;
    reload.set_id(row.id);
    reload.set_location(row.location);
    reload.set_service_time(
        readers_.clock.Duration(row["servicetime"]).value_or(0));
    for (const Span& span : readers_.clock.Windows(row))
      *reload.add_windows() = readers_.WindowOf(span);
    ForEachBound(
        row, [&](Vehicle& vehicle, const std::string& path, bool /*named*/) {
          reading_.notes().origins.Note(
              absl::StrCat(path, ".reloads[", vehicle.reloads_size(), "]"),
              row.Where());
          *vehicle.add_reloads() = reload;
        });
  }

  // A vehicle that may reload, and has no row that says where, does so at home.
  void AllowReloadsAtBase(Vehicle& vehicle) const {
    if (vehicle.max_reloads() == 0 || !vehicle.reloads().empty() ||
        !vehicle.has_start())
      return;
    const auto depot =
        std::ranges::find(depots_, vehicle.start(), &Base::location);
    auto& reload = *vehicle.add_reloads();
    reload.set_id(depot != depots_.end() ? depot->id : "base");
    reload.set_location(vehicle.start());
    reload.set_service_time(depot != depots_.end() ? depot->loading_time : 0);
  }

  Sheets& sheets_;
  const Readers& readers_;
  Reading& reading_;
  v1::DispatchProblem& problem_;
  const VehicleCosts costs_;
  std::vector<Base> depots_;
  size_t dealt_ = 0;
  FleetNames names_;
};

}  // namespace

void FindBaseColumns(Sheets& sheets) {
  std::set<std::string> depots;
  for (const Record* depot : RecordsOf(sheets, RowKind::kDepot))
    depots.insert(depot->id);
  for (Sheet& sheet : sheets) {
    for (int index = 0; index < std::ssize(sheet.columns); ++index) {
      Column& column = sheet.columns[index];
      if (!IsAmong(KeyOf(column.heading), "start end from to") ||
          !IsMomentKey(column.key) || column.sureness == Sureness::kTold)
        continue;
      const bool has_bases =
          std::ranges::all_of(sheet.records, [&](const Record& record) {
            const Cell cell(record, index);
            const bool is_time =
                (cell.Peek(cell.text()) ||
                 ReadMoment(ItemsOf(cell.text() + "|").front())) &&
                !depots.contains(cell.text());
            return cell.empty() ||
                   (record.kind == RowKind::kVehicle && !is_time);
          });
      if (!has_bases) continue;
      const std::string key = std::exchange(
          column.key, column.key == "windowstart" ? "startplace" : "endplace");
      const auto rival =
          std::ranges::find(sheet.columns, key, &Column::lost_key);
      if (rival != sheet.columns.end())
        rival->key = std::exchange(rival->lost_key, "");
    }
  }
}

FleetNames ReadDispatchFleet(Sheets& sheets, const Readers& readers,
                             v1::DispatchProblem& problem) {
  return FleetReader(sheets, readers, problem).Read();
}

std::vector<std::string> VehiclesIn(
    const Cell& cell,
    const std::map<std::string, std::vector<std::string>>& names,
    Reading& reading) {
  std::vector<std::string> ids;
  const bool is_one = names.contains(FoldCase(cell.Use()));
  for (const std::string& name : ItemsOf(cell.text(), is_one ? "\n" : "|,;")) {
    const auto found = names.find(FoldCase(name));
    if (name.empty() ||
        (found == names.end() && IsAmong(FoldCase(name), "all any -")))
      continue;
    if (found == names.end() || found->second.empty()) {
      reading.Fail(
          cell.WhereWithHeading(),
          absl::StrCat(
              "the fleet has no vehicle for ", Excerpt(name),
              "; if the column is no rule, say so with --column HEADING=note"));
      continue;
    }
    ids.insert(ids.end(), found->second.begin(), found->second.end());
  }
  return ids;
}

}  // namespace rondo::client
