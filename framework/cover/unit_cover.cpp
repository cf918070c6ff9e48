#include "cover/unit_cover.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <array>
#include <memory>
#include <utility>

#include "cover/hub_paths.hpp"

namespace treeroute {
namespace {

/// The terminals that fit on one route, or kUnlimited.
Amount terminals_a_route(const Instance& instance) {
  const Amount demand = instance.terminals.empty() ? 0 : instance.terminals.front().demand;
  const Amount kappa = instance.rules.route_capacity;
  return demand == 0 || kappa == kUnlimited ? kUnlimited : kappa / demand;
}

/// Some connected edges of the tree, and a list of the terminals on them that have no set yet.
struct UnitPart {
  /// The vertex nearest to the sink, or kNone.
  int nearest = kNone;
  int first = kNone;
  int last = kNone;
  int size = 0;
  double weight = 0;
};

/// What a subtree hands up. It is a piece, held as `rest`, or a fork: two pieces that together exceed a route and meet
/// at a vertex, and the rest, which joins that vertex to the top. The first piece is the lighter.
struct UnitBundle {
  UnitPart rest;
  std::unique_ptr<std::array<UnitPart, 2>> fork;

  int size() const { return rest.size + (fork ? (*fork)[0].size + (*fork)[1].size : 0); }
};

class UnitCover {
 public:
  UnitCover(const Instance& instance, const RootedTree& tree, const ShortestPaths& from_sink, UnitTrace& trace)
      : instance_(instance),
        tree_(tree),
        from_sink_(from_sink),
        trace_(trace),
        // With room for twice the terminals, no set is finished before the sink.
        kappa_(static_cast<int>(std::min(terminals_a_route(instance), 2 * Amount{instance.terminal_count()}))),
        enough_(kappa_ - kappa_ / 3),
        next_(instance.terminals.size(), kNone) {}

  Cover run() {
    std::vector<UnitBundle> bundles(tree_.size());
    for (int terminal = 0; terminal < instance_.terminal_count(); ++terminal) {
      const int vertex = tree_.vertex_of(instance_.terminals[terminal].node);
      merge(bundles[vertex], {{vertex, terminal, terminal, 1, 0}, nullptr});
    }
    for (int vertex = tree_.size() - 1; vertex > 0; --vertex) {
      UnitBundle bundle = std::move(bundles[vertex]);
      if (bundle.size() == 0) continue;
      const int parent = tree_.parent(vertex);
      absorb(bundle.rest, {parent, kNone, kNone, 0, instance_.network->weight(tree_.parent_edge(vertex))});
      if (parent != 0) {
        merge(bundles[parent], std::move(bundle));
      } else if (bundle.fork) {
        ++trace_.forks_at_sink;
        split_in_two(bundle);
      } else {
        finish(bundle.rest);
      }
    }
    return std::move(cover_);
  }

 private:
  double distance(int vertex) const { return vertex == kNone ? kInfinity : from_sink_[tree_.node(vertex)].distance; }

  /// Adds a part that touches this one.
  void absorb(UnitPart& part, const UnitPart& other) {
    if (distance(other.nearest) < distance(part.nearest)) part.nearest = other.nearest;
    part.weight += other.weight;
    if (other.size == 0) return;
    (part.size == 0 ? part.first : next_[part.last]) = other.first;
    part.last = other.last;
    part.size += other.size;
  }

  /// Takes some terminals from a part. Both then use all its edges.
  UnitPart share(UnitPart& part, int count) {
    UnitPart taken{part.nearest, part.first, kNone, count, part.weight};
    for (; count > 0; --count, --part.size) part.first = next_[taken.last = part.first];
    return taken;
  }

  template <class... Parts>
  void finish(UnitPart set, const Parts&... more) {
    (absorb(set, more), ...);
    if (set.size == 0) return;
    for (int terminal = set.first; set.size > 0; --set.size, terminal = next_[terminal]) {
      const auto [node, demand] = instance_.terminals[terminal];
      cover_.members.push_back({terminal, tree_.vertex_of(node), demand, from_sink_[node].distance});
    }
    cover_.set_starts.push_back(static_cast<int>(cover_.members.size()));
    cover_.collection_of_set.push_back(cover_.set_count());
    cover_.hubs.push_back(set.nearest);
  }

  void merge(UnitBundle& bundle, UnitBundle other) {
    if (other.fork) std::swap(bundle, other);
    if (other.fork) {
      split_in_three(bundle, other);
    } else if (!bundle.fork && bundle.size() + other.size() > kappa_) {
      if (other.rest.weight < bundle.rest.weight) std::swap(bundle, other);
      bundle = {{}, std::make_unique<std::array<UnitPart, 2>>(std::array{bundle.rest, other.rest})};
      return;
    } else {
      absorb(bundle.rest, other.rest);
      if (bundle.size() < (bundle.fork ? 2 : 1) * enough_) return;
      if (bundle.fork) {
        split_in_two(bundle);
      } else {
        ++trace_.whole_pieces;
        finish(bundle.rest);
      }
    }
    bundle = {};
  }

  /// The two heavier parts each make a set, and share out the lightest. The set without the rest is large enough.
  void split_in_two(UnitBundle& bundle) {
    const int total = bundle.size();
    auto& [lighter, heavier] = *bundle.fork;
    const bool shares_rest = bundle.rest.weight < lighter.weight;
    ++(shares_rest ? trace_.shared_rests : trace_.shared_pieces);
    UnitPart& shared = shares_rest ? bundle.rest : lighter;
    finish(heavier, share(shared, std::min(std::max(enough_, total - kappa_) - heavier.size, shared.size)));
    finish(shares_rest ? lighter : bundle.rest, shared);
  }

  void split_in_three(UnitBundle& one, UnitBundle& two) {
    auto& [a1, b1] = *one.fork;
    auto& [a2, b2] = *two.fork;
    if (a1.weight + a2.weight <= std::min(a1.weight + two.rest.weight, a2.weight + one.rest.weight)) {
      ++trace_.two_pieces;
      const int total = one.size() + two.size();
      finish(b1, share(a1, total / 3 - b1.size));
      finish(b2, share(a2, (total + 1) / 3 - b2.size));
      finish(a1, one.rest, two.rest, a2);
    } else if (a1.weight + two.rest.weight <= a2.weight + one.rest.weight) {
      ++trace_.piece_and_rest;
      share_piece_and_rest(one, two);
    } else {
      ++trace_.rest_and_piece;
      share_piece_and_rest(two, one);
    }
  }

  /// Uses twice the lighter piece of the first fork and the rest of the second.
  void share_piece_and_rest(UnitBundle& one, UnitBundle& two) {
    auto& [lighter, heavier] = *one.fork;
    auto& [near, far] = *two.fork;
    if (distance(far.nearest) < distance(near.nearest)) std::swap(near, far);
    finish(heavier, share(lighter, kappa_ - heavier.size));
    finish(near, share(two.rest, two.rest.size));
    finish(lighter, one.rest, two.rest, far);
  }

  const Instance& instance_;
  const RootedTree& tree_;
  const ShortestPaths& from_sink_;
  UnitTrace& trace_;
  const int kappa_;
  /// The terminals that pay for a set's path to the sink: two thirds of a route, rounded up.
  const int enough_;
  /// By terminal: the next in its part's list.
  std::vector<int> next_;
  Cover cover_;
};

}  // namespace

void require_unit_demands(const Instance& instance) {
  const Rules& rules = instance.rules;
  if (rules.unit != LoadUnit::kTrees || rules.copy_capacity != 1 || !rules.tariff.counts_copies() || rules.disjoint) {
    throw InputError("the algorithm 'unit' needs trees that each pay for all their edges and may share nodes");
  }
  for (const auto& [node, demand] : instance.terminals) {
    const Terminal& first = instance.terminals.front();
    if (demand == first.demand) continue;
    throw InputError(fmt::format("the algorithm 'unit' needs equal demands, but terminal {} has {} and {} has {}",
                                 (*instance.names)[first.node], instance.unscaled(first.demand).to_string(),
                                 (*instance.names)[node], instance.unscaled(demand).to_string()));
  }
}

double unit_distance_term(const Instance& instance, const ShortestPaths& from_sink) {
  const Amount room = terminals_a_route(instance);
  long double total = 0;
  for (const Terminal& terminal : instance.terminals) total += from_sink[terminal.node].distance;
  return room == kUnlimited ? 0 : static_cast<double>(total / room);
}

Design route_unit_demands(const Instance& instance, const RootedTree& tree, const ShortestPaths& from_sink,
                          UnitTrace* trace) {
  UnitTrace unwanted;
  const Cover cover = UnitCover(instance, tree, from_sink, trace != nullptr ? *trace : unwanted).run();
  return join_hubs_to_sink(instance, tree, from_sink, cover, {});
}

}  // namespace treeroute
