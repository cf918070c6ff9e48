#include <numeric>

#include "common/options.hpp"
#include "contraction/component_lp.hpp"
#include "contraction/component_run.hpp"
#include "graph/disjoint_sets.hpp"
#include "support/random.hpp"

namespace treeroute {
namespace {

/// A value this near to 0 or 1 counts as that.
constexpr double kWholeTolerance = 1e-6;

/// Byrka, Grandoni, Rothvoss and Sanita: solve the LP, contract a component drawn in proportion to its value, repeat.
class IterativeRounding {
 public:
  IterativeRounding(const ComponentRun& run, int terminal_count, std::uint64_t seed)
      : run_(run), count_(terminal_count), merged_(terminal_count), random_(seed) {
    for (const FullComponent& component : run.components().list) {
      const Span<int> members = component.terminals.members();
      all_.push_back({{members.begin(), members.end()}, component.cost});
    }
    // Whichever components are chosen, edges of the terminals' MST complete them most cheaply.
    for (const Candidate& edge : run.closure_tree()) all_.push_back({{edge.u, edge.v}, edge.weight});
  }

  /// False if an LP was cut short. The components that then had at least half a unit are taken.
  bool round() {
    for (int left = shrink(); left > 1; left = shrink()) {
      const ComponentLp lp = solve_component_lp(left, live_, run_.deadline());
      if (++rounds_ == 1) first_ = lp;
      if (lp.solved) contract(draw(lp.values));
      // Contracting a whole component leaves the rest of the solution optimal, so these need no LP each.
      for (int index = 0; index < static_cast<int>(live_.size()); ++index) {
        if (lp.values[index] >= (lp.solved ? 1 - kWholeTolerance : 0.5)) contract(index);
      }
      if (!lp.solved) return false;
    }
    return true;
  }

  int rounds() const { return rounds_; }
  const ComponentLp& first_lp() const { return first_; }
  const std::vector<int>& centres() const { return centres_; }

 private:
  /// Lists the hyperedges between the merged terminals, and says how many of those are left.
  int shrink() {
    std::vector<int> numbers(count_, kNone);
    int left = 0;
    for (int terminal = 0; terminal < count_; ++terminal) {
      if (int& number = numbers[merged_.find(terminal)]; number == kNone) number = left++;
    }
    live_.clear();
    origins_.clear();
    for (int origin = 0; origin < static_cast<int>(all_.size()); ++origin) {
      std::vector<int> ends;
      for (const int terminal : all_[origin].terminals) ends.push_back(numbers[merged_.find(terminal)]);
      std::sort(ends.begin(), ends.end());
      if (std::adjacent_find(ends.begin(), ends.end()) != ends.end()) continue;
      live_.push_back({std::move(ends), all_[origin].cost});
      origins_.push_back(origin);
    }
    return left;
  }

  int draw(const std::vector<double>& values) {
    std::vector<double> sums(values.size());
    std::partial_sum(values.begin(), values.end(), sums.begin());
    const auto drawn = std::upper_bound(sums.begin(), sums.end() - 1, random_.unit() * sums.back());
    return static_cast<int>(drawn - sums.begin());
  }

  void contract(int index) {
    const std::size_t origin = origins_[index];
    const std::vector<int>& terminals = all_[origin].terminals;
    for (const int terminal : terminals) merged_.unite(terminal, terminals.front());
    if (origin >= run_.components().list.size()) return;
    const auto& centres = run_.components().list[origin].centres;
    centres_.insert(centres_.end(), centres.begin(), centres.begin() + terminals.size() - 2);
  }

  const ComponentRun& run_;
  int count_;
  DisjointSets merged_;
  Random random_;
  /// The full components, and after them the pairs.
  std::vector<Hyperedge> all_;
  /// Those that still join distinct terminals only, with their places above.
  std::vector<Hyperedge> live_;
  std::vector<int> origins_;
  std::vector<int> centres_;
  ComponentLp first_;
  int rounds_ = 0;
};

class LpRoundOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"lp-round",
            2,
            "Byrka and others: round the component LP iteratively; a run proves about 5/3",
            {{"k", "3", "the most terminals in a component, 3 to 6; a larger k proves a lower ratio"}}};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const int k = number_option(problem, "k", 3, kLargestComponent);
    const SteinerQuery& query = SteinerQuery::of(problem);
    ComponentRun run(query, k);
    if (run.closure_tree().empty()) {
      run.span({});
      return run.answer(2, false);
    }
    IterativeRounding rounding(run, static_cast<int>(query.terminal_ids().size()), query.seed());
    const bool rounded = rounding.round();
    const bool in_time = run.span(rounding.centres()) && rounded;

    SteinerTree tree = run.answer(2, in_time);
    const ComponentLp& lp = rounding.first_lp();
    if (run.components().complete && lp.bound > 0x1p-900) {
      // The costs of components and of the tree are sums of fewer terms than this.
      const double error = 0x1p-50 * (query.network().node_count() + 1e4);
      tree.ratio = std::clamp(restricted_ratio(k) * run.cost() / lp.bound * (1 + error), 1.0, 2.0);
    }
    const auto is_whole = [](double value) { return value < kWholeTolerance || value > 1 - kWholeTolerance; };
    tree.details.emplace_back("lp value", fmt::format("{:.9g}", lp.bound));
    tree.details.emplace_back("integral", !lp.solved                                                  ? "unknown"
                                          : std::all_of(lp.values.begin(), lp.values.end(), is_whole) ? "yes"
                                                                                                      : "no");
    tree.details.emplace_back("rounds", std::to_string(rounding.rounds()));
    return tree;
  }
};

TREEROUTE_REGISTER_ORACLE(LpRoundOracle);

}  // namespace
}  // namespace treeroute
