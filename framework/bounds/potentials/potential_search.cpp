#include "bounds/potentials/potential_search.hpp"

#include "relaxation/arc_searches.hpp"
#include "relaxation/potentials.hpp"

namespace treeroute {

PotentialSearch::PotentialSearch(const CutProblem& problem, const ShortestPaths& from_root, std::int64_t ascent_work,
                                 float flow_step)
    : problem_(problem),
      from_root_(from_root),
      ticks_(problem, from_root),
      ascent_work_(ascent_work),
      flow_step_(flow_step) {}

double PotentialSearch::play(const Deadline& deadline, bool hasty) {
  const double best = bounds_.empty() ? 0 : bounds_.back();
  const bool carries = problem_.most_copies() > 1;
  const double set_up = !carries ? kFillWork : rounds() == 1 ? kBuildWork : kSearchWork;
  can_go_on_ = has_time_for(set_up * problem_.network.edge_count(), deadline);
  if (can_go_on_ && !bounds_.empty()) answer_tree(deadline, hasty);
  if (!can_go_on_) return bounds_.emplace_back(best);

  DualAscent ascent(problem_, ticks_);
  if (carries) {
    if (balance_) raise_cuts(ascent);
    cut_gain_ = ascent.bound();
    potentials_ = balance_ ? balance_->potentials() : guess_potentials(problem_, ticks_, from_root_, deadline);
    potentials_ = fit_potentials(problem_, ticks_, std::move(potentials_), ascent.reduced_costs(), deadline);
    ascent.raise_levels(potentials_, deadline);
    unpaid_.assign(ascent.reduced_costs().begin(), ascent.reduced_costs().end());
  }
  can_go_on_ = ascent.run(ascent_work_, deadline) && carries;
  last_work_ = ascent.work();
  saturated_.resize(unpaid_.size());
  for (std::size_t arc = 0; arc < unpaid_.size(); ++arc) {
    const double slack = ascent.reduced_costs()[arc];
    saturated_[arc] = slack == 0;
    unpaid_[arc] = std::max(0.0F, unpaid_[arc] - static_cast<float>(slack));
  }
  return bounds_.emplace_back(std::max(best, ascent.bound()));
}

std::vector<float> PotentialSearch::copies() const {
  if (!balance_) return {};
  std::vector<float> copies = balance_->flows();
  for (std::size_t edge = 0; edge < copies.size(); ++edge)
    copies[edge] = std::max(copies[edge], mean_tree_[2 * edge]) + std::max(-copies[edge], mean_tree_[2 * edge + 1]);
  return copies;
}

/// Where cuts together ask more of an arc than it weighs, each gives way in proportion.
void PotentialSearch::raise_cuts(DualAscent& ascent) const {
  if (balance_->cuts().empty()) return;
  std::vector<float> asked(unpaid_.size(), 0);
  for (const PricedCut& cut : balance_->cuts()) {
    for (const int arc : cut.arcs) asked[arc] += cut.price;
  }
  for (const PricedCut& cut : balance_->cuts()) {
    if (!(cut.price > 0 && cut.price < kInfinity)) continue;
    double length = ticks_.horizon();
    for (const int arc : cut.arcs) length = std::min(length, problem_.network.weight(arc / 2) / asked[arc]);
    ascent.raise_cut(cut.arcs, cut.copies, cut.price * length);
  }
}

void PotentialSearch::answer_tree(const Deadline& deadline, bool hasty) {
  using namespace potential_tuning;
  const Network& network = problem_.network;
  const auto tree = grow_arborescence(
      network, problem_.terminal_nodes(), problem_.root, deadline,
      [&](int arc, double weight) { return saturated_[arc] ? unpaid_[arc] + problem_.trench * weight : kInfinity; },
      ascent_work_);
  if (!tree) {
    can_go_on_ = false;
    return;
  }
  const int earlier = rounds() - 1;
  const float novelty = 2.0F / static_cast<float>(earlier + 2);
  mean_tree_.resize(unpaid_.size(), 0);
  for (float& share : mean_tree_) share *= 1 - novelty;
  for (const int arc : *tree) mean_tree_[arc] += novelty;

  if (!balance_) balance_.emplace(problem_, ticks_, from_root_, potentials_, flow_step_);
  balance_->expect(mean_tree_, unpaid_, kFirstElasticity + kElasticityGrowth * static_cast<float>(earlier));
  const bool sets_are_small = network.node_count() / problem_.most_copies() < kMostSetNodes;
  const bool is_due = (earlier & (earlier - 1)) == 0 || cut_gain_ > kWorthwhileCutShare * bounds_.back();
  if (sets_are_small && earlier > 0 && is_due) balance_->find_cuts(deadline);
  Pacer pacer(deadline);
  const int iterations =
      hasty ? kHastyIterations : std::clamp(kIterationsARound * earlier, kFewestIterations, kMostIterations);
  for (int iteration = 0; iteration < iterations && !pacer.late(network.edge_count()); ++iteration) balance_->iterate();
  can_go_on_ = has_time_for(kSearchWork * network.edge_count(), deadline);
}

}  // namespace treeroute
