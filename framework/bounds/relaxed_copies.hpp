#pragma once

#include <functional>
#include <vector>

#include "graph/shortest_paths.hpp"
#include "model/instance.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// By edge: about how many copies the cut relaxation buys, if each holds only the share `fill` of its capacity. It
/// takes a feasible instance with one sink, and proves nothing. Empty if one copy carries all demand, or if the
/// deadline or `must_stop` allows fewer rounds of potentials than `fewest`.
std::vector<float> relaxed_copies(const Instance& instance, const ShortestPaths& from_sink, double fill, int fewest,
                                  int most, const Deadline& deadline, const std::function<bool()>& must_stop);

}  // namespace treeroute
