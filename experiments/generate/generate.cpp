#include "generate/generate.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>

#include "generate/joined.hpp"
#include "generate/shapes.hpp"
#include "graph/disjoint_sets.hpp"
#include "io/bytes/limits.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

enum class Stream { kShape, kWeights, kTerminals, kDemands };

Random stream_of(const Recipe& recipe, Stream stream) {
  return Random(Random(Random(recipe.seed).next() + static_cast<int>(stream)).next());
}

void check_shape_options(const Recipe& recipe, const std::string& family) {
  const auto check = [&](const char* option, bool given, bool used) {
    if (given && !used) throw InputError(fmt::format("the family {} has no use for {}", family, option));
  };
  const bool hard = family == "hard";
  const bool joined = family == "joined";
  check("nodes", recipe.nodes.has_value(), !hard && !joined && family != "overlay");
  check("rows", recipe.rows.has_value(), family == "grid");
  check("columns", recipe.columns.has_value(), family == "grid");
  check("degree", recipe.degree.has_value(), family == "geometric" || family == "clustered" || family == "sparse");
  check("clusters", recipe.clusters.has_value(), family == "clustered");
  check("legs", recipe.legs.has_value(), family == "caterpillar");
  check("groups", recipe.groups.has_value(), hard);
  check("weights, terminals, demands or a sink", recipe.weights || recipe.terminals || recipe.demands || recipe.sink,
        !hard);
  check("parts", !recipe.parts.empty(), joined);
  check("weights, demands, a sink or 'all' terminals",
        recipe.weights || recipe.demands || recipe.sink || recipe.terminals == Recipe::kAllNodes, !joined);
  check("capacities unless it has parts", recipe.kappa || recipe.lambda, !joined || !recipe.parts.empty());
  if (recipe.nodes && (recipe.rows || recipe.columns)) throw InputError("give a grid's nodes or its sides, not both");
  if (recipe.demands && recipe.kappa && recipe.demands->high > recipe.kappa->to_double()) {
    throw InputError(
        fmt::format("a demand of {} would exceed kappa, {}", recipe.demands->high, recipe.kappa->to_string()));
  }
}

void draw_weights(std::vector<WeightedEdge>& edges, WholeRange range, const Recipe& recipe) {
  Random random = stream_of(recipe, Stream::kWeights);
  for (WeightedEdge& edge : edges) edge.weight = random.between(range.low, range.high);
}

Shape shape_of(const Recipe& recipe) {
  const std::string& family = recipe.family;
  const int nodes = recipe.nodes.value_or(100);
  if (family == "path") return caterpillar_shape(nodes, 0);
  if (family == "star") return star_shape(nodes);
  if (family == "caterpillar") return caterpillar_shape(nodes, recipe.legs.value_or(3));
  if (family == "grid") {
    const int rows = recipe.rows.value_or(recipe.columns.value_or(static_cast<int>(std::ceil(std::sqrt(nodes)))));
    const int columns = recipe.columns.value_or(rows);
    check_generated_size(1.0 * rows * columns, 0);
    return grid_shape(rows, columns);
  }
  const int degree = std::min(recipe.degree.value_or(6), nodes + 1);
  check_generated_size(nodes, 0.5 * nodes * degree);
  Random random = stream_of(recipe, Stream::kShape);
  if (family == "sparse") return sparse_shape(nodes, degree, random);
  if (family == "geometric") return geometric_shape(nodes, degree, random);
  const int clusters = recipe.clusters.value_or(std::max(1, static_cast<int>(std::sqrt(nodes)) / 2));
  if (clusters > nodes) throw InputError(fmt::format("{} nodes cannot form {} clusters", nodes, clusters));
  return clustered_shape(nodes, degree, clusters, random);
}

Dataset dataset_of(Shape shape) {
  Dataset dataset;
  dataset.network = std::make_shared<Network>(shape.node_count, std::move(shape.edges));
  dataset.names = std::make_shared<NodeNames>(NodeNames::numbered(shape.node_count));
  dataset.points = std::move(shape.points);
  dataset.sinks = {shape.sink};
  return dataset;
}

Dataset hard_dataset(const Recipe& recipe) {
  const Decimal kappa = recipe.kappa.value_or(Decimal(8));
  const Decimal lambda = recipe.lambda.value_or(Decimal(1));
  if (kappa.is_infinite() || kappa.places() > 0 || lambda.places() > 0) {
    throw InputError("the family hard needs a whole kappa and lambda");
  }
  const int groups = recipe.groups.value_or(20);
  const double leaves = kappa.to_double() * lambda.to_double();
  check_generated_size(groups * (leaves + 1) + 3, 0);
  Dataset dataset = dataset_of(hard_shape(groups, static_cast<int>(leaves)));
  for (int leaf = groups + 2; leaf < dataset.names->size(); ++leaf) dataset.terminals.push_back({leaf, Decimal(1)});
  dataset.kappa = kappa;
  dataset.lambda = lambda;
  return dataset;
}

std::vector<NodeDemand> draw_terminals(const Network& network, int sink, const Recipe& recipe) {
  DisjointSets pieces(network.node_count(), network.edges());
  std::vector<int> candidates;
  for (int node = 0; node < network.node_count(); ++node) {
    if (node != sink && pieces.find(node) == pieces.find(sink)) candidates.push_back(node);
  }
  int left = static_cast<int>(candidates.size());
  int wanted = recipe.terminals == Recipe::kAllNodes ? left : recipe.terminals.value_or((left + 9) / 10);
  if (wanted > left) {
    throw InputError(fmt::format("there cannot be {} terminals: the sink reaches {} other nodes", wanted, left));
  }
  Random random = stream_of(recipe, Stream::kTerminals);
  std::vector<NodeDemand> terminals;
  for (const int node : candidates) {  // Selection sampling: every subset is as likely, and comes out sorted.
    if (random.below(left--) >= wanted) continue;
    terminals.push_back({node, Decimal(1)});
    --wanted;
  }
  return terminals;
}

Dataset populate(Dataset dataset, const Recipe& recipe) {
  if (recipe.sink) {
    const std::optional<int> named = dataset.names->find(*recipe.sink);
    if (!named) {
      throw InputError(
          fmt::format("the sink '{}' is not a node{}", *recipe.sink, dataset.names->suggest(*recipe.sink)));
    }
    dataset.sinks = {*named};
  }
  const int sink = dataset.effective_sinks().front();
  dataset.sinks = dataset.effective_sinks();
  dataset.bare = false;
  dataset.optimum.reset();
  if (recipe.terminals || dataset.terminals.empty()) dataset.terminals = draw_terminals(*dataset.network, sink, recipe);
  if (const std::optional<WholeRange> range = recipe.demands) {
    Random random = stream_of(recipe, Stream::kDemands);
    for (NodeDemand& terminal : dataset.terminals) terminal.demand = Decimal(random.between(range->low, range->high));
  }
  if (recipe.kappa) dataset.kappa = recipe.kappa;
  if (recipe.lambda) dataset.lambda = recipe.lambda;
  return dataset;
}

}  // namespace

void check_recipe(const Recipe& recipe) {
  choose("family", recipe.family,
         {"grid", "geometric", "clustered", "sparse", "path", "star", "caterpillar", "hard", "joined"});
  check_shape_options(recipe, recipe.family);
}

Dataset generate(const Recipe& recipe) {
  check_recipe(recipe);
  if (recipe.family == "hard") return hard_dataset(recipe);
  if (recipe.family == "joined") return joined_dataset(recipe, stream_of(recipe, Stream::kShape));
  Shape shape = shape_of(recipe);
  const bool has_lengths = recipe.family == "geometric" || recipe.family == "clustered";
  if (recipe.weights || !has_lengths) draw_weights(shape.edges, recipe.weights.value_or(WholeRange{1, 100}), recipe);
  return populate(dataset_of(std::move(shape)), recipe);
}

Dataset overlay(Dataset dataset, const Recipe& recipe) {
  check_shape_options(recipe, "overlay");
  const Network& network = *dataset.network;
  if (network.node_count() == 0) throw InputError("the network has no nodes");
  if (recipe.weights) {
    std::vector<WeightedEdge> edges = network.edges();
    draw_weights(edges, *recipe.weights, recipe);
    dataset.network = std::make_shared<Network>(network.node_count(), std::move(edges));
  }
  return populate(std::move(dataset), recipe);
}

}  // namespace treeroute
