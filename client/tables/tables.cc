#include "client/tables/tables.h"

#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/scanner.h"
#include "client/tables/cells.h"
#include "client/tables/places.h"
#include "rondo/v1/inspection.pb.h"
#include "rondo/v1/job_times.pb.h"
#include "rondo/v1/order_delivery.pb.h"
#include "rondo/v1/window.pb.h"

namespace rondo::client {
namespace {

using Descriptor = google::protobuf::Descriptor;
using Field = google::protobuf::FieldDescriptor;

const Field* FirstList(const Descriptor& type,
                       std::initializer_list<const char*> names) {
  for (const char* name : names) {
    const Field* const field = type.FindFieldByName(name);
    if (field != nullptr && field->is_repeated()) return field;
  }
  return nullptr;
}

const Field* StopsOf(const Descriptor& type) {
  return FirstList(type,
                   {"stops", "customers", "sites", "components", "orders"});
}
const Field* FleetOf(const Descriptor& type) {
  return FirstList(type, {"vehicles", "inspectors", "servers"});
}

absl::StatusOr<Sheet> ReadSheet(const Descriptor& problem,
                                const Source& source) {
  if (LooksLikeJson(source)) return absl::NotFoundError("no header");
  std::set<std::string> known = {"id",    "name",       "type",      "x",
                                 "y",     "latitude",   "longitude", "position",
                                 "order", "servicetime"};
  for (const Field* list : {StopsOf(problem), FleetOf(problem)}) {
    if (list == nullptr) continue;
    for (const std::string& key : ColumnsOf(*list->message_type()))
      known.insert(key);
  }
  return Sheet::Read(
      source, [&](const std::string& key) { return known.contains(key); });
}

class Reader {
 public:
  Reader(Message& problem, const Source* matrix, Supplements& supplements,
         Notes& notes)
      : problem_(problem),
        type_(*problem.GetDescriptor()),
        places_(matrix),
        supplements_(supplements),
        notes_(notes) {}

  absl::Status Read(const Sheet& stops, const Sheet* fleet) {
    std::vector<const Sheet*> sheets = {&stops};
    if (fleet != nullptr) sheets.push_back(fleet);
    const absl::StatusOr<TimeForm> form = FindTimeForm(sheets);
    if (!form.ok()) return form.status();
    notes_.time_form = *form;
    absl::Status status = FindDepot(stops);
    for (const Sheet* sheet : sheets) {
      for (const CsvRow& row : sheet->rows()) {
        if (status.ok())
          status = ReadRow(*sheet, row, sheet == fleet ? "vehicle" : "stop");
      }
    }
    if (status.ok()) status = CompleteFleet(stops);
    if (auto* jobs = dynamic_cast<v1::JobTimesProblem*>(&problem_);
        jobs != nullptr && status.ok())
      status = ReadCrews(stops, *jobs);
    if (!status.ok()) return status;
    for (const Sheet* sheet : sheets) {
      for (const int column : sheet->UnusedColumns()) {
        notes_.warnings.emplace_back(
            sheet->csv()
                .Error(sheet->header(), column,
                       Excerpt(sheet->header()[column]) + " is not used")
                .message());
      }
    }
    SetDefaults();
    if (!Has("travel")) return status;
    return places_.Write(
        std::exchange(supplements_.speed, {}), notes_.time_form,
        dynamic_cast<v1::Travel&>(MutableField(problem_, "travel")),
        notes_.warnings);
  }

 private:
  bool Has(const char* field) const {
    return type_.FindFieldByName(field) != nullptr;
  }
  Message& Add(const Field* list) {
    return *problem_.GetReflection()->AddMessage(&problem_, list);
  }

  static void SetInt(Message& message, const char* name, int value) {
    const Field* const field = message.GetDescriptor()->FindFieldByName(name);
    if (field != nullptr)
      message.GetReflection()->SetInt32(&message, field, value);
  }

  // The depot's window holds the working hours. Where routes start at time 0,
  // that is when it opens.
  absl::Status FindDepot(const Sheet& sheet) {
    if (!Has("depot") && FleetOf(type_) == nullptr) return absl::OkStatus();
    const std::optional<std::string> named =
        std::exchange(supplements_.depot, {});
    for (const CsvRow& row : sheet.rows()) {
      const std::string& id = row[sheet.Column("id")];
      if (named ? id != *named
                : ColumnKey(id) != "depot" &&
                      ColumnKey(row[sheet.Column("type")]) != "depot")
        continue;
      if (depot_ != nullptr)
        return sheet.csv().source().Error(row.line, "is a second depot");
      depot_ = &row;
    }
    if (depot_ == nullptr && !Has("depot") && !named) return absl::OkStatus();
    if (depot_ == nullptr)
      return sheet.csv().source().Error(
          0,
          "has no depot: give one row the id or the type \"depot\", or name it "
          "with --depot");
    v1::Window hours;
    absl::Status status = FillFromRow(sheet, *depot_, notes_.time_form, hours);
    if (auto* inspection = dynamic_cast<v1::InspectionProblem*>(&problem_)) {
      if (hours.has_end())
        status.Update(FillFromRow(sheet, *depot_, notes_.time_form,
                                  *inspection->add_periods()));
      return status;
    }
    notes_.time_form.origin += hours.start();
    if (hours.has_end() && Has("latest_return")) {
      problem_.GetReflection()->SetDouble(
          &problem_, type_.FindFieldByName("latest_return"),
          hours.end() - hours.start());
    } else if (hours.has_end()) {
      notes_.warnings.emplace_back(
          sheet.csv()
              .Error(*depot_, sheet.Column("windowend"),
                     "this problem has no latest return, so it is not used")
              .message());
    }
    return status;
  }

  static std::string KindOf(const std::string& type,
                            const std::string& otherwise) {
    std::string kind = ColumnKey(type);
    if (kind.empty() || otherwise == "vehicle") return otherwise;
    if (kind != "name") return kind;
    // "Vehicle" and "site" are names of the id column too.
    const bool drives = absl::StartsWithIgnoreCase(type, "v") ||
                        absl::StartsWithIgnoreCase(type, "i");
    return drives ? "vehicle" : "stop";
  }

  absl::Status CheckId(const Sheet& sheet, const CsvRow& row,
                       const Field* list) {
    const int column = sheet.Column("id");
    if (column < 0)
      return sheet.csv().source().Error(sheet.header().line,
                                        "has no column id or name");
    if (row[column].empty())
      return sheet.csv().Error(row, column, "the id is missing");
    if (ids_[list].insert(row[column]).second) return absl::OkStatus();
    return sheet.csv().Error(row, column,
                             Excerpt(row[column]) + " is there twice");
  }

  absl::Status ReadRow(const Sheet& sheet, const CsvRow& row,
                       const std::string& otherwise) {
    const std::string& given = row[sheet.Column("type")];
    const std::string kind = KindOf(given, otherwise);
    const Field* list = kind == "stop" ? StopsOf(type_) : nullptr;
    if (kind == "vehicle" || kind == "server") list = FleetOf(type_);
    if (kind == "facility" || kind == "period")
      list = type_.FindFieldByName(kind == "period" ? "periods" : "facilities");
    if (list == nullptr && &row != depot_) {
      return sheet.csv().Error(
          row, sheet.Column("type"),
          Excerpt(given) +
              " is not a type of row of this problem; rename the column if it "
              "means something else");
    }
    const bool placed =
        Has("travel") &&
        (&row == depot_ || kind == "stop" || kind == "facility" ||
         (kind != "period" && Places::HasCoordinates(sheet, row)));
    const absl::StatusOr<int> location = placed ? places_.Add(sheet, row) : -1;
    if (!location.ok()) return location.status();
    if (&row == depot_) {
      SetInt(problem_, "depot", depot_location_ = *location);
      return absl::OkStatus();
    }
    if (kind != "period") {
      if (absl::Status id = CheckId(sheet, row, list); !id.ok()) return id;
    }
    if (kind == "stop") stop_rows_.push_back(&row);
    if (auto* orders = dynamic_cast<v1::OrderDeliveryProblem*>(&problem_))
      return ReadJob(sheet, row, *location, *orders);
    Message& item = Add(list);
    if (placed)
      SetInt(item, list->name() == "inspectors" ? "home" : "location",
             *location);
    return FillFromRow(sheet, row, notes_.time_form, item);
  }

  // Rows with the same `order` are its jobs; a row without is an order itself.
  absl::Status ReadJob(const Sheet& sheet, const CsvRow& row, int location,
                       v1::OrderDeliveryProblem& problem) {
    v1::OrderDeliveryProblem::Order own;
    absl::Status status = FillFromRow(sheet, row, notes_.time_form, own);
    if (const std::string& name = row[sheet.Column("order")]; !name.empty())
      own.set_id(name);
    const auto [entry, added] =
        orders_.emplace(own.id(), problem.orders_size());
    if (added) *problem.add_orders() = own;
    auto& order = *problem.mutable_orders(entry->second);
    if (own.has_weight() && order.has_weight() &&
        own.weight() != order.weight()) {
      return sheet.csv().Error(
          row, sheet.Column("weight"),
          "an earlier row gives this order another weight");
    }
    if (own.has_weight()) order.set_weight(own.weight());
    auto& job = *order.add_jobs();
    job.set_location(location);
    status.Update(FillFromRow(sheet, row, notes_.time_form, job));
    return status;
  }

  // Every other column is a job, and an empty cell bars it from that site.
  absl::Status ReadCrews(const Sheet& sheet,
                         v1::JobTimesProblem& problem) const {
    for (const int column : sheet.UnusedColumns()) {
      if (sheet.Column("name") == column) continue;
      auto& job = *problem.add_jobs();
      job.set_id(sheet.header()[column]);
      sheet.Column(ColumnKey(job.id()));
      for (const CsvRow* row : stop_rows_) {
        const absl::StatusOr<double> time =
            (*row)[column].empty() ? std::numeric_limits<double>::infinity()
                                   : sheet.csv().Number(*row, column);
        if (!time.ok()) return time.status();
        job.add_durations(*time);
      }
    }
    return absl::OkStatus();
  }

  // Without rows for the fleet, it comes from the flags.
  absl::Status CompleteFleet(const Sheet& sheet) {
    const Field* const fleet = FleetOf(type_);
    if (fleet == nullptr) return absl::OkStatus();
    const auto& reflection = *problem_.GetReflection();
    const Descriptor& member = *fleet->message_type();
    const bool inspectors = fleet->name() == "inspectors";
    if (reflection.FieldSize(problem_, fleet) == 0) {
      const int count = std::exchange(inspectors && supplements_.inspectors
                                          ? supplements_.inspectors
                                          : supplements_.vehicles,
                                      {})
                            .value_or(1);
      if (count < 1 || count > kMostVehicles)
        return absl::InvalidArgumentError(
            absl::StrCat("--vehicles: must be from 1 to ", kMostVehicles));
      const Field* const limit =
          member.FindFieldByName(inspectors ? "workload_limit" : "capacity");
      const auto value =
          limit != nullptr
              ? std::exchange(inspectors ? supplements_.workload_limit
                                         : supplements_.capacity,
                              {})
              : std::nullopt;
      for (int i = 1; i <= count; ++i) {
        Message& added = Add(fleet);
        added.GetReflection()->SetString(
            &added, member.field(0),
            absl::StrCat(
                ColumnKey(fleet->name()).substr(0, fleet->name().size() - 1),
                "-", i));
        if (value) added.GetReflection()->SetDouble(&added, limit, *value);
      }
    }
    const Field* const start = member.FindFieldByName("location");
    for (int i = 0;
         start != nullptr && i < reflection.FieldSize(problem_, fleet); ++i) {
      Message& server = *reflection.MutableRepeatedMessage(&problem_, fleet, i);
      if (server.GetReflection()->HasField(server, start) ||
          server.GetReflection()->GetBool(
              server, member.FindFieldByName("starts_anywhere")))
        continue;
      if (depot_ == nullptr)
        return sheet.csv().source().Error(
            0, "has no row \"depot\", and a server has no place of its own");
      SetInt(server, "location", depot_location_);
    }
    return absl::OkStatus();
  }

  // What a table cannot say, and a setting may then replace.
  void SetDefaults() {
    SetInt(problem_, "days", 1);
    if (Has("front")) MutableField(problem_, "front");
    if (Has("fewest_servers") && supplements_.vehicles) {
      SetInt(problem_, "servers",
             std::exchange(supplements_.vehicles, {}).value_or(1));
    } else if (Has("fewest_servers")) {
      MutableField(problem_, "fewest_servers");
    }
  }

  Message& problem_;
  const Descriptor& type_;
  Places places_;
  Supplements& supplements_;
  Notes& notes_;
  const CsvRow* depot_ = nullptr;
  int depot_location_ = 0;
  std::vector<const CsvRow*> stop_rows_;
  std::map<const Field*, std::set<std::string>> ids_;
  std::map<std::string, int> orders_;
};

}  // namespace

bool LooksLikeStops(const ProblemType& type, const Source& source) {
  // The header comes early, and the file may be a large table of numbers.
  const Source head = {source.name,
                       source.text.substr(0, source.text.find('\n', 4000))};
  const absl::StatusOr<Sheet> sheet = ReadSheet(
      *MutableField(*type.NewRequest(), "problem").GetDescriptor(), head);
  return sheet.ok() || (!absl::IsNotFound(sheet.status()) &&
                        absl::StrContains(sheet.status().message(), "column"));
}

absl::Status ReadTables(const ProblemType& type,
                        const std::vector<Source>& sources,
                        Supplements& supplements, Message& problem,
                        Notes& notes) {
  if (type.name() == "dispatch") {
    return absl::InvalidArgumentError(
        "dispatch does not read tables. Give it a request in JSON, such as "
        "`rondo example dispatch` prints, or solve the table as periodic");
  }
  const Descriptor& descriptor = *problem.GetDescriptor();
  std::vector<Sheet> sheets;
  const Source* matrix = nullptr;
  for (const Source& source : sources) {
    absl::StatusOr<Sheet> sheet = LooksLikeStops(type, source)
                                      ? ReadSheet(descriptor, source)
                                      : absl::NotFoundError("no header");
    // A matrix may have "id" in its corner, but then has its rows' ids beside
    // it.
    const bool labelled =
        sheet.ok() && !sheet->rows().empty() &&
        std::ranges::count(sheet->header().cells, sheet->rows()[0][0]) > 0;
    if (sheet.ok() && !labelled) {
      sheets.push_back(*std::move(sheet));
    } else if (!sheet.ok() && !absl::IsNotFound(sheet.status())) {
      return sheet.status();
    } else if (std::exchange(matrix, &source) != nullptr ||
               descriptor.FindFieldByName("travel") == nullptr) {
      return source.Error(0, "has no header, and is not the one travel matrix");
    }
  }
  const size_t most = FleetOf(descriptor) != nullptr ? 2 : 1;
  if (sheets.empty() || sheets.size() > most) {
    return absl::InvalidArgumentError(absl::StrCat(
        type.name(), " takes one table of stops",
        most > 1 ? ", then one of the fleet," : "", " and a travel matrix"));
  }
  // Files that are dropped on a page come in any order.
  const auto is_fleet = [&](const Sheet& sheet) {
    const std::vector<std::string> keys =
        ColumnsOf(*FleetOf(descriptor)->message_type());
    return std::any_of(keys.begin() + 1, keys.end(),
                       [&](const std::string& key) { return sheet.Has(key); });
  };
  const size_t stops =
      sheets.size() == 2 && is_fleet(sheets[0]) && !is_fleet(sheets[1]) ? 1 : 0;
  return Reader(problem, matrix, supplements, notes)
      .Read(sheets[stops], sheets.size() == 2 ? &sheets[1 - stops] : nullptr);
}

}  // namespace rondo::client
