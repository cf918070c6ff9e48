#include "io/readers/numbered_nodes.hpp"

#include <fmt/format.h>

#include "io/bytes/limits.hpp"

namespace treeroute {

void NumberedNodes::declare(std::string_view count) {
  if (declared_) throw InputError("the number of nodes is given twice; a file holds one network");
  declared_ = true;
  last_ = parse_count(count, "number of nodes");
  if (last_ < largest_) throw InputError(fmt::format("{} nodes are declared, but node {} is in use", last_, largest_));
}

int NumberedNodes::unusual_key(std::int64_t number) {
  if (number == 0) throw InputError("there is no node 0: nodes are numbered from 1");
  if (number > last_) throw InputError(fmt::format("there is no node {}: the header declares {} nodes", number, last_));
  if (huge_.size() >= 2 * kMaxInputEdges) throw InputError("more node numbers than the limit");
  largest_ = std::max(largest_, number);
  huge_.push_back(number);
  return -static_cast<int>(huge_.size());
}

void NumberedNodes::settle(Draft& draft, const std::vector<int>& others) {
  const auto mentions = static_cast<std::int64_t>(2 * draft.edges.size() + others.size());
  const std::int64_t count = declared_ ? last_ : largest_;
  if (count <= std::min(kMaxInputNodes, mentions + 100'000)) {
    draft.nodes = NodeNames::numbered(static_cast<int>(count));
    if (count > largest_) {
      draft.notes.push_back(fmt::format("the header declares {} nodes, but none above {} is used", count, largest_));
    }
    return;
  }
  sparse_.reserve(mentions);
  for (const WeightedEdge& edge : draft.edges) sparse_.insert(sparse_.end(), {number_of(edge.u), number_of(edge.v)});
  for (const int key : others) sparse_.push_back(number_of(key));
  std::sort(sparse_.begin(), sparse_.end());
  sparse_.erase(std::unique(sparse_.begin(), sparse_.end()), sparse_.end());
  for (const std::int64_t number : sparse_) draft.add_node(std::to_string(number));
  for (WeightedEdge& edge : draft.edges) edge = {node(edge.u), node(edge.v), edge.weight};
  draft.notes.push_back(fmt::format("the nodes are numbered up to {}, but only {} are used; the rest are left out",
                                    count, sparse_.size()));
}

int NumberedNodes::node(int key) const {
  if (sparse_.empty()) return key;
  return static_cast<int>(std::lower_bound(sparse_.begin(), sparse_.end(), number_of(key)) - sparse_.begin());
}

}  // namespace treeroute
