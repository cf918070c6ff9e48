#include <algorithm>
#include <cmath>

#include "common/options.hpp"
#include "contraction/component_run.hpp"
#include "contraction/greedy.hpp"

namespace treeroute {
namespace {

/// Robins and Zelikovsky bound their tree by opt_k + loss_k ln(1 + (mst - opt_k) / loss_k), where opt_k is the best
/// k-restricted tree. With loss_k <= opt_k / 2, mst <= 2 opt and opt_k <= rho opt, that gives this ratio.
double loss_ratio(int k) {
  const double rho = restricted_ratio(k);
  return rho * (1 + std::log(4 / rho - 1) / 2) * (1 + 1e-14);
}

struct LossContraction {
  /// The weight of the lightest forest that joins each centre to a terminal.
  double loss = 0;
  /// The other edges, between the terminals that their ends are joined to.
  std::vector<WeightedEdge> edges;
};

LossContraction contract_loss(const FullComponent& component) {
  std::vector<WeightedEdge> edges = component.edges;
  std::stable_sort(edges.begin(), edges.end(), [](const auto& a, const auto& b) { return a.weight < b.weight; });
  // Terminals have the lower numbers, so a tree of the forest is named by its least vertex.
  std::array<int, 2 * kLargestComponent> tree_of{};
  for (int vertex = 0; vertex < static_cast<int>(tree_of.size()); ++vertex) tree_of[vertex] = vertex;
  LossContraction result;
  for (const auto& [u, v, weight] : edges) {
    const int low = std::min(tree_of[u], tree_of[v]);
    const int high = std::max(tree_of[u], tree_of[v]);
    if (high < kLargestComponent) {
      result.edges.push_back({low, high, weight});
    } else {
      result.loss += weight;
      std::replace(tree_of.begin(), tree_of.end(), high, low);
    }
  }
  return result;
}

class LossOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"loss",
            loss_ratio(3),
            "Robins and Zelikovsky: contract the loss of the component with most gain for it",
            {{"k", "3", "the most terminals in a component, 3 to 6; a larger k proves a lower ratio"}}};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const int k = number_option(problem, "k", 3, kLargestComponent);
    return contract_greedily(SteinerQuery::of(problem), k, {merit, contracted}, loss_ratio(k));
  }

 private:
  static double merit(const FullComponent& component, double gain) {
    const double loss = contract_loss(component).loss;
    return loss > 0 ? gain / loss : kInfinity;
  }
  static std::vector<WeightedEdge> contracted(const FullComponent& component) { return contract_loss(component).edges; }
};

TREEROUTE_REGISTER_ORACLE(LossOracle);

}  // namespace
}  // namespace treeroute
