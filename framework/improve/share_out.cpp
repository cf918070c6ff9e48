#include "improve/share_out.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "improve/common/excess.hpp"
#include "improve/routing/shared_routes.hpp"
#include "improve/tree/pack_routes.hpp"

namespace treeroute {
namespace {

/// The edges of the known design count this share of their weight, so that the new trees follow it.
constexpr double kUsedShare = 0.1;

/// The real network, without the edges to the common root.
Network guided_network(const Instance& instance, const Installation& known) {
  std::vector<WeightedEdge> edges = instance.network->edges();
  for (const InstalledEdge& installed : known.edges) edges[installed.edge].weight *= kUsedShare;
  edges.resize(instance.first_sink_edge);
  return {instance.network->node_count(), std::move(edges)};
}

/// By terminal: its sink, or kNone. Each in turn takes the nearest with room. Else it is left out if it may be, or
/// takes the one that it overloads least.
std::vector<int> assign(const Instance& instance, const std::vector<int>& order,
                        const std::vector<std::vector<float>>& distances, const FlowPrice& price) {
  std::vector<Amount> room;
  room.reserve(price.sinks.size());
  for (const FlowPrice::Sink& sink : price.sinks) room.push_back(sink.feeders > 0 ? sink.supply : -kMaxAmount);
  std::vector<int> sinks(instance.terminals.size(), kNone);
  for (const int terminal : order) {
    const Amount demand = instance.terminals[terminal].demand;
    const auto rank = [&](int sink) {
      const float distance = distances[sink][terminal];
      return std::tuple(std::isinf(distance), room[sink] < demand ? demand - room[sink] : 0, distance);
    };
    int best = 0;
    for (int sink = 1; sink < static_cast<int>(room.size()); ++sink) best = rank(sink) < rank(best) ? sink : best;
    if (room[best] < demand && instance.prize(terminal) < kInfinity) continue;
    room[sinks[terminal] = best] -= demand;
  }
  return sinks;
}

}  // namespace

CostedDesign share_out(const Terrain& terrain, const CostedDesign& known, Budget& budget) {
  const Instance& instance = terrain.instance;
  const Network network = guided_network(instance, known.installation);
  const int count = static_cast<int>(instance.sink_terms.size());
  const auto paths_to = [&](int sink) {
    return shortest_paths(network, {instance.network->opposite(instance.first_sink_edge + sink, instance.sink)});
  };
  std::vector<std::vector<float>> distances(count);
  for (int sink = 0; sink < count; ++sink) {
    const ShortestPaths paths = paths_to(sink);
    for (const Terminal& terminal : instance.terminals)
      distances[sink].push_back(static_cast<float>(paths[terminal.node].distance));
  }

  // Those that must be served go first, and large demands before small ones. The noise makes each try differ.
  const std::vector<bool> served = known.design.served(instance.terminal_count());
  std::vector<int> order;
  std::vector<std::pair<bool, double>> ranks;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (served[terminal]) order.push_back(terminal);
    ranks.emplace_back(instance.prize(terminal) < kInfinity,
                       -static_cast<double>(instance.terminals[terminal].demand) * (1 + budget.random.unit()));
  }
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return ranks[a] < ranks[b]; });
  FlowPrice price(instance, 1);
  for (FlowPrice::Sink& sink : price.sinks) sink.feeder_penalty = 1 + known.installation.cost;
  const std::vector<int> sinks = assign(instance, order, distances, price);

  Design design(instance.sink);
  for (int sink = 0; sink < count; ++sink) {
    std::vector<bool> is_own(sinks.size());
    std::transform(sinks.begin(), sinks.end(), is_own.begin(), [&](int chosen) { return chosen == sink; });
    if (std::find(is_own.begin(), is_own.end(), true) == is_own.end()) continue;
    std::vector<int> edges{instance.first_sink_edge + sink};
    for (const PathLabel& label : paths_to(sink)) {
      if (label.edge != kNone) edges.push_back(label.edge);
    }
    const Design own =
        compacted(pack_routes(instance, RootedTree(*instance.network, edges, instance.sink), is_own, price).design);
    std::vector<int> link_of(own.link_count(), Design::kRoot);
    for (int link = 1; link < own.link_count(); ++link)
      link_of[link] = design.add_link(own.link(link).node, own.link(link).edge, link_of[own.link(link).next]);
    design.copy_routes(own, link_of);
  }
  return checked(instance, std::move(design));
}

}  // namespace treeroute
