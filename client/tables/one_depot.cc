#include "client/tables/one_depot.h"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "client/formats/scanner.h"
#include "client/problem_type.h"
#include "client/tables/words.h"
#include "rondo/v1/inspection.pb.h"
#include "rondo/v1/job_times.pb.h"
#include "rondo/v1/order_delivery.pb.h"
#include "rondo/v1/periodic.pb.h"

namespace rondo::client {
namespace {

void SetIfThere(Message& message, const char* name, int value) {
  if (const auto* const field = message.GetDescriptor()->FindFieldByName(name))
    message.GetReflection()->SetInt32(&message, field, value);
}

void SetId(Message& item, const std::string& id) {
  item.GetReflection()->SetString(
      &item, item.GetDescriptor()->FindFieldByName("id"), id);
}

class OneDepotReader {
 public:
  OneDepotReader(Sheets& sheets, Readers& readers, Message& problem)
      : sheets_(sheets),
        readers_(readers),
        reading_(readers.reading),
        problem_(problem),
        type_(*problem.GetDescriptor()),
        fleet_(ListFor(type_, RowKind::kVehicle)) {}

  void Read() {
    for (const Record* depot : RecordsOf(sheets_, RowKind::kDepot))
      ReadHours(*depot);
    for (Record* record : RecordsOf(sheets_)) ReadRow(*record);
    if (fleet_ != nullptr) CompleteFleet();
    if (auto* jobs = dynamic_cast<v1::JobTimesProblem*>(&problem_))
      ReadCrews(*jobs);
    if (const auto* rounds = dynamic_cast<v1::InspectionProblem*>(&problem_);
        rounds != nullptr && rounds->periods().empty()) {
      reading_.Fail(sheets_.front().grid.name(),
                    "has no working hours: give the depot a window, or add "
                    "rows of the type \"period\"");
    }
    SetDefaults();
  }

 private:
  bool Has(const char* field) const {
    return type_.FindFieldByName(field) != nullptr;
  }

  void AddPeriods(const Record& record, const std::vector<Span>& spans) {
    for (const Span& span : spans) {
      Item item = AddItem(problem_, *ListFor(type_, RowKind::kPeriod),
                          record.Where(), reading_);
      auto& period = dynamic_cast<v1::InspectionProblem::Period&>(item.message);
      period.set_start(span.start.value_or(0));
      period.set_end(span.end.value_or(0));
    }
  }

  // The depot's window holds the working hours. Where routes start at time 0,
  // that is when it has opened and loaded the vehicles.
  void ReadHours(const Record& depot) {
    if (Has("periods")) {
      const std::vector<Span> spans = readers_.clock.Windows(depot);
      readers_.clock.SetWorkingHours(spans);
      if (!spans.empty() && spans.front().end) AddPeriods(depot, spans);
      return;
    }
    const Span hours = readers_.clock.Window(depot).value_or(Span());
    readers_.clock.SetWorkingHours({hours});
    readers_.origin = hours.start.value_or(0) +
                      readers_.clock.Duration(depot["servicetime"]).value_or(0);
    if (!hours.end) return;
    if (auto* periodic = dynamic_cast<v1::PeriodicProblem*>(&problem_)) {
      reading_.notes().origins.Note(
          "problem.latestReturn",
          depot.Where() + ": the time from loading to closing");
      return periodic->set_latest_return(*hours.end - readers_.origin);
    }
    reading_.Warn(
        depot[depot["windowend"].empty() ? "window" : "windowend"].Where(),
        absl::StrCat(reading_.problem(),
                     " has no latest return, so the plan ignores when the "
                     "depot closes; dispatch and periodic keep to it"));
  }

  void ReadRow(Record& record) {
    if (record.kind == RowKind::kPeriod)
      return AddPeriods(record, readers_.clock.Windows(record));
    if (record.kind == RowKind::kVehicle) return ReadVehicle(record);
    if (Has("travel")) record.location = readers_.places.Add(record);
    if (record.kind == RowKind::kDepot)
      return SetIfThere(problem_, "depot", depot_location_ = record.location);
    if (auto* orders = dynamic_cast<v1::OrderDeliveryProblem*>(&problem_))
      return ReadJob(record, *orders);
    const Item item = AddItem(problem_, *ListFor(type_, record.kind),
                              record.Where(), reading_);
    SetId(item.message, record.id);
    SetIfThere(item.message, "location", record.location);
    readers_.Fill(record, item.path, item.message);
    if (auto* customer =
            dynamic_cast<v1::PeriodicProblem::Customer*>(&item.message))
      PinToDates(record, *customer);
  }

  // A customer with a date is visited on that day.
  void PinToDates(const Record& record,
                  v1::PeriodicProblem::Customer& customer) {
    const std::vector<int> days =
        readers_.clock.Window(record).value_or(Span()).days;
    if (days.empty()) return;
    if (customer.frequency() > 1 || !customer.patterns().empty() ||
        customer.has_daily_production())
      return reading_.Fail(record.Where(),
                           Excerpt(record.id) +
                               " has a date, but also several visits; give it "
                               "clock times alone");
    for (const int day : days) customer.add_patterns()->add_days(day);
    if (days.size() > 1 && !std::exchange(has_warned_of_days_, true))
      reading_.Warn(record.Where(),
                    "a window over several dates is taken as the same hours on "
                    "each of them");
  }

  void ReadVehicle(const Record& record) {
    const char* const base =
        fleet_->name() == "inspectors" ? "home" : "location";
    const End end =
        Places::HasCoordinates(record, End::kFirst) ? End::kFirst : End::kOnly;
    const bool is_placed =
        fleet_->message_type()->FindFieldByName(base) != nullptr &&
        (Places::HasCoordinates(record, end) ||
         (readers_.places.HasOwnRow(record.id)));
    const int location = is_placed ? readers_.places.Add(record, end) : -1;
    const int count = readers_.CountOf(record);
    for (int number = 1;
         number <= count && reading_.ok() && FleetSize() <= kMostVehicles;
         ++number) {
      const Item item = AddItem(problem_, *fleet_, record.Where(), reading_);
      SetId(item.message, Readers::IdOf(record, number, count));
      if (is_placed) SetIfThere(item.message, base, location);
      readers_.Fill(record, item.path, item.message);
    }
    if (FleetSize() > kMostVehicles)
      reading_.Fail(record.Where(), absl::StrCat("makes more than ",
                                                 kMostVehicles, " vehicles"));
  }

  // Rows with the same `order` are its jobs; a row without is an order itself.
  void ReadJob(const Record& record, v1::OrderDeliveryProblem& problem) {
    v1::OrderDeliveryProblem::Order own;
    own.set_id(record["order"].empty() ? record.id : record["order"].Use());
    const auto [entry, added] =
        orders_.emplace(own.id(), problem.orders_size());
    const std::string path =
        absl::StrCat("problem.orders[", entry->second, "]");
    readers_.Fill(record, path, own);
    if (added) *problem.add_orders() = own;
    auto& order = *problem.mutable_orders(entry->second);
    if (own.has_weight() && order.has_weight() &&
        own.weight() != order.weight())
      reading_.Fail(record["weight"].Where(),
                    "an earlier row gives this order another weight");
    if (own.has_weight()) order.set_weight(own.weight());
    const std::string job_path =
        absl::StrCat(path, ".jobs[", order.jobs_size(), "]");
    auto& job = *order.add_jobs();
    job.set_id(record.id);
    job.set_location(record.location);
    reading_.notes().origins.Note(job_path, record.Where());
    readers_.Fill(record, job_path, job);
  }

  // Every other column of numbers is a job, and an empty cell bars it from that
  // site.
  void ReadCrews(v1::JobTimesProblem& problem) {
    const std::vector<Record*> sites = RecordsOf(sheets_, RowKind::kStop);
    if (sites.empty()) return;
    Sheet& sheet = *std::ranges::find(sheets_, sites.front()->sheet,
                                      [](const Sheet& one) { return &one; });
    if (sites.back()->sheet != &sheet)
      return reading_.Fail(
          sites.back()->sheet->grid.name(),
          "is a second table of sites, but job-times takes one");
    for (int index = 0; index < std::ssize(sheet.columns); ++index) {
      Column& column = sheet.columns[index];
      const bool has_times =
          std::ranges::any_of(sites, [&](const Record* site) {
            const Cell cell(*site, index);
            return !site->used[index] &&
                   (cell.Peek(cell.text()) || ReadDuration(cell.text()));
          });
      const bool is_other =
          IsAmong(column.key, "id name type") || IsMomentKey(column.key) ||
          IsNoteHeading(column.heading) ||
          (column.sureness == Sureness::kTold && column.key.empty());
      if (!has_times || is_other) continue;
      column.key = "job";
      // The end of a name such as "crew-d" is no unit.
      if (column.heading.find_first_of("([") == std::string::npos)
        column.unit.clear();
      const Item item =
          AddItem(problem, *type_.FindFieldByName("jobs"),
                  sheet.grid.Where(sheet.header_line, index), reading_);
      auto& job = dynamic_cast<v1::JobTimesProblem::Job&>(item.message);
      job.set_id(column.heading);
      for (const Record* site : sites) {
        const Cell cell(*site, index);
        job.add_durations(readers_.clock.Duration(cell).value_or(
            std::numeric_limits<double>::infinity()));
        if (job.durations(job.durations_size() - 1) < 0)
          cell.Expected("a time that is not negative", reading_);
      }
    }
  }

  int FleetSize() const {
    return problem_.GetReflection()->FieldSize(problem_, fleet_);
  }

  // What the rows of the fleet do not say comes from the flags.
  void CompleteFleet() {
    Supplements& flags = reading_.flags();
    const bool inspectors = fleet_->name() == "inspectors";
    const int count =
        FleetSize() > 0 ? 0
                        : readers_.CountFromFlag(inspectors && flags.inspectors
                                                     ? flags.inspectors
                                                     : flags.vehicles,
                                                 1);
    for (int number = 1; number <= count; ++number) {
      SetId(AddItem(problem_, *fleet_, "--vehicles", reading_).message,
            absl::StrCat(absl::StripSuffix(fleet_->name(), "s"), "-", number));
    }
    if (count > 0)
      reading_.notes().remarks.push_back(
          client::CountOf(count, absl::StripSuffix(fleet_->name(), "s")) +
          " (--vehicles)");
    const auto* const limit = fleet_->message_type()->FindFieldByName(
        inspectors ? "workload_limit" : "capacity");
    std::optional<double>& flag =
        inspectors ? flags.workload_limit : flags.capacity;
    const std::optional<double> value = flag;
    for (int i = 0; i < FleetSize(); ++i) {
      Message& member = *problem_.GetReflection()->MutableRepeatedMessage(
          &problem_, fleet_, i);
      if (fleet_->name() == "servers") PlaceServer(member);
      if (!value || limit == nullptr ||
          member.GetReflection()->HasField(member, limit))
        continue;
      member.GetReflection()->SetDouble(&member, limit, *value);
      reading_.notes().origins.Note(
          absl::StrCat("problem.", fleet_->json_name(), "[", i, "].",
                       limit->json_name()),
          inspectors ? "--workload-limit" : "--capacity");
      flag.reset();
    }
  }

  void PlaceServer(Message& server) {
    const auto& type = *server.GetDescriptor();
    if (server.GetReflection()->HasField(server,
                                         type.FindFieldByName("location")) ||
        server.GetReflection()->GetBool(
            server, type.FindFieldByName("starts_anywhere")))
      return;
    if (depot_location_ < 0)
      reading_.Fail(sheets_.front().grid.name(),
                    "has no row \"depot\", and a server has no place of its "
                    "own; see --depot");
    SetIfThere(server, "location", depot_location_);
  }

  // What a table cannot say, and a setting may then replace.
  void SetDefaults() {
    if (Has("days")) SetIfThere(problem_, "days", readers_.clock.days());
    if (Has("front")) MutableField(problem_, "front");
    if (Has("fewest_servers") && reading_.flags().vehicles) {
      SetIfThere(problem_, "servers",
                 readers_.CountFromFlag(reading_.flags().vehicles, 1));
    } else if (Has("fewest_servers")) {
      MutableField(problem_, "fewest_servers");
    }
  }

  Sheets& sheets_;
  Readers& readers_;
  Reading& reading_;
  Message& problem_;
  const google::protobuf::Descriptor& type_;
  const google::protobuf::FieldDescriptor* fleet_;
  int depot_location_ = -1;
  std::map<std::string, int> orders_;
  bool has_warned_of_days_ = false;
};

}  // namespace

void FillOneDepotProblem(Sheets& sheets, Readers& readers, Message& problem) {
  OneDepotReader(sheets, readers, problem).Read();
}

}  // namespace rondo::client
