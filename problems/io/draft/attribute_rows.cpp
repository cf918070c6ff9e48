#include "io/draft/attribute_rows.hpp"

#include "io/draft/weights.hpp"

namespace treeroute {

AttributeRows::AttributeRows(const Titles& node_titles, const Titles& edge_titles, TextInput& input,
                             const ReadOptions& options, Draft& draft)
    : node_titles_(node_titles),
      input_(input),
      options_(options),
      draft_(draft),
      nodes_(
          node_titles, input, [this](const TableSample& sample) { decide_nodes(sample); },
          [this](const SampledRows::Place& place, Row& row) { take_node(place.first, row, place.line); }),
      edges_(
          edge_titles, input,
          [this](const TableSample& sample) {
            const bool placed = has_position_titles(node_titles_, ColumnChoices(options_)) ||
                                find_column(node_titles_, {"coords", "coordinates", "coord", "pos"}) != kNone;
            edge_roles_ = edge_attribute_roles(sample, placed, options_, draft_);
          },
          [this](const SampledRows::Place& place, Row& row) {
            add_edge_row(draft_, place.first, place.second, edge_roles_, row, place.line);
          }) {}

void AttributeRows::decide_nodes(const TableSample& sample) {
  const Roles roles = node_attribute_roles(sample, options_, draft_);
  attributes_.emplace(roles, NodeAttributes::Rows::kNodes, options_, draft_);
  const bool chosen = !ColumnChoices(options_)[Role::kLabel].empty();
  if (!chosen && !options_.has_terminals_table() && options_.sinks.empty()) return;
  for (auto& [column, labels] : label_columns(sample, roles, chosen)) {
    label_columns_.push_back(column);
    draft_.labels.push_back(std::move(labels));
  }
}

void AttributeRows::take_node(int node, Row& row, std::int64_t line) {
  attributes_->read(node, row, line);
  for (std::size_t at = 0; at < label_columns_.size(); ++at) draft_.labels[at].add(row.text(label_columns_[at]), node);
}

bool AttributeRows::reads_of_edges(int column) const {
  return !edges_.decided() || column == edge_roles_[Role::kWeight] || column == edge_roles_[Role::kRate] ||
         column == edge_roles_[Role::kReverse];
}

void AttributeRows::finish() {
  nodes_.finish();
  edges_.finish();
  attributes_->finish(input_);
}

}  // namespace treeroute
