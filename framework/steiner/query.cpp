#include "steiner/query.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace treeroute {

SteinerQuery::SteinerQuery(const Network& network, std::vector<int> terminal_ids, std::uint64_t seed, Deadline deadline,
                           OracleOptions options, int threads)
    : network_(network),
      terminal_ids_(std::move(terminal_ids)),
      seed_(seed),
      deadline_(deadline),
      options_(std::move(options)),
      threads_(threads) {
  for (const int node : terminal_ids_) terminals_.push_back(Graph::nodeFromId(node));
}

const SteinerQuery& SteinerQuery::of(const SteinerProblem& problem) {
  const auto& query = static_cast<const SteinerQuery&>(problem);
  query.reached_own_oracle_ = true;
  return query;
}

SteinerTree SteinerQuery::answer(const std::vector<int>& edges, std::optional<double> ratio) {
  SteinerTree tree;
  tree.edges.reserve(edges.size());
  for (const int edge : edges) tree.edges.push_back(Graph::edgeFromId(edge));
  tree.ratio = ratio;
  return tree;
}

std::string SteinerQuery::option(const std::string& name) const {
  const auto found = options_.find(name);
  if (found == options_.end()) throw RunError(fmt::format("it reads the option '{}' without declaring it", name));
  return found->second;
}

OracleOptions resolve_options(const OracleInfo& oracle, const OracleOptions& given) {
  OracleOptions options;
  const std::vector<std::string> names = names_in(oracle.options);
  for (const OracleOption& option : oracle.options) options[option.name] = option.default_value;
  for (const auto& [name, value] : given) {
    if (names.empty()) throw InputError(fmt::format("oracle '{}' takes no options, but got '{}'", oracle.name, name));
    choose(fmt::format("option of oracle '{}':", oracle.name), name, names);
    options[name] = value;
  }
  return options;
}

}  // namespace treeroute
