#include "exact/remainder_bound.hpp"

#include <algorithm>

#include "relaxation/arc_searches.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {

RemainderBound::RemainderBound(const Network& network, const std::vector<int>& terminals, const Deadline& deadline)
    : count_(terminals.size()), terminals_(terminals), before_(network.node_count() * count_, kInfinity), met_(count_) {
  std::vector<int> position(network.node_count(), kNone);
  for (std::size_t terminal = 0; terminal < count_; ++terminal) position[terminals[terminal]] = terminal;
  const CutProblem problem = steiner_cut_problem(network, terminals, terminals.front());
  DualAscent ascent(problem, Ticks(problem, shortest_paths(network, {problem.root})));

  // A set's dual is what the bound has risen by when the next set is announced.
  std::vector<double> raised(count_, 0);
  std::vector<std::size_t> known(count_, 0);
  int growing = 0;
  const auto credit = [&] {
    raised[growing] += ascent.bound() - total_;
    total_ = ascent.bound();
  };
  ascent.run(kUnlimitedWork, deadline, [&](const std::vector<int>& nodes, Amount /*demand*/) {
    credit();
    growing = position[nodes.front()];
    for (auto node = nodes.rbegin(); known[growing] < nodes.size(); ++node) {
      double& before = before_[*node * count_ + growing];
      if (before != kInfinity) continue;
      before = raised[growing];
      ++known[growing];
      if (position[*node] != kNone) met_[growing].push_back(position[*node]);
    }
  });
  credit();
  for (std::size_t cell = 0; cell < before_.size(); ++cell) {
    before_[cell] = std::min(before_[cell], raised[cell % count_]);
  }
  for (std::vector<int>& met : met_) met.push_back(0);
  onward_ = arc_distances(network, {problem.root}, kInfinity, {},
                          [&](int arc, double) { return ascent.reduced_costs()[arc ^ 1]; });
}

void RemainderBound::gather(const TerminalSet& gathered) {
  caps_.clear();
  gathered.for_each([&](int terminal) {
    const std::vector<int>& met = met_[terminal];
    const int outsider = *std::find_if(met.begin(), met.end(), [&](int other) { return !gathered.has(other); });
    caps_.emplace_back(terminal, relief(terminals_[outsider], terminal));
  });
}

double RemainderBound::at(int node) const {
  double bound = total_;
  for (const auto& [terminal, cap] : caps_) bound -= std::min(cap, relief(node, terminal));
  return bound + onward_[node];
}

}  // namespace treeroute
