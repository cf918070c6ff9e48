#include "generate/joined.hpp"

#include <numeric>

#include "engine/engine.hpp"
#include "generate/recipe.hpp"
#include "generate/shapes.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/shortest_paths.hpp"
#include "problem.hpp"

namespace treeroute {
namespace {

/// The distinct blocks of an instance. Proving their optima is nearly all the time that it takes to generate.
constexpr int kBlockPool = 24;
/// Enough for several routes and for edges with several copies, and few enough for a proof in a moment.
constexpr WholeRange kBlockTerminals{8, 12};
constexpr WholeRange kBlockSide{4, 6};
constexpr WholeRange kBlockDemand{1, 4};
constexpr WholeRange kStreetWeight{5, 40};
/// The edges from a block to the sink. With these weights the Steiner tree and the distance term are of one order.
constexpr WholeRange kGateCount{2, 3};
constexpr WholeRange kGateWeight{30, 120};
/// A copy of a block has all its weights multiplied by one of these.
constexpr WholeRange kBlockScale{1, 4};
/// Enough for the search to reach the optimum of a block.
constexpr int kBlockMoves = 6000;
constexpr int kLinksPerBlock = 4;
constexpr int kJoinedKappa = 8;
constexpr int kJoinedLambda = 2;

int draw_from(WholeRange range, Random& random) {
  return random.between(range.low, range.high);
}

Dataset rooted_dataset(int nodes, std::vector<WeightedEdge> edges, std::vector<NodeDemand> terminals) {
  Dataset dataset;
  dataset.network = std::make_shared<Network>(nodes, std::move(edges));
  dataset.names = std::make_shared<NodeNames>(NodeNames::numbered(nodes));
  dataset.terminals = std::move(terminals);
  dataset.sinks = {0};
  dataset.kappa = Decimal(kJoinedKappa);
  dataset.lambda = Decimal(kJoinedLambda);
  return dataset;
}

/// A grid of streets that has lost a third of those it can spare, with gates to the sink, node 0.
Dataset street_block(int terminal_count, Random& random) {
  const int rows = draw_from(kBlockSide, random);
  Shape grid = grid_shape(rows, draw_from(kBlockSide, random));
  random.shuffle(grid.edges);
  DisjointSets pieces(grid.node_count);
  std::vector<WeightedEdge> edges;
  for (const WeightedEdge& street : grid.edges) {
    if (!pieces.unite(street.u, street.v) && random.below(3) == 0) continue;
    edges.push_back({street.u + 1, street.v + 1, 1.0 * draw_from(kStreetWeight, random)});
  }
  std::vector<int> nodes(grid.node_count);
  std::iota(nodes.begin(), nodes.end(), 1);
  random.shuffle(nodes);
  for (int gate = draw_from(kGateCount, random); gate > 0; --gate) {
    edges.push_back({0, nodes[gate], 1.0 * draw_from(kGateWeight, random)});
  }
  random.shuffle(nodes);
  std::vector<NodeDemand> terminals(terminal_count);
  for (int at = 0; at < terminal_count; ++at) terminals[at] = {nodes[at], Decimal(draw_from(kBlockDemand, random))};
  return rooted_dataset(grid.node_count + 1, std::move(edges), std::move(terminals));
}

struct ProvenBlock {
  Dataset dataset;
  ShortestPaths from_sink;
  double optimum;
};

/// Draws blocks until the search and the strong bound meet on one, as they nearly always do. The full exact model would
/// prove the others too, but can take minutes, and a time limit would make the instance depend on the machine.
ProvenBlock proven_block(int terminal_count, Random& random) {
  Settings settings;
  settings.improvement = Improvement::kSearch;
  settings.iterations = kBlockMoves;
  settings.bound = BoundEffort::kStrong;
  settings.time_limit = kInfinity;
  settings.threads = 1;
  for (;;) {
    Dataset dataset = street_block(terminal_count, random);
    const Problem problem = configure(dataset, {});
    const Result result = solve_instance(problem.instance, problem.plan, settings);
    if (!result.optimal) continue;
    ShortestPaths paths = shortest_paths(*dataset.network, {0});
    return {std::move(dataset), std::move(paths), result.cost()};
  }
}

class BlockJoiner {
 public:
  int terminal_count() const { return static_cast<int>(terminals_.size()); }

  void add(const ProvenBlock& block, Random& random) {
    const Network& network = *block.dataset.network;
    const int scale = draw_from(kBlockScale, random);
    const int earlier = static_cast<int>(distance_.size()) - 1;
    const auto placed = [&](int node) { return node == 0 ? 0 : earlier + node; };
    for (int node = 1; node < network.node_count(); ++node) distance_.push_back(scale * block.from_sink[node].distance);
    for (const auto& [u, v, weight] : network.edges()) edges_.push_back({placed(u), placed(v), scale * weight});
    for (const auto& [node, demand] : block.dataset.terminals) terminals_.push_back({placed(node), demand});
    for (int link = 0; link < kLinksPerBlock && earlier > 0; ++link) {
      const int here = placed(random.between(1, network.node_count() - 1));
      const int there = random.between(last_start_, earlier);
      edges_.push_back({there, here, distance_[there] + distance_[here]});
    }
    last_start_ = earlier + 1;
    optimum_ += scale * block.optimum;
  }

  Dataset finish() {
    Dataset dataset = rooted_dataset(static_cast<int>(distance_.size()), std::move(edges_), std::move(terminals_));
    dataset.optimum = optimum_;
    return dataset;
  }

 private:
  std::vector<WeightedEdge> edges_;
  std::vector<NodeDemand> terminals_;
  std::vector<double> distance_{0};
  /// The first node of the latest block.
  int last_start_ = 0;
  double optimum_ = 0;
};

}  // namespace

Dataset joined_dataset(int terminals, Random random) {
  std::vector<ProvenBlock> pool;
  BlockJoiner joiner;
  for (int left = terminals; left > 0; left = terminals - joiner.terminal_count()) {
    if (left <= kBlockTerminals.high) {
      joiner.add(proven_block(left, random), random);
    } else if (pool.size() < kBlockPool) {
      joiner.add(pool.emplace_back(proven_block(draw_from(kBlockTerminals, random), random)), random);
    } else {
      joiner.add(random.pick(pool), random);
    }
  }
  return joiner.finish();
}

}  // namespace treeroute
