#include "relaxation/dual_ascent.hpp"

#include <numeric>
#include <utility>

#include "relaxation/level_sets.hpp"

namespace treeroute {
namespace {

/// A set keeps growing until it is this much worse than the best that waits.
constexpr double kAscentPatience = 1.25;
/// A set that grows at all grows by this factor, which pays for finding it again.
constexpr double kAscentStride = 1.1;
/// What an arc inside a set counts, beside 1 for an arc that leaves it.
constexpr double kInnerArcScore = 0.02;
/// Scores between 1/2 and 1 are rounded to multiples of the inverse of this, and others in proportion.
constexpr double kScoreSteps = 16;
/// The scans of each arc after which an ascent counts as slow.
constexpr std::int64_t kScansBeforeStandIns = 4;

std::vector<double> arc_weights(const Network& network, const Ticks& ticks) {
  std::vector<double> weights(2 * static_cast<std::size_t>(network.edge_count()));
  for (std::size_t arc = 0; arc < weights.size(); arc += 2)
    weights[arc] = weights[arc + 1] = ticks.floor(network.weight(static_cast<int>(arc / 2)));
  return weights;
}

}  // namespace

DualAscent::DualAscent(const CutProblem& problem, const Ticks& ticks)
    : DualAscent(problem, ticks, arc_weights(problem.network, ticks)) {}

DualAscent::DualAscent(const CutProblem& problem, const Ticks& ticks, std::vector<double> weights)
    : problem_(problem),
      ticks_(ticks),
      reduced_(std::move(weights)),
      terminal_at_(problem.network.node_count(), kNone),
      has_stand_in_(problem.terminals.size(), false),
      follows_(problem.terminals.size() + 1),
      joined_(problem.network.node_count(), kInfinity) {
  std::iota(follows_.begin(), follows_.end(), 0);
  const int count = static_cast<int>(problem.terminals.size());
  for (int terminal = 0; terminal < count; ++terminal) {
    const int node = problem.terminals[terminal].node;
    terminal_at_[node] = terminal;
    start(terminal);
  }
  terminal_at_[problem.root] = count;
}

void DualAscent::start(int terminal) {
  const auto [node, demand] = problem_.terminals[terminal];
  const Amount copies = problem_.trench > 0 ? 1 : problem_.copies(demand);
  wait(terminal, problem_.network.arcs(node).size() / static_cast<double>(copies));
}

// Scores are rounded up to a few bits, and ties go by position. Terminals that are near in the input tend to be near in
// the network, so the ascent then runs through memory instead of leaping about.
void DualAscent::wait(int terminal, double score) {
  int exponent = 0;
  const double steps = std::ceil(std::frexp(score, &exponent) * kScoreSteps);
  waiting_.push(std::ldexp((steps + terminal * 0x1p-34) / kScoreSteps, exponent), terminal);
}

void DualAscent::raise_cut(const std::vector<int>& arcs, Amount copies, double price) {
  for (const int arc : arcs) price = std::min(price, reduced_[arc]);
  price = ticks_.floor(std::min(price, ticks_.horizon()));
  for (const int arc : arcs) reduced_[arc] = ticks_.minus(reduced_[arc], price);
  gain_ += static_cast<WideAmount>(ticks_.count(price)) * copies;
}

void DualAscent::raise_levels(const std::vector<double>& potentials, const Deadline& deadline) {
  gain_ += level_set_gain(problem_, ticks_, potentials, deadline);
  for (int node = 0; node < problem_.network.node_count(); ++node) {
    for (const Arc& arc : problem_.network.arcs(node)) {
      double& cost = reduced_[arc_from(node, arc)];
      if (potentials[node] > potentials[arc.head]) cost = ticks_.minus(cost, potentials[node] - potentials[arc.head]);
    }
  }
}

void DualAscent::set_prizes(std::vector<double> prizes) {
  prizes_ = std::move(prizes);
  for (double& prize : prizes_) prize = ticks_.floor(prize);
  prizes_.push_back(kInfinity);
  next_ = previous_ = follows_;
}

void DualAscent::add_trench() {
  for (std::size_t arc = 0; arc < reduced_.size(); ++arc) {
    const double trench = product_below(problem_.network.weight(static_cast<int>(arc / 2)), problem_.trench);
    reduced_[arc] = std::min(reduced_[arc] + ticks_.floor(trench), ticks_.horizon());
  }
}

bool DualAscent::recall_followers() {
  if (!std::exchange(must_recall_, false)) return false;
  const Network& network = problem_.network;
  if (!std::exchange(stand_ins_, false)) work_ += network.node_count();
  const int root = static_cast<int>(problem_.terminals.size());
  std::fill(terminal_at_.begin(), terminal_at_.end(), kNone);
  terminal_at_[problem_.root] = root;
  for (level_.assign(1, problem_.root); !level_.empty();) {
    const int node = level_.back();
    level_.pop_back();
    for (const Arc& arc : network.arcs(node)) {
      if (terminal_at_[arc.head] == root || reduced_[arc_from(node, arc) ^ 1] > 0) continue;
      terminal_at_[arc.head] = root;
      level_.push_back(arc.head);
    }
  }
  for (int terminal = 0; terminal < root; ++terminal) {
    const int node = problem_.terminals[terminal].node;
    if (terminal_at_[node] == root || has_spent(terminal)) continue;
    terminal_at_[node] = follows_[terminal] = terminal;
    if (!prizes_.empty()) next_[terminal] = previous_[terminal] = terminal;
    start(terminal);
  }
  return !waiting_.empty();
}

bool DualAscent::run(std::int64_t work_limit, const Deadline& deadline, const SetListener& listener) {
  if (problem_.trench > 0 && !std::exchange(has_trench_, true)) add_trench();
  for (Pacer pacer(deadline); !waiting_.empty() || recall_followers();) {
    if (work_ >= work_limit || pacer.late()) return false;
    const auto [key, terminal] = waiting_.pop();
    if (follows_[terminal] == terminal) grow(terminal, key, work_limit, pacer, listener);
  }
  return true;
}

int DualAscent::leader(int terminal) {
  while (follows_[terminal] != terminal) terminal = follows_[terminal] = follows_[follows_[terminal]];
  return terminal;
}

void DualAscent::follow(int follower, int leader) {
  follows_[follower] = leader;
  if (prizes_.empty() || prizes_.size() == static_cast<std::size_t>(leader) + 1) return;
  std::swap(next_[previous_[leader]], next_[previous_[follower]]);
  std::swap(previous_[leader], previous_[follower]);
}

bool DualAscent::is_slow() const {
  return work_ > kScansBeforeStandIns * static_cast<std::int64_t>(reduced_.size());
}

double DualAscent::pay(double price) {
  double owed = price;
  while (owed > 0 && !payers_.empty()) {
    double& prize = prizes_[payers_.back()];
    const double part = std::min(prize, owed);
    prize = ticks_.minus(prize, part);
    owed -= part;
    if (prize == 0) payers_.pop_back();
  }
  return price - owed;
}

// The other followers need not reach the heir, so they are recalled later.
int DualAscent::hand_over(int spent) {
  int heir = next_[spent];
  while (heir != spent && has_spent(heir)) heir = next_[heir];
  const int last = previous_[spent];
  next_[spent] = previous_[spent] = spent;
  if (heir == spent) return kNone;
  next_[last] = heir;
  previous_[heir] = last;
  must_recall_ = true;
  return follows_[spent] = follows_[heir] = heir;
}

// Many steps of the ascent at once: Dijkstra's search by reduced cost passes through the same nested sets.
void DualAscent::grow(int terminal, double key, std::int64_t work_limit, Pacer& pacer, const SetListener& listener) {
  const double tolerated = kAscentPatience * std::max(key, waiting_.empty() ? kInfinity : waiting_.top().key);
  double radius = 0;
  double least_volume = 0;
  std::int64_t volume = 0;
  std::int64_t leaving = 0;
  Amount demand = 0;
  level_.assign(1, problem_.terminals[terminal].node);
  frontier_.clear();
  payers_.clear();
  for (;;) {
    if (pacer.late()) {
      waiting_.push(key, terminal);
      break;
    }
    if (level_.empty()) {
      while (!frontier_.empty() && joined_[frontier_.top().item] <= radius) frontier_.pop();
      if (frontier_.empty() || frontier_.top().key >= ticks_.horizon()) break;
      const auto [next_radius, node] = frontier_.pop();
      if (next_radius > radius) {
        const Amount copies = has_trench_ ? 1 : problem_.copies(demand);
        const double score = (leaving + kInnerArcScore * volume) / static_cast<double>(copies);
        if ((score > tolerated && volume >= least_volume) || (radius > 0 && work_ + volume > work_limit)) {
          wait(terminal, score);
          break;
        }
        if (radius == 0) least_volume = kAscentStride * volume;
        if (listener) listener(members_, demand);
        const double price = prizes_.empty() ? next_radius - radius : pay(next_radius - radius);
        gain_ += static_cast<WideAmount>(ticks_.count(price)) * copies;
        if ((radius += price) < next_radius) {
          if ((terminal = hand_over(terminal)) == kNone) break;
          if (!is_slow()) {
            wait(terminal, score);
            break;
          }
          // Taking the heir into this set saves finding the set again.
          frontier_.push(next_radius, node);
          level_.push_back(problem_.terminals[terminal].node);
          continue;
        }
      }
      level_.push_back(node);
    }
    const int node = level_.back();
    level_.pop_back();
    if (joined_[node] <= radius) continue;
    if (const int met = terminal_at_[node]; met != kNone) {
      // The other leader's set lies within this one, so it alone need grow.
      if (const int other = leader(met); other != terminal) {
        if (!has_spent(other)) {
          follow(terminal, other);
          break;
        }
        follow(other, terminal);
        must_recall_ = true;
      }
      if (problem_.terminals[met].node == node) {
        demand += problem_.terminals[met].demand;
        if (!prizes_.empty() && !has_spent(met)) payers_.push_back(met);
      }
    } else if (stand_ins_ && !has_stand_in_[terminal] && !members_.empty() && is_slow()) {
      has_stand_in_[terminal] = true;
      terminal_at_[node] = terminal;
    }
    joined_[node] = radius;
    members_.push_back(node);
    const Span<Arc> arcs = problem_.network.arcs(node);
    volume += arcs.size();
    for (const Arc& arc : arcs) {
      if (joined_[arc.head] <= radius) {
        --leaving;
        continue;
      }
      ++leaving;
      const double cost = reduced_[arc_from(node, arc)];
      if (cost == 0) {
        level_.push_back(arc.head);
      } else {
        frontier_.push(radius + cost, arc.head);
      }
    }
  }
  work_ += volume + 1;
  if (!shares_.empty()) share_gain(radius, demand);
  charge(radius);
}

void DualAscent::share_gain(double radius, Amount demand) {
  double share = 0;
  for (auto node = members_.rbegin(); node != members_.rend() && demand > 0; ++node) {
    const int terminal = terminal_at_[*node];
    if (terminal == kNone || problem_.terminals[terminal].node != *node) continue;
    share += (radius - joined_[*node]) * static_cast<double>(problem_.copies(demand)) / static_cast<double>(demand);
    shares_[terminal] += share;
    radius = joined_[*node];
    demand -= problem_.terminals[terminal].demand;
  }
}

void DualAscent::charge(double radius) {
  for (const int node : members_) {
    if (joined_[node] == radius) break;
    for (const Arc& arc : problem_.network.arcs(node)) {
      const double crossed = std::min(joined_[arc.head], radius) - joined_[node];
      if (crossed <= 0) continue;
      double& cost = reduced_[arc_from(node, arc)];
      cost = ticks_.minus(cost, crossed);
    }
  }
  for (const int node : members_) joined_[node] = kInfinity;
  members_.clear();
}

SteinerAscent steiner_ascent(const Network& network, const std::vector<int>& terminals, int root,
                             const Deadline& deadline, std::int64_t work_limit) {
  const CutProblem problem = steiner_cut_problem(network, terminals, root);
  DualAscent ascent(problem, Ticks(problem, shortest_paths(network, {root})));
  const bool complete = ascent.run(work_limit, deadline);
  return {ascent.bound(), ascent.reduced_costs(), complete};
}

}  // namespace treeroute
