#include "io/tables/attribute_rows.hpp"

#include "io/draft/bends.hpp"
#include "io/tables/weights.hpp"
#include "io/text/numbers.hpp"
#include "support/ranges.hpp"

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
            edge_columns_ = edge_roles_.used();
            course_column_ = find_column(sample.titles, {"geometry"});
          },
          [this](const SampledRows::Place& place, Row& row) {
            const std::size_t count = draft_.edges.size();
            add_edge_row(draft_, place.first, place.second, edge_roles_, row, place.line);
            if (draft_.edges.size() > count && !row.text(course_column_).empty())
              add_course(draft_, row.text(course_column_));
          }) {}

void AttributeRows::decide_nodes(const TableSample& sample) {
  const Roles roles = node_attribute_roles(sample, options_, draft_);
  node_columns_ = roles.used();
  attributes_.emplace(roles, NodeAttributes::Rows::kNodes, options_, draft_);
  caption_column_ = find_column(sample.titles, {"label", "drawnlabel"});
  const bool chosen = !ColumnChoices(options_)[Role::kLabel].empty();
  if (!chosen && !options_.has_terminals_table() && options_.sinks.empty()) return;
  for (auto& [column, labels] : label_columns(sample, roles, chosen)) {
    label_columns_.push_back(column);
    if (labels.named && options_.terminals != "all") node_columns_.push_back(column);
    draft_.labels.push_back(std::move(labels));
  }
}

void AttributeRows::take_node(int node, Row& row, std::int64_t line) {
  attributes_->read(node, row, line);
  if (!row.text(caption_column_).empty() && !try_number(row.text(caption_column_))) {
    draft_.captions.resize(std::max<std::size_t>(draft_.captions.size(), node + 1));
    draft_.captions[node] = row.text(caption_column_);
  }
  for (std::size_t at = 0; at < label_columns_.size(); ++at) draft_.labels[at].add(row.text(label_columns_[at]), node);
}

bool AttributeRows::reads_of_edges(int column) const {
  return !edges_.decided() || column == course_column_ || among(edge_columns_, column);
}

bool AttributeRows::reads_of_nodes(int column) const {
  return among(node_columns_, column);
}

void AttributeRows::finish() {
  nodes_.finish();
  edges_.finish();
  attributes_->finish(input_);
  settle_courses(draft_);
}

}  // namespace treeroute
