#pragma once

#include <algorithm>
#include <vector>

namespace treeroute {

template <class Range, class Value>
bool among(const Range& range, const Value& value) {
  return std::find(range.begin(), range.end(), value) != range.end();
}

/// C++20's std::erase_if.
template <class Container, class Test>
void remove_where(Container& items, Test test) {
  items.erase(std::remove_if(items.begin(), items.end(), test), items.end());
}

/// The value that this share of the others lie below. There must be one.
inline double quantile(std::vector<double> values, double share) {
  const auto chosen = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::nth_element(values.begin(), chosen, values.end());
  return *chosen;
}

}  // namespace treeroute
