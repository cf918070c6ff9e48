#include "generate/recipe.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "io/bytes/limits.hpp"
#include "io/text/numbers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr int kLargestDrawn = 1'000'000'000;

int recipe_count(const std::string& key, const std::string& text, int least) {
  const std::int64_t value = plain_digits(text);
  if (value >= least && value <= kMaxInputNodes) return static_cast<int>(value);
  throw InputError(fmt::format("{} '{}' is not a whole number from {} to {}", key, text, least, kMaxInputNodes));
}

WholeRange recipe_range(const std::string& key, const std::string& text) {
  const std::size_t dots = text.find("..");
  const std::int64_t low = plain_digits(text.substr(0, dots));
  const std::int64_t high = dots == std::string::npos ? low : plain_digits(text.substr(dots + 2));
  if (low >= 0 && low <= high && high <= kLargestDrawn) return {static_cast<int>(low), static_cast<int>(high)};
  throw InputError(fmt::format("{} '{}' is not a whole number or a rising range such as 1..100, up to {}", key, text,
                               kLargestDrawn));
}

}  // namespace

void check_generated_size(double nodes, double edges) {
  if (nodes <= kMaxInputNodes && edges <= kMaxInputEdges) return;
  throw InputError(fmt::format("an instance may have at most {} nodes and {} edges", kMaxInputNodes, kMaxInputEdges));
}

const OptionList& recipe_keys() {
  static const OptionList keys{
      {"nodes", "N", "Default: 100. A grid takes the least square that holds them."},
      {"rows", "N", "Of a grid. Default: its columns."},
      {"columns", "N", "Of a grid. Default: its rows."},
      {"degree", "N", "Roughly the mean degree of a geometric, clustered or sparse graph. Default: 6."},
      {"clusters", "N", "Of a clustered graph. Default: half the square root of the nodes."},
      {"legs", "N", "The leaves on each node of a caterpillar's spine. Default: 3."},
      {"groups", "N", "Of the hard family. Default: 20."},
      {"parts", "PATH",
       "Of the joined family: a file, folder or pattern of small networks. Default: it draws its own."},
      {"weights", "LOW..HIGH", "Edge weights, or one for all. Default: 1..100, or lengths if geometric or clustered."},
      {"terminals", "N|all",
       "Drawn from the nodes other than the sink. Default: the file's, else a tenth; 100 if joined."},
      {"demands", "LOW..HIGH", "Demands, or one for all. Default: the file's, else 1."},
      {"sink", "ID", "Default: the middle of a grid, the file's sink, else node 1."},
      {"kappa", "K", "The route capacity to store."},
      {"lambda", "L", "The edge capacity to store."},
      {"seed", "N", "Default: 1."},
  };
  return keys;
}

void Recipe::set(const std::string& key, const std::string& value) {
  choose("generator option", key, names_in(recipe_keys()));
  if (key == "nodes") nodes = recipe_count(key, value, 1);
  if (key == "rows") rows = recipe_count(key, value, 1);
  if (key == "columns") columns = recipe_count(key, value, 1);
  if (key == "degree") degree = recipe_count(key, value, 2);
  if (key == "clusters") clusters = recipe_count(key, value, 1);
  if (key == "legs") legs = recipe_count(key, value, 1);
  if (key == "groups") groups = recipe_count(key, value, 1);
  if (key == "parts") parts.push_back(value);
  if (key == "weights") weights = recipe_range(key, value);
  if (key == "terminals") terminals = value == "all" ? kAllNodes : recipe_count(key, value, 0);
  if (key == "demands") demands = recipe_range(key, value);
  if (key == "sink") sink = value;
  if (key == "kappa") kappa = parse_capacity(value, key);
  if (key == "lambda") lambda = parse_capacity(value, key);
  if (key == "seed") seed = parse_count(value, key);
  if (lambda && lambda->is_infinite()) throw InputError("lambda must be finite");
}

}  // namespace treeroute
