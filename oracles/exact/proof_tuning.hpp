#pragma once

#include <cstddef>
#include <cstdint>

namespace treeroute {

/// What the exact oracle does once the first steps of LocalTuning have failed. Shares are of the time that is left.
struct ProofTuning {
  /// Every later step prunes by the best tree, so a hard instance repays a search and then longer reductions.
  int search_patience = 100;
  int reduction_patience = 5;
  double preparation_share = 0.15;
  /// Dynamic programming that needs more than this yields to branch and cut.
  std::int64_t subset_work = 300'000'000;
  double subset_share = 0.4;
  /// For memory: its labels, and the entries of its tables by node and terminal.
  std::size_t most_labels = 8'000'000;
  std::size_t most_table_entries = 8'000'000;
  /// With no proof, the time left goes to the tree, with the patience of the oracle 'local'.
  int last_patience = 1000;
};
inline constexpr ProofTuning kProofTuning{};

}  // namespace treeroute
