#pragma once

#include <cmath>

#include "improve/routing/frontier.hpp"
#include "improve/tree/core_graph.hpp"
#include "improve/tree/flow_price.hpp"
#include "support/random.hpp"

namespace treeroute {

class SubtreeMoves {
 public:
  SubtreeMoves(const CoreGraph& graph, const FlowPrice& price, const std::vector<bool>& chosen, Random& random)
      : graph_(graph), price_(price), random_(random), nodes_(graph.node_count()), labels_(graph.node_count()) {
    std::vector<int> order{CoreGraph::kSink};
    nodes_[0].parent = 0;
    for (std::size_t index = 0; index < order.size(); ++index) {
      for (const Arc& arc : graph.arcs(order[index])) {
        if (nodes_[arc.head].parent != kNone || !graph.has_chain(chosen, arc)) continue;
        nodes_[arc.head] = {order[index], arc.edge, static_cast<float>(arc.weight)};
        order.push_back(arc.head);
      }
    }
    for (auto node = order.rbegin(); *node != CoreGraph::kSink; ++node) {
      Node& at = nodes_[*node];
      at.branches += graph.is_required(*node) ? 2 : 0;
      if (at.branches == 0) {
        at = {};
        continue;
      }
      at.load += graph.demand(*node);
      nodes_[at.parent].load += at.load;
      ++nodes_[at.parent].branches;
    }
    nodes_[0].branches += 2;
    for (int i = 0; i < 256; ++i) gumbel_[i] = std::log(-std::log((i + 0.5) / 256));
  }

  bool is_key(int node) const { return nodes_[node].branches > 1; }
  Amount load(int node) const { return nodes_[node].load; }
  double cost() const {
    double cost = 0;
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      if (nodes_[node].parent != kNone) cost += nodes_[node].weight * price_(nodes_[node].edge, nodes_[node].load);
    }
    return cost;
  }
  std::vector<int> edges() const {
    std::vector<int> edges;
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      if (nodes_[node].parent != kNone) edges.push_back(nodes_[node].edge);
    }
    return edges;
  }

  void attempt(int top, double temperature) {
    ++stamp_;
    const Amount load = nodes_[top].load;
    const double draw = 1 / (P(TAIL, 0.03) + random_.unit());
    const int sources = static_cast<int>(P(SRC, 4) * draw);
    const int reach = static_cast<int>(P(REACH, 40) * draw);
    int settles = static_cast<int>(P(SETTLE, 20) * draw);
    work += 20;

    // The key path above the subtree.
    double saved = 0;
    int old_end = top;
    do {
      saved += nodes_[old_end].weight * price_(nodes_[old_end].edge, load);
      old_end = nodes_[old_end].parent;
      labels_[old_end].freed = stamp_;
      ++work;
    } while (!is_key(old_end));
    labels_[old_end].freed = 0;

    // The old way to the sink.
    double fall = 0;
    int last = old_end;
    for (int steps = 0;; ++steps) {
      labels_[last].walked = stamp_;
      labels_[last].onward = -fall;
      labels_[last].meeting = last;
      if (last == CoreGraph::kSink || steps == reach || P(FLAT, 0)) break;
      const Node& at = nodes_[last];
      fall += at.weight * (price_(at.edge, at.load) - price_(at.edge, at.load - load));
      last = at.parent;
      ++work;
    }
    const Amount most_load = nodes_[last].load;

    double best = saved + temperature * gumbel();
    if (P(METRO, 0)) best = saved - temperature * std::log(1 - random_.unit());
    int best_end = kNone;
    heap_.clear();
    floor_ = 0;
    inside_.assign(1, top);
    enter_inside(top, 0);
    for (std::size_t index = 0; index < inside_.size(); ++index) {
      const int node = inside_[index];
      if (static_cast<int>(inside_.size()) >= sources) break;
      if (nodes_[node].branches == (graph_.is_required(node) ? 2 : 0)) continue;
      work += graph_.arcs(node).size();
      for (const Arc& arc : graph_.arcs(node)) {
        const Node& child = nodes_[arc.head];
        if (child.edge != arc.edge || child.parent != node) continue;
        const double turned =
            labels_[node].distance + arc.weight * (price_(arc.edge, load - child.load) - price_(arc.edge, child.load));
        if (turned - fall > best) continue;
        enter_inside(arc.head, turned);
        inside_.push_back(arc.head);
        floor_ = std::min(floor_, turned);
      }
    }
    const double optimism = P(OPT, 1) * fall;
    const auto relax = [&](int node) {
      const double reached = labels_[node].distance;
      work += 4 + graph_.arcs(node).size();
      for (const Arc& arc : graph_.arcs(node)) {
        const double distance = reached + arc.weight * price_(arc.edge, load);
        Label& label = labels_[arc.head];
        if (distance - optimism >= best ||
            (label.reached == stamp_ && (label.distance <= distance || label.from == kNone)))
          continue;
        label.reached = stamp_;
        label.distance = distance;
        label.from = node;
        label.arc = &arc;
        heap_.push(distance - floor_, arc.head);
        work += 2;
      }
    };
    for (const int node : inside_) relax(node);
    settles += inside_.size();
    while (!heap_.empty() && settles > 0) {
      const int node = heap_.pop();
      Label& label = labels_[node];
      if (label.settled == stamp_) continue;
      label.settled = stamp_;
      if (label.distance - optimism >= best) break;
      --settles;
      if (nodes_[node].parent == kNone || label.freed == stamp_) {
        relax(node);
        continue;
      }
      work += 4;
      if (P(METRO, 0) && node == old_end && label.distance > saved * 0.99999 && label.distance < saved * 1.00001)
        continue;
      // The new way to the sink, as far as the old one.
      way_.clear();
      int at = node;
      for (; labels_[at].walked != stamp_ && nodes_[at].load <= most_load &&
             static_cast<int>(way_.size()) < 2 * reach && at != 0;
           at = nodes_[at].parent)
        way_.push_back(at);
      work += 2 * way_.size();
      double onward = labels_[at].walked == stamp_ ? labels_[at].onward : kInfinity;
      const int meeting = labels_[at].meeting;
      for (auto step = way_.rbegin(); step != way_.rend(); ++step) {
        const Node& on = nodes_[*step];
        if (onward < kInfinity) onward += on.weight * (price_(on.edge, on.load + load) - price_(on.edge, on.load));
        labels_[*step].walked = stamp_;
        labels_[*step].onward = onward;
        labels_[*step].meeting = meeting;
      }
      const double total = label.distance + onward + (P(METRO, 0) ? 0 : temperature * gumbel());
      if (total < best) {
        best = total;
        best_end = node;
      }
    }
    ++moves;
    if (best_end == kNone) return;
    ++accepted;

    const int meeting = labels_[best_end].meeting;
    for (int node = old_end; node != meeting; node = nodes_[node].parent, ++work) nodes_[node].load -= load;
    for (int node = best_end; node != meeting; node = nodes_[node].parent, ++work) nodes_[node].load += load;
    for (int node = nodes_[top].parent; node != old_end;) node = std::exchange(nodes_[node], {}).parent;
    --nodes_[old_end].branches;
    int node = best_end;
    ++nodes_[node].branches;
    for (; labels_[labels_[node].from].from != kNone; node = labels_[node].from)
      nodes_[labels_[node].from] = {node, labels_[node].arc->edge, static_cast<float>(labels_[node].arc->weight), 1,
                                    load};
    Node turned{node, labels_[node].arc->edge, static_cast<float>(labels_[node].arc->weight), 0, load};
    node = labels_[node].from;
    ++nodes_[node].branches;
    for (;;) {
      const Node old = nodes_[node];
      turned.branches = old.branches;
      nodes_[node] = turned;
      if (node == top) break;
      turned = {node, old.edge, old.weight, 0, load - old.load};
      node = old.parent;
    }
    --nodes_[top].branches;
  }

  std::uint64_t work = 0;
  std::uint64_t moves = 0;
  std::uint64_t accepted = 0;

 private:
  struct Node {
    int parent = kNone;
    int edge = kNone;
    float weight = 0;
    /// Its children, and 2 more if it is required.
    int branches = 0;
    Amount load = 0;
  };
  struct Label {
    std::uint32_t reached = 0, settled = 0, walked = 0, freed = 0;
    int from, meeting;
    double distance, onward;
    const Arc* arc;
  };

  double gumbel() { return gumbel_[random_.next() & 255]; }
  void enter_inside(int node, double distance) {
    Label& label = labels_[node];
    label.reached = label.walked = stamp_;
    label.distance = distance;
    label.onward = kInfinity;
    label.from = kNone;
  }

  const CoreGraph& graph_;
  const FlowPrice& price_;
  Random& random_;
  std::vector<Node> nodes_;
  std::vector<Label> labels_;
  std::uint32_t stamp_ = 0;
  Frontier heap_;
  double floor_ = 0;
  std::vector<int> inside_, way_;
  float gumbel_[256];
};

}  // namespace treeroute
