#include "improve/tree/pack_routes.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "improve/common/excess.hpp"

namespace treeroute {
namespace {

/// Packs from the leaves up. Each subtree hands up one open route. Where two of those meet and do not fit together, one
/// is filled with pieces of the other and closed.
class RoutePacker {
 public:
  /// By vertex: what one more route, and what a unit of unused room in one, cost from there to the sink.
  struct Prices {
    double route;
    double room;
  };

  RoutePacker(const Instance& instance, const RootedTree& tree, const std::vector<Prices>& prices, double thrift,
              Design& design)
      : instance_(instance), tree_(tree), prices_(prices), thrift_(thrift), design_(design) {}

  void run(const std::vector<int>& vertices) {
    std::vector<int> open(tree_.size(), kNone);
    for (int terminal = 0; terminal < instance_.terminal_count(); ++terminal) {
      const int vertex = vertices[terminal];
      if (vertex != kNone) open[vertex] = terminal;
      pieces_.push_back({instance_.terminals[terminal].demand, vertex, {kNone, kNone}});
    }
    for (int vertex = tree_.size() - 1; vertex > 0; --vertex) {
      if (open[vertex] == kNone) continue;
      const int parent = tree_.parent(vertex);
      if (parent == 0 && !instance_.rules.has_one_route()) {
        close({open[vertex]});
      } else {
        open[parent] = meet(open[parent], open[vertex], parent);
      }
    }
    if (open[0] != kNone) close({open[0]});
  }

 private:
  /// A terminal, which has the terminal's number, or two pieces that were joined at a vertex.
  struct Piece {
    Amount demand;
    int vertex;
    std::array<int, 2> parts;
  };
  /// A step down into a route's pieces, which takes the piece beside it if that fits.
  struct Step {
    int piece;
    int previous;
    bool takes_sibling;
    Amount taken;
  };
  /// The steps to the best split so far, which ends with taking or leaving a whole piece.
  struct Split {
    double gain;
    int step;
    bool takes_last;
  };

  /// Splitting deep in a route costs much, so the search for a split looks at only so many pieces.
  static constexpr std::size_t kMostSteps = 2000;
  /// Of splits that cost nothing, the one that fills the route best is taken.
  static constexpr double kLeastRoomPrice = 1e-300;

  Amount demand(int piece) const { return pieces_[piece].demand; }

  int join(int first, int second, int vertex) {
    if (first == kNone || second == kNone) return std::max(first, second);
    pieces_.push_back({demand(first) + demand(second), vertex, {first, second}});
    return static_cast<int>(pieces_.size()) - 1;
  }

  /// Returns the route that stays open.
  int meet(int first, int second, int vertex) {
    if (first == kNone || demand(first) <= instance_.rules.route_capacity - demand(second))
      return join(first, second, vertex);
    steps_.clear();
    Split best{-1, kNone, false};
    search_splits(first, demand(second), vertex, best);
    const int first_steps = static_cast<int>(steps_.size());
    search_splits(second, demand(first), vertex, best);
    std::vector<int> closed{best.step < first_steps ? second : first};
    int open = kNone;
    if (best.takes_last) {
      closed.push_back(steps_[best.step].piece);
    } else {
      open = steps_[best.step].piece;
    }
    for (const Step* step = &steps_[best.step]; step->previous != kNone; step = &steps_[step->previous]) {
      const Piece whole = pieces_[steps_[step->previous].piece];
      const int sibling = whole.parts[0] ^ whole.parts[1] ^ step->piece;
      if (step->takes_sibling) {
        closed.push_back(sibling);
      } else {
        open = join(open, sibling, whole.vertex);
      }
    }
    close(std::move(closed));
    return open;
  }

  /// Looks for pieces of the giver that fill a route with this demand. Both routes then run down to the last split.
  void search_splits(int giver, Amount filled, int vertex, Split& best) {
    const Amount capacity = instance_.rules.route_capacity;
    const double room_price = std::max(thrift_ * prices_[vertex].room, kLeastRoomPrice);
    const auto consider = [&](double toll, bool takes_last) {
      const Step& step = steps_.back();
      const double gain = room_price * static_cast<double>(step.taken + (takes_last ? demand(step.piece) : 0)) - toll;
      if (gain > best.gain) best = {gain, static_cast<int>(steps_.size()) - 1, takes_last};
    };
    const std::size_t first = steps_.size();
    steps_.push_back({giver, kNone, false, filled});
    consider(0, false);
    for (std::size_t index = first; index < steps_.size() && index < first + kMostSteps; ++index) {
      const Step from = steps_[index];
      const Piece& piece = pieces_[from.piece];
      const double toll = prices_[piece.vertex].route - prices_[vertex].route;
      if (piece.parts[0] == kNone || demand(from.piece) <= capacity - from.taken ||
          room_price * static_cast<double>(capacity) - toll <= best.gain)
        continue;
      for (const int side : {0, 1}) {
        const Amount beside = demand(piece.parts[1 - side]);
        const bool fits = beside <= capacity - from.taken;
        steps_.push_back({piece.parts[side], static_cast<int>(index), fits, from.taken + (fits ? beside : 0)});
        consider(toll, demand(piece.parts[side]) <= capacity - steps_.back().taken);
      }
    }
  }

  void close(std::vector<int> pending) {
    while (!pending.empty()) {
      const int piece = pending.back();
      pending.pop_back();
      if (piece < instance_.terminal_count()) {
        design_.add_stop(piece, pieces_[piece].vertex);
      } else {
        pending.insert(pending.end(), pieces_[piece].parts.begin(), pieces_[piece].parts.end());
      }
    }
    design_.end_route();
  }

  const Instance& instance_;
  const RootedTree& tree_;
  const std::vector<Prices>& prices_;
  double thrift_;
  Design& design_;
  std::vector<Piece> pieces_;
  std::vector<Step> steps_;
};

std::vector<RoutePacker::Prices> packing_prices(const Instance& instance, const RootedTree& tree,
                                                const std::vector<int>& vertices, const FlowPrice& price) {
  std::vector<Amount> below(tree.size(), 0);
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (vertices[terminal] != kNone) below[vertices[terminal]] = instance.terminals[terminal].demand;
  }
  for (int vertex = tree.size() - 1; vertex > 0; --vertex) below[tree.parent(vertex)] += below[vertex];
  std::vector<RoutePacker::Prices> prices(tree.size(), {0, 0});
  for (int vertex = 1; vertex < tree.size(); ++vertex) {
    const int edge = tree.parent_edge(vertex);
    const Amount load = price.load(below[vertex]);
    const auto rise = [&](Amount more) { return instance.cost(edge, load + more) - instance.cost(edge, load); };
    const RoutePacker::Prices& above = prices[tree.parent(vertex)];
    const double room = static_cast<double>(load) * static_cast<double>(instance.rules.route_capacity);
    prices[vertex] = {above.route + rise(1), above.room + rise(load) / room};
    // A feeder too many costs its penalty.
    if (instance.is_sink_edge(edge)) {
      prices[vertex].room += price.feeder_cost(edge - instance.first_sink_edge, static_cast<int>(load) + 1) /
                             static_cast<double>(instance.rules.route_capacity);
    }
  }
  return prices;
}

/// Each branch at the sink is a route. Under a common root, checked() divides those further.
Design branches_as_routes(const Instance& instance, const RootedTree& tree, const std::vector<int>& vertices) {
  Design design(instance.sink);
  std::vector<int> terminal_at(tree.size(), kNone);
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (vertices[terminal] != kNone) terminal_at[vertices[terminal]] = terminal;
  }
  bool has_stop = false;
  for (int at = 1; at < tree.size(); ++at) {
    // No route may pass through a real sink.
    const int to_root = instance.has_common_root() ? instance.network->find_edge(tree.node(at), instance.sink) : kNone;
    design.add_link(tree.node(at), to_root == kNone ? tree.parent_edge(at) : to_root,
                    to_root == kNone ? tree.parent(at) : Design::kRoot);
    if (terminal_at[at] != kNone) design.add_stop(terminal_at[at], at);
    has_stop = has_stop || terminal_at[at] != kNone;
    if ((at + 1 == tree.size() || tree.parent(at + 1) == 0) && std::exchange(has_stop, false)) design.end_route();
  }
  return design;
}

}  // namespace

CostedDesign pack_routes(const Instance& instance, const RootedTree& tree, const std::vector<bool>& served,
                         const FlowPrice& price) {
  // By terminal: kNone for one that is left out.
  std::vector<int> vertices(instance.terminals.size(), kNone);
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (served.empty() || served[terminal]) vertices[terminal] = tree.vertex_of(instance.terminals[terminal].node);
  }
  if (instance.rules.disjoint) return checked(instance, branches_as_routes(instance, tree, vertices));
  Design links(instance.sink);
  for (int at = 1; at < tree.size(); ++at) links.add_link(tree.node(at), tree.parent_edge(at), tree.parent(at));
  if (instance.rules.has_paths()) {
    for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
      if (vertices[terminal] == kNone) continue;
      links.add_stop(terminal, vertices[terminal]);
      links.end_route();
    }
    return checked(instance, std::move(links));
  }
  const std::vector<RoutePacker::Prices> prices = packing_prices(instance, tree, vertices, price);
  CostedDesign best = CostedDesign::none();
  // The price of room is only an estimate, so several multiples of it are tried, and at last one that saves all it can.
  for (const double thrift : {1.0, 4.0, 32.0, 1e9}) {
    if (thrift == 1e9 && best.excess == 0) break;
    Design design = links;
    RoutePacker(instance, tree, prices, thrift, design).run(vertices);
    best.keep_cheaper(checked(instance, std::move(design)));
    if (instance.rules.has_one_route()) break;
  }
  return best;
}

}  // namespace treeroute
