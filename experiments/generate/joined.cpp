#include "generate/joined.hpp"

#include <fmt/format.h>

#include <numeric>

#include "engine/engine.hpp"
#include "generate/shapes.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/shortest_paths.hpp"
#include "io/read.hpp"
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
/// The same for each terminal of a part from a file, which is larger.
constexpr int kPartMovesPerTerminal = 1000;
/// A part whose proof has not ended by then is an error, and not left out, so no instance depends on the machine's
/// speed.
constexpr double kPartSeconds = 60;
/// No drawn block has more nodes for each of its terminals, but the last.
constexpr double kBlockNodesPerTerminal = 4.5;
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

/// The block with its optimum, if the search and the strong bound meet on it, as they nearly always do. The full exact
/// model would prove the others too, but can take minutes.
std::optional<ProvenBlock> prove_block(Dataset dataset, std::uint64_t moves, double seconds) {
  Settings settings;
  settings.improvement = Improvement::kSearch;
  settings.iterations = moves;
  settings.bound = BoundEffort::kStrong;
  settings.time_limit = seconds;
  settings.threads = 1;
  const Problem problem = configure(dataset, {});
  const Deadline deadline(seconds);
  const Result result = solve_instance(problem.instance, problem.plan, settings);
  if (!result.optimal && deadline.expired()) {
    throw InputError(fmt::format("its optimum is not proven within {} s; take smaller parts", seconds));
  }
  if (!result.optimal) return std::nullopt;
  ShortestPaths paths = shortest_paths(*dataset.network, {0});
  return ProvenBlock{std::move(dataset), std::move(paths), result.cost()};
}

ProvenBlock proven_block(int terminal_count, Random& random) {
  for (;;) {
    std::optional<ProvenBlock> block = prove_block(street_block(terminal_count, random), kBlockMoves, kInfinity);
    if (block) return std::move(*block);
  }
}

/// A file's network as a block, whose sink is node 0.
Dataset block_of_part(const Dataset& part, const Recipe& recipe) {
  const Network& network = *part.network;
  if (part.sinks.size() > 1) throw InputError("a part must have one sink");
  // Sums and multiples of other weights are rounded, and the optimum would be too.
  if (!network.has_whole_weights()) throw InputError("a part must have whole weights");
  const int sink = part.effective_sinks().front();
  DisjointSets pieces(network.node_count(), network.edges());
  for (int node = 0; node < network.node_count(); ++node) {
    if (pieces.find(node) != pieces.find(sink)) throw InputError("a part must be connected");
  }
  const auto placed = [&](int node) { return node == sink ? 0 : node == 0 ? sink : node; };
  std::vector<WeightedEdge> edges = network.edges();
  for (WeightedEdge& edge : edges) edge = {placed(edge.u), placed(edge.v), edge.weight};
  std::vector<NodeDemand> terminals;
  for (const auto& [node, demand] : part.terminals) {
    if (node != sink) terminals.push_back({placed(node), demand});
  }
  if (terminals.empty()) throw InputError("a part must have a terminal apart from its sink");
  Dataset block = rooted_dataset(network.node_count(), std::move(edges), std::move(terminals));
  if (recipe.kappa) block.kappa = recipe.kappa;
  if (recipe.lambda) block.lambda = recipe.lambda;
  return block;
}

std::optional<ProvenBlock> proven_part(const std::string& path, const Recipe& recipe) {
  const Dataset part = read_dataset(path);
  try {
    return prove_block(block_of_part(part, recipe), kPartMovesPerTerminal * part.terminals.size(), kPartSeconds);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  } catch (const InfeasibleError&) {
    throw InputError(path + ": a demand exceeds kappa");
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
    check_generated_size(static_cast<double>(distance_.size()), static_cast<double>(edges_.size()));
    last_start_ = earlier + 1;
    optimum_ += scale * block.optimum;
  }

  Dataset finish() {
    Dataset dataset = rooted_dataset(static_cast<int>(distance_.size()), std::move(edges_), std::move(terminals_));
    if (optimum_ >= kMaxExactCost) throw InputError("overflow: the optimum exceeds 2^53 and cannot be exact");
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

Dataset join_parts(const Recipe& recipe, int terminals, Random& random) {
  std::vector<ProvenBlock> pool;
  std::vector<std::string> notes;
  for (const std::string& path : recipe.parts) {
    if (std::optional<ProvenBlock> block = proven_part(path, recipe)) {
      pool.push_back(std::move(*block));
    } else {
      notes.push_back(path + " is left out, as its optimum is not proven");
    }
  }
  if (pool.empty()) throw InputError("the optimum of no part is proven; take smaller parts, or other capacities");
  BlockJoiner joiner;
  while (joiner.terminal_count() < terminals) joiner.add(random.pick(pool), random);
  Dataset dataset = joiner.finish();
  dataset.kappa = pool.front().dataset.kappa;
  dataset.lambda = pool.front().dataset.lambda;
  dataset.notes = std::move(notes);
  return dataset;
}

}  // namespace

Dataset joined_dataset(const Recipe& recipe, Random random) {
  const int terminals = recipe.terminals.value_or(100);
  if (!recipe.parts.empty()) return join_parts(recipe, terminals, random);
  check_generated_size(kBlockNodesPerTerminal * terminals, 2 * kBlockNodesPerTerminal * terminals);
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
