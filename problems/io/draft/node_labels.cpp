#include "io/draft/node_labels.hpp"

#include "io/text/numbers.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"
#include "model/network.hpp"

namespace treeroute {
namespace {

std::string label_key(std::string_view label) {
  label = trimmed(label);
  return whole_spelling(label).value_or(is_ascii(label) ? std::string(label) : composed(label));
}

}  // namespace

void NodeLabels::add(std::string_view label, int node) {
  if (label.empty()) return;
  const auto [entry, is_new] = nodes.emplace(label_key(label), node);
  if (!is_new) entry->second = kNone;
}

std::optional<int> NodeLabels::find(std::string_view label) const {
  const auto found = nodes.find(label_key(label));
  return found == nodes.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace treeroute
