#ifndef RONDO_SOLVERS_SEARCH_ADAPTIVE_PRICE_H_
#define RONDO_SOLVERS_SEARCH_ADAPTIVE_PRICE_H_

#include <algorithm>

namespace rondo {

// The price of passing a limit. It rises while the search is beyond the limit
// and falls while it is not, so that a given share of its plans keep it.
class AdaptivePrice {
 public:
  AdaptivePrice(double start, double kept_share, double pace)
      : price_(start),
        least_(1e-2 * start),
        most_(1e5 * start),
        kept_share_(kept_share),
        pace_(pace) {}

  double Next(bool kept) {
    price_ *= 1 + pace_ * (kept_share_ - (kept ? 1 : 0));
    return price_ = std::clamp(price_, least_, most_);
  }

 private:
  double price_;
  double least_;
  double most_;
  double kept_share_;
  double pace_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_ADAPTIVE_PRICE_H_
