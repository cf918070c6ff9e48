#include "bounds/layers/overflow.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// A set is raised if it is no more than this much larger than the smallest that waits.
constexpr double kOverflowPatience = 1.25;

/// Keeps a flow toward the root within the capacities that are built or paid for. Demand that cannot go on is a node's
/// excess, and the nodes that it can still reach are a set whose leaving arcs are all full.
class OverflowAscent {
 public:
  OverflowAscent(const PricedCore& core, std::vector<double> costs, std::vector<double> prizes)
      : core_(core),
        network_(core.network()),
        costs_(std::move(costs)),
        prizes_(std::move(prizes)),
        room_(costs_.size()),
        growth_(costs_.size(), kMaxAmount),
        excess_(network_.node_count(), 0),
        customers_at_(network_.node_count()),
        entered_by_(network_.node_count(), kUnseen) {
    for (const CoreSink& sink : core.sinks) growth_[sink.arc] = growth_[sink.arc ^ 1] = 0;
    for (const CoreSink& sink : core.sinks) growth_[sink.arc] = std::min(growth_[sink.arc] + sink.supply, kMaxAmount);
    for (std::size_t arc = 0; arc < room_.size(); ++arc)
      room_[arc] = costs_[arc] > 0 ? core.built[arc / 2] : growth_[arc];
    for (int index = 0; index < static_cast<int>(prizes_.size()); ++index) {
      const Customer& customer = core.customers[index];
      if (prizes_[index] == 0) continue;
      excess_[customer.node] += customer.demand;
      if (prizes_[index] < kInfinity) customers_at_[customer.node].push_back(index);
    }
    flow_down_widest_tree();
  }

  double run(std::int64_t work, const Deadline& deadline) {
    MinHeap waiting;
    for (int node = 0; node < network_.node_count(); ++node) {
      if (excess_[node] > 0 && node != core_.root()) waiting.push(0, node);
    }
    long double gain = 0;
    for (Pacer pacer(deadline); !waiting.empty() && work > 0;) {
      const auto [key, node] = waiting.pop();
      if (excess_[node] <= 0) continue;
      const int outlet = search(node);
      work -= scanned_;
      if (pacer.late(scanned_)) break;
      if (outlet != kNone) {
        augment(node, outlet);
        waiting.push(key, node);
        continue;
      }
      const auto size = static_cast<double>(scanned_);
      const double price = waiting.empty() || size <= kOverflowPatience * waiting.top().key ? raise() : 0;
      // No price relieves the set where the limits leave no design.
      if (price == kInfinity) continue;
      gain += price;
      waiting.push(size, node);
    }
    return static_cast<double>(gain);
  }

 private:
  static constexpr int kUnseen = -2;

  void send(int arc, Amount amount) {
    room_[arc] -= amount;
    room_[arc ^ 1] += amount;
  }

  /// A first flow in near-linear time, which is the best one where the capacities form a tree.
  void flow_down_widest_tree() {
    std::vector<int> tree;
    std::vector<bool> reached(network_.node_count(), false);
    MinHeap widest;
    const auto reach = [&](int node) {
      reached[node] = true;
      for (const Arc& arc : network_.arcs(node)) {
        const int inward = arc_from(node, arc) ^ 1;
        if (!reached[arc.head] && room_[inward] > 0) widest.push(-static_cast<double>(room_[inward]), inward);
      }
    };
    for (reach(core_.root()); !widest.empty();) {
      const int arc = widest.pop().item;
      if (reached[arc_tail(network_, arc)]) continue;
      tree.push_back(arc);
      reach(arc_tail(network_, arc));
    }
    for (auto arc = tree.rbegin(); arc != tree.rend(); ++arc) {
      Amount& excess = excess_[arc_tail(network_, *arc)];
      const auto amount = static_cast<Amount>(std::min<WideAmount>(excess, room_[*arc]));
      send(*arc, amount);
      excess -= amount;
      excess_[arc_head(network_, *arc)] += amount;
    }
  }

  /// Searches the arcs with room. Returns the root or a node that can take demand, or else kNone.
  int search(int start) {
    for (const int node : members_) entered_by_[node] = kUnseen;
    members_.assign(1, start);
    entered_by_[start] = kNone;
    full_arcs_.clear();
    scanned_ = 1;
    for (std::size_t index = 0; index < members_.size(); ++index) {
      const int node = members_[index];
      scanned_ += network_.arcs(node).size();
      for (const Arc& arc : network_.arcs(node)) {
        if (entered_by_[arc.head] != kUnseen) continue;
        const int number = arc_from(node, arc);
        if (room_[number] == 0) {
          if (costs_[number] > 0 && growth_[number] > 0) full_arcs_.emplace_back(number, arc.head);
          continue;
        }
        entered_by_[arc.head] = number;
        members_.push_back(arc.head);
        if (arc.head == core_.root() || excess_[arc.head] < 0) return arc.head;
      }
    }
    return kNone;
  }

  void augment(int start, int outlet) {
    WideAmount amount = outlet == core_.root() ? excess_[start] : std::min(excess_[start], -excess_[outlet]);
    for (int node = outlet; node != start; node = arc_tail(network_, entered_by_[node]))
      amount = std::min(amount, room_[entered_by_[node]]);
    for (int node = outlet; node != start; node = arc_tail(network_, entered_by_[node]))
      send(entered_by_[node], static_cast<Amount>(amount));
    excess_[start] -= static_cast<Amount>(amount);
    if (outlet != core_.root()) excess_[outlet] += static_cast<Amount>(amount);
  }

  /// Raises the price of the last search's set until an arc or a prize is used up, and returns it. Each pays in
  /// proportion to the share of the set's excess that it would relieve.
  double raise() {
    const auto is_inside = [&](const std::pair<int, int>& arc) { return entered_by_[arc.second] != kUnseen; };
    full_arcs_.erase(std::remove_if(full_arcs_.begin(), full_arcs_.end(), is_inside), full_arcs_.end());
    Amount excess = 0;
    payers_.clear();
    for (const int node : members_) {
      excess += excess_[node];
      for (const int customer : customers_at_[node]) {
        if (prizes_[customer] > 0 && core_.customers[customer].demand > 0) payers_.push_back(customer);
      }
    }
    const auto share = [&](Amount relief) {
      return static_cast<double>(std::min(relief, excess)) / static_cast<double>(excess);
    };
    double price = kInfinity;
    for (const auto& [arc, head] : full_arcs_) price = std::min(price, costs_[arc] / share(growth_[arc]));
    for (const int payer : payers_) price = std::min(price, prizes_[payer] / share(core_.customers[payer].demand));
    if (price == kInfinity) return price;
    // What is left is rounded down, so that errors do not add up.
    const auto uses_up = [&](double& left, Amount relief) {
      left = std::max(0.0, (left - price * share(relief) * (1 + 0x1p-50)) * (1 - 0x1p-52) - 1e-300);
      return left == 0;
    };
    for (const auto& [arc, head] : full_arcs_) {
      if (uses_up(costs_[arc], growth_[arc])) room_[arc] += growth_[arc];
    }
    for (const int payer : payers_) {
      const Customer& customer = core_.customers[payer];
      if (uses_up(prizes_[payer], customer.demand)) excess_[customer.node] -= customer.demand;
    }
    return price;
  }

  const PricedCore& core_;
  const Network& network_;
  std::vector<double> costs_;
  std::vector<double> prizes_;
  /// By arc: what more can flow, and the capacity that it gains once its cost is paid.
  std::vector<WideAmount> room_;
  std::vector<Amount> growth_;
  /// By node. The excess is negative where a customer was left out after its demand had gone on.
  std::vector<Amount> excess_;
  std::vector<std::vector<int>> customers_at_;

  /// Of the last search: its nodes, by node the arc that reached it, and the full arcs that it met, with their heads.
  std::vector<int> members_;
  std::vector<int> entered_by_;
  std::vector<std::pair<int, int>> full_arcs_;
  std::vector<int> payers_;
  long scanned_ = 0;
};

}  // namespace

double overflow_bound(const PricedCore& core, std::vector<double> costs, std::vector<double> prizes, std::int64_t work,
                      const Deadline& deadline) {
  return OverflowAscent(core, std::move(costs), std::move(prizes)).run(work, deadline);
}

}  // namespace treeroute
