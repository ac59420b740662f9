#ifndef RONDO_SOLVERS_REPAIRMAN_TIME_TABLE_H_
#define RONDO_SOLVERS_REPAIRMAN_TIME_TABLE_H_

#include <array>
#include <vector>

#include "solvers/repairman/fork_table.h"

namespace rondo::repairman {

// The dynamic program of section 2.5.1, for deadlines and for weights without a
// common unit; service takes no time. For each share and side it keeps the
// routes that no other beats in both time and revenue.
class TimeTable final : public ForkTable {
 public:
  // The count of routes kept is a guess, so the table claims more as it grows.
  static Footprint Estimate(const Fork& fork);

  TimeTable(const Instance& instance, Fork given, Run& run);

  // False if the run had no time or memory for all of it.
  bool whole() const { return whole_; }

  std::vector<int> Sequence(int left, int right) const override;

 private:
  struct Label {
    double time = 0;
    double revenue = 0;
    int served = kNobody;  // Into `visits_`.
  };

  struct Served {
    int customer = 0;
    int previous = kNobody;
  };

  using Labels = std::array<std::vector<Label>, 2>;  // By side.

  void Advance(int side, int to, int other, const Labels& from,
               std::vector<Label>& labels);
  void Conclude(int left, int right, const Labels& labels);

  const Instance& instance_;
  std::vector<Served> visits_;
  std::vector<int> best_;  // By cell, into `visits_`.
  std::vector<Label> found_;
  bool whole_ = false;
};

}  // namespace rondo::repairman

#endif  // RONDO_SOLVERS_REPAIRMAN_TIME_TABLE_H_
