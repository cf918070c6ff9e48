#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <vector>

#include "model/decimal.hpp"
#include "model/network.hpp"
#include "model/node_names.hpp"
#include "model/site.hpp"
#include "model/tariff.hpp"

namespace treeroute {

struct Terminal {
  int node;
  Amount demand;
};

/// What one copy of an edge counts against its capacity.
enum class LoadUnit {
  kTrees,   ///< Each route is a tree and counts 1.
  kDemand,  ///< The demand that passes. Each route is the path of one terminal, unless routes are disjoint.
};

/// Which routes are feasible and what they cost.
struct Rules {
  Rules(LoadUnit load_unit = LoadUnit::kTrees, Amount kappa = kUnlimited, Tariff prices = {}, bool apart = false)
      : unit(load_unit), route_capacity(kappa), tariff(std::move(prices)), disjoint(apart) {}

  LoadUnit unit;
  /// The most demand on one route, kappa. kUnlimited where routes are paths.
  Amount route_capacity;
  /// Changed only by set_tariff().
  Tariff tariff;
  /// No two routes share a node but a sink.
  bool disjoint;
  /// The most load on one copy of an edge, lambda. Of several cables it is the largest one's.
  Amount copy_capacity = tariff.largest_capacity();

  void set_tariff(Tariff prices) { *this = {unit, route_capacity, std::move(prices), disjoint}; }
  /// The fewest copies that an edge in use can have. This is its price where the tariff counts copies.
  Amount copies(Amount load) const { return std::max<Amount>(1, (load + copy_capacity - 1) / copy_capacity); }
  /// True where each route serves one terminal.
  bool has_paths() const { return unit == LoadUnit::kDemand && !disjoint; }
  /// True for several trees that each pay for all of their edges.
  bool routes_share_nothing() const {
    return unit == LoadUnit::kTrees && copy_capacity == 1 && route_capacity != kUnlimited;
  }
  /// True where one tree may serve all terminals, as for the Steiner problem.
  bool has_one_route() const { return unit == LoadUnit::kTrees && route_capacity == kUnlimited; }
  /// The most demand that one copy can carry: kappa * lambda, or lambda where the unit is demand. May be infinite.
  long double demand_per_copy() const {
    if (unit == LoadUnit::kDemand) return copy_capacity;
    return route_capacity == kUnlimited ? kInfinity : static_cast<long double>(route_capacity) * copy_capacity;
  }
};

/// What sets one edge apart from the tariff.
struct EdgeTerms {
  /// Its own trench price.
  double trench = 0;
  /// The capacity that already lies there, in the unit of load.
  Amount built = 0;
};

/// What a sink costs, and the most that it serves.
struct SinkTerms {
  /// Paid if it serves anything.
  double opening = 0;
  /// The most demand.
  Amount supply = kUnlimited;
  /// The most routes that end at it, or edges where routes are disjoint.
  Amount feeders = kUnlimited;

  bool has_limit() const { return supply != kUnlimited || feeders != kUnlimited; }
};

/// One problem to solve, with every demand and capacity scaled to a whole number.
struct Instance {
  std::shared_ptr<const Network> network;
  std::shared_ptr<const NodeNames> names;
  int sink = 0;
  /// Distinct nodes other than the sink. Their demands sum to at most kMaxAmount.
  std::vector<Terminal> terminals;
  Rules rules;
  /// An Amount of demand is the user's number times 10^decimal_places.
  int decimal_places = 0;
  /// Further distinct sinks, none a terminal. Only the verifier sees them; see MergedSinks.
  std::vector<int> other_sinks = {};
  /// By edge. Null where every edge has the tariff's trench price and nothing is built.
  std::shared_ptr<const std::vector<EdgeTerms>> edge_terms = {};
  /// By terminal: what is lost by leaving it out, or infinity if it must be served. Empty where all must.
  std::vector<double> prizes = {};
  /// In the order of sinks(). Empty where every sink is free and boundless.
  std::vector<SinkTerms> sink_terms = {};
  /// Null where no rule looks at the plane.
  std::shared_ptr<const Site> site = {};
  /// Set by MergedSinks where `sink` is a root above the real sinks. The network's last edges then lead from those to
  /// the root, in the order of `sink_terms`. Each weighs its sink's opening cost, and has the price 1 at any load.
  int first_sink_edge = std::numeric_limits<int>::max();

  /// What an edge in use costs with this load. The solver, the bill and the library all ask here.
  double cost(int edge, Amount load) const { return network->weight(edge) * price(edge, load); }
  /// The same for each unit of its weight.
  double price(int edge, Amount load) const {
    if (!edge_terms) return rules.tariff.price(load);
    if (is_sink_edge(edge)) return 1;
    return is_dug(edge, load) ? trench(edge) + rules.tariff.cable_price(load - built(edge)) : 0;
  }
  bool has_common_root() const { return first_sink_edge < network->edge_count(); }
  bool is_sink_edge(int edge) const { return edge >= first_sink_edge; }
  double prize(int terminal) const { return prizes.empty() ? kInfinity : prizes[terminal]; }
  /// False if what is built holds the load, so that the edge needs neither a trench nor a new cable.
  bool is_dug(int edge, Amount load) const { return built(edge) == 0 || load > built(edge); }
  double trench(int edge) const { return edge_terms ? (*edge_terms)[edge].trench : rules.tariff.trench(); }
  Amount built(int edge) const { return edge_terms ? (*edge_terms)[edge].built : 0; }
  /// The two parts of cost().
  double trench_cost(int edge, Amount load) const {
    return is_dug(edge, load) ? network->weight(edge) * trench(edge) : 0;
  }
  double cable_cost(int edge, Amount load) const {
    return is_dug(edge, load) ? network->weight(edge) * rules.tariff.cable_price(load - built(edge)) : 0;
  }
  /// How many of each of the tariff's cables an edge in use gets, and their sum.
  std::vector<Amount> new_cables(int edge, Amount load) const {
    return is_dug(edge, load) ? rules.tariff.mix(load - built(edge))
                              : std::vector<Amount>(rules.tariff.cables().size());
  }
  Amount new_copies(int edge, Amount load) const {
    return is_dug(edge, load) ? rules.tariff.copies(load - built(edge)) : 0;
  }

  std::vector<int> sinks() const {
    std::vector<int> all{sink};
    all.insert(all.end(), other_sinks.begin(), other_sinks.end());
    return all;
  }
  /// By node.
  std::vector<bool> sink_marks() const {
    std::vector<bool> marks(network->node_count(), false);
    for (const int node : sinks()) marks[node] = true;
    return marks;
  }
  int terminal_count() const { return static_cast<int>(terminals.size()); }
  /// True if it has one of the terms that the paper's problem, with its sinks merged and priced, has not.
  bool has_planning_terms() const { return edge_terms || !prizes.empty() || !sink_terms.empty(); }
  bool forbids_crossings() const { return site && site->no_crossings; }
  bool has_sink_limits() const {
    return std::any_of(sink_terms.begin(), sink_terms.end(), [](const SinkTerms& terms) { return terms.has_limit(); });
  }
  /// True if some edge may have a trench price.
  bool has_trenches() const { return rules.tariff.trench() > 0 || edge_terms; }
  /// True if every design costs a whole number.
  bool has_whole_costs() const {
    const auto are_whole = [](const auto& list, auto cost) {
      return std::all_of(list.begin(), list.end(), [&](const auto& one) { return cost(one) == std::floor(cost(one)); });
    };
    return network->has_whole_weights() && rules.tariff.has_whole_prices() &&
           (!edge_terms || are_whole(*edge_terms, std::mem_fn(&EdgeTerms::trench))) &&
           are_whole(prizes, [](double prize) { return prize; }) &&
           are_whole(sink_terms, std::mem_fn(&SinkTerms::opening));
  }
  Decimal unscaled(Amount demand) const { return Decimal::from_scaled(demand, decimal_places); }
  /// A load, or the copy capacity, as the user counts it.
  Decimal unscaled_load(Amount load) const { return rules.unit == LoadUnit::kDemand ? unscaled(load) : Decimal(load); }
};

/// The demand that every terminal has, or 0 if they differ.
inline Amount common_demand(const Instance& instance) {
  const Amount first = instance.terminals.empty() ? 0 : instance.terminals.front().demand;
  const auto is_equal = [&](const Terminal& terminal) { return terminal.demand == first; };
  return std::all_of(instance.terminals.begin(), instance.terminals.end(), is_equal) ? first : 0;
}

}  // namespace treeroute
