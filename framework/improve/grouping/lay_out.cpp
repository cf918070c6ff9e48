#include "improve/grouping/lay_out.hpp"

#include "cover/trunks.hpp"
#include "graph/min_heap.hpp"
#include "improve/common/local_index.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// A group's tree, less its trunk. Where a step leads to a node of the trunk, `next` is that node's number, inverted.
struct Body {
  std::vector<Link> steps;
  /// For each terminal, its step or its inverted node.
  std::vector<int> stops;
  std::uint64_t work = 0;
};

/// The shortest-path heuristic: the tree starts as the hub's trunk, and takes in the nearest terminal again and again.
class BodyGrower {
 public:
  BodyGrower(const Terrain& terrain, const Trunks& trunks, const Groups& groups, const std::vector<int>& members,
             int hub)
      : terrain_(terrain), network_(*terrain.instance.network), trunks_(trunks), members_(members), hub_(hub) {
    for (const int terminal : members) local(terrain.anchors[terminal]);
    missing_ = wanted_ = nodes_.size();
    direct_.resize(wanted_);
    for (const int terminal : members) {
      if (groups.up(terminal).terminal == kNone) continue;
      const int from = terrain.anchors[terminal];
      const int to = terrain.anchors[groups.up(terminal).terminal];
      const int edge = network_.find_edge(from, to);
      if (edge == kNone) continue;
      direct_[local(from)].push_back({to, edge, network_.weight(edge)});
      direct_[local(to)].push_back({from, edge, network_.weight(edge)});
    }
  }

  /// No terminal is farther than `reach` from the tree when its turn comes, which halves the time on a random graph.
  /// Still, the search may settle only so many nodes for each, which keeps it linear. A terminal that it misses takes
  /// its shortest path toward the sink.
  Body grow(double reach, double nodes_each) {
    for (int node = hub_; node != terrain_.instance.sink;
         node = network_.opposite(terrain_.from_sink[node].edge, node)) {
      if (terrain_.from_sink[hub_].distance - terrain_.from_sink[node].distance > reach) break;
      if (trunk_nodes_++ > kMostTrunkNodes * wanted_) break;
      enter_tree(local(node), ~node);
    }
    if (hub_ == terrain_.instance.sink) enter_tree(local(hub_), ~hub_);
    int first_missing = 0;
    for (double left = nodes_each * wanted_; missing_ > 0; --left) {
      if (heap_.empty() && reach < kInfinity) {
        // Not every arc of the search has its reverse.
        reach = kInfinity;
        for (int at = 0; at < nodes_.size(); ++at) {
          if (labels_[at].distance < kInfinity) heap_.push(labels_[at].distance, at);
        }
      }
      if (left < 0 || heap_.empty()) {
        while (labels_[first_missing].step != kOutside) ++first_missing;
        heap_.clear();
        head_for_sink(first_missing);
        left = nodes_each;
        continue;
      }
      const auto [distance, at] = heap_.pop();
      if (distance > labels_[at].distance) continue;
      if (at < wanted_ && labels_[at].step == kOutside) {
        take_path(at);
      } else if (nodes_.item(at) != terrain_.instance.sink) {
        relax_arcs(at, reach);
      }
    }
    for (const int terminal : members_) body_.stops.push_back(add_drop(terminal));
    return std::move(body_);
  }

 private:
  static constexpr int kOutside = INT32_MAX;
  /// A trunk of very short edges is looked at only for this many nodes a terminal.
  static constexpr int kMostTrunkNodes = 50;

  struct Label {
    double distance = kInfinity;
    int edge = kNone;
    int from = kNone;
    int step = kOutside;
  };

  int local(int node) {
    const int number = nodes_.add(node);
    if (number == static_cast<int>(labels_.size())) labels_.emplace_back();
    return number;
  }

  void enter_tree(int at, int step) {
    labels_[at] = {0, kNone, kNone, step};
    missing_ -= at < wanted_ ? 1 : 0;
    heap_.push(0, at);
  }

  void relax_arcs(int at, double reach) {
    const double distance = labels_[at].distance;
    const auto relax = [&](const Arc& arc) {
      if (distance + arc.weight > reach) return;
      body_.work += 4;
      const int to = local(arc.head);
      if (distance + arc.weight >= labels_[to].distance) return;
      labels_[to] = {distance + arc.weight, arc.edge, at, kOutside};
      heap_.push(distance + arc.weight, to);
    };
    for (const Arc& arc : terrain_.graph.arcs(nodes_.item(at))) relax(arc);
    if (at >= wanted_) return;
    for (const Arc& arc : direct_[at]) relax(arc);
  }

  /// Returns the step at the terminal itself, which the tree may already pass.
  int add_drop(int terminal) {
    const int own = terrain_.instance.terminals[terminal].node;
    if (trunks_.on_path(own, hub_)) return ~own;
    if (const int at = local(own); labels_[at].step != kOutside) return labels_[at].step;
    const std::vector<Link> drop = terrain_.drop(terminal);
    int step = labels_[nodes_.find(terrain_.anchors[terminal])].step;
    for (auto link = drop.rbegin(); link != drop.rend(); ++link) {
      body_.steps.push_back({link->node, link->edge, step});
      step = static_cast<int>(body_.steps.size()) - 1;
    }
    return step;
  }

  void head_for_sink(int start) {
    for (int at = start; labels_[at].step == kOutside; at = labels_[at].from) {
      const int node = nodes_.item(at);
      if (trunks_.on_path(node, hub_)) {
        enter_tree(at, ~node);
        break;
      }
      const int next = local(network_.opposite(terrain_.from_sink[node].edge, node));
      labels_[at] = {0, terrain_.from_sink[node].edge, next, kOutside};
    }
    take_path(start);
  }

  void take_path(int at) {
    for (; labels_[at].step == kOutside; at = labels_[at].from) path_.push_back(at);
    for (; !path_.empty(); path_.pop_back()) {
      const int node = nodes_.item(path_.back());
      const int next = labels_[std::exchange(at, path_.back())].step;
      if (trunks_.on_path(node, hub_)) {
        enter_tree(at, ~node);
      } else {
        body_.steps.push_back({node, labels_[at].edge, next});
        enter_tree(at, static_cast<int>(body_.steps.size()) - 1);
      }
    }
  }

  const Terrain& terrain_;
  const Network& network_;
  const Trunks& trunks_;
  const std::vector<int>& members_;
  int hub_;
  LocalIndex nodes_;  // The group's anchors come first.
  std::vector<Label> labels_;
  /// By anchor, the edges of the group's tree that the network has. The search's arcs may lack the long ones.
  std::vector<std::vector<Arc>> direct_;
  int wanted_ = 0;
  int missing_ = 0;
  int trunk_nodes_ = 0;
  MinHeap heap_;
  std::vector<int> path_;
  Body body_;
};

int hub_of(const std::vector<double>& gates, const std::vector<int>& members) {
  return *std::min_element(members.begin(), members.end(), [&](int a, int b) { return gates[a] < gates[b]; });
}

}  // namespace

Design lay_out_directly(const Instance& instance, const std::vector<double>& gates, Groups groups) {
  for (const std::vector<int>& members : groups.list()) groups.hang(hub_of(gates, members), {kNone, 0});
  Design design(instance.sink);
  std::vector<int> link_of(instance.terminals.size());
  for (const std::vector<int>& members : groups.list()) {
    for (const int terminal : members) {
      const int parent = groups.up(terminal).terminal;
      const int next = parent == kNone ? Design::kRoot : link_of[parent];
      const int node = instance.terminals[terminal].node;
      link_of[terminal] = design.add_link(node, instance.network->find_edge(node, design.link(next).node), next);
      design.add_stop(terminal, link_of[terminal]);
    }
    design.end_route();
  }
  return design;
}

Design lay_out(const Terrain& terrain, const Groups& groups, int farther, Budget& budget) {
  const Instance& instance = terrain.instance;
  if (instance.rules.disjoint) return lay_out_directly(instance, terrain.gates, groups);
  const Units units = groups.list();
  std::vector<int> hubs;
  for (const std::vector<int>& members : units) hubs.push_back(terrain.anchors[hub_of(terrain.gates, members)]);
  Design design(instance.sink);
  const Trunks trunks(*instance.network, terrain.from_sink, hubs, design);
  // For each member, the search may settle so many terminals' shares of the nodes. Once time is up it hurries, since
  // all of the grouping would be lost without it.
  const double nodes_each = (100.0 + farther) * instance.network->node_count() / instance.terminal_count();
  std::vector<Body> bodies(units.size());
  for_each_in_parallel(budget.threads, static_cast<int>(units.size()), [&](int group) {
    const double allowed = budget.must_stop() ? nodes_each / 10 : nodes_each;
    float longest = 0;
    for (const int terminal : units[group]) longest = std::max(longest, groups.up(terminal).length);
    // The lengths are rounded.
    bodies[group] = BodyGrower(terrain, trunks, groups, units[group], hubs[group]).grow(longest * 1.001, allowed);
  });
  for (std::size_t group = 0; group < units.size(); ++group) {
    const Body body = std::move(bodies[group]);
    budget.spent.work += static_cast<double>(body.work);
    const int first = design.link_count();
    const auto link_of = [&](int step) { return step < 0 ? trunks.link_at(~step) : first + step; };
    for (const auto& [node, edge, next] : body.steps) design.add_link(node, edge, link_of(next));
    for (std::size_t member = 0; member < body.stops.size(); ++member) {
      design.add_stop(units[group][member], link_of(body.stops[member]));
    }
    design.end_route();
  }
  return design;
}

}  // namespace treeroute
