#pragma once

#include "geometry/crossings.hpp"
#include "lp/cuts/arc_layer.hpp"
#include "lp/radial/support.hpp"
#include "support/random.hpp"

// The cutting planes of a radial network. Each function appends rows that the solution violates.

namespace treeroute {

struct RadialSeparation {
  const LoadColumns& columns;
  const std::vector<char>& usable;
  /// The arcs that have a usable column.
  const ArcLayer& arcs;
  LoadSupport support;
  std::vector<LinearRow> rows = {};

  LoadRow row(double least) const { return {columns, usable, least}; }
};

/// A fraction by which an inequality of loads is multiplied before it is rounded.
struct LoadMultiplier {
  Amount numerator;
  Amount denominator;
};
/// For single loads, the fractions below 1 whose denominator is a load. Otherwise none.
std::vector<LoadMultiplier> load_multipliers(const LoadColumns& columns);

/// What enters a node must fit into the one arc that leaves it, which is not the way back.
void separate_nodes(RadialSeparation& separation);

/// An arc leaves each set that holds a served terminal.
void separate_connections(RadialSeparation& separation, const Deadline& deadline);

/// The load that leaves a set, less the load that enters, covers its demand. These are roundings of that, the extended
/// capacity cuts of Uchoa and others. Beside the given sets it tries some of its own, and grows so many from each node.
void separate_sets(RadialSeparation& separation, const std::vector<NodeSet>& sets, int growths, Random& random,
                   const Deadline& deadline);

/// No crossing is laid in full. Nothing may be laid in `crossings`, and it is left so.
void separate_crossings(RadialSeparation& separation, Crossings& crossings);

}  // namespace treeroute
