#include "lp/cuts/capacity_sets.hpp"

#include <cmath>
#include <set>

#include "lp/solver/tuning.hpp"

namespace treeroute {

CapacitySets::CapacitySets(const CutProblem& problem, const ArcLayer& layer) : problem_(problem), layer_(layer) {}

void CapacitySets::read_support(const std::vector<double>& values) {
  const Network& network = problem_.network;
  vertices_.clear();
  vertex_of_.assign(network.node_count(), kNone);
  const auto vertex = [&](int node, Amount demand) {
    if (vertex_of_[node] == kNone) {
      vertex_of_[node] = static_cast<int>(vertices_.size());
      vertices_.push_back({node, demand, {}});
    }
    return vertex_of_[node];
  };
  for (const auto& [node, demand] : problem_.terminals) vertex(node, demand);
  for (int arc = 0; arc < 2 * network.edge_count(); ++arc) {
    const double value = values[layer_.column(arc)];
    if (value < 1e-9) continue;
    const int tail = vertex(arc_tail(network, arc), 0);
    vertices_[tail].out += value;
    if (arc_head(network, arc) == problem_.root) continue;
    const int head = vertex(arc_head(network, arc), 0);
    vertices_[tail].neighbours.push_back({head, value});
    vertices_[head].neighbours.push_back({tail, value});
  }
}

void CapacitySets::start_from(const NodeSet& set) {
  leaving_ = 0;
  demand_ = 0;
  for (Vertex& vertex : vertices_) {
    vertex.inside = false;
    vertex.gain = vertex.out;
    vertex.free_at = 0;
  }
  for (int vertex = 0; vertex < static_cast<int>(vertices_.size()) && !set.empty(); ++vertex) {
    if (set[vertices_[vertex].node] != 0) flip(vertex);
  }
}

void CapacitySets::flip(int vertex) {
  Vertex& flipped = vertices_[vertex];
  flipped.inside = !flipped.inside;
  const int sign = flipped.inside ? 1 : -1;
  leaving_ += sign * flipped.gain;
  demand_ += sign * flipped.demand;
  for (const auto& [other, value] : flipped.neighbours) vertices_[other].gain -= sign * value;
}

NodeSet CapacitySets::search(int growth, const Deadline& deadline) {
  constexpr int kMovesBetweenClocks = 32;
  // Moves are judged by a blend of the rounded need, which is the aim, and the fractional one, which shows the way.
  const double rounded_share = random_.unit();
  const double fraction_share = (1 - rounded_share) / static_cast<double>(problem_.capacity);
  double worst = kLpTuning.least_set_violation;
  NodeSet found;
  for (int move = 1, last_move = growth + kLpTuning.set_patience; move <= last_move; ++move) {
    if (move % kMovesBetweenClocks == 0 && deadline.expired()) break;
    const Amount copies = problem_.copies(demand_);
    if (demand_ > 0 && static_cast<double>(copies) - leaving_ > worst) {
      worst = static_cast<double>(copies) - leaving_ + 1e-6;
      found.assign(vertex_of_.size(), 0);
      for (const Vertex& vertex : vertices_) found[vertex.node] = vertex.inside ? 1 : 0;
      last_move = std::max(last_move, move + kLpTuning.set_patience);
    }
    int best = kNone;
    double best_change = kInfinity;
    const int count = static_cast<int>(vertices_.size());
    for (int left = count, index = random_.below(count); left > 0; --left, index = index + 1 < count ? index + 1 : 0) {
      const Vertex& vertex = vertices_[index];
      if (vertex.free_at > move || (vertex.inside ? move <= growth : vertex.gain > vertex.out - 1e-9)) continue;
      const Amount more = vertex.inside ? -vertex.demand : vertex.demand;
      double change = (vertex.inside ? -vertex.gain : vertex.gain) - fraction_share * static_cast<double>(more);
      if (change - rounded_share * (more > 0 ? static_cast<double>(more) : 0) >= best_change) continue;
      change -= rounded_share * static_cast<double>(problem_.copies(demand_ + more) - copies);
      if (change < best_change - 1e-9) {
        best_change = change;
        best = index;
      }
    }
    if (best == kNone) {
      if (move > growth) break;
      growth = 0;
      last_move = move + kLpTuning.set_patience;
      continue;
    }
    flip(best);
    vertices_[best].free_at = move + random_.between(kLpTuning.shortest_tabu, kLpTuning.longest_tabu);
  }
  return found;
}

// Nodes that no value touches do not change the violation, so they go where the row gets fewer arcs.
void CapacitySets::place_other_nodes(NodeSet& set) const {
  constexpr int kPasses = 3;
  for (int pass = 0, changed = 1; pass < kPasses && changed > 0; ++pass) {
    changed = 0;
    for (int node = 0; node < static_cast<int>(set.size()); ++node) {
      if (vertex_of_[node] != kNone || node == problem_.root) continue;
      int more_arcs = 0;
      for (const Arc& arc : problem_.network.arcs(node)) {
        const int out = arc_from(node, arc);
        more_arcs += set[arc.head] != 0 ? -int{layer_.usable(out ^ 1)} : int{layer_.usable(out)};
      }
      if (more_arcs == 0 || (more_arcs < 0) == (set[node] != 0)) continue;
      set[node] ^= 1;
      ++changed;
    }
  }
}

std::vector<CapacitySets::Violation> CapacitySets::separate(const std::vector<double>& values, bool thorough,
                                                            const Deadline& deadline) {
  read_support(values);
  std::vector<Violation> violations;
  std::set<NodeSet> seen;
  std::size_t bytes = 0;
  const auto exhausted = [&] { return bytes > kLpTuning.most_separation_bytes || deadline.expired(); };
  const auto offer = [&](NodeSet set) {
    if (set.empty() || !seen.insert(set).second) return;
    bytes += set.size();
    place_other_nodes(set);
    Amount demand = 0;
    for (const Terminal& terminal : problem_.terminals) demand += set[terminal.node] != 0 ? terminal.demand : 0;
    LinearRow row = layer_.leaving(set, static_cast<double>(problem_.copies(demand)));
    if (demand == 0 || row.shortfall(values) < 10 * LazyProgram::kViolation) return;
    bytes += row.terms.size() * sizeof(Term);
    violations.emplace_back(set, std::move(row));
    (remembered_.size() < kLpTuning.remembered_sets ? remembered_.emplace_back()
                                                    : remembered_[random_.below(kLpTuning.remembered_sets)]) =
        std::move(set);
  };

  // Inflated demands find the sets that are only violated once their need is rounded up.
  ArcFlows flows(problem_.network, problem_.root, layer_.capacities(values, 0));
  for (const double inflation : {1.0, 1 + 0.1 * random_.unit(), 1.1 + 0.5 * random_.unit()}) {
    if (exhausted()) break;
    std::vector<Terminal> supplies = problem_.terminals;
    const double scale = inflation * ArcFlows::kOne / static_cast<double>(problem_.capacity);
    for (Terminal& supply : supplies) supply.demand = static_cast<Amount>(static_cast<double>(supply.demand) * scale);
    flows.cut_from(supplies);
    NodeSet side = flows.source_side();
    start_from(side);
    offer(search(0, deadline));
    // Parts that no value joins are cuts of their own, and stronger apart.
    for (const Vertex& seed : vertices_) {
      if (side[seed.node] == 0 || exhausted()) continue;
      NodeSet part(side.size(), 0);
      for (std::vector<int> stack{vertex_of_[seed.node]}; !stack.empty();) {
        const Vertex& vertex = vertices_[stack.back()];
        stack.pop_back();
        if (side[vertex.node] == 0) continue;
        std::swap(side[vertex.node], part[vertex.node]);
        for (const Neighbour& neighbour : vertex.neighbours) stack.push_back(neighbour.vertex);
      }
      offer(std::move(part));
    }
  }

  int searches = thorough ? kLpTuning.thorough_set_searches + 2 * static_cast<int>(problem_.terminals.size())
                          : kLpTuning.brief_set_searches;
  for (; searches > 0 && !exhausted(); --searches) {
    if (!remembered_.empty() && random_.chance(0.5)) {
      start_from(random_.pick(remembered_));
      offer(search(0, deadline));
    } else {
      start_from({});
      flip(random_.below(problem_.terminals.size()));
      offer(search(static_cast<int>(std::pow(vertices_.size(), random_.unit())), deadline));
    }
  }
  return violations;
}

}  // namespace treeroute
