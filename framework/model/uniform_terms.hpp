#pragma once

#include "model/instance.hpp"

namespace treeroute {

/// An instance without edge terms in which no edge costs more, at any load that has a price. Its edges keep their
/// numbers, and weigh less where their terms are better. The oracle, the cover and the cut relaxation know one price
/// for all edges, and work on it.
Instance with_uniform_terms(const Instance& instance);

/// True if no terminal may be left out.
inline bool serves_all(const Instance& instance) {
  return std::all_of(instance.prizes.begin(), instance.prizes.end(), [](double prize) { return prize == kInfinity; });
}

}  // namespace treeroute
