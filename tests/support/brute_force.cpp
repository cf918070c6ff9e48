#include "support/brute_force.hpp"

#include <cstdint>

namespace treeroute::test {
namespace {

/// Routes the terminals one by one. Each joins an earlier route, or starts a new one, along every simple path that ends
/// at its first node on that route. Every set of trees arises so.
class Enumeration {
 public:
  explicit Enumeration(const Instance& instance)
      : instance_(instance),
        network_(*instance.network),
        load_(network_.edge_count(), 0),
        users_(network_.edge_count(), 0) {
    place(0, 0);
  }

  double best() const { return best_; }

 private:
  struct Tree {
    std::uint64_t nodes;
    Amount demand;
  };

  static std::uint64_t bit(int node) { return std::uint64_t{1} << node; }
  bool by_demand() const { return instance_.rules.unit == LoadUnit::kDemand; }

  double price(int edge) const { return users_[edge] == 0 ? 0 : instance_.price(edge, load_[edge]); }

  void place(int terminal, double cost) {
    if (terminal == instance_.terminal_count()) {
      best_ = cost;
      return;
    }
    const auto [node, demand] = instance_.terminals[terminal];
    trees_.push_back({bit(instance_.sink), 0});
    const std::size_t fresh = trees_.size() - 1;
    extend(terminal, fresh, node, 0, cost);
    trees_.pop_back();
    for (std::size_t tree = 0; tree < fresh && !by_demand(); ++tree) {
      if (trees_[tree].demand + demand <= instance_.rules.route_capacity) extend(terminal, tree, node, 0, cost);
    }
  }

  void extend(int terminal, std::size_t tree, int node, std::uint64_t path, double cost) {
    if (cost >= best_) return;
    const Amount demand = instance_.terminals[terminal].demand;
    const Tree before = trees_[tree];
    if ((before.nodes & bit(node)) != 0) {
      trees_[tree] = {before.nodes | path, before.demand + demand};
      place(terminal + 1, cost);
      trees_[tree] = before;
      return;
    }
    for (const Tree& other : trees_) {
      if (instance_.rules.disjoint && (other.nodes & bit(node)) != 0) return;
    }
    for (const Arc& arc : network_.arcs(node)) {
      if ((path & bit(arc.head)) != 0) continue;
      const double had = price(arc.edge);
      load_[arc.edge] += by_demand() ? demand : 1;
      ++users_[arc.edge];
      extend(terminal, tree, arc.head, path | bit(node), cost + arc.weight * (price(arc.edge) - had));
      load_[arc.edge] -= by_demand() ? demand : 1;
      --users_[arc.edge];
    }
  }

  const Instance& instance_;
  const Network& network_;
  std::vector<Amount> load_;
  std::vector<int> users_;
  std::vector<Tree> trees_;
  double best_ = kInfinity;
};

}  // namespace

double brute_force_optimum(const Instance& instance) {
  return Enumeration(instance).best();
}

}  // namespace treeroute::test
