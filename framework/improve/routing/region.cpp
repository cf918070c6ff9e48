#include "improve/routing/region.hpp"

#include <algorithm>
#include <tuple>

#include "model/routes.hpp"

namespace treeroute {
namespace {

/// Drops the dead ends of the chosen edges, and makes each chain of what is left an edge of the region.
class ChainFinder {
 public:
  ChainFinder(Surroundings& around, Region& region)
      : around_(around),
        region_(region),
        degree_(around.nodes.size(), 0),
        both_(around.nodes.size(), 0),
        number_(around.nodes.size(), kNone),
        chain_of_(around.ends.size(), kNone) {
    for (int edge = 0; edge < static_cast<int>(around.ends.size()); ++edge) {
      if (around.chosen[edge]) count(edge, 1);
    }
    const int fixed = around.ends_of_routes;
    for (int start = fixed; start < around.nodes.size(); ++start) {
      for (int node = start; node >= fixed && degree_[node] == 1;) {
        const int edge = both_[node];
        around.chosen[edge] = false;
        count(edge, -1);
        node = opposite(edge, node);
      }
    }
    for (int node = 0; node < around.nodes.size(); ++node) {
      if (node >= fixed && degree_[node] <= 2) continue;
      number_[node] = region.node_count();
      region.nodes.push_back(around.nodes.item(node));
    }
    for (int edge = 0; edge < static_cast<int>(around.ends.size()); ++edge) {
      for (const int end : {around.ends[edge].u, around.ends[edge].v}) {
        if (around.chosen[edge] && chain_of_[edge] == kNone && number_[end] != kNone) follow_chain(end, edge);
      }
    }
  }

  Design narrow(const Design& routes) const {
    Design narrowed(Region::kSink);
    std::vector<int> anchor(routes.link_count(), Design::kRoot);
    for (int index = 1; index < routes.link_count(); ++index) {
      const auto [node, edge, next] = routes.link(index);
      anchor[index] = number_[node] == kNone
                          ? anchor[next]
                          : narrowed.add_link(number_[node], edge < 0 ? edge : chain_of_[edge], anchor[next]);
    }
    narrowed.copy_routes(routes, anchor);
    return narrowed;
  }

 private:
  int opposite(int edge, int node) const { return around_.ends[edge].u ^ around_.ends[edge].v ^ node; }

  void count(int edge, int change) {
    for (const int end : {around_.ends[edge].u, around_.ends[edge].v}) {
      degree_[end] += change;
      both_[end] ^= edge;
    }
  }

  void follow_chain(int start, int edge) {
    Region::Chain chain{number_[start], kNone, 0, static_cast<int>(region_.chain_edges.size()), 0};
    for (int node = start; chain.to == kNone; edge ^= both_[node]) {
      chain_of_[edge] = static_cast<int>(region_.chains.size());
      region_.chain_edges.push_back(around_.edges.item(edge));
      chain.weight += around_.ends[edge].weight;
      if (!region_.frozen_sinks.empty() && region_.instance.is_sink_edge(region_.chain_edges.back()))
        chain.sink = region_.chain_edges.back() - region_.instance.first_sink_edge;
      chain.to = number_[node = opposite(edge, node)];
    }
    chain.last_edge = static_cast<int>(region_.chain_edges.size());
    region_.chains.push_back(chain);
  }

  Surroundings& around_;
  Region& region_;
  std::vector<int> degree_;
  std::vector<int> both_;  // The exclusive or of a node's edges, which on a chain leads from either to the other.
  std::vector<int> number_;
  std::vector<int> chain_of_;
};

/// With one kind of cable, all but the last of the frozen copies only add a constant to the price.
EdgeUse reduced(EdgeUse frozen, const Instance& instance, int edge) {
  const Tariff& tariff = instance.rules.tariff;
  if (tariff.cables().size() == 1 && frozen.load > 0 && instance.built(edge) == 0)
    frozen.load = (frozen.load - 1) % tariff.largest_capacity() + 1;
  return {frozen.load, std::min(frozen.routes, 1), frozen.flow};
}

/// Calls visit(edge, sign) along a chain. The sign turns the chain's flow into the edge's.
template <class Visit>
void for_each_edge(const Network& network, const Region& region, const Region::Chain& chain, Visit visit) {
  for (int place = chain.first_edge, node = region.nodes[chain.from]; place < chain.last_edge; ++place) {
    const int edge = region.chain_edges[place];
    const int from = std::exchange(node, network.opposite(edge, node));
    visit(edge, directed(directed(1, chain.from, chain.to), from, node));
  }
}

void freeze_loads(const Network& network, const SharedRoutes& shared, Region& region) {
  const std::vector<EdgeUse> own = region.uses_of(region.design);
  region.stretches.resize(region.chains.size());
  std::vector<Region::Stretch> listed;
  const auto key = [&](const Region::Stretch& stretch) {
    return std::tuple(stretch.frozen.load, stretch.frozen.routes, stretch.frozen.flow,
                      region.instance.trench(stretch.edge), region.instance.built(stretch.edge),
                      region.instance.is_sink_edge(stretch.edge));
  };
  for (std::size_t index = 0; index < region.chains.size(); ++index) {
    Region::Chain& chain = region.chains[index];
    listed.clear();
    for_each_edge(network, region, chain, [&](int edge, int sign) {
      Region::Stretch next{network.weight(edge), reduced(shared.uses[edge] - own[index], region.instance, edge), edge};
      const int flow = next.frozen.flow *= sign;
      chain.flow = listed.empty() ? flow : std::clamp(chain.flow, std::min(flow, 0), std::max(flow, 0));
      if (listed.empty() || key(listed.back()) != key(next)) listed.push_back({0, next.frozen, next.edge});
      listed.back().weight += next.weight;
    });
    std::stable_sort(listed.begin(), listed.end(), [&](const auto& a, const auto& b) { return key(a) < key(b); });
    std::size_t last = index;
    region.stretches[last] = {0, listed.front().frozen, listed.front().edge};
    for (const Region::Stretch& next : listed) {
      if (key(next) != key(region.stretches[last])) {
        region.stretches[std::exchange(last, region.stretches.size())].next = static_cast<int>(region.stretches.size());
        region.stretches.push_back({0, next.frozen, next.edge});
      }
      region.stretches[last].weight += next.weight;
    }
  }
}

}  // namespace

Region::Region(const Terrain& terrain, const SharedRoutes& shared, std::vector<int> route_numbers,
               const CandidateEdges& candidates, Random& random)
    : instance(terrain.instance),
      tuning(terrain.tuning),
      pools(shared.pools),
      stem(shared.stem),
      scale(terrain.cost_scale),
      usual_demand(shared.usual_demand),
      excess_price(1e3 * (shared.cost + 1 + instance.network->mean_weight() * rules.tariff.price(0))),
      frozen_sinks(shared.sinks),
      shared_routes(std::move(route_numbers)) {
  Surroundings around = surroundings_of(terrain, shared, shared_routes, candidates, random);
  design = ChainFinder(around, *this).narrow(around.routes);
  std::vector<std::pair<int, Arc>> leaving;
  for (int edge = 0; edge < static_cast<int>(chains.size()); ++edge) {
    for (const int end : {chains[edge].from, chains[edge].to})
      leaving.emplace_back(end, Arc{opposite(edge, end), edge, chains[edge].weight});
  }
  arcs = {node_count(), leaving};
  for (const int node : nodes) to_sink.push_back(terrain.from_sink[node].distance);
  terminal_numbers = std::move(around.terminals);
  for (const int terminal : terminal_numbers) {
    terminals.push_back({static_cast<int>(terminals.size()) + 1, instance.terminals[terminal].demand});
    for (const auto& [other, length] : terrain.neighbours.of(terminal)) {
      const int node = around.nodes.find(instance.terminals[other].node);
      if (node > 0 && node <= static_cast<int>(terminal_numbers.size())) neighbours.add({node - 1, length});
    }
    neighbours.end_list();
  }
  freeze_loads(*instance.network, shared, *this);
  const std::vector<SinkUse> own = sink_uses_of(design);
  for (std::size_t sink = 0; sink < own.size(); ++sink) frozen_sinks[sink] = frozen_sinks[sink] - own[sink];
  work = (candidates.thin ? 70 : 30) * around.ends.size() + 10 * around.routes.link_count() + 50 * terminals.size();
}

std::vector<EdgeUse> Region::uses_of(const Design& routes) const {
  std::vector<EdgeUse> uses(chains.size());
  RouteWalker walker(routes);
  for (int route = 0; route < routes.route_count(); ++route) {
    const EdgeUse own{load_of(routes.stops(route)), 1};
    for (const int link : walker.links(route)) {
      if (const int edge = routes.link(link).edge; edge >= 0) uses[edge] = uses[edge] + own;
    }
  }
  return uses;
}

std::vector<SinkUse> Region::sink_uses_of(const Design& routes) const {
  std::vector<SinkUse> uses(frozen_sinks.size());
  for (int route = 0; route < routes.route_count() && !uses.empty(); ++route) {
    int top = routes.stops(route)[0].link;
    while (routes.link(top).next != Design::kRoot) top = routes.link(top).next;
    if (routes.link(top).edge == kLeftOut) continue;
    SinkUse& use = uses[chains[routes.link(top).edge].sink];
    ++use.feeders;
    for (const Stop& stop : routes.stops(route)) use.demand += terminals[stop.terminal].demand;
  }
  return uses;
}

double Region::forgone_by(const Design& routes) const {
  double sum = 0;
  for (int route = 0; route < routes.route_count(); ++route) {
    const auto [terminal, link] = routes.stops(route)[0];
    if (routes.link(link).edge == kLeftOut) sum += prize(terminal);
  }
  return sum;
}

bool Region::replace(const Design& routes, const std::vector<int>& shifts, double most, SharedRoutes& shared) const {
  const Network& network = *instance.network;
  const std::vector<EdgeUse> before = uses_of(design);
  const std::vector<EdgeUse> after = uses_of(routes);
  std::vector<std::pair<int, EdgeUse>> changed;
  double change = forgone_by(routes) - forgone_by(design);
  for (std::size_t index = 0; index < chains.size(); ++index) {
    const EdgeUse more = after[index] - before[index];
    if (more.load == 0 && more.routes == 0 && shifts[index] == 0) continue;
    for_each_edge(network, *this, chains[index], [&](int edge, int sign) {
      changed.emplace_back(edge, shared.uses[edge] + more + EdgeUse{0, 0, sign * shifts[index]});
      change += changed.back().second.cost(instance, edge) - shared.uses[edge].cost(instance, edge);
    });
  }
  std::vector<SinkUse> sinks = sink_uses_of(routes);
  const std::vector<SinkUse> own = sink_uses_of(design);
  for (std::size_t sink = 0; sink < sinks.size(); ++sink) sinks[sink] = shared.sinks[sink] + sinks[sink] - own[sink];
  if (std::pair(shared.excess(sinks), change) > std::pair(shared.excess(shared.sinks), most)) return false;
  shared.sinks = std::move(sinks);
  for (const auto& [edge, use] : changed) shared.uses[edge] = use;
  shared.cost += change;
  std::vector<int> link_of(routes.link_count(), Design::kRoot);
  for (int index = 1; index < routes.link_count(); ++index) {
    const auto [node, edge, next] = routes.link(index);
    int& link = link_of[index] = edge < 0 ? shared.links.add_link(nodes[node], edge, Design::kRoot) : link_of[next];
    if (edge < 0) continue;
    const Chain& chain = chains[edge];
    for (int step = 0; step < chain.last_edge - chain.first_edge; ++step) {
      const int real = chain_edges[chain.to == node ? chain.first_edge + step : chain.last_edge - 1 - step];
      link = shared.links.add_link(network.opposite(real, shared.links.link(link).node), real, link);
    }
  }
  for (const int route : shared_routes) shared.routes[route] = {};
  for (int route = 0; route < routes.route_count(); ++route) {
    std::vector<Stop>& stops = shared.routes.emplace_back();
    for (const auto& [terminal, link] : routes.stops(route))
      stops.push_back({terminal_numbers[terminal], link_of[link]});
  }
  return true;
}

}  // namespace treeroute
