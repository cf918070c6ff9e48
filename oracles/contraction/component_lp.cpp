#include "contraction/component_lp.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "graph/disjoint_sets.hpp"
#include "lp/cuts/arc_layer.hpp"
#include "support/marks.hpp"
#include "support/pacer.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// The first sets hold each terminal at most about this often.
constexpr int kFirstSetsATerminal = 50;

double dearest_cost(const std::vector<Hyperedge>& hyperedges) {
  double dearest = 0;
  for (const Hyperedge& hyperedge : hyperedges) dearest = std::max(dearest, hyperedge.cost);
  return dearest;
}

class ComponentProgram {
 public:
  ComponentProgram(int terminal_count, const std::vector<Hyperedge>& hyperedges)
      : count_(terminal_count), hyperedges_(hyperedges), lp_(dearest_cost(hyperedges)), as_tail_(terminal_count) {
    for (int index = 0; index < static_cast<int>(hyperedges.size()); ++index) {
      const auto& [terminals, cost] = hyperedges[index];
      const bool has_root = among(terminals, 0);
      for (const int head : terminals) {
        if (has_root && head != 0) continue;
        const int column = lp_.add_column(cost, 1, terminals.size() == 2);
        columns_.push_back({index, head});
        for (const int tail : terminals) {
          if (tail != head) as_tail_[tail].push_back(column);
        }
      }
    }
  }

  ComponentLp solve(const Deadline& deadline) {
    ComponentLp result{0, std::vector<double>(hyperedges_.size(), 0)};
    Marks counted(columns_.size());
    for (std::set<std::vector<int>> sets = first_sets(); !sets.empty();) {
      for (const std::vector<int>& set : sets) {
        if (lp_.full() || deadline.expired()) return result;
        lp_.add_cut(leaving(set, counted));
      }
      const LazyProgram::Outcome outcome = lp_.solve(kInfinity, deadline);
      if (lp_.bound() < kInfinity) result.bound = std::max(result.bound, lp_.bound());
      if (outcome != LazyProgram::Outcome::kSolved) return result;
      std::fill(result.values.begin(), result.values.end(), 0);
      for (int column = 0; column < lp_.column_count(); ++column) {
        result.values[columns_[column].hyperedge] += lp_.values()[column];
      }
      sets = starved_sets(deadline);
      for (auto set = sets.begin(); set != sets.end() && !deadline.expired();) {
        const bool violated = leaving(*set, counted).shortfall(lp_.values()) > LazyProgram::kViolation;
        set = violated ? std::next(set) : sets.erase(set);
      }
    }
    result.solved = !deadline.expired();
    return result;
  }

 private:
  struct Column {
    int hyperedge;
    int head;
  };

  /// Single terminals, and the clusters of Kruskal's algorithm on the pairs, which prove the MST optimal among those.
  std::set<std::vector<int>> first_sets() const {
    std::set<std::vector<int>> sets;
    for (int terminal = 1; terminal < count_; ++terminal) sets.insert({terminal});
    std::vector<WeightedEdge> pairs;
    for (const auto& [terminals, cost] : hyperedges_) {
      if (terminals.size() == 2) pairs.push_back({terminals[0], terminals[1], cost});
    }
    std::stable_sort(pairs.begin(), pairs.end(), [](const auto& a, const auto& b) { return a.weight < b.weight; });
    DisjointSets clusters(count_);
    std::vector<std::vector<int>> members(count_);
    for (int terminal = 0; terminal < count_; ++terminal) members[terminal] = {terminal};
    std::int64_t room = std::int64_t{kFirstSetsATerminal} * count_;
    for (const auto& [u, v, weight] : pairs) {
      const int one = clusters.find(u);
      const int other = clusters.find(v);
      if (!clusters.unite(one, other)) continue;
      std::vector<int> both;
      std::merge(members[one].begin(), members[one].end(), members[other].begin(), members[other].end(),
                 std::back_inserter(both));
      if ((room -= static_cast<std::int64_t>(both.size())) < 0) break;
      if (both.front() != 0) sets.insert(both);
      members[clusters.find(u)] = std::move(both);
    }
    return sets;
  }

  /// The row of a sorted set.
  LinearRow leaving(const std::vector<int>& set, Marks& counted) const {
    LinearRow row{{}, 1};
    counted.clear();
    for (const int tail : set) {
      for (const int column : as_tail_[tail]) {
        if (counted.add(column) && !std::binary_search(set.begin(), set.end(), columns_[column].head)) {
          row.terms.push_back({column, 1});
        }
      }
    }
    return row;
  }

  /// Minimum cuts in a network with a node for each variable in use, which its tails enter and which enters its head.
  std::set<std::vector<int>> starved_sets(const Deadline& deadline) const {
    std::vector<WeightedEdge> edges;
    std::vector<double> values;
    std::vector<char> usable;
    int nodes = count_;
    for (int column = 0; column < lp_.column_count(); ++column) {
      const double value = lp_.values()[column];
      if (value <= 0) continue;
      for (const int terminal : hyperedges_[columns_[column].hyperedge].terminals) {
        edges.push_back({terminal, nodes, 0});
        for (const bool from_terminal : {true, false}) {
          usable.push_back(from_terminal != (terminal == columns_[column].head) ? 1 : 0);
          values.push_back(usable.back() != 0 ? value : 0);
        }
      }
      ++nodes;
    }
    const Network network(nodes, std::move(edges));
    std::vector<Source> sources;
    for (int terminal = 1; terminal < count_; ++terminal) sources.push_back({terminal, 1});
    std::set<std::vector<int>> sets;
    for (auto& [source, inside] : ArcLayer(network, 0, 0, usable).starved_sets(values, sources, deadline)) {
      // A minimum cut is often far larger than what the source reaches in it, and the same for many sources.
      std::vector<int> reached{sources[source].node};
      inside[reached.front()] = 0;
      for (std::size_t index = 0; index < reached.size(); ++index) {
        const int node = reached[index];
        for (const Arc& arc : network.arcs(node)) {
          if (usable[arc_from(node, arc)] != 0 && std::exchange(inside[arc.head], 0) != 0) reached.push_back(arc.head);
        }
      }
      std::sort(reached.begin(), reached.end());
      sets.emplace(reached.begin(), std::lower_bound(reached.begin(), reached.end(), count_));
    }
    return sets;
  }

  int count_;
  const std::vector<Hyperedge>& hyperedges_;
  LazyProgram lp_;
  std::vector<Column> columns_;
  /// By terminal: the columns in which it is a tail.
  std::vector<std::vector<int>> as_tail_;
};

}  // namespace

ComponentLp solve_component_lp(int terminal_count, const std::vector<Hyperedge>& hyperedges, const Deadline& deadline) {
  if (!has_time_for(kBuildWork * static_cast<double>(hyperedges.size()), deadline)) {
    return {0, std::vector<double>(hyperedges.size(), 0)};
  }
  return ComponentProgram(terminal_count, hyperedges).solve(deadline);
}

}  // namespace treeroute
