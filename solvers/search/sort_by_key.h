#ifndef RONDO_SOLVERS_SEARCH_SORT_BY_KEY_H_
#define RONDO_SOLVERS_SEARCH_SORT_BY_KEY_H_

#include <algorithm>
#include <utility>
#include <vector>

namespace rondo {

// Sorts by a key that is computed once for each item, so it may be random.
// Ties go to the lesser item, whatever the library's sort.
class KeySorter {
 public:
  template <typename Key>
  void operator()(std::vector<int>& items, const Key& key) {
    keyed_.clear();
    for (const int item : items) keyed_.emplace_back(key(item), item);
    std::ranges::sort(keyed_);
    std::ranges::transform(keyed_, items.begin(),
                           &std::pair<double, int>::second);
  }

 private:
  std::vector<std::pair<double, int>> keyed_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_SORT_BY_KEY_H_
