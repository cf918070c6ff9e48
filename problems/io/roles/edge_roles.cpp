#include <fmt/format.h>

#include <algorithm>

#include "io/roles/casting.hpp"
#include "io/roles/titles/vocabulary.hpp"

namespace treeroute {
namespace {

/// The table of nodes that `convert` writes beside an edge list.
void cast_nodes_beside(Casting& casting) {
  if (find_column(casting.free_titles(), {"node"}) == kNone) return;
  if (find_column(casting.titles, {"sink"}) == casting.roles[Role::kTo]) return;
  casting.give_by_title(Role::kNode, {"node"});
  cast_node_attributes(casting, false);
  cast_kind(casting);
}

bool says_points(const Casting& casting) {
  const bool for_network = !casting.options.has_terminals_table();
  return points_header_score(casting.titles, casting.choices) > 0 ||
         (for_network && (casting.choices.names(Role::kX) || casting.choices.names(Role::kLon)));
}

}  // namespace

void cast_edge_terms(Casting& casting) {
  casting.obey_terms({Role::kTrench, Role::kBuilt}, casting.options.map.existing_files.empty());
}

Roles network_table_roles(const TableSample& sample, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "edges", options, draft);
  const Roles& roles = casting.roles;
  if (cast_titled_ends(casting)) {
    casting.obey({Role::kWeight}, true);
    cast_edge_terms(casting);
    cast_nodes_beside(casting);
    cast_weight(casting, true);
  } else if (says_points(casting)) {
    cast_points(casting);
  } else {
    casting.obey({Role::kWeight, Role::kRate, Role::kReverse}, true);
    cast_edge_terms(casting);
    cast_untitled_ends(casting);
    cast_weight(casting, true);
    draft.note(fmt::format(
        "{}, so {} and {} are read as the ends of an edge{}",
        sample.has_header() ? "the header does not say 'from' and 'to'" : "the table has no header",
        casting.called(roles[Role::kFrom]), casting.called(roles[Role::kTo]),
        roles.has(Role::kWeight) ? ", and " + casting.called(roles[Role::kWeight]) + " as its weight" : ""));
  }
  return roles;
}

Roles edge_attribute_roles(const TableSample& sample, bool has_positions, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "edges", options, draft);
  cast_edge_terms(casting);
  cast_weight(casting, !has_positions && sample.has_header());
  return casting.roles;
}

int network_header_score(const Titles& titles, const ColumnChoices& choices) {
  const std::vector<TitledEnds> ends = titled_ends(titles);
  const bool chosen =
      find_title(titles, choices[Role::kFrom]) != kNone || find_title(titles, choices[Role::kEnds]) != kNone;
  const auto weighs = [](const std::string& title) { return weight_rank(title) != kNone; };
  const bool weighted = std::any_of(titles.begin(), titles.end(), weighs);
  const bool cytoscape =
      titles.size() > 1 && (find_column(titles, {"sharedname", "interaction"}) != kNone ||
                            (titles.size() == 2 && weighted && find_column(titles, {"name"}) != kNone));
  if (!chosen && !cytoscape && (ends.empty() || !ends[0].certain)) return points_header_score(titles, choices);
  return weighted ? 3 : 2;
}

}  // namespace treeroute
