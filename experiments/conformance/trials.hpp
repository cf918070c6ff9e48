#pragma once

#include <functional>
#include <vector>

#include "model/network.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace treeroute {

/// One question for an oracle, in a form that is easy to shrink.
struct Trial {
  int nodes = 0;
  std::vector<WeightedEdge> edges;
  std::vector<int> terminals;
  /// The oracle's time limit.
  double seconds = 0;
};

/// The most nodes other than terminals for which trial_optimum() is quick.
constexpr int kMostEnumeratedNodes = 12;

/// An instance whose optimum can be enumerated. The draws cover zero, tied, fractional and huge weights, stray
/// components, and the shapes on which spanning-tree heuristics are at their worst.
Trial small_trial(Random& random);
/// A square grid with random weights, of whose nodes a tenth are terminals.
Trial grid_trial(Random& random, int side);

/// The least spanning tree over every choice of Steiner nodes. It shares no Steiner code with any oracle.
double trial_optimum(const Trial& trial);
/// True if the trial meets SteinerProblem's promises: two terminals or more, all connected.
bool is_askable(const Trial& trial);

/// Removes nodes, terminals and edges, contracts edges and simplifies weights for as long as `fails` holds, or until
/// the deadline. `fails` sees only askable trials, and the last one for which it holds is the result.
Trial shrink_trial(Trial trial, const std::function<bool(const Trial&)>& fails, const Deadline& deadline);

}  // namespace treeroute
