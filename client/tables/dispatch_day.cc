#include "client/tables/dispatch_day.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/tables/dispatch_fleet.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

bool IsSomething(const std::vector<double>& amounts) {
  return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
}

// A stop's row with its goods.
struct Goods {
  const Record* record = nullptr;
  std::vector<double> delivery;
  std::vector<double> pickup;

  bool PicksUp() const {
    return record->direction == Direction::kPickup || IsSomething(pickup);
  }
  bool Delivers() const {
    return record->direction == Direction::kDelivery || IsSomething(delivery);
  }
};

class TaskReader {
 public:
  TaskReader(const Readers& readers, FleetNames fleet,
             v1::DispatchProblem& problem)
      : readers_(readers),
        reading_(readers.reading),
        fleet_(std::move(fleet)),
        problem_(problem) {}

  void Read(const std::vector<Record*>& rows) {
    std::vector<Goods> all;
    std::map<std::string, std::vector<size_t>> orders;
    for (const Record* row : rows) {
      const bool picks_up = row->direction == Direction::kPickup;
      if (!OrderOf(*row).empty()) orders[OrderOf(*row)].push_back(all.size());
      all.push_back({row,
                     readers_.loads.Read(
                         *row, picks_up ? "delivery" : "delivery demand load"),
                     readers_.loads.Read(
                         *row, picks_up ? "pickup demand load" : "pickup")});
      ids_.insert(row->id);
    }
    for (size_t i = 0; i < all.size(); ++i) {
      const auto order = orders.find(OrderOf(*rows[i]));
      if (order == orders.end() || !IsShipment(order->second, all)) {
        AddStop(all[i]);
      } else if (i == order->second.front()) {
        const Goods& other = all[order->second.back()];
        all[i].PicksUp() ? AddShipment(all[i], other)
                         : AddShipment(other, all[i]);
      }
    }
  }

 private:
  static const std::string& OrderOf(const Record& row) {
    return row.shipment.empty() ? row["order"].text() : row.shipment;
  }

  // Rows that share an order are stops of their own if all go the same way.
  bool IsShipment(const std::vector<size_t>& members,
                  const std::vector<Goods>& all) {
    const auto count = [&](bool (Goods::*does)() const) {
      return std::ranges::count_if(
          members, [&](size_t member) { return (all[member].*does)(); });
    };
    const auto pickups = count(&Goods::PicksUp);
    const auto deliveries = count(&Goods::Delivers);
    if (members.size() < 2 || pickups == 0 || deliveries == 0) return false;
    const Record& last = *all[members.back()].record;
    // A row with both places has its amount in either column.
    if (!last.shipment.empty() ||
        (members.size() == 2 && pickups == 1 && deliveries == 1))
      return true;
    reading_.Fail(last.Where(),
                  absl::StrCat("the order ", Excerpt(OrderOf(last)), " has ",
                               CountOf(pickups, "pickup"), " and ", deliveries,
                               " to deliver; a shipment has one row for each, "
                               "so give each pair its own order"));
    return false;
  }

  template <typename Call>
  void ReadCall(const Record& row, const std::string& path, Call& call) {
    reading_.notes().origins.Note(path, row.Where());
    call.set_id(row.id);
    call.set_location(row.location);
    readers_.Fill(row, path, call);
    for (const Span& span : readers_.clock.Windows(row))
      *call.add_windows() = readers_.WindowOf(span);
    if (const auto due = readers_.clock.Time(row["softdue"]))
      call.set_due(*due);
  }

  // Each of the row's rules for vehicles narrows those that may serve it.
  template <typename Task>
  void Restrict(const Record& row, std::vector<std::string>& allowed,
                Task& task) {
    for (const char* key : {"allowedvehicles", "vehicle", "depot"}) {
      const bool is_depot = key == std::string("depot");
      if (row[key].empty() || (is_depot && row.used[row.sheet->Find(key)]))
        continue;
      const std::vector<std::string> own = VehiclesIn(
          row[key], is_depot ? fleet_.by_depot : fleet_.by_vehicle, reading_);
      if (own.empty()) continue;
      if (allowed.empty()) allowed = own;
      std::erase_if(allowed, [&](const std::string& id) {
        return std::ranges::count(own, id) == 0;
      });
      if (allowed.empty())
        reading_.Fail(row[key].WhereWithHeading(),
                      "leaves no vehicle that may serve " + Excerpt(row.id));
    }
    task.mutable_allowed_vehicles()->Assign(allowed.begin(), allowed.end());
  }

  void AddStop(const Goods& goods) {
    const Record& row = *goods.record;
    const std::string path =
        absl::StrCat("problem.stops[", problem_.stops_size(), "]");
    auto& stop = *problem_.add_stops();
    ReadCall(row, path, stop);
    std::vector<std::string> allowed;
    Restrict(row, allowed, stop);
    stop.mutable_delivery()->Add(goods.delivery.begin(), goods.delivery.end());
    stop.mutable_pickup()->Add(goods.pickup.begin(), goods.pickup.end());
    stop.set_release_time(readers_.clock.Time(row["releasetime"]).value_or(0));
  }

  void AddShipment(const Goods& first, const Goods& second) {
    const std::string path =
        absl::StrCat("problem.shipments[", problem_.shipments_size(), "]");
    reading_.notes().origins.Note(path, first.record->Where());
    auto& shipment = *problem_.add_shipments();
    const std::string& order = OrderOf(*first.record);
    shipment.set_id(ids_.contains(order) ? "order " + order : order);
    ReadCall(*first.record, path + ".pickup", *shipment.mutable_pickup());
    ReadCall(*second.record, path + ".delivery", *shipment.mutable_delivery());
    std::vector<std::string> allowed;
    for (const Record* row : {first.record, second.record}) {
      if (row->shipment.empty()) (*row)["order"].Use();
      readers_.Fill(*row, path, shipment);
      Restrict(*row, allowed, shipment);
    }
    const std::vector<double>& amount =
        IsSomething(first.pickup) ? first.pickup : second.delivery;
    if (IsSomething(second.delivery) && second.delivery != amount) {
      reading_.Fail(
          second.record->Where(),
          absl::StrCat("the order ", Excerpt(order),
                       " delivers another amount than it picks up in ",
                       first.record->Where()));
    }
    shipment.mutable_amount()->Add(amount.begin(), amount.end());
  }

  const Readers& readers_;
  Reading& reading_;
  const FleetNames fleet_;
  v1::DispatchProblem& problem_;
  std::set<std::string> ids_;
};

}  // namespace

void FillDispatchDay(Sheets& sheets, const Readers& readers,
                     v1::DispatchProblem& problem) {
  for (Record* record : RecordsOf(sheets)) {
    if (record->kind != RowKind::kVehicle && record->kind != RowKind::kBreak)
      record->location = readers.places.Add(*record);
  }
  FleetNames fleet = ReadDispatchFleet(sheets, readers, problem);
  if (!problem.vehicles().empty())
    TaskReader(readers, std::move(fleet), problem)
        .Read(RecordsOf(sheets, RowKind::kStop));
}

}  // namespace rondo::client
