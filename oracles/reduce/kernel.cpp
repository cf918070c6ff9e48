#include "reduce/kernel.hpp"

#include <numeric>
#include <utility>

#include "graph/disjoint_sets.hpp"
#include "steiner/finish.hpp"
#include "support/ranges.hpp"

namespace treeroute {

/// One call of apply(), on a plain list of edges.
class Kernel::Rebuilder {
 public:
  explicit Rebuilder(Kernel& kernel) : kernel_(kernel), nodes_(kernel.network().node_count()) {}

  void run(const Verdict& verdict) {
    contract(verdict);
    if (!kernel_.connected_) return;
    peel_leaves();
    rebuild();
  }

 private:
  struct Node {
    int degree = 0;
    int links = 0;  // Their exclusive or, from which the last one or the other of two can be read.
    bool terminal = false;
  };
  struct Link {
    int u;
    int v;
    double weight;
    int piece;  // kNone once it is gone.
  };

  void count(int link, int change) {
    for (const int end : {links_[link].u, links_[link].v}) {
      nodes_[end].degree += change;
      nodes_[end].links ^= link;
    }
  }

  void fix(int piece, double weight) {
    kernel_.fixed_pieces_.push_back(piece);
    kernel_.fixed_cost_ += weight;
  }

  int in_series(int first, int second) {
    kernel_.series_.emplace_back(first, second);
    return kernel_.original_->edge_count() + static_cast<int>(kernel_.series_.size()) - 1;
  }

  void make_terminal(int node) {
    if (!nodes_[node].terminal) ++terminal_count_;
    nodes_[node].terminal = true;
  }

  void contract(const Verdict& verdict) {
    const std::vector<Fate>& fates = verdict.fates;
    const Network& network = kernel_.network();
    DisjointSets merged(network.node_count());
    DisjointSets components(network.node_count());
    std::vector<int> required = kernel_.terminals_;
    for (int edge = 0; edge < network.edge_count(); ++edge) {
      if (fates[edge] != Fate::kDrop) components.unite(network.u(edge), network.v(edge));
      if (fates[edge] != Fate::kFix || !merged.unite(network.u(edge), network.v(edge))) continue;
      fix(kernel_.piece_of_edge_[edge], network.weight(edge));
      if (network.weight(edge) > 0) required.push_back(network.u(edge));
    }
    std::vector<Link> bypasses;
    for (const auto& [first, second] : verdict.bypasses) {
      const bool at_u = network.u(first) == network.u(second) || network.u(first) == network.v(second);
      const int middle = at_u ? network.u(first) : network.v(first);
      bypasses.push_back({network.opposite(first, middle), network.opposite(second, middle),
                          network.weight(first) + network.weight(second),
                          in_series(kernel_.piece_of_edge_[first], kernel_.piece_of_edge_[second])});
      components.unite(bypasses.back().u, bypasses.back().v);
    }
    const int home = components.find(required.front());
    for (const int node : required) {
      make_terminal(merged.find(node));
      if (components.find(node) != home) kernel_.connected_ = false;
    }
    const auto keep = [&](Link link) {
      link.u = merged.find(link.u);
      link.v = merged.find(link.v);
      if (link.u == link.v || components.find(link.u) != home) return;
      links_.push_back(link);
      count(static_cast<int>(links_.size()) - 1, 1);
    };
    for (int edge = 0; edge < network.edge_count(); ++edge) {
      if (fates[edge] != Fate::kKeep) continue;
      keep({network.u(edge), network.v(edge), network.weight(edge), kernel_.piece_of_edge_[edge]});
    }
    for (const Link& link : bypasses) keep(link);
  }

  void peel_leaves() {
    for (int start = 0; start < static_cast<int>(nodes_.size()); ++start) {
      for (int leaf = start; nodes_[leaf].degree == 1 && terminal_count_ > 1;) {
        Link& link = links_[nodes_[leaf].links];
        const int inner = link.u ^ link.v ^ leaf;
        if (nodes_[leaf].terminal) {
          fix(link.piece, link.weight);
          nodes_[leaf].terminal = false;
          --terminal_count_;
          make_terminal(inner);
        }
        count(nodes_[leaf].links, -1);
        link.piece = kNone;
        leaf = inner;
      }
    }
  }

  /// Lengthens a link at one end for as long as that is a mere bend.
  void extend(int link, int& end) {
    Link& own = links_[link];
    while (nodes_[end].degree == 2 && !nodes_[end].terminal && own.u != own.v) {
      const int other = nodes_[end].links ^ link;
      Link& next = links_[other];
      if (own.weight + next.weight >= kMaxExactCost) return;
      count(link, -1);
      count(other, -1);
      end ^= next.u ^ next.v;
      own.weight += next.weight;
      own.piece = in_series(own.piece, std::exchange(next.piece, kNone));
      count(link, 1);
    }
  }

  void rebuild() {
    if (terminal_count_ == 1) links_.clear();
    for (int link = 0; link < static_cast<int>(links_.size()); ++link) {
      if (links_[link].piece == kNone) continue;
      extend(link, links_[link].u);
      extend(link, links_[link].v);
    }
    std::vector<int> renamed(nodes_.size(), kNone);
    int node_count = 0;
    kernel_.terminals_.clear();
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].terminal) kernel_.terminals_.push_back(node_count);
      if (nodes_[node].terminal || nodes_[node].degree > 0) renamed[node] = node_count++;
    }
    std::vector<WeightedEdge> edges;
    std::vector<int> pieces;
    for (const Link& link : links_) {
      if (link.piece == kNone) continue;
      edges.push_back({renamed[link.u], renamed[link.v], link.weight});
      pieces.push_back(link.piece);
    }
    kernel_.network_ = std::make_shared<Network>(node_count, std::move(edges), &kernel_.piece_of_edge_);
    for (int& piece : kernel_.piece_of_edge_) piece = pieces[piece];
  }

  Kernel& kernel_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  int terminal_count_ = 0;
};

Kernel::Kernel(const Network& original, std::vector<int> terminals)
    : original_(&original),
      original_terminals_(terminals),
      network_(std::shared_ptr<const Network>(), &original),
      terminals_(std::move(terminals)),
      piece_of_edge_(original.edge_count()) {
  std::iota(piece_of_edge_.begin(), piece_of_edge_.end(), 0);
}

void Kernel::apply(const Verdict& verdict) {
  Rebuilder(*this).run(verdict);
}

std::vector<int> Kernel::expand(const std::vector<int>& tree) const {
  std::vector<int> pending = fixed_pieces_;
  for (const int edge : tree) pending.push_back(piece_of_edge_[edge]);
  std::vector<int> edges;
  while (!pending.empty()) {
    const int piece = pending.back();
    pending.pop_back();
    if (piece < original_->edge_count()) {
      edges.push_back(piece);
    } else {
      const auto [first, second] = series_[piece - original_->edge_count()];
      pending.insert(pending.end(), {first, second});
    }
  }
  // A contracted edge of no weight may lie apart, and finish_tree() would pay to reach it.
  DisjointSets components(original_->node_count());
  for (const int edge : edges) components.unite(original_->u(edge), original_->v(edge));
  const int home = components.find(original_terminals_.front());
  const auto apart = [&](int edge) { return components.find(original_->u(edge)) != home; };
  remove_where(edges, apart);
  return finish_tree(*original_, edges, original_terminals_);
}

std::vector<int> Kernel::project(const std::vector<int>& original_edges) const {
  std::vector<bool> chosen(original_->edge_count(), false);
  for (const int edge : original_edges) chosen[edge] = true;
  for (const auto& [first, second] : series_) chosen.push_back(chosen[first] && chosen[second]);
  std::vector<int> edges;
  for (int edge = 0; edge < network().edge_count(); ++edge) {
    if (chosen[piece_of_edge_[edge]]) edges.push_back(edge);
  }
  return edges;
}

}  // namespace treeroute
