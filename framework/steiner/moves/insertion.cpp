#include <algorithm>

#include "graph/bottleneck_table.hpp"
#include "steiner/finish.hpp"
#include "steiner/moves/moves.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

class InsertionPass {
 public:
  InsertionPass(const Network& network, const std::vector<int>& tree)
      : network_(network), vertex_of_(network.node_count(), kNone), edges_(numbered(tree)), table_(edges_) {}

  bool in_tree(int node) const { return vertex_of_[node] != kNone; }
  /// The tree edges, by position, that the last gain() would replace.
  const std::vector<int>& replaced() const { return replaced_; }

  /// What the MST loses when a node joins. In the table's order, the bottlenecks between the node's neighbours form
  /// a path, so each neighbour closes one cycle of three weights.
  double gain(int node) {
    spokes_.clear();
    replaced_.clear();
    for (const Arc& arc : network_.arcs(node)) {
      if (in_tree(arc.head) && arc.weight < edges_.back().weight) spokes_.push_back({vertex_of_[arc.head], arc.weight});
    }
    if (spokes_.size() < 3) return 0;
    std::sort(spokes_.begin(), spokes_.end(),
              [&](const Spoke& a, const Spoke& b) { return table_.place(a.vertex) < table_.place(b.vertex); });
    std::pair<double, int> back{spokes_[0].weight, kNone};  // The bottleneck from this neighbour to the node.
    double saved = -back.first;
    for (std::size_t index = 1; index < spokes_.size(); ++index) {
      const int between = table_.heaviest(spokes_[index - 1].vertex, spokes_[index].vertex);
      back = std::max(back, {edges_[between].weight, between});
      if (back.first <= spokes_[index].weight) continue;
      saved += back.first - spokes_[index].weight;
      if (back.second != kNone) replaced_.push_back(back.second);
      back = {spokes_[index].weight, kNone};
    }
    return saved;
  }

 private:
  struct Spoke {
    int vertex;
    double weight;
  };

  std::vector<Candidate> numbered(const std::vector<int>& tree) {
    int count = 0;
    const auto vertex = [&](int node) { return in_tree(node) ? vertex_of_[node] : vertex_of_[node] = count++; };
    std::vector<Candidate> edges;
    edges.reserve(tree.size());
    for (const int edge : tree) {
      edges.push_back({network_.weight(edge), vertex(network_.u(edge)), vertex(network_.v(edge)), edge});
    }
    const auto lighter = [](const Candidate& a, const Candidate& b) { return a.weight < b.weight; };
    if (!std::is_sorted(edges.begin(), edges.end(), lighter)) std::stable_sort(edges.begin(), edges.end(), lighter);
    return edges;
  }

  const Network& network_;
  std::vector<int> vertex_of_;
  std::vector<Candidate> edges_;
  BottleneckTable table_;
  std::vector<Spoke> spokes_;
  std::vector<int> replaced_;
};

}  // namespace

bool insert_vertices(const Network& network, const std::vector<int>& terminals, std::vector<int>& tree,
                     const Deadline& deadline) {
  InsertionPass pass(network, tree);
  Pacer pacer(deadline);
  std::vector<std::pair<double, int>> gains;
  for (int node = 0; node < network.node_count(); ++node) {
    if (pacer.late(network.arcs(node).size())) return false;
    const double gain = pass.in_tree(node) ? 0 : pass.gain(node);
    if (gain > 0) gains.emplace_back(-gain, node);
  }
  std::sort(gains.begin(), gains.end());

  std::vector<int> edges = tree;
  std::vector<bool> replaced(tree.size(), false);
  for (const auto& [loss, node] : gains) {
    pass.gain(node);
    if (std::any_of(pass.replaced().begin(), pass.replaced().end(), [&](int edge) { return replaced[edge]; })) continue;
    for (const int edge : pass.replaced()) replaced[edge] = true;
    const Span<Arc> arcs = network.arcs(node);
    edges.push_back(std::find_if(arcs.begin(), arcs.end(), [&](const Arc& a) { return pass.in_tree(a.head); })->edge);
  }
  // Nodes that replace different edges can still clash, so on a failure the worse half goes.
  const double target = network.weight_of(tree) * (1 - kLeastSaving);
  for (; edges.size() > tree.size() && !deadline.expired(); edges.resize((edges.size() + tree.size()) / 2)) {
    std::vector<int> better = finish_tree(network, edges, terminals);
    if (network.weight_of(better) >= target) continue;
    tree = std::move(better);
    return true;
  }
  return false;
}

}  // namespace treeroute
