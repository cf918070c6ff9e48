#include "improve/tree/core_graph.hpp"

#include <algorithm>

namespace treeroute {

CoreGraph::CoreGraph(const Terrain& terrain, const std::vector<bool>& candidates)
    : has_termini_(terrain.instance.rules.disjoint && terrain.instance.has_common_root()),
      chain_of_(terrain.instance.network->edge_count(), kNone) {
  const Instance& instance = terrain.instance;
  const Network& network = *instance.network;
  const int count = network.node_count();
  std::vector<bool> is_live(network.edge_count(), false);
  std::vector<int> degree(count, 0);
  // The exclusive or of a node's live edges: the only one at a leaf, and on a chain the way from one to the other.
  std::vector<int> edge_sum(count, 0);
  const auto set_live = [&](int edge, int first, int second, bool live) {
    is_live[edge] = live;
    for (const int end : {first, second}) {
      degree[end] += live ? 1 : -1;
      edge_sum[end] ^= edge;
    }
  };
  for (int node = 0; node < count; ++node) {
    for (const Arc& arc : terrain.graph.arcs(node)) {
      if (!is_live[arc.edge] && (candidates.empty() || candidates[arc.edge])) set_live(arc.edge, node, arc.head, true);
    }
  }

  std::vector<bool> required(count, false);
  std::vector<Amount> demands(count, 0);
  required[instance.sink] = true;
  const bool counts_demand = !instance.rules.has_one_route() || instance.has_sink_limits();
  for (const auto& [node, demand] : instance.terminals) {
    required[node] = true;
    demands[node] = counts_demand ? demand : 1;
  }
  // The nodes that stand for nothing else: real sinks, terminals with a prize, and all where cables may not cross.
  std::vector<bool> stays(count, instance.forbids_crossings());
  std::vector<double> prizes(instance.prizes.empty() ? 0 : count, kInfinity);
  for (std::size_t terminal = 0; terminal < instance.prizes.size(); ++terminal) {
    const int node = instance.terminals[terminal].node;
    prizes[node] = instance.prizes[terminal];
    if (prizes[node] < kInfinity) stays[node] = true;
  }
  for (const Arc& arc : network.arcs(instance.sink)) {
    if (instance.is_sink_edge(arc.edge)) stays[arc.head] = true;
  }
  for (int start = 0; start < count; ++start) {
    for (int leaf = start; degree[leaf] == 1 && leaf != instance.sink;) {
      const int edge = edge_sum[leaf];
      const int next = network.opposite(edge, leaf);
      if (required[leaf] ? stays[leaf] || stays[next] : instance.is_sink_edge(edge)) break;
      set_live(edge, leaf, next, false);
      if (required[leaf]) {
        fixed_edges_.push_back(edge);
        required[next] = true;
        demands[next] += demands[leaf];
      }
      leaf = next;
    }
  }

  const auto is_inside_chain = [&](int node, int edge) {
    if (degree[node] != 2 || required[node] || stays[node]) return false;
    const int next = edge_sum[node] ^ edge;
    return instance.trench(next) == instance.trench(edge) && instance.built(next) == instance.built(edge);
  };
  std::vector<int> numbers(count, kNone);
  const auto number = [&](int node) {
    if (numbers[node] == kNone) {
      numbers[node] = node_count();
      const int to_root = instance.has_common_root() ? network.find_edge(node, instance.sink) : kNone;
      nodes_.push_back(
          {node, to_root == kNone ? kNone : to_root - instance.first_sink_edge, demands[node], required[node]});
      if (!prizes.empty()) prizes_.push_back(prizes[node]);
    }
    return numbers[node];
  };
  std::vector<std::pair<int, Arc>> arcs;
  for (int tail = number(instance.sink); tail < node_count(); ++tail) {
    for (const Arc& first : network.arcs(nodes_[tail].real)) {
      if (!is_live[first.edge] || chain_of_[first.edge] != kNone) continue;
      double weight = 0;
      int node = nodes_[tail].real;
      for (int edge = first.edge;; edge ^= edge_sum[node]) {
        chain_of_[edge] = edge_count();
        chains_.add(edge);
        weight += network.weight(edge);
        if (!is_inside_chain(node = network.opposite(edge, node), edge)) break;
      }
      chains_.end_list();
      const int head = number(node);
      if (head == tail) continue;
      arcs.emplace_back(tail, Arc{head, first.edge, weight});
      arcs.emplace_back(head, Arc{tail, first.edge, weight});
    }
  }
  arcs_ = {node_count(), arcs};
}

int CoreGraph::terminal_count() const {
  return static_cast<int>(std::count_if(nodes_.begin(), nodes_.end(), [](const Node& at) { return at.has_terminal; }));
}

std::vector<int> CoreGraph::real_edges(const std::vector<int>& edges) const {
  std::vector<int> real = fixed_edges_;
  for (const int edge : edges) {
    const Span<int> chain = chains_.of(chain_of_[edge]);
    real.insert(real.end(), chain.begin(), chain.end());
  }
  return real;
}

std::vector<bool> CoreGraph::real_served(const Instance& instance, const std::vector<bool>& served) const {
  std::vector<bool> is_left_out(instance.network->node_count(), false);
  for (int node = 0; node < node_count(); ++node) is_left_out[nodes_[node].real] = !served[node];
  std::vector<bool> marks;
  marks.reserve(instance.terminals.size());
  for (const Terminal& terminal : instance.terminals) marks.push_back(!is_left_out[terminal.node]);
  return marks;
}

bool CoreGraph::has_chain(const std::vector<bool>& chosen, const Arc& arc) const {
  const Span<int> chain = chains_.of(chain_of_[arc.edge]);
  return std::all_of(chain.begin(), chain.end(), [&](int edge) { return chosen[edge]; });
}

}  // namespace treeroute
