#include "local/node_search.hpp"

#include <algorithm>
#include <tuple>

#include "local/tuning.hpp"
#include "support/ranges.hpp"

namespace treeroute {

NodeSearch::NodeSearch(const Network& network, const std::vector<int>& terminals, const std::vector<int>& start,
                       std::uint64_t seed)
    : network_(network),
      terminals_(terminals),
      random_(seed),
      best_{start, network.weight_of(start)},
      terminal_count_(terminals.size()),
      inside_(network.node_count(), 0),
      free_from_(network.node_count(), 0),
      merges_(network.node_count()),
      vertices_(network.node_count()),
      piece_(2 * static_cast<std::size_t>(network.node_count())),
      touched_at_(network.node_count(), kInfinity),
      seen_(network.node_count()) {
  for (int edge = 0; edge < network.edge_count(); ++edge) heaviest_ = std::max(heaviest_, network.weight(edge));
  // A component without a terminal pays more than any other, so that none arises.
  penalty_.assign(network.node_count(), 0x1p24 * heaviest_);
  for (const int terminal : terminals) {
    penalty_[terminal] = heaviest_;
    add(terminal);
  }
  for (const int edge : start) {
    uniform_ = uniform_ && network.weight(edge) == network.weight(start.front());
    for (const int node : {network_.u(edge), network_.v(edge)}) {
      if (!inside_[node]) add(node);
    }
  }
}

void NodeSearch::add(int node) {
  inside_[node] = 1;
  members_.push_back(node);
  spare_.clear();
  for (const Arc& arc : network_.arcs(node)) {
    if (inside_[arc.head]) spare_.push_back({arc.weight, node, arc.head, arc.edge});
  }
  std::sort(spare_.begin(), spare_.end(), [](const Candidate& a, const Candidate& b) {
    return std::tie(a.weight, a.label) < std::tie(b.weight, b.label);
  });
  std::size_t old = links_.size();
  links_.resize(old + spare_.size());
  for (std::size_t fresh = spare_.size(); fresh > 0;) {
    const std::size_t place = old + fresh - 1;
    links_[place] = old > 0 && links_[old - 1].weight > spare_[fresh - 1].weight ? links_[--old] : spare_[--fresh];
  }
}

void NodeSearch::remove(int node) {
  inside_[node] = 0;
  members_.erase(std::find(members_.begin() + terminal_count_, members_.end(), node));
  remove_where(links_, [&](const Candidate& link) { return link.u == node || link.v == node; });
}

int NodeSearch::component(int node) const {
  while (merges_[node].into != node) node = merges_[node].into;
  return node;
}

void NodeSearch::span() {
  for (const int node : members_) merges_[node] = {node, 1, penalty_[node], node};
  forest_.clear();
  spare_.clear();
  for (const Candidate& link : links_) {
    int large = component(link.u);
    int small = component(link.v);
    (large == small ? spare_ : forest_).push_back(link);
    if (large == small) continue;
    if (merges_[large].size < merges_[small].size) std::swap(large, small);
    Merge& kept = merges_[large];
    Merge& joining = merges_[small];
    kept.size += joining.size;
    if (joining.level < kept.level) std::tie(kept.level, kept.cheapest) = std::tie(joining.level, joining.cheapest);
    joining.into = large;
    joining.level = link.weight;
  }
  strays_.clear();
  for (const int node : members_) {
    if (merges_[node].into == node) strays_.push_back(node);
  }
  const auto largest =
      std::max_element(strays_.begin(), strays_.end(), [&](int a, int b) { return merges_[a].size < merges_[b].size; });
  largest_ = *largest;
  strays_.erase(largest);
  work_ += static_cast<std::int64_t>(4 * (links_.size() + members_.size()));
}

void NodeSearch::root_forest() {
  for (const int node : members_) vertices_[node] = {0, 0, 0, penalty_[node], 0};
  for (const Candidate& link : forest_) {
    for (const int end : {link.u, link.v}) {
      ++vertices_[end].degree;
      vertices_[end].parent ^= link.u ^ link.v ^ end;
      vertices_[end].loss -= link.weight;
    }
  }
  const auto make_root = [&](int whole) {
    Vertex& root = vertices_[merges_[whole].cheapest];
    root.degree += 2;
    root.loss -= merges_[whole].level;
  };
  make_root(largest_);
  for (const int stray : strays_) make_root(stray);
  upward_.clear();
  for (int leaf : members_) {
    for (; vertices_[leaf].degree == 1; leaf = vertices_[leaf].parent) {
      Vertex& own = vertices_[leaf];
      Vertex& parent = vertices_[own.parent];
      own.degree = 0;
      --parent.degree;
      parent.parent ^= leaf;
      parent.least_penalty = std::min(parent.least_penalty, own.least_penalty);
      upward_.push_back(leaf);
    }
  }
  for (auto node = upward_.rbegin(); node != upward_.rend(); ++node) {
    vertices_[*node].depth = vertices_[vertices_[*node].parent].depth + 1;
  }
}

// Without a node, the forest falls into a piece for each child, and one above. A spare edge joins two pieces at each
// inner node of its cycle, so one pass over them is Kruskal's algorithm for all nodes at once. The piece of a child
// has that child's number, and the piece above a node its number after all those.
void NodeSearch::rate_removals() {
  root_forest();
  const int above = network_.node_count();
  for (const int node : members_) {
    piece_[node] = node;
    piece_[above + node] = above + node;
  }
  const auto join = [&](int node, int first, int second, double weight) {
    while (piece_[first] != first) first = piece_[first];
    while (piece_[second] != second) second = piece_[second];
    if (first == second) return;
    if (first >= above || (second < above && vertices_[first].least_penalty < vertices_[second].least_penalty)) {
      std::swap(first, second);
    }
    piece_[first] = second;
    vertices_[node].loss += weight;
  };
  for (const Candidate& link : spare_) {
    int node = link.u;
    int other = link.v;
    int child = kNone;
    int other_child = kNone;
    for (; node != other; child = std::exchange(node, vertices_[node].parent), work_ += 2) {
      if (vertices_[node].depth < vertices_[other].depth) {
        std::swap(node, other);
        std::swap(child, other_child);
      }
      if (child != kNone && piece_[child] < above) join(node, child, above + node, link.weight);
    }
    if (child != kNone && other_child != kNone) join(node, child, other_child, link.weight);
  }
  for (const int node : upward_) {
    if (piece_[node] == node) vertices_[vertices_[node].parent].loss += vertices_[node].least_penalty;
  }
}

int NodeSearch::best_removal() {
  rate_removals();
  const auto rank = [&](int node) {
    return std::tuple(free_from_[node] > step_, vertices_[node].loss, free_from_[node]);
  };
  return *std::min_element(members_.begin() + terminal_count_, members_.end(),
                           [&](int a, int b) { return rank(a) < rank(b); });
}

// At each weight, the node saves one edge for each further set of the union-find that its lighter edges touch.
double NodeSearch::gain_of(int node) {
  double gain = 0;
  double penalty = penalty_[node];
  scratch_.clear();
  for (const Arc& arc : network_.arcs(node)) {
    if (!inside_[arc.head]) continue;
    double level = arc.weight;
    for (int set = arc.head; level < touched_at_[set]; set = merges_[set].into) {
      const double end = merges_[set].level;
      gain += std::min(touched_at_[set], end) - std::min(level, end);
      touched_at_[set] = level;
      scratch_.push_back(set);
      level = std::max(level, end);
      if (merges_[set].into == set) penalty = std::min(penalty, level);
    }
  }
  for (const int set : scratch_) touched_at_[set] = kInfinity;
  work_ += network_.arcs(node).size() + 2 * static_cast<std::int64_t>(scratch_.size());
  return gain - penalty;
}

int NodeSearch::best_addition(int removed) {
  candidates_.clear();
  seen_.clear();
  const auto look_around = [&](int node) {
    for (const Arc& arc : network_.arcs(node)) {
      if (!inside_[arc.head] && seen_.add(arc.head)) candidates_.push_back(arc.head);
    }
  };
  if (strays_.empty()) {
    look_around(removed);
    for (const Arc& arc : network_.arcs(removed)) {
      if (inside_[arc.head]) look_around(arc.head);
    }
  } else if (const int stray = random_.pick(strays_); merges_[stray].size == 1) {
    look_around(stray);
  } else {
    for (const int node : members_) {
      if (component(node) == stray) look_around(node);
    }
  }
  random_.shuffle(candidates_);
  const std::int64_t enough = work_ + kLocalTuning.most_addition_work;
  std::tuple<bool, double, std::int64_t, int> best{true, kInfinity, 0, kNone};
  for (const int node : candidates_) {
    best = std::min(best, std::tuple(free_from_[node] > step_, -gain_of(node), free_from_[node], node));
    if (work_ > enough) break;
  }
  return std::get<3>(best);
}

void NodeSearch::adjust_penalties() {
  for (std::size_t index = 0; index < terminal_count_; ++index) {
    double& penalty = penalty_[members_[index]];
    if (strays_.empty()) {
      penalty -= kLocalTuning.penalty_decay * (penalty - heaviest_);
    } else if (component(members_[index]) != largest_) {
      penalty += kLocalTuning.penalty_rise * heaviest_;
    }
  }
}

WeighedTree NodeSearch::walk(int size, std::int64_t work, const Deadline& deadline) {
  WeighedTree best;
  const auto respan = [&] {
    span();
    if (!strays_.empty()) return;
    double cost = 0;
    for (const Candidate& link : forest_) cost += link.weight;
    if (cost > best.cost) return;
    best = {{}, cost};
    for (const Candidate& link : forest_) best.edges.push_back(link.label);
  };
  Pacer pacer(deadline);
  span();
  int removed = members_.back();
  for (; work > 0 && !pacer.late(work_); ++step_) {
    work -= std::exchange(work_, 0);
    while (static_cast<int>(members_.size()) >= size && members_.size() > terminal_count_) {
      remove(removed = best_removal());
      free_from_[removed] = step_ + 1 + random_.below(kLocalTuning.steps_kept_out);
      respan();
    }
    const int added = best_addition(removed);
    if (added == kNone) break;
    add(added);
    free_from_[added] = step_ + 2 + random_.below(kLocalTuning.steps_kept_in);
    respan();
    adjust_penalties();
  }
  return best;
}

const WeighedTree& NodeSearch::advance(std::int64_t work, const Deadline& deadline) {
  // Where edges differ, a lighter tree may have as many nodes, or more.
  const int offset = uniform_ ? -1 : round_++ % 3 - 1;
  WeighedTree found = walk(static_cast<int>(best_.edges.size()) + 1 + offset, work, deadline);
  if (found.cost < kInfinity) found = TreeMaker(network_, terminals_, random_, deadline).polish(found.edges);
  if (found.cost <= best_.cost) best_ = std::move(found);
  return best_;
}

}  // namespace treeroute
