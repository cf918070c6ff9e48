#include <unordered_set>
#include <utility>

#include "lp/radial/cuts.hpp"
#include "lp/radial/tuning.hpp"
#include "support/marks.hpp"

namespace treeroute {
namespace {

/// Mixed-integer rounding of "some loads times whole numbers add up to at least a positive `demand`", after
/// multiplying it.
class LoadRounding {
 public:
  LoadRounding(LoadMultiplier multiplier, Amount demand)
      : multiplier_(multiplier), remainder_((demand * multiplier.numerator - 1) % multiplier.denominator + 1) {}

  /// The coefficient of a load, which is negative where it enters. Of the demand, it is the row's least value.
  double operator()(Amount load) const {
    Amount whole = load * multiplier_.numerator / multiplier_.denominator;
    Amount rest = load * multiplier_.numerator % multiplier_.denominator;
    if (rest < 0) {
      --whole;
      rest += multiplier_.denominator;
    }
    if (rest == 0 || rest >= remainder_) return static_cast<double>(rest == 0 ? whole : whole + 1);
    const double share = static_cast<double>(rest) / static_cast<double>(remainder_);
    // A larger coefficient keeps the row true, so this is more than the rounding errors take.
    return static_cast<double>(whole) + share + 1e-15 * (1 + std::abs(static_cast<double>(whole)));
  }

 private:
  LoadMultiplier multiplier_;
  /// Of the multiplied demand, from 1 to the denominator.
  Amount remainder_;
};

class SetSearch {
 public:
  explicit SetSearch(RadialSeparation& separation)
      : separation_(separation),
        columns_(separation.columns),
        support_(separation.support),
        fractions_(load_multipliers(columns_)),
        inside_(support_.leaving.size()),
        attachment_(support_.leaving.size(), 0) {}

  /// The subtrees of the main arcs. Where the solution is whole, one of them shows any arc that is overloaded.
  void try_subtrees() {
    for (int top = 0; top < columns_.network().node_count(); ++top) {
      if (support_.main_arcs[top] == kNone) continue;
      clear();
      add(top);
      for (std::size_t next = 0; next < nodes_.size();) {
        for (const LoadSupport::Use& use : support_.entering[nodes_[next++]]) {
          if (use.arc == support_.main_arcs[use.tail] && !inside_.has(use.tail)) add(use.tail);
        }
      }
      judge();
    }
  }

  void try_set(const NodeSet& set) {
    clear();
    for (int node = 0; node < columns_.network().node_count(); ++node) {
      if (set[node] != 0) add(node);
    }
    judge();
  }

  /// Adds, one by one, the node that the solution ties most to the set, give or take the noise.
  void grow(int seed, double noise, Random& random) {
    std::vector<int> frontier;
    const auto attach = [&](int node, double value) {
      if (inside_.has(node) || columns_.is_sink(node)) return;
      if (attachment_[node] == 0) frontier.push_back(node);
      attachment_[node] += value * (1 + noise * random.unit());
    };
    clear();
    for (add(seed); demand_ <= kRadialTuning.loads_in_a_set * columns_.largest_load();) {
      judge();
      for (const LoadSupport::Use& use : support_.leaving[nodes_.back()]) attach(use.head, use.value);
      for (const LoadSupport::Use& use : support_.entering[nodes_.back()]) attach(use.tail, use.value);
      if (frontier.empty()) break;
      const auto best = std::max_element(frontier.begin(), frontier.end(),
                                         [&](int a, int b) { return attachment_[a] < attachment_[b]; });
      attachment_[*best] = 0;
      add(*best);
      frontier.erase(best);
    }
    for (const int node : frontier) attachment_[node] = 0;
  }

  void write_rows() {
    std::stable_sort(found_.begin(), found_.end(), [](const Cut& a, const Cut& b) { return a.depth > b.depth; });
    found_.resize(std::min<std::size_t>(found_.size(), kRadialTuning.sets_a_round));
    for (const Cut& cut : found_) write_row(cut);
  }

 private:
  struct Cut {
    double depth;
    std::vector<int> nodes;
    LoadMultiplier multiplier;
  };

  /// A terminal that is mostly left out adds nothing to the demand of a set.
  Amount counted_demand(int node) const { return support_.forgone[node] < 0.5 ? columns_.demand(node) : 0; }

  void clear() {
    inside_.clear();
    nodes_.clear();
    demand_ = 0;
    hash_ = 0;
  }
  void add(int node) {
    inside_.add(node);
    nodes_.push_back(node);
    demand_ += counted_demand(node);
    hash_ ^= Random(node).next();
  }

  void judge() {
    if (demand_ == 0 || !judged_.insert(hash_).second) return;
    // The loads on the boundary and the forgone demands, each with its value.
    std::vector<std::pair<Amount, double>> terms;
    std::vector<LoadMultiplier> whole_loads{{1, std::max<Amount>(columns_.largest_load(), 1)}};
    const auto add_term = [&](Amount load, double value) {
      const auto same = std::find_if(terms.begin(), terms.end(), [&](const auto& term) { return term.first == load; });
      if (same != terms.end()) return void(same->second += value);
      terms.emplace_back(load, value);
      if (load > (fractions_.empty() ? 0 : columns_.largest_load())) whole_loads.push_back({1, load});
    };
    for (const int node : nodes_) {
      for (const LoadSupport::Use& use : support_.leaving[node]) {
        if (!inside_.has(use.head)) add_term(use.high, use.value);
      }
      for (const LoadSupport::Use& use : support_.entering[node]) {
        if (!inside_.has(use.tail)) add_term(-use.low, use.value);
      }
      if (support_.forgone[node] > 0) add_term(counted_demand(node), support_.forgone[node]);
    }
    double worst = kRadialTuning.least_violation;
    std::optional<LoadMultiplier> best;
    for (const std::vector<LoadMultiplier>* multipliers : {&fractions_, &std::as_const(whole_loads)}) {
      for (const LoadMultiplier& multiplier : *multipliers) {
        const LoadRounding rounded(multiplier, demand_);
        double violation = rounded(demand_);
        for (const auto& [load, value] : terms) violation -= value * rounded(load);
        if (violation <= worst + LazyProgram::kViolation) continue;
        worst = violation;
        best = multiplier;
      }
    }
    if (best) found_.push_back({worst, nodes_, *best});
  }

  void write_row(const Cut& cut) {
    clear();
    for (const int node : cut.nodes) add(node);
    const LoadRounding rounded(cut.multiplier, demand_);
    LoadRow row = separation_.row(rounded(demand_));
    for (const int node : nodes_) {
      row.add(columns_.forgone_column(node), rounded(counted_demand(node)));
      for (const Arc& arc : columns_.network().arcs(node)) {
        if (inside_.has(arc.head)) continue;
        row.add_arc(arc_from(node, arc), [&](const LoadColumns::Load& load) { return rounded(load.high); });
        row.add_arc(arc_from(node, arc) ^ 1, [&](const LoadColumns::Load& load) { return rounded(-load.low); });
      }
    }
    separation_.rows.push_back(row.take());
  }

  RadialSeparation& separation_;
  const LoadColumns& columns_;
  const LoadSupport& support_;
  const std::vector<LoadMultiplier> fractions_;
  // The set at hand.
  Marks inside_;
  std::vector<int> nodes_;
  Amount demand_ = 0;
  std::uint64_t hash_ = 0;
  /// By node outside it: the value of the arcs between the two.
  std::vector<double> attachment_;
  std::unordered_set<std::uint64_t> judged_;
  std::vector<Cut> found_;
};

}  // namespace

void separate_sets(RadialSeparation& separation, const std::vector<NodeSet>& sets, int growths, Random& random,
                   const Deadline& deadline) {
  SetSearch search(separation);
  search.try_subtrees();
  NodeSet all_but_sinks(separation.support.leaving.size());
  for (int node = 0; node < static_cast<int>(all_but_sinks.size()); ++node)
    all_but_sinks[node] = separation.columns.is_sink(node) ? 0 : 1;
  search.try_set(all_but_sinks);
  for (const NodeSet& set : sets) search.try_set(set);
  for (int round = 0; round < growths; ++round) {
    for (int node = 0; node < separation.columns.network().node_count() && !deadline.expired(); ++node) {
      if (separation.support.main_arcs[node] != kNone) search.grow(node, round + 0.1, random);
    }
  }
  search.write_rows();
}

}  // namespace treeroute
