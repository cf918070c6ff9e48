#include "verify/verifier.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>

#include "support/text.hpp"
#include "verify/site_rules.hpp"

namespace treeroute {
namespace {

/// A route splits at its meeting link, where the paths of all its stops have joined. The links below are walked route
/// by route. The tail from there to the sink may be shared, and is checked for all routes in one traversal.
class Verifier {
 public:
  Verifier(const Instance& instance, const Design& design)
      : instance_(instance),
        network_(*instance.network),
        design_(design),
        sinks_(instance.sinks()),
        edge_load_(network_.edge_count(), kUnused),
        tail_load_(design.link_count(), kUnused),
        first_route_(design.link_count(), kNone),
        next_route_(design.route_count(), kNone) {}

  void check(const Installation& claimed) {
    check_links();
    check_partition();
    for (int route = 0; route < design_.route_count(); ++route) walk_branches(route);
    for (int link = design_.link_count() - 1; link >= root_count(); --link) {
      if (tail_load_[link] == kUnused) continue;
      add_load(tail_load_[design_.link(link).next], tail_load_[link]);
      add_load(edge_load_[design_.link(link).edge], tail_load_[link]);
    }
    check_no_node_repeats();
    if (instance_.rules.disjoint) check_disjoint();
    if (instance_.site) check_site();
    check_installation(claimed, check_sinks());
  }

 private:
  static constexpr Amount kUnused = -1;

  static void add_load(Amount& total, Amount load) { total = total == kUnused ? load : total + load; }
  std::string name(int node) const { return (*instance_.names)[node]; }
  std::string edge_name(int edge) const { return name(network_.u(edge)) + "-" + name(network_.v(edge)); }
  int root_count() const { return static_cast<int>(sinks_.size()); }
  bool by_demand() const { return instance_.rules.unit == LoadUnit::kDemand; }

  void check_links() const {
    for (int root = 0; root < root_count(); ++root) {
      if (root >= design_.link_count() || design_.link(root).node != sinks_[root] || !design_.is_root(root)) {
        throw Fault("the routes do not end at the sink");
      }
    }
    for (int index = root_count(); index < design_.link_count(); ++index) {
      const auto [node, edge, next] = design_.link(index);
      const bool sound =
          next >= 0 && next < index && edge >= 0 && edge < network_.edge_count() &&
          std::minmax({node, design_.link(next).node}) == std::minmax({network_.u(edge), network_.v(edge)});
      if (!sound) throw Fault("a route takes a step that is not an edge of the network");
    }
  }

  void check_partition() {
    std::vector<bool> served(instance_.terminals.size(), false);
    for (int route = 0; route < design_.route_count(); ++route) {
      const Span<Stop> stops = design_.stops(route);
      if (stops.empty()) throw Fault(fmt::format("route {} serves no terminal", route));
      if (instance_.rules.has_paths() && stops.size() > 1)
        throw Fault(fmt::format("route {} must serve exactly one source", route));
      Amount carried = 0;
      for (const auto& [terminal, link] : stops) {
        const auto [node, demand] = instance_.terminals.at(terminal);
        if (served[terminal]) throw Fault(fmt::format("terminal {} is served twice", name(node)));
        if (link < 0 || link >= design_.link_count() || design_.link(link).node != node) {
          throw Fault(fmt::format("route {} misses its terminal {}", route, name(node)));
        }
        served[terminal] = true;
        carried += demand;
      }
      if (carried > instance_.rules.route_capacity) {
        throw Fault(fmt::format("route {} carries {}, over kappa {}", route, instance_.unscaled(carried).to_string(),
                                instance_.unscaled(instance_.rules.route_capacity).to_string()));
      }
    }
    for (int terminal = 0; terminal < instance_.terminal_count(); ++terminal) {
      if (served[terminal]) continue;
      if (instance_.prize(terminal) == kInfinity)
        throw Fault(fmt::format("terminal {} is on no route", name(instance_.terminals[terminal].node)));
      forgone_ += instance_.prize(terminal);
    }
  }

  void walk_branches(int route) {
    for (const Stop& stop : design_.stops(route))
      frontier_.emplace(stop.link, instance_.terminals[stop.terminal].demand);
    int link = kNone;
    Amount demand = 0;
    while (true) {
      link = frontier_.top().first;
      for (demand = 0; !frontier_.empty() && frontier_.top().first == link; frontier_.pop())
        demand += frontier_.top().second;
      if (frontier_.empty()) break;
      for (; link > frontier_.top().first; link = design_.link(link).next) {
        if (link < root_count()) throw Fault(fmt::format("route {} ends at two sinks", route));
        branch_nodes_.push_back(design_.link(link).node);
        add_load(edge_load_[design_.link(link).edge], by_demand() ? demand : 1);
      }
      frontier_.emplace(link, demand);
    }
    branch_ends_.push_back(branch_nodes_.size());
    add_load(tail_load_[link], by_demand() ? demand : 1);
    next_route_[route] = first_route_[link];
    first_route_[link] = route;
  }

  /// A connected set of links is a tree in the network exactly if no node has two of them.
  void check_no_node_repeats() const {
    std::vector<int> first_child(design_.link_count(), kNone);
    std::vector<int> sibling(design_.link_count(), kNone);
    for (int root = 1; root < root_count(); ++root) sibling[root - 1] = root;
    for (int link = root_count(); link < design_.link_count(); ++link) {
      if (tail_load_[link] != kUnused) sibling[link] = std::exchange(first_child[design_.link(link).next], link);
    }
    std::vector<bool> visited(network_.node_count(), false);
    const auto visit = [&](int node) {
      if (visited[node]) throw Fault(fmt::format("a route is not a tree: it reaches node {} twice", name(node)));
      visited[node] = true;
    };
    for (int link = 0; link != kNone;) {
      visit(design_.link(link).node);
      for (int route = first_route_[link]; route != kNone; route = next_route_[route]) {
        for (std::size_t i = branch_ends_[route]; i < branch_ends_[route + 1]; ++i) visit(branch_nodes_[i]);
        for (std::size_t i = branch_ends_[route]; i < branch_ends_[route + 1]; ++i) visited[branch_nodes_[i]] = false;
      }
      int following = first_child[link];
      for (; following == kNone && link != kNone; link = design_.link(link).next) {
        visited[design_.link(link).node] = false;
        following = sibling[link];
      }
      link = following;
    }
  }

  void check_disjoint() const {
    const std::vector<bool> is_sink = instance_.sink_marks();
    std::vector<int> route_at(network_.node_count(), kNone);
    for (int route = 0; route < design_.route_count(); ++route) {
      for (const Stop& stop : design_.stops(route)) {
        for (int link = stop.link; link >= root_count(); link = design_.link(link).next) {
          const int node = design_.link(link).node;
          const int earlier = std::exchange(route_at[node], route);
          if (is_sink[node]) throw Fault(fmt::format("route {} passes through the sink {}", route, name(node)));
          if (earlier == route) break;
          if (earlier == kNone) continue;
          throw Fault(fmt::format("routes {} and {} share node {}, which is not a sink", earlier, route, name(node)));
        }
      }
    }
  }

  void check_site() const {
    std::vector<int> used;
    for (int edge = 0; edge < network_.edge_count(); ++edge) {
      if (edge_load_[edge] != kUnused && !instance_.is_sink_edge(edge)) used.push_back(edge);
    }
    if (!instance_.site->area.empty()) verify_within_area(instance_, used);
    if (instance_.site->no_crossings) verify_uncrossed(instance_, used);
  }

  /// Gives the cost of the sinks that are opened.
  long double check_sinks() const {
    if (instance_.sink_terms.empty()) return 0;
    std::vector<int> root_of(design_.link_count());
    for (int link = 0; link < design_.link_count(); ++link)
      root_of[link] = link < root_count() ? link : root_of[design_.link(link).next];
    std::vector<Amount> routes(root_count(), 0);
    std::vector<Amount> demands(root_count(), 0);
    for (int route = 0; route < design_.route_count(); ++route) {
      const int root = root_of[design_.stops(route)[0].link];
      ++routes[root];
      for (const Stop& stop : design_.stops(route)) demands[root] += instance_.terminals[stop.terminal].demand;
    }
    long double opening = 0;
    for (int root = 0; root < root_count(); ++root) {
      const SinkTerms& terms = instance_.sink_terms.at(root);
      const Span<Arc> arcs = network_.arcs(sinks_[root]);
      const auto is_used = [&](const Arc& arc) { return edge_load_[arc.edge] != kUnused; };
      const Amount feeders = instance_.rules.disjoint ? std::count_if(arcs.begin(), arcs.end(), is_used) : routes[root];
      if (demands[root] > terms.supply) {
        throw Fault(fmt::format("sink {} serves {}, over its supply of {}", name(sinks_[root]),
                                instance_.unscaled(demands[root]).to_string(),
                                instance_.unscaled(terms.supply).to_string()));
      }
      if (feeders > terms.feeders)
        throw Fault(
            fmt::format("sink {} has {} feeders, over its limit of {}", name(sinks_[root]), feeders, terms.feeders));
      if (routes[root] > 0) opening += terms.opening;
    }
    return opening;
  }

  /// Gives the edge's price. The tariff only proposes the cables where the claim lists none: all sums are made here.
  long double check_edge(const Installation& claimed, std::size_t index) {
    const InstalledEdge& row = claimed.edges[index];
    const Amount load = std::exchange(edge_load_.at(row.edge), kUnused);
    if (load == kUnused) {
      throw Fault(fmt::format("edge {} is listed twice, or installed though no route uses it", edge_name(row.edge)));
    }
    const Tariff& tariff = instance_.rules.tariff;
    const std::vector<Amount> mix =
        claimed.mixes.empty() ? instance_.new_cables(row.edge, load) : claimed.mixes.at(index);
    WideAmount copies = 0;
    WideAmount room = instance_.built(row.edge);
    long double price = instance_.trench(row.edge);
    for (std::size_t kind = 0; kind < mix.size(); ++kind) {
      const Cable& cable = tariff.cables().at(kind);
      copies += mix[kind];
      room = std::min<WideAmount>(load, room + WideAmount{mix[kind]} * cable.capacity);
      price += static_cast<long double>(mix[kind]) * cable.cost;
    }
    const auto shown = [&](Amount amount) { return instance_.unscaled_load(amount).to_string(); };
    if ((copies == 0 && instance_.built(row.edge) == 0) || room < load) {
      throw Fault(fmt::format("the cables of edge {} do not carry its load, {}", edge_name(row.edge), shown(load)));
    }
    if (copies > 1 && tariff.laying() == Tariff::Laying::kOneCable)
      throw Fault(fmt::format("edge {} has {} new cables, and may have one", edge_name(row.edge), copies));
    if (row.copies != copies) {
      throw Fault(fmt::format("edge {} needs {} copies, not {}", edge_name(row.edge), copies, row.copies));
    }
    if (row.load != -1 && row.load != load) {
      throw Fault(fmt::format("edge {} has load {}, not {}", edge_name(row.edge), shown(load), shown(row.load)));
    }
    return copies == 0 ? 0 : price;
  }

  void check_sum(const char* what, long double sum, double claimed) const {
    if (std::abs(sum - claimed) <= (instance_.has_whole_costs() ? 0 : 1e-9 * sum)) return;
    if (sum > 0 && sum < std::numeric_limits<double>::min())
      throw InputError("underflow: the cost is too near 0 to be stated exactly; use a smaller unit");
    throw Fault(fmt::format("{} is {}, not {}", what, format_number(static_cast<double>(sum)), format_number(claimed)));
  }

  void check_installation(const Installation& claimed, long double opening) {
    long double cost = forgone_ + opening;  // Exact for whole numbers up to 2^64.
    for (std::size_t index = 0; index < claimed.edges.size(); ++index) {
      const long double price = check_edge(claimed, index);
      cost += price * network_.weight(claimed.edges[index].edge);
    }
    for (int edge = 0; edge < network_.edge_count(); ++edge) {
      if (edge_load_[edge] != kUnused) throw Fault(fmt::format("edge {} is used but not installed", edge_name(edge)));
    }
    if (instance_.has_whole_costs() && cost > kMaxExactCost) {
      throw InputError("overflow: the cost exceeds 2^53 = 9007199254740992 and cannot be exact; use a larger unit");
    }
    check_sum("the cost", cost, claimed.cost);
    check_sum("the sum of the forgone prizes", forgone_, claimed.forgone);
    check_sum("the cost of the opened sinks", opening, claimed.opening);
  }

  const Instance& instance_;
  const Network& network_;
  const Design& design_;
  const std::vector<int> sinks_;
  std::vector<Amount> edge_load_;
  std::vector<Amount> tail_load_;
  // The routes that meet at each link, as linked lists.
  std::vector<int> first_route_;
  std::vector<int> next_route_;
  // The nodes below each route's meeting link.
  std::vector<int> branch_nodes_;
  std::vector<std::size_t> branch_ends_{0};
  // Links, each with the demand that a route brings to it.
  std::priority_queue<std::pair<int, Amount>> frontier_;
  long double forgone_ = 0;
};

}  // namespace

void verify(const Instance& instance, const Design& design, const Installation& claimed) {
  Verifier(instance, design).check(claimed);
}

}  // namespace treeroute
