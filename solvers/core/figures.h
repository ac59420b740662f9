#ifndef RONDO_SOLVERS_CORE_FIGURES_H_
#define RONDO_SOLVERS_CORE_FIGURES_H_

#include <string>

#include "solvers/core/numbers.h"

namespace rondo {

// A solver does not know its user's units, nor what the locations are called.
// It marks each figure in a message with its kind, and the server spells it out
// as a clock time, in kilometres and so on.
enum class Figure : char {
  kNumber = 'n',
  kMoment = 'm',
  kDuration = 't',
  kDistance = 'd',
  kLoad = 'l',
  kDimension = 'x',  // Of the load, from 0.
  kLocation = 'p',
};

// Stands before and after a marked figure. A user's text never has it, because
// messages escape control characters.
inline constexpr char kFigureMark = '\x1f';

inline std::string Mark(Figure kind, double value) {
  return std::string{kFigureMark, static_cast<char>(kind)} + Format(value) +
         kFigureMark;
}

inline std::string MarkMoment(double time) {
  return Mark(Figure::kMoment, time);
}
inline std::string MarkDuration(double time) {
  return Mark(Figure::kDuration, time);
}
inline std::string MarkDistance(double distance) {
  return Mark(Figure::kDistance, distance);
}
inline std::string MarkLoad(double load) { return Mark(Figure::kLoad, load); }

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_FIGURES_H_
