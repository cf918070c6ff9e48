#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "options/option.hpp"

namespace treeroute {

/// The whole numbers from `low` to `high`.
struct WholeRange {
  int low;
  int high;
};

/// What to generate. A recipe gives the same instance on every platform. What is not set takes the family's default.
struct Recipe {
  /// As the terminal count: every node but the sink.
  static constexpr int kAllNodes = -1;

  std::string family = "grid";
  std::optional<int> nodes;
  std::optional<int> rows;
  std::optional<int> columns;
  std::optional<int> degree;
  std::optional<int> clusters;
  std::optional<int> legs;
  std::optional<int> groups;
  /// The files that `joined` takes its blocks from. set() gives one; callers expand folders and patterns.
  std::vector<std::string> parts;
  std::optional<WholeRange> weights;
  std::optional<int> terminals;
  std::optional<WholeRange> demands;
  /// A node's name.
  std::optional<std::string> sink;
  std::optional<Decimal> kappa;
  std::optional<Decimal> lambda;
  std::uint64_t seed = 1;

  /// Sets one of recipe_keys() as the user spells it. Throws InputError.
  void set(const std::string& key, const std::string& value);
};

const OptionList& recipe_keys();

/// Throws InputError for an instance that would be too large to read again.
void check_generated_size(double nodes, double edges);

}  // namespace treeroute
