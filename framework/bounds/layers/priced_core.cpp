#include "bounds/layers/priced_core.hpp"

#include <algorithm>

#include "model/uniform_terms.hpp"

namespace treeroute {
namespace {

/// The customers as they move out of the dead ends. An edge there is priced exactly if a single customer lies beyond
/// it. Those that must be served merge when they meet, and one that has paid its prize is left out.
class DeadEnds {
 public:
  DeadEnds(const Instance& instance, const CutProblem& unit)
      : instance_(instance), unit_(unit), network_(*instance.network), nodes_(network_.node_count()) {
    for (int node = 0; node < network_.node_count(); ++node) nodes_[node].degree = network_.arcs(node).size();
    for (int index = 0; index < instance.terminal_count(); ++index) {
      const auto [node, demand] = instance.terminals[index];
      customers_.push_back({node, demand, instance.prize(index), 0});
      arrive(index, node);
    }
    for (int start = 0; start < network_.node_count(); ++start) {
      for (int leaf = start; leaf != kNone;) leaf = fold(leaf);
    }
  }

  /// One that has merged into another has no prize.
  const std::vector<Customer>& customers() const { return customers_; }
  bool remains(int node) const { return nodes_[node].degree > 0; }

 private:
  struct Node {
    int degree = 0;
    int customers = 0;
    int latest = kNone;
    int obligatory = kNone;
  };

  void arrive(int index, int node) {
    Customer& customer = customers_[index];
    customer.node = node;
    if (customer.paid >= customer.prize) return;
    Node& there = nodes_[node];
    if (customer.prize == kInfinity && there.obligatory != kNone) {
      customers_[there.obligatory].demand += customer.demand;
      customers_[there.obligatory].paid += customer.paid;
      customer.prize = 0;
      return;
    }
    if (customer.prize == kInfinity) there.obligatory = index;
    there.latest = index;
    ++there.customers;
  }

  /// Removes a leaf and returns its neighbour, or else kNone.
  int fold(int leaf) {
    if (nodes_[leaf].degree != 1 || nodes_[leaf].customers > 1 || leaf == instance_.sink) return kNone;
    const Span<Arc> arcs = network_.arcs(leaf);
    const Arc& arc = *std::find_if(arcs.begin(), arcs.end(), [&](const Arc& a) { return nodes_[a.head].degree > 0; });
    if (instance_.is_sink_edge(arc.edge)) return kNone;
    if (const int index = nodes_[leaf].latest; index != kNone) {
      const double cost = instance_.cost(arc.edge, unit_.copies(customers_[index].demand));
      // No cable holds it. That is left to the rest of the bound, which stays finite.
      if (!std::isfinite(cost)) return kNone;
      customers_[index].paid += cost;
      arrive(index, arc.head);
    }
    nodes_[leaf].degree = 0;
    --nodes_[arc.head].degree;
    return arc.head;
  }

  const Instance& instance_;
  const CutProblem& unit_;
  const Network& network_;
  std::vector<Node> nodes_;
  std::vector<Customer> customers_;
};

int sink_edge_count(const Instance& instance) {
  return std::max(0, instance.network->edge_count() - instance.first_sink_edge);
}

}  // namespace

Amount most_served(const Instance& instance, int sink, Amount total_demand) {
  if (instance.sink_terms.empty()) return total_demand;
  const SinkTerms& terms = instance.sink_terms[sink];
  const Rules& rules = instance.rules;
  WideAmount feeder = rules.has_paths() ? kUnlimited : rules.route_capacity;
  if (rules.tariff.laying() == Tariff::Laying::kOneCable && rules.unit == LoadUnit::kDemand && rules.disjoint) {
    const Network& network = *instance.network;
    Amount built = 0;
    for (const Arc& arc : network.arcs(network.opposite(instance.first_sink_edge + sink, instance.sink)))
      built = std::max(built, instance.built(arc.edge));
    feeder = std::min(feeder, static_cast<WideAmount>(built) + rules.copy_capacity);
  }
  return static_cast<Amount>(std::min<WideAmount>(feeder * terms.feeders, std::min(terms.supply, total_demand)));
}

ConcaveFloor cable_floor(const Instance& instance) {
  const CutProblem unit = with_copies_of(instance, 1);
  const Amount total = unit.total_demand();
  Amount most = total;
  if (instance.has_common_root()) {
    // Where routes are disjoint, all the demand on an edge goes to one sink.
    WideAmount served = 0;
    for (int sink = 0; sink < sink_edge_count(instance); ++sink) {
      const WideAmount supply = most_served(instance, sink, total);
      served = instance.rules.disjoint ? std::max(served, supply) : served + supply;
    }
    most = static_cast<Amount>(std::min<WideAmount>(most, served));
  }
  return concave_floor(instance.rules.tariff, unit.capacity, most);
}

ConcaveFloor copy_floor(const Instance& instance) {
  Instance cables = with_uniform_terms(instance);
  cables.rules.set_tariff({instance.rules.tariff.cables(), 0, instance.rules.tariff.laying()});
  const CutProblem problem = priced_cut_problem(cables, shortest_paths(*cables.network, {cables.sink}));
  const auto capacity = static_cast<double>(problem.capacity);
  return {problem.trench * problem.scale, problem.scale / capacity, capacity, {}};
}

PricedCore::PricedCore(const Instance& instance, ConcaveFloor under_cables) : floor(std::move(under_cables)) {
  const Network& original = *instance.network;
  const CutProblem unit = with_copies_of(instance, 1);
  const DeadEnds dead_ends(instance, unit);

  std::vector<int> junctions;
  for (const Customer& customer : dead_ends.customers()) {
    if (customer.paid < customer.prize) junctions.push_back(customer.node);
  }
  const Amount total = unit.total_demand();
  std::vector<int> built_edges;
  for (int edge = 0; edge < original.edge_count(); ++edge) {
    const bool is_new = !instance.is_sink_edge(edge) && instance.built(edge) == 0;
    lengths.push_back(is_new ? original.weight(edge) : 0);
    fixed.push_back(lengths.back() * (instance.trench(edge) + floor.fixed));
    digging.push_back(instance.cost(edge, instance.built(edge) + 1));
    const int u = original.u(edge);
    const int v = original.v(edge);
    if (instance.is_sink_edge(edge)) {
      const Amount supply = most_served(instance, edge - instance.first_sink_edge, total);
      sinks.push_back({original.opposite(edge, instance.sink), kNone, original.weight(edge), supply});
      junctions.push_back(sinks.back().node);
      can_overflow = can_overflow || supply < total;
    } else if (!is_new && original.weight(edge) > 0 && dead_ends.remains(u) && dead_ends.remains(v)) {
      built_edges.push_back(edge);
      junctions.insert(junctions.end(), {u, v});
      can_overflow = true;
    }
  }
  contract(instance, junctions);

  built.assign(network().edge_count(), 0);
  for (const int edge : built_edges) {
    const int image = network().find_edge(contraction_->image(original.u(edge)), contraction_->image(original.v(edge)));
    if (image == kNone) continue;
    const WideAmount sum = built[image] + static_cast<WideAmount>(instance.built(edge)) * unit.capacity;
    built[image] = static_cast<Amount>(std::min<WideAmount>(sum, kMaxAmount));
  }
  long double sum = 0;
  for (Customer customer : dead_ends.customers()) {
    if (customer.paid < customer.prize) customer.node = contraction_->image(customer.node);
    if (customer.paid < customer.prize && customer.node != root()) {
      customers.push_back(customer);
    } else {
      sum += std::min(customer.paid, customer.prize);
    }
  }
  settled = static_cast<double>(sum);
}

void PricedCore::contract(const Instance& instance, const std::vector<int>& junctions) {
  if (instance.has_common_root()) {
    // A weightless edge would be contracted.
    std::vector<WeightedEdge> edges = instance.network->edges();
    for (std::size_t edge = instance.first_sink_edge; edge < edges.size(); ++edge) edges[edge].weight = 1;
    weighted_.emplace(instance.network->node_count(), std::move(edges));
  }
  contraction_.emplace(steiner_cut_problem(weighted_ ? *weighted_ : *instance.network, junctions, instance.sink),
                       no_paths_);
  for (std::vector<double>* values : {&lengths, &fixed, &digging}) *values = contraction_->gather(std::move(*values));
  for (CoreSink& sink : sinks) {
    sink.node = contraction_->image(sink.node);
    sink.arc = arc_from(sink.node, {root(), network().find_edge(sink.node, root()), 0});
  }
}

}  // namespace treeroute
