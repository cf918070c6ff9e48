#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/bytes/limits.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/words.hpp"

namespace treeroute {

/// The attributes of graphs, of nodes or of edges. NetworkX gives one attribute a key for each type of its values.
struct GraphmlDomain {
  Titles titles;
  std::vector<std::string> defaults;
  std::vector<bool> weighs;  // By the title alone.
  std::map<std::string, int, std::less<>> column_of_key;
  std::map<std::string, int, std::less<>> column_of_title;

  int declare(std::string_view key, std::string_view title, const std::string& weight) {
    const auto [entry, is_new] = column_of_title.emplace(title, titles.size());
    if (is_new) {
      titles.emplace_back(title);
      defaults.emplace_back();
      weighs.push_back(weight.empty() ? weight_rank(title) != kNone : find_title({titles.back()}, weight) != kNone);
    }
    check_limit(column_of_key.size() + 1, kMaxColumns, "keys");
    return column_of_key[std::string(key)] = entry->second;
  }
};

/// The values that one element gives; the keys' defaults stand in for the others.
struct GraphmlRow : Row {
  const GraphmlDomain* domain = nullptr;
  std::vector<std::pair<int, std::string>> values;

  std::string_view text(int column) const override {
    if (column == kNone) return {};
    const auto found = std::find_if(values.begin(), values.end(), [&](auto& value) { return value.first == column; });
    return trimmed(found != values.end() ? found->second : domain->defaults[column]);
  }
};

}  // namespace treeroute
