#include "search/relaxing.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "reduce/reductions.hpp"
#include "search/narrowing.hpp"
#include "support/ranges.hpp"

namespace treeroute {

namespace {

double first_steps(const Network& network, const RelaxationPatience& patience) {
  return std::min<double>(
      patience.steps, kSearchTuning.spare_steps + kSearchTuning.steps_a_root_edge * std::sqrt(network.edge_count()));
}

}  // namespace

bool is_tangled(const Kernel& kernel, const WeighedTree& tree, double bound) {
  const Network& network = kernel.network();
  const auto edges = static_cast<double>(tree.edges.size());
  const auto terminals = static_cast<double>(kernel.terminals().size());
  if (tree.cost - bound <= kSearchTuning.least_tangled_gap * tree.cost ||
      edges >= kSearchTuning.most_tangled_edges * terminals || terminals > kSearchTuning.most_tangled_terminals ||
      network.edge_count() < kSearchTuning.least_tangled_density * network.node_count()) {
    return false;
  }
  std::vector<double> weights(network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) weights[edge] = network.weight(edge);
  const double mean = tree.cost / edges;
  return *std::max_element(weights.begin(), weights.end()) < kSearchTuning.most_tangled_weight * mean &&
         quantile(weights, 0.1) > kSearchTuning.least_tangled_weight * mean;
}

RelaxedKernel::RelaxedKernel(const Network& network, const CutDual& dual, WeighedTree tree, bool tangled)
    : network_(&network),
      tangled_(tangled),
      flows_(network, dual, tree.edges, tangled ? kSearchTuning.tangled_pace : kSearchTuning.pace),
      verdict_(network),
      first_forks_(fork_count()),
      tree_(std::move(tree)) {}

std::optional<RelaxedKernel> RelaxedKernel::start(SteinerSearch& search, const Methods& methods,
                                                  const Deadline& deadline) {
  const Network& network = search.kernel().network();
  const auto over = [&](double flows) {
    const double steps = kSearchTuning.least_runs * first_steps(network, kSearchTuning.patience);
    return search.proven() || !has_time_for(kSearchTuning.work_a_flow * steps * flows, deadline);
  };
  if (over(network.edge_count())) return std::nullopt;
  const CutDual dual = search.ascend(true, deadline);
  if (methods.subsets) search.enumerate(dual, kSearchTuning.subset_work_an_edge * network.edge_count(), deadline);
  double arcs = 0;
  for (const std::vector<Potential>& list : dual.lists) {
    for (const Potential& member : list) arcs += network.arcs(member.node).size();
  }
  if (dual.lists.empty() || over(arcs / 2)) return std::nullopt;
  WeighedTree tree = search.maker(deadline).along(dual, dual.root());
  if (methods.recombination) {
    const WeighedTree known = search.best_in_kernel(deadline);
    recombine(search.kernel(), tree, {&known}, search.random(), deadline);
  }
  search.offer(tree);
  if (over(0)) return std::nullopt;
  const bool tangled = is_tangled(search.kernel(), tree, dual.bound);
  return RelaxedKernel(network, dual, std::move(tree), tangled);
}

void RelaxedKernel::advance(SteinerSearch& search, const Methods& methods, const RelaxationPatience& patience,
                            const Deadline& deadline) {
  const auto over = [&] { return search.proven() || deadline.expired(); };
  std::vector<double> bounds;  // The best after each run.
  double work = 0;
  double enumerated_at = 0;
  for (double done = 0; !over();) {
    const double steps = std::max(first_steps(*network_, patience), kSearchTuning.run_growth * done);
    const std::optional<CutDual> dual =
        flows_.advance(static_cast<int>(steps), verdict_.fates, search.threads(), deadline);
    done += steps;
    work += kSearchTuning.work_a_flow * steps * static_cast<double>(size());
    if (dual) search.raise_bound(dual->bound, "linear programming");
    if (!dual || over()) return;
    const WeighedTree rounded = search.maker(deadline).rounded(flows_.usage());
    if (methods.recombination) recombine(search.kernel(), tree_, {&rounded}, search.random(), deadline);
    search.offer(methods.recombination ? tree_ : rounded);
    if (over()) return;
    drop_by_dual(*network_, *dual, search.limit(), verdict_);

    bounds.push_back(bounds.empty() ? dual->bound : std::max(bounds.back(), dual->bound));
    const double gain = bounds.size() > patience.window ? bounds.back() - bounds.rbegin()[patience.window] : kInfinity;
    const bool last = gain <= kSearchTuning.least_gain * std::max(0.0, search.limit() - bounds.back()) ||
                      forks_left() < patience.forks;
    if (methods.subsets && !tangled_ && (last || work > kSearchTuning.subset_interval * enumerated_at)) {
      search.enumerate(*dual, static_cast<std::int64_t>(work - std::exchange(enumerated_at, work)), deadline);
    }
    if (last) return;
  }
}

int RelaxedKernel::fork_count() const {
  const auto kept = [&](const Arc& arc) { return verdict_.fates[arc.edge] == Fate::kKeep; };
  int count = 0;
  for (int node = 0; node < network_->node_count(); ++node) {
    count += std::count_if(network_->arcs(node).begin(), network_->arcs(node).end(), kept) >= 3 ? 1 : 0;
  }
  return count;
}

int RelaxedKernel::doubtful_node() const {
  const std::vector<double> usage = flows_.usage();
  std::vector<bool> terminal(network_->node_count(), false);
  for (const int node : terminals()) terminal[node] = true;
  std::tuple<double, int, int> best{0, 0, kNone};
  for (int node = 0; node < network_->node_count(); ++node) {
    double doubt = 0;
    int degree = 0;
    for (const Arc& arc : network_->arcs(node)) {
      if (verdict_.fates[arc.edge] == Fate::kDrop) continue;
      doubt += std::max(0.0, std::min(usage[arc.edge], 1 - usage[arc.edge]));
      ++degree;
    }
    if (!terminal[node] && degree > 0) best = std::max(best, {doubt, degree, node});
  }
  return std::get<2>(best);
}

void RelaxedKernel::forbid(int node) {
  for (const Arc& arc : network_->arcs(node)) verdict_.fates[arc.edge] = Fate::kDrop;
}

}  // namespace treeroute
