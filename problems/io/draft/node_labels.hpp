#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace treeroute {

/// An attribute by which a table or an option may name a graph's nodes, in place of their ids.
struct NodeLabels {
  void add(std::string_view label, int node);
  /// kNone for a label that several nodes have.
  std::optional<int> find(std::string_view label) const;

  std::string title;
  /// True if the title says that these are names.
  bool named = false;
  bool numeric = false;
  std::unordered_map<std::string, int> nodes;
};

}  // namespace treeroute
