#include "dual/cut_dual.hpp"

#include <algorithm>
#include <numeric>

#include "dual/tuning.hpp"
#include "relaxation/arc_searches.hpp"
#include "support/marks.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

Ticks ticks_for(const CutProblem& problem) {
  return {problem, shortest_paths(problem.network, {problem.root})};
}

class DualRepair {
 public:
  DualRepair(const Network& network, const std::vector<Fate>& fates, const TerminalPotentials& guess)
      : network_(network),
        fates_(fates),
        guess_(guess),
        ticks_(ticks_for(steiner_cut_problem(network, guess.terminals, guess.terminals.front()))),
        potential_(network.node_count(), 0),
        scale_(2 * static_cast<std::size_t>(network.edge_count()), 0),
        distance_(network.node_count(), kInfinity),
        previous_(network.node_count()),
        linked_(network.node_count(), false) {}

  CutDual run(const Deadline& deadline) {
    share_weights();
    dual_.terminals = guess_.terminals;
    dual_.lists.resize(guess_.lists.size());
    Pacer pacer(deadline);
    WideAmount bound = 0;
    for (std::size_t index = 1; index < guess_.terminals.size(); ++index) {
      linked_[guess_.terminals[index - 1]] = true;
      const auto give_back = [&](int arc, double fall) { dual_.reduced_costs[arc] += share(arc, fall); };
      with_potentials(guess_.lists[index], [&] {
        for_each_fall(guess_.lists[index], give_back);
        dual_.lists[index] = search_from(guess_.terminals[index], pacer);
      });
      const auto take = [&](int arc, double fall) { dual_.reduced_costs[arc] -= fall; };
      with_potentials(dual_.lists[index], [&] { for_each_fall(dual_.lists[index], take); });
      if (!dual_.lists[index].empty()) bound += ticks_.count(dual_.lists[index].front().value);
    }
    dual_.bound = parted_ ? kInfinity : ticks_.length(bound);
    dual_.complete = !parted_ && !pacer.late(0);
    return std::move(dual_);
  }

 private:
  template <class Action>
  void with_potentials(const std::vector<Potential>& list, Action action) {
    for (const auto& [node, value] : list) potential_[node] = value;
    action();
    for (const auto& [node, value] : list) potential_[node] = 0;
  }

  template <class Visit>
  void for_each_fall(const std::vector<Potential>& list, Visit visit) const {
    for (const auto& [node, value] : list) {
      for (const Arc& arc : network_.arcs(node)) {
        if (value > potential_[arc.head]) visit(arc_from(node, arc), value - potential_[arc.head]);
      }
    }
  }

  double share(int arc, double fall) const { return ticks_.floor(fall * scale_[arc]); }

  void share_weights() {
    for (const auto& list : guess_.lists) {
      with_potentials(list, [&] { for_each_fall(list, [&](int arc, double fall) { scale_[arc] += fall; }); });
    }
    std::vector<double>& slack = dual_.reduced_costs;
    slack.resize(scale_.size());
    // The margin covers the rounding of a sum with a term for each terminal.
    const double margin = 1 + 0x1p-51 * static_cast<double>(guess_.lists.size() + 2);
    for (std::size_t arc = 0; arc < slack.size(); ++arc) {
      slack[arc] = ticks_.floor(std::min(network_.weight(static_cast<int>(arc / 2)), ticks_.horizon()));
      scale_[arc] = scale_[arc] > 0 ? std::min(1.0, slack[arc] / (scale_[arc] * margin)) : 0;
      if (fates_[arc / 2] == Fate::kDrop) slack[arc] = kInfinity;
    }
    for (const auto& list : guess_.lists) {
      with_potentials(list,
                      [&] { for_each_fall(list, [&](int arc, double fall) { slack[arc] -= share(arc, fall); }); });
    }
  }

  /// Dijkstra's search by slack. It may end anywhere, and does where going on would gain nothing.
  std::vector<Potential> search_from(int terminal, Pacer& pacer) {
    std::vector<Potential> settled;
    heap_.clear();
    heap_.push(distance_[terminal] = 0, terminal);
    reached_.assign(1, terminal);
    double radius = 0;
    while (!(parted_ = parted_ || heap_.empty())) {
      const auto [distance, node] = heap_.pop();
      if (distance > distance_[node]) continue;
      radius = distance;
      if ((linked_[node] && potential_[node] == 0) || flows_ > 2 * kDualTuning.most_flows ||
          pacer.late(network_.arcs(node).size())) {
        for (int step = node; step != terminal; step = previous_[step]) linked_[previous_[step]] = true;
        break;
      }
      settled.push_back({node, distance});
      for (const Arc& arc : network_.arcs(node)) {
        const double through = distance + dual_.reduced_costs[arc_from(node, arc)];
        if (through >= distance_[arc.head]) continue;
        if (distance_[arc.head] == kInfinity) reached_.push_back(arc.head);
        previous_[arc.head] = node;
        heap_.push(distance_[arc.head] = through, arc.head);
      }
    }
    for (const int node : reached_) distance_[node] = kInfinity;
    radius = std::min(radius, ticks_.horizon());
    for (Potential& own : settled) own.value = radius - own.value;
    remove_where(settled, [](const Potential& own) { return own.value <= 0; });
    for (const Potential& own : settled) flows_ += network_.arcs(own.node).size();
    return settled;
  }

  const Network& network_;
  const std::vector<Fate>& fates_;
  const TerminalPotentials& guess_;
  const Ticks ticks_;
  CutDual dual_;
  std::size_t flows_ = 0;
  bool parted_ = false;            // Whether a terminal has no way to the root.
  std::vector<double> potential_;  // Of one terminal at a time.
  std::vector<double> scale_;      // By arc: what shrinks its falls to fit its weight.
  std::vector<double> distance_;
  std::vector<int> previous_;
  std::vector<bool> linked_;  // The earlier terminals, and the paths without slack that they have found.
  std::vector<int> reached_;
  MinHeap heap_;
};

}  // namespace

CutDual ascend(const Network& network, const std::vector<int>& terminals, bool with_potentials,
               const Deadline& deadline) {
  const int count = static_cast<int>(terminals.size());
  std::vector<int> position(network.node_count(), kNone);
  for (int index = 0; index < count; ++index) position[terminals[index]] = index;
  const CutProblem problem = steiner_cut_problem(network, terminals, terminals.front());
  DualAscent ascent(problem, ticks_for(problem));

  // Each node is listed with what the terminal's cuts had been raised by when it joined them.
  std::vector<std::vector<Potential>> joined(count);
  std::vector<double> raised(count, 0);
  std::vector<std::int64_t> last_turn(count, 0);
  Marks known(network.node_count());
  std::int64_t turn = 0;
  std::size_t flows = 0;
  const auto listing = [&] { return with_potentials && flows <= kDualTuning.most_flows; };
  int growing = 0;
  const std::int64_t work = kDualTuning.ascent_scans_an_edge * (network.edge_count() + kDualTuning.spare_edges);
  CutDual dual;
  dual.complete = ascent.run(work, deadline, [&](const std::vector<int>& nodes, Amount /*demand*/) {
    if (!listing()) return;
    raised[growing] += ascent.bound() - dual.bound;
    dual.bound = ascent.bound();
    if (growing != position[nodes.front()]) {
      growing = position[nodes.front()];
      last_turn[growing] = ++turn;
      known.clear();
      for (const Potential& member : joined[growing]) known.add(member.node);
    }
    for (auto node = nodes.rbegin(); joined[growing].size() < nodes.size(); ++node) {
      if (!known.add(*node)) continue;
      joined[growing].push_back({*node, raised[growing]});
      flows += network.arcs(*node).size();
    }
  });
  raised[growing] += ascent.bound() - dual.bound;
  dual.bound = ascent.bound();
  dual.reduced_costs = ascent.reduced_costs();

  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin() + 1, order.end(), [&](int a, int b) { return last_turn[a] > last_turn[b]; });
  for (const int index : order) {
    for (Potential& member : joined[index]) member.value = raised[index] - member.value;
    dual.terminals.push_back(terminals[index]);
    if (listing()) dual.lists.push_back(std::move(joined[index]));
  }
  return dual;
}

CutDual make_feasible(const Network& network, const std::vector<Fate>& fates, const TerminalPotentials& guess,
                      const Deadline& deadline) {
  return DualRepair(network, fates, guess).run(deadline);
}

ReducedDistances reduced_distances(const Network& network, const CutDual& dual) {
  const std::vector<int> leaves(dual.terminals.begin() + 1, dual.terminals.end());
  return {arc_distances(network, {dual.root()}, kInfinity, {},
                        [&](int arc, double) { return dual.reduced_costs[arc ^ 1]; }),
          arc_distances(network, leaves, kInfinity, {}, [&](int arc, double) { return dual.reduced_costs[arc]; })};
}

}  // namespace treeroute
