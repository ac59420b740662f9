#ifndef RONDO_CLIENT_TABLES_PLACES_H_
#define RONDO_CLIENT_TABLES_PLACES_H_

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "client/matrices/matching.h"
#include "client/matrices/travel_table.h"
#include "client/tables/sheet.h"
#include "rondo/v1/travel.pb.h"

namespace rondo::client {

// Turns the rows that are somewhere into locations, and those into travel.
class Places {
 public:
  // `tables` has at most one matrix of times and one of distances.
  Places(const Sheets& sheets, std::vector<TravelTable> tables,
         Reading& reading);

  // The unit of the travel times, in minutes, if they come with one.
  std::optional<double> time_unit() const;

  // Whether the times are real ones, whatever their unit will be.
  bool has_real_times() const;

  // The unit of the distances, in metres. 0 if it is not known.
  double distance_unit() const;

  // The speed of --speed or the usual one, in distance units a minute if those
  // are known. Nothing where a matrix or a router gives the times.
  std::optional<double> speed() const;

  static bool HasCoordinates(const Record& record, End end);

  // Whether a matrix has a row for the vehicle with this id, and not for a stop
  // or a node that happens to have the same.
  bool HasOwnRow(const std::string& id) const;

  // Gives the place of the record, or of one of its ends, a location.
  int Add(const Record& record, End end);
  int Add(const Record& record) { return Add(record, record.end); }

  // `time_unit` is the request's, in minutes, or 0 if it is not known.
  void Write(double time_unit, v1::Travel& travel);

 private:
  enum class Axes : uint8_t { kNone, kGlobe, kPlane, kLine };

  void SortTables();
  std::optional<double> ReadAxis(const Record& record, const std::string& key,
                                 End end);
  std::optional<Coordinates2d> ReadSpot(const Record& record, End end);
  bool TimesComeFromSpeed() const;
  double SpeedIn(double time_unit);
  void WriteMatrix(double time_unit, v1::Matrix& matrix);

  Reading& reading_;
  Axes axes_ = Axes::kNone;
  double axis_unit_ = 0;  // In metres.
  std::vector<TravelTable> tables_;
  const TravelTable* times_ = nullptr;
  const TravelTable* distances_ = nullptr;
  std::optional<double> given_speed_;
  std::optional<std::string> router_;  // If its roads are the travel.
  std::vector<Place> places_;
  std::set<std::string> spare_rows_;  // The matrix's names that no place has.
  std::vector<const Sheet*> sheets_;  // Those that have had a place.
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_PLACES_H_
