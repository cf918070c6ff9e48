#include "lp/radial/support.hpp"

namespace treeroute {

LoadSupport::LoadSupport(const LoadColumns& columns, const std::vector<double>& values)
    : leaving(columns.network().node_count()),
      entering(leaving.size()),
      forgone(values.begin() + columns.forgone_column(0), values.begin() + columns.first_load_column()),
      arc_values(2 * static_cast<std::size_t>(columns.network().edge_count()), 0),
      main_arcs(leaving.size(), kNone) {
  constexpr double kNegligibleValue = 1e-7;
  for (int column = columns.first_load_column(), end = columns.count(); column < end; ++column) {
    if (values[column] < kNegligibleValue) continue;
    const Use use{columns.load(column), values[column]};
    leaving[use.tail].push_back(use);
    entering[use.head].push_back(use);
    arc_values[use.arc] += use.value;
    int& main = main_arcs[use.tail];
    if (main == kNone || arc_values[use.arc] > arc_values[main]) main = use.arc;
  }
}

}  // namespace treeroute
