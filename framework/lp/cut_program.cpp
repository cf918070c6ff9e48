#include "lp/cut_program.hpp"

#include <algorithm>

#include "lp/solver/tuning.hpp"
#include "relaxation/arc_searches.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {
namespace {

/// Collects the rows of an ascent's sets, while the work and the memory for them last.
class AscentRows {
 public:
  explicit AscentRows(const CutProblem& problem) : problem_(problem), inside_(problem.network.node_count(), 0) {}

  void add(const std::vector<int>& nodes, Amount demand) {
    if (scans_ > kLpTuning.most_ascent_scans || arc_count_ > kLpTuning.most_ascent_arcs) return;
    auto& [arcs, copies] = cuts_.emplace_back(std::vector<int>(), problem_.copies(demand));
    for (const int node : nodes) inside_[node] = 1;
    for (const int node : nodes) {
      scans_ += problem_.network.arcs(node).size();
      for (const Arc& arc : problem_.network.arcs(node)) {
        if (inside_[arc.head] == 0) arcs.push_back(arc_from(node, arc));
      }
    }
    for (const int node : nodes) inside_[node] = 0;
    arc_count_ += arcs.size();
  }

  void enter(const ArcLayer& layer, LazyProgram& lp, const Deadline& deadline) const {
    for (const auto& [arcs, copies] : cuts_) {
      if (lp.full() || deadline.expired()) break;
      LinearRow row{{}, static_cast<double>(copies)};
      for (const int arc : arcs) layer.add_term(row, arc, 1);
      lp.add_cut(std::move(row));
    }
  }

 private:
  const CutProblem& problem_;
  NodeSet inside_;
  std::vector<std::pair<std::vector<int>, Amount>> cuts_;
  std::int64_t scans_ = 0;
  std::size_t arc_count_ = 0;
};

/// The largest weight that is within a budget.
double dearest_weight(const Network& network, double budget) {
  double dearest = 0;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    if (network.weight(edge) <= budget) dearest = std::max(dearest, network.weight(edge));
  }
  return dearest;
}

/// By arc: a bound on the solutions that use it, and so a path through it from a terminal to the root.
std::vector<double> bounds_with_arc(const CutProblem& problem, const DualAscent& ascent, const Deadline& deadline) {
  const Network& network = problem.network;
  const std::vector<double>& reduced = ascent.reduced_costs();
  const auto before = arc_distances(network, problem.terminal_nodes(), kInfinity, deadline,
                                    [&](int arc, double) { return reduced[arc]; });
  const auto after =
      arc_distances(network, {problem.root}, kInfinity, deadline, [&](int arc, double) { return reduced[arc ^ 1]; });
  const double rounding = 1 - 0x1p-52 * (network.node_count() + 4);
  std::vector<double> bounds(reduced.size());
  for (int arc = 0; arc < static_cast<int>(bounds.size()); ++arc) {
    const int tail = arc_tail(network, arc);
    const double path = before[tail] + reduced[arc] + after[arc_head(network, arc)];
    bounds[arc] = tail == problem.root ? kInfinity : (ascent.bound() + path) * rounding;
  }
  return bounds;
}

}  // namespace

bool CutProgram::fits(const CutProblem& problem, const Deadline& deadline) {
  return problem.network.node_count() <= kLpTuning.most_nodes && problem.network.edge_count() <= kLpTuning.most_edges &&
         problem.most_copies() <= kLpTuning.most_copies && problem.trench == 0 && problem.scale == 1 &&
         has_time_for(kBuildWork * problem.network.edge_count(), deadline);
}

CutProgram::CutProgram(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap)
    : BoundingProgram(dearest_weight(problem.network, gap.cost()), gap),
      problem_(problem),
      is_terminal_(problem.network.node_count(), 0),
      layer_(problem.network, problem.root, 0, usable_),
      capacity_sets_(problem, layer_) {
  const Network& network = problem.network;
  for (const Terminal& terminal : problem.terminals) is_terminal_[terminal.node] = 1;
  DualAscent ascent(problem, Ticks(problem, from_root));
  AscentRows rows(problem);
  ascent.run(kUnlimitedWork, deadline, [&](const std::vector<int>& nodes, Amount demand) {
    if (!deadline.expired()) rows.add(nodes, demand);
  });
  gap.raise_bound(ascent.bound());

  const std::vector<double> bounds = bounds_with_arc(problem, ascent, deadline);
  const double limit = cutoff();
  const auto most_copies = static_cast<double>(problem.most_copies());
  const bool sparse = network.edge_count() <= kLpTuning.edges_a_node_if_sparse * network.node_count();
  for (int arc = 0; arc < static_cast<int>(bounds.size()); ++arc) {
    usable_.push_back(bounds[arc] < limit ? 1 : 0);
    saturated_.push_back(ascent.reduced_costs()[arc] == 0 ? 1 : 0);
    const bool likely = (sparse || saturated_[arc] != 0) && !deadline.expired();
    lp_.add_column(network.weight(arc / 2), layer_.usable(arc) ? most_copies : 0, likely);
  }
  if (!closed()) rows.enter(layer_, lp_, deadline);
}

int CutProgram::separate(bool thorough, const Deadline& deadline) {
  const std::vector<double>& values = lp_.values();
  const bool tree = problem_.most_copies() == 1;
  std::vector<LinearRow> rows = layer_.node_rows(values, is_terminal_, tree);

  std::vector<Source> sources;
  sources.reserve(problem_.terminals.size());
  for (const Terminal& terminal : problem_.terminals) sources.push_back({terminal.node, 1});
  random_.shuffle(sources);
  for (const auto& [source, set] : layer_.starved_sets(values, sources, deadline)) {
    Amount demand = 0;
    for (const Terminal& terminal : problem_.terminals) demand += set[terminal.node] != 0 ? terminal.demand : 0;
    rows.push_back(layer_.leaving(set, static_cast<double>(problem_.copies(demand))));
  }
  if (!tree) {
    for (auto& [set, row] : capacity_sets_.separate(values, thorough, deadline)) rows.push_back(std::move(row));
  }
  return add_cuts(std::move(rows));
}

}  // namespace treeroute
