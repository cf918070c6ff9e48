#pragma once

#include <vector>

#include "problem.hpp"

namespace treeroute {

/// What one sink serves.
struct SinkLoad {
  int node;
  int routes = 0;
  int terminals = 0;
  double demand = 0;
  /// What its limit of feeders counts: routes, or edges where routes are disjoint.
  int feeders = 0;
};

/// In the order of the instance's sinks.
std::vector<SinkLoad> sink_loads(const Problem& problem, const Design& design);

/// The terminals that are left out, as positions among the instance's.
std::vector<int> unserved_terminals(const Instance& instance, const Design& design);

/// The terminal whose route takes it farthest to its sink, or kNone, and the weight of that way.
struct LongestWay {
  int terminal = kNone;
  double length = 0;
};

LongestWay longest_way(const Instance& instance, const Design& design);

/// What must be done on an edge in use.
enum class Work {
  kTrench,  ///< New cables in a new trench.
  kDuct,    ///< New cables, and no trench price where other edges have one.
  kReuse,   ///< What is built holds the load.
};

/// "trench", "duct" or "reuse".
const char* name_of(Work work);

/// The work on an installed edge and its two costs.
struct EdgeBill {
  Work work;
  double trench_cost;
  double cable_cost;

  double cost() const { return trench_cost + cable_cost; }
};

/// In the order of the installed edges.
std::vector<EdgeBill> edge_bills(const Instance& instance, const Installation& installation);

/// How much of one thing a design needs. Length is in the unit of the weights.
struct Material {
  double length = 0;
  double cost = 0;
};

struct Materials {
  Material trench;
  /// In the order of the tariff's cables.
  std::vector<Material> cables;
  /// The lengths in use that need no trench: ducts that get new cables, and built cables that suffice.
  double ducts = 0;
  double reused = 0;
};

Materials materials(const Instance& instance, const Installation& installation);

}  // namespace treeroute
