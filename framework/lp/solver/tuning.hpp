#pragma once

#include <cstddef>
#include <cstdint>

namespace treeroute {

/// What steers the linear programs. None of it bears on whether a bound is true.
struct LpTuning {
  // ---- Sizes.
  /// Beyond these a program is not built, as GLPK would not finish its first solve or would lose the units.
  int most_nodes = 50'000;
  int most_edges = 500'000;
  std::int64_t most_copies = 1'000'000;
  /// For memory: the coefficients in the rows that have entered, and again in those that wait; the bytes that one call
  /// of a separation routine may hold; the subproblems of a search; and the arcs in the rows of the first ascent.
  std::size_t most_terms = 4'000'000;
  std::size_t most_separation_bytes = std::size_t{64} << 20;
  std::size_t most_subproblems = 2'000'000;
  std::size_t most_ascent_arcs = 10'000'000;
  /// The arcs scanned to list those rows, which nested sets would make quadratic.
  std::int64_t most_ascent_scans = 200'000'000;

  // ---- What the simplex method holds. Its iterations slow with every row and column.
  /// With at most this many edges a node pricing has little to save, so all arcs enter at once.
  int edges_a_node_if_sparse = 2;
  /// The rows and the columns that may enter at once, and the cuts of a round, beside a share of those that there are.
  std::size_t row_batch = 50;
  std::size_t column_batch = 100;
  int cuts_a_round = 200;
  /// The solves for which a slack row stays, and then waits in case it is violated again. One that is basic but has no
  /// slack is likelier to be needed, and stays so many times as long.
  int solves_to_retire = 5;
  int solves_to_forget = 300;
  int tight_row_patience = 4;

  // ---- Separation.
  /// The disjoint cuts for one source, which save rounds, and the sets of one call, of which a round can use no more.
  int most_nested_cuts = 4;
  std::size_t most_starved_sets = 200;
  /// A hub could otherwise give a row of all its arcs for each of them.
  std::size_t most_rows_a_node = 8;
  /// A node or a set that is violated by less would hardly move the bound.
  double least_node_violation = 1e-3;
  double least_set_violation = 0.01;
  /// The searches for capacity sets in a round. The root's cuts serve every subproblem, so it has more, and two for
  /// each terminal besides.
  int thorough_set_searches = 100;
  int brief_set_searches = 30;
  /// A search ends after this many moves with no gain. A node stays put for a random number of moves, against cycles.
  int set_patience = 30;
  int shortest_tabu = 3;
  int longest_tabu = 10;
  /// Earlier sets that are kept to start from, since violated sets tend to lie near them.
  std::size_t remembered_sets = 300;

  // ---- Branching.
  /// Cutting gives way to branching once the last rounds, so many at the root and one below it, close less than this
  /// share of the gap.
  std::size_t patience_at_root = 10;
  double worthwhile_at_root = 0.01;
  double worthwhile_below_root = 0.1;
  /// A dive keeps the basis warm, and goes on while its bound lies within this share of the gap above the least bound.
  double dive_share = 0.3;
  /// Probes are dear. A column is probed until it has this much history each way, for so many iterations, and probing
  /// ends after so many in a row that find no better column.
  int reliable_history = 2;
  int probe_iterations = 25;
  int probes_without_gain = 6;
};
inline constexpr LpTuning kLpTuning{};

}  // namespace treeroute
