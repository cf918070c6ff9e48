#pragma once

#include <cmath>
#include <numeric>

#include "conformance/trials.hpp"
#include "steiner/consult.hpp"
#include "steiner/registry.hpp"
#include "support/random_instances.hpp"

namespace treeroute::test {

inline CheckedTree ask(const std::string& name, const Trial& trial, const OracleOptions& options = {},
                       const Deadline& deadline = {}, int threads = 1) {
  const auto oracle = find_oracle(name);
  const Network network(trial.nodes, trial.edges);
  const SteinerQuery query(network, trial.terminals, 1, deadline, resolve_options(oracle->info(), options), threads);
  return consult(*oracle, query, NodeNames::numbered(trial.nodes));
}

inline Trial trial_of(const Instance& instance) {
  const Network& network = *instance.network;
  Trial trial{network.node_count(), {}, {instance.sink}};
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    trial.edges.push_back({network.u(edge), network.v(edge), network.weight(edge)});
  }
  for (const Terminal& terminal : instance.terminals) trial.terminals.push_back(terminal.node);
  return trial;
}

inline Trial random_trial(Random& random, int nodes, int extra_edges, int terminals) {
  return trial_of(random_instance(random, Kind::kSteiner, nodes, extra_edges, terminals - 1));
}

/// Terminals are adjacent only to other nodes, with nearly equal weights: reductions and dual ascent rarely settle it.
inline Trial covering_trial(Random& random, int terminals, int hubs) {
  const double unit = random.pick<double>({1, 1, 0.1});
  const int spread = random.pick<int>({0, 1, 10});
  const auto weight = [&] { return unit * ((spread > 1 ? 100 : 1) + random.between(0, spread)); };
  Trial trial{terminals + hubs, {}, {}};
  for (int node = 0; node < trial.nodes; ++node) {
    if (node < terminals) trial.terminals.push_back(node);
    if (node > terminals) trial.edges.push_back({node, node - 1, weight()});
    for (int spoke = node < terminals ? 3 : 1; spoke > 0; --spoke) {
      trial.edges.push_back({node, terminals + random.below(hubs), weight()});
    }
  }
  return trial;
}

/// A graph in which most nodes have three edges, as in a street network.
inline Trial street_trial(Random& random, int terminals, int others) {
  const int most = random.pick<int>({2, 4, 30});
  const double unit = random.pick<double>({1, 1, 0.1});
  Trial trial{terminals + others, {}, {}};
  std::vector<int> order(trial.nodes);
  std::iota(order.begin(), order.end(), 0);
  trial.terminals.assign(order.begin(), order.begin() + terminals);
  for (const int stride : {1, 2}) {
    random.shuffle(order);
    for (int place = 0; place < trial.nodes; place += stride) {
      trial.edges.push_back(
          {order[place], order[(place + 1) % trial.nodes], unit * random.between(most / 3 + 1, most)});
    }
  }
  return trial;
}

/// Any kind of trial that trial_optimum() solves quickly.
inline Trial enumerable_trial(Random& random) {
  const int kind = random.below(4);
  const int terminals = random.between(2, 12);
  if (kind == 0) return covering_trial(random, terminals + 1, 8);
  if (kind == 1) return street_trial(random, terminals, 9);
  return kind == 2 ? small_trial(random) : random_trial(random, terminals + 8, random.below(30), terminals);
}

inline bool same_weight(double first, double second) {
  return std::abs(first - second) <= 1e-12 * second;
}

}  // namespace treeroute::test
