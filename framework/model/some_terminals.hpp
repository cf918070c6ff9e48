#pragma once

#include <vector>

#include "model/design.hpp"

namespace treeroute {

/// An instance with only some of another's terminals, which keep their order and their prizes.
class SomeTerminals {
 public:
  /// `kept` is by terminal.
  SomeTerminals(const Instance& whole, const std::vector<bool>& kept);

  const Instance& instance() const { return instance_; }
  /// The prizes of the others.
  double forgone() const { return forgone_; }

  /// The same routes, with their terminals numbered as in the whole instance.
  Design in_whole(Design design) const;
  /// The reverse, for a design that serves none of the others.
  Design in_part(Design design) const;

 private:
  Instance instance_;
  /// By terminal here: its number in the whole.
  std::vector<int> numbers_;
  double forgone_ = 0;
};

}  // namespace treeroute
