#include "engine/feasibility.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <functional>
#include <map>

#include "graph/disjoint_sets.hpp"
#include "model/limits.hpp"

namespace treeroute {
namespace {

/// What the sinks of one connected piece of the network can take.
struct SinkRoom {
  std::vector<int> sinks;
  /// The most demand at any one of them, or -1 if none may have a feeder.
  Amount largest = -1;
  /// Of all of them: their supply, and what their feeders can carry within that.
  WideAmount supply = 0;
  WideAmount carried = 0;
  /// Of the terminals that must be served.
  Amount demand = 0;
};

WideAmount feeder_capacity(const Instance& instance, int sink, Amount feeders) {
  if (!instance.rules.disjoint) return WideAmount{feeders} * instance.rules.route_capacity;
  std::vector<Amount> capacities;
  for (const Arc& arc : instance.network->arcs(sink))
    capacities.push_back(disjoint_capacity(instance.rules, instance.built(arc.edge)));
  std::sort(capacities.begin(), capacities.end(), std::greater<>());
  WideAmount sum = 0;
  for (Amount index = 0; index < std::min<Amount>(feeders, capacities.size()); ++index) sum += capacities[index];
  return sum;
}

class Feasibility {
 public:
  explicit Feasibility(const Instance& instance) : instance_(instance), pieces_(instance.network->node_count()) {
    const Network& network = *instance.network;
    for (int edge = 0; edge < network.edge_count(); ++edge) pieces_.unite(network.u(edge), network.v(edge));
    const std::vector<int> sinks = instance.sinks();
    for (std::size_t index = 0; index < sinks.size(); ++index) {
      const SinkTerms terms = instance.sink_terms.empty() ? SinkTerms() : instance.sink_terms[index];
      SinkRoom& room = rooms_[pieces_.find(sinks[index])];
      room.sinks.push_back(sinks[index]);
      if (terms.feeders > 0) room.largest = std::max(room.largest, terms.supply);
      room.supply += terms.supply;
      room.carried += std::min<WideAmount>(terms.supply, feeder_capacity(instance, sinks[index], terms.feeders));
    }
  }

  std::vector<bool> servable() {
    std::vector<bool> marks(instance_.terminals.size());
    std::vector<int> apart;
    for (int terminal = 0; terminal < instance_.terminal_count(); ++terminal) {
      const auto [node, demand] = instance_.terminals[terminal];
      const auto room = rooms_.find(pieces_.find(node));
      const std::string cause = obstacle(node, demand, room == rooms_.end() ? nullptr : &room->second);
      marks[terminal] = room != rooms_.end() && cause.empty();
      if (instance_.prize(terminal) < kInfinity) continue;
      if (!cause.empty()) throw InfeasibleError(fmt::format("no solution: terminal {} {}", name(node), cause));
      if (marks[terminal]) {
        room->second.demand += demand;
      } else {
        apart.push_back(node);
      }
    }
    if (!apart.empty()) {
      throw InfeasibleError(
          fmt::format("no solution: terminal {} is unreachable from {}{}", name(apart.front()),
                      instance_.other_sinks.empty() ? "the sink " + name(instance_.sink) : "every sink",
                      apart.size() > 1 ? fmt::format(" ({} terminals are)", apart.size()) : ""));
    }
    for (const auto& [piece, room] : rooms_) require_room(room);
    return marks;
  }

 private:
  std::string name(int node) const { return (*instance_.names)[node]; }
  std::string shown(WideAmount demand) const { return instance_.unscaled(static_cast<Amount>(demand)).to_string(); }

  /// Why one terminal cannot be served, other than by being unreachable, or nothing.
  std::string obstacle(int node, Amount demand, const SinkRoom* room) const {
    const auto over = [&](const char* what, Amount limit) {
      return fmt::format("has demand {}, over {} {}", shown(demand), what, shown(limit));
    };
    if (demand > instance_.rules.route_capacity) return over("kappa", instance_.rules.route_capacity);
    if (room == nullptr) return "";
    if (room->largest < 0) return "reaches no sink that may have a feeder";
    if (demand > room->largest) return over("the largest supply that it can reach,", room->largest);
    if (instance_.rules.tariff.laying() == Tariff::Laying::kAnyMix) return "";
    Amount most = 0;
    for (const Arc& arc : instance_.network->arcs(node))
      most = std::max(most, disjoint_capacity(instance_.rules, instance_.built(arc.edge)));
    return demand > most ? over("the most that one of its edges can carry,", most) : "";
  }

  void require_room(const SinkRoom& room) const {
    if (room.demand <= room.carried) return;
    const std::string sinks = room.sinks.size() == 1 ? "the sink " + name(room.sinks.front())
                              : rooms_.size() == 1   ? "all sinks"
                                                     : "the sinks connected to " + name(room.sinks.front());
    throw InfeasibleError(fmt::format(
        "no solution: the terminals that must be served have a total demand of {}, and {}", shown(room.demand),
        room.demand > room.supply ? fmt::format("the total supply of {} is {}", sinks, shown(room.supply))
                                  : fmt::format("the feeders of {} can carry at most {}", sinks, shown(room.carried))));
  }

  const Instance& instance_;
  DisjointSets pieces_;
  std::map<int, SinkRoom> rooms_;
};

}  // namespace

std::vector<bool> servable_terminals(const Instance& instance) {
  return Feasibility(instance).servable();
}

}  // namespace treeroute
