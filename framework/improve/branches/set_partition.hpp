#pragma once

#include <cstdint>
#include <vector>

#include "improve/common/lists.hpp"
#include "model/network.hpp"

namespace treeroute {

/// Choose columns that hold each element exactly once, and no more of each kind than its limit, at the least cost.
struct SetPartition {
  static constexpr int kMostElements = 128;

  /// Further rules, which can only forbid more as more columns are taken.
  class Rules {
   public:
    virtual ~Rules() = default;
    /// May be true for a column that take() then refuses.
    virtual bool allows(int column) const = 0;
    /// False if the column does not fit with those taken. It must be given back even so.
    virtual bool take(int column) = 0;
    virtual void give_back(int column) = 0;
  };

  /// By column. A kind may be kNone.
  Lists<int> elements;
  std::vector<double> costs;
  std::vector<int> kinds;
  /// By kind.
  std::vector<int> limits;
  /// By element: an estimate of what it costs to cover.
  std::vector<double> prices;
};

/// The best partition that costs less than `known` and is found in about so many steps, or nothing. It bounds by
/// Lagrangian relaxation, and branches on the element that the fewest columns hold. Adds the steps that it took.
std::vector<int> improve_partition(const SetPartition& problem, SetPartition::Rules& rules, double known,
                                   std::uint64_t most_steps, std::uint64_t& steps);

}  // namespace treeroute
