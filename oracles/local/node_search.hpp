#pragma once

#include <cstdint>
#include <vector>

#include "graph/spanning_forest.hpp"
#include "local/tree_maker.hpp"
#include "support/marks.hpp"

namespace treeroute {

/// A search with node weighting, for graphs whose edges weigh about the same. There a tree is good if it has few
/// Steiner nodes, and most moves between trees change nothing.
///
/// It holds a fixed number of Steiner nodes, which need not connect the terminals, and swaps one at each step. A set
/// costs its minimum spanning forest and, for each component, the least penalty of a terminal in it. Penalties rise
/// for terminals that are cut off, and fall while none is.
class NodeSearch {
 public:
  /// `start` is a Steiner tree. The network and the terminals must outlive the search.
  NodeSearch(const Network& network, const std::vector<int>& terminals, const std::vector<int>& start,
             std::uint64_t seed);

  /// Searches for some work, in arcs scanned, with about as many nodes as its best tree has. Returns that tree.
  const WeighedTree& advance(std::int64_t work, const Deadline& deadline);

 private:
  /// A member's place in Kruskal's union-find, whose links have the same bottlenecks as the forest.
  struct Merge {
    int into;
    int size;
    double level;  // The weight at which it merged. For a whole component, its penalty.
    int cheapest;  // The terminal with that penalty.
  };
  /// A member's place in the forest, which is rooted at the cheapest terminals.
  struct Vertex {
    int degree;
    int parent;  // Until the forest is rooted, the exclusive or of the neighbours.
    int depth;
    double least_penalty;  // In its subtree.
    double loss;           // What the set's cost would rise by without it.
  };

  /// Swaps with so many nodes, terminals included. Returns the lightest tree that it has met, if any.
  WeighedTree walk(int size, std::int64_t work, const Deadline& deadline);
  void add(int node);
  void remove(int node);
  int component(int node) const;
  void span();
  void root_forest();
  void rate_removals();
  int best_removal();
  double gain_of(int node);
  int best_addition(int removed);
  void adjust_penalties();

  const Network& network_;
  const std::vector<int>& terminals_;
  Random random_;
  WeighedTree best_;
  int round_ = 0;
  bool uniform_ = true;
  std::int64_t step_ = 0;
  std::int64_t work_ = 0;
  double heaviest_ = 0;

  std::vector<int> members_;  // The terminals come first.
  std::size_t terminal_count_;
  std::vector<char> inside_;
  std::vector<double> penalty_;
  std::vector<std::int64_t> free_from_;  // By node: the step from which it may enter or leave again.
  std::vector<Candidate> links_;         // The edges among the members, lightest first.

  // What span() finds.
  std::vector<Merge> merges_;
  std::vector<Candidate> forest_;
  std::vector<Candidate> spare_;
  std::vector<int> strays_;  // The components but the largest.
  int largest_ = kNone;

  std::vector<Vertex> vertices_;
  std::vector<int> upward_;  // Children before parents.
  std::vector<int> piece_;
  std::vector<double> touched_at_;
  std::vector<int> scratch_;
  std::vector<int> candidates_;
  Marks seen_;
};

}  // namespace treeroute
