#pragma once

#include <optional>
#include <vector>

#include "dual/cut_dual.hpp"

namespace treeroute {

/// The bidirected cut relaxation in its form with flows, solved by a first-order method.
///
/// Each terminal sends one unit to any earlier terminal, and an arc costs its weight times the largest flow on it. That
/// loses nothing, since a cut is then served by the earliest terminal in it, and it keeps most flows near their
/// terminals. A flow is followed only within a region, which grows as its cuts do. The method is Chambolle and Pock's
/// primal-dual step, reflected and drawn toward an anchor as in Halpern's iteration.
class FlowRelaxation {
 public:
  /// Starts from some potentials and from flows along a Steiner tree. `pace` is the flow that a fall of the median
  /// weight moves in a step, at first. The network must outlive the relaxation.
  FlowRelaxation(const Network& network, const TerminalPotentials& start, const std::vector<int>& tree, double pace);

  /// Takes so many steps from a new anchor, without the dropped edges, and returns a feasible dual solution near where
  /// they end. Nothing at the deadline. An edge that was dropped must stay so.
  std::optional<CutDual> advance(int steps, const std::vector<Fate>& fates, int threads, const Deadline& deadline);
  /// Makes a terminal of another node.
  void require(int node) { latest_.terminals.push_back(node); }

  const std::vector<int>& terminals() const { return latest_.terminals; }
  /// By edge: how much of it the flows use, from 0 to about 1.
  std::vector<double> usage() const;
  /// The number of flow variables, to which the work of a step is proportional.
  std::size_t size() const { return flows_.size(); }

 private:
  /// One terminal at one node of its region. The first slot stands for all nodes outside a region.
  struct Slot {
    int terminal;
    float step;
    double anchor;
  };
  /// One terminal's flow on an edge, positive from the first slot to the second.
  struct Flow {
    int from;
    int to;
    float value;
    float anchor;
  };
  /// One thread's share of a step.
  struct Part {
    int first_edge;
    int end_edge;
    std::vector<float> outflow;  // By slot.
    std::vector<float> scratch;
  };
  using Regions = std::vector<std::vector<Potential>>;

  Regions regions() const;
  void widen(Regions& regions, const std::vector<Fate>& fates) const;
  void lay_slots(const Regions& regions, const std::vector<Fate>& fates);
  void lay_flows(const std::vector<Slot>& former, const std::vector<Fate>& fates);
  void send_along(const std::vector<int>& edges);
  std::vector<Part> share_out(int threads) const;
  void move_flows(Part& part, float pull, bool last);
  void move_potentials(std::vector<Part>& parts, std::size_t index, double pull, bool last);
  void adapt_pace();

  const Network* network_;
  /// The last feasible solution, which shows where the regions must grow.
  TerminalPotentials latest_;
  double median_weight_;
  /// The flow that a unit of potential moves in a step is the pace times the edge's conductance.
  double pace_;
  std::vector<float> conductance_;

  std::vector<int> first_slot_;  // By node. A node's slots are in the order of the terminals.
  std::vector<Slot> slots_;
  std::vector<double> potential_;  // By slot.
  std::vector<int> sources_;       // The slot of each terminal but the root at its own node.
  std::vector<int> first_flow_;    // By edge.
  std::vector<Flow> flows_;
};

}  // namespace treeroute
