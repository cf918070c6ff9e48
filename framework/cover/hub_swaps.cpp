#include "cover/hub_swaps.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "graph/common_ancestors.hpp"

namespace treeroute {
namespace {

/// Counts the paths through each edge of a tree while paths come and go: a Fenwick tree over the preorder.
class PathCounts {
 public:
  PathCounts(const RootedTree& tree, const CommonAncestors& ancestors)
      : tree_(tree), ancestors_(ancestors), sums_(tree.size() + 1, 0) {}

  void add_path(int from, int to, int count) {
    add(from, count);
    add(to, count);
    add(ancestors_.lowest(from, to), -2 * count);
  }
  int above(int vertex) const { return before(tree_.subtree_end(vertex)) - before(vertex); }

 private:
  void add(int vertex, int change) {
    for (int i = vertex + 1; i < static_cast<int>(sums_.size()); i += i & -i) sums_[i] += change;
  }
  int before(int vertex) const {
    int sum = 0;
    for (int i = vertex; i > 0; i -= i & -i) sum += sums_[i];
    return sum;
  }

  const RootedTree& tree_;
  const CommonAncestors& ancestors_;
  std::vector<int> sums_;
};

/// Items that each stand at a vertex, of which those in the current subtree can be drawn, as the edges are visited
/// from the bottom up.
class SubtreePile {
 public:
  explicit SubtreePile(const std::vector<int>& vertex_of) : vertex_of_(vertex_of), ahead_(vertex_of.size()) {
    std::iota(ahead_.begin(), ahead_.end(), 0);
    std::stable_sort(ahead_.begin(), ahead_.end(), [&](int a, int b) { return vertex_of[a] < vertex_of[b]; });
  }

  /// Removes items of the vertex's subtree until one is wanted, and returns it. `spared` stays in the pile.
  template <class Wanted>
  int draw(const RootedTree& tree, int vertex, int spared, Wanted wanted) {
    for (; !ahead_.empty() && vertex_of_[ahead_.back()] >= vertex; ahead_.pop_back()) pile_.push_back(ahead_.back());
    bool met_spared = false;
    while (!pile_.empty() && tree.in_subtree(vertex_of_[pile_.back()], vertex)) {
      const int item = pile_.back();
      pile_.pop_back();
      met_spared = met_spared || item == spared;
      if (item == spared || !wanted(item)) continue;
      if (met_spared) pile_.push_back(spared);
      return item;
    }
    throw std::logic_error("internal error: an overloaded edge has no pair of sets to swap");
  }

 private:
  const std::vector<int>& vertex_of_;
  std::vector<int> ahead_;
  std::vector<int> pile_;
};

/// Finds each set's highest vertex, and the set whose own subtree holds the edge above each vertex, if any.
void locate_sets(const RootedTree& tree, const CommonAncestors& ancestors, const Cover& cover, std::vector<int>& tops,
                 std::vector<int>& straddler) {
  for (int set = 0; set < cover.set_count(); ++set) {
    int top = cover.set(set)[0].vertex;
    for (const CoverTerminal& member : cover.set(set)) top = ancestors.lowest(top, member.vertex);
    tops[set] = top;
    for (const CoverTerminal& member : cover.set(set)) {
      for (int vertex = member.vertex; vertex != top && straddler[vertex] != set; vertex = tree.parent(vertex)) {
        straddler[vertex] = set;
      }
    }
  }
}

}  // namespace

void swap_hubs(const RootedTree& tree, Amount lambda, Cover& cover, std::vector<HubSwap>* made) {
  const int set_count = cover.set_count();
  if (lambda == 1 || set_count <= lambda) return;
  const CommonAncestors ancestors(tree);
  std::vector<int> tops(set_count);
  std::vector<int> straddler(tree.size(), kNone);
  locate_sets(tree, ancestors, cover, tops, straddler);

  // A collection has a seat for each of its sets. Seats stay where they are, and a swap exchanges their occupants.
  const std::vector<int> collection_of_seat = cover.collection_of_set;
  std::vector<int> seat_hubs(set_count);
  std::vector<int> seat_of(set_count);
  std::iota(seat_of.begin(), seat_of.end(), 0);
  std::vector<int> occupant = seat_of;
  PathCounts paths(tree, ancestors);
  for (int set = 0; set < set_count; ++set) paths.add_path(tops[set], seat_hubs[set] = cover.hub_of_set(set), 1);

  // A set that has its hub within the same subtree is never swapped again, so the piles may drop it for good.
  SubtreePile sets_below(tops);
  SubtreePile seats_below(seat_hubs);
  for (int vertex = tree.size() - 1; vertex > 0; --vertex) {
    const auto outside = [&](int other) { return !tree.in_subtree(other, vertex); };
    const int astride = straddler[vertex];
    // The path from the straddling set's top counts it already if its hub lies below.
    Amount load = paths.above(vertex) + (astride != kNone && outside(cover.hub_of_set(astride)) ? 1 : 0);
    for (; load > lambda; load -= 2) {
      const int leaving = sets_below.draw(tree, vertex, kNone, [&](int set) { return outside(cover.hub_of_set(set)); });
      const int entering = occupant[seats_below.draw(tree, vertex, astride == kNone ? kNone : seat_of[astride],
                                                     [&](int seat) { return outside(tops[occupant[seat]]); })];
      for (const int set : {leaving, entering}) paths.add_path(tops[set], cover.hub_of_set(set), -1);
      std::swap(seat_of[leaving], seat_of[entering]);
      for (const int set : {leaving, entering}) {
        occupant[seat_of[set]] = set;
        cover.collection_of_set[set] = collection_of_seat[seat_of[set]];
        paths.add_path(tops[set], cover.hub_of_set(set), 1);
      }
      ++cover.trace.swaps;
      if (made != nullptr) made->push_back({vertex, leaving, entering});
    }
  }
}

}  // namespace treeroute
