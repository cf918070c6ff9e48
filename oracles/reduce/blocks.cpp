#include "reduce/blocks.hpp"

#include <lemon/connectivity.h>

#include <algorithm>

#include "support/marks.hpp"

namespace treeroute {

std::vector<Block> split_at_cut_nodes(const Network& network, const std::vector<int>& terminals,
                                      const std::vector<int>& tree) {
  lemon::SmartGraph::EdgeMap<int> numbers(network.graph());
  std::vector<Block> blocks(lemon::biNodeConnectedComponents(network.graph(), numbers));
  const auto block_of = [&](int edge) { return numbers[lemon::SmartGraph::edgeFromId(edge)]; };
  for (int edge = 0; edge < network.edge_count(); ++edge) blocks[block_of(edge)].origins.push_back(edge);

  std::vector<bool> in_tree(network.edge_count(), false);
  std::vector<bool> required(network.node_count(), false);
  std::vector<int> met_in(network.node_count(), kNone);
  for (const int terminal : terminals) required[terminal] = true;
  for (const int edge : tree) {
    in_tree[edge] = true;
    for (const int end : {network.u(edge), network.v(edge)}) {
      if (met_in[end] != kNone && met_in[end] != block_of(edge)) required[end] = true;
      met_in[end] = block_of(edge);
    }
  }

  Marks named(network.node_count());
  std::vector<int> names(network.node_count());
  for (Block& block : blocks) {
    named.clear();
    const auto name = [&](int node) {
      if (!named.add(node)) return names[node];
      if (required[node]) block.terminals.push_back(block.node_count);
      return names[node] = block.node_count++;
    };
    for (const int edge : block.origins) {
      if (in_tree[edge]) block.tree.push_back(static_cast<int>(block.edges.size()));
      block.edges.push_back({name(network.u(edge)), name(network.v(edge)), network.weight(edge)});
    }
    if (block.tree.empty()) block.terminals.clear();
  }
  std::stable_sort(blocks.begin(), blocks.end(),
                   [](const Block& a, const Block& b) { return a.edges.size() > b.edges.size(); });
  return blocks;
}

}  // namespace treeroute
