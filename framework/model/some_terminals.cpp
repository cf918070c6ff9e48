#include "model/some_terminals.hpp"

#include <algorithm>

namespace treeroute {

SomeTerminals::SomeTerminals(const Instance& whole, const std::vector<bool>& kept) : instance_(whole) {
  instance_.terminals.clear();
  instance_.prizes.clear();
  long double forgone = 0;
  for (int terminal = 0; terminal < whole.terminal_count(); ++terminal) {
    if (!kept[terminal]) {
      forgone += whole.prize(terminal);
      continue;
    }
    numbers_.push_back(terminal);
    instance_.terminals.push_back(whole.terminals[terminal]);
    instance_.prizes.push_back(whole.prize(terminal));
  }
  forgone_ = static_cast<double>(forgone);
  if (std::all_of(instance_.prizes.begin(), instance_.prizes.end(), [](double prize) { return prize == kInfinity; }))
    instance_.prizes.clear();
}

Design SomeTerminals::in_whole(Design design) const {
  design.renumber_terminals([&](int terminal) { return numbers_[terminal]; });
  return design;
}

Design SomeTerminals::in_part(Design design) const {
  design.renumber_terminals([&](int terminal) {
    return static_cast<int>(std::lower_bound(numbers_.begin(), numbers_.end(), terminal) - numbers_.begin());
  });
  return design;
}

}  // namespace treeroute
