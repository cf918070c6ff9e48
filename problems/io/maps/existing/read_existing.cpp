#include <fmt/format.h>

#include <algorithm>

#include "io/maps/existing/plan_features.hpp"
#include "io/maps/files/open_layer.hpp"
#include "io/maps/layers/property_table.hpp"
#include "io/maps/noding.hpp"
#include "io/maps/places/places.hpp"
#include "io/roles/casting.hpp"
#include "io/tables/terms.hpp"

namespace treeroute {
namespace {

/// A layer's lines, with the properties of their features.
struct LineFeatures {
  struct Part {
    std::size_t first;
    std::size_t last;
    std::size_t row;
  };

  std::vector<Point> points;
  std::vector<Part> parts;
  PropertyTable properties;
  std::vector<std::int64_t> source_lines;
  bool is_plan = false;
  std::int64_t others = 0;
  PlanFeatures plan;

  void add(const Feature& feature, std::int64_t source_line);
  std::vector<Point> course(std::size_t part) const {
    return {points.begin() + parts[part].first, points.begin() + parts[part].last};
  }
};

void LineFeatures::add(const Feature& feature, std::int64_t source_line) {
  if (plan.add(feature)) return;
  const std::size_t before = parts.size();
  for (const MapShape::Part& part : feature.shape.parts) {
    if (part.kind != MapShape::Kind::kLine || part.last - part.first < 2) continue;
    const Span<Point> run = feature.shape.points_of(part);
    parts.push_back({points.size(), points.size() + run.size(), properties.size()});
    points.insert(points.end(), run.begin(), run.end());
  }
  if (parts.size() == before) return void(++others);
  const std::string_view kind = feature.value("kind");
  is_plan = is_plan || ((kind == "edge" || kind == "existing") && feature.find("unit_cost") != nullptr);
  properties.add(feature);
  source_lines.push_back(source_line);
}

/// By feature.
std::vector<GivenEdgeTerms> existing_terms(const LineFeatures& features, char separator, TextInput& input,
                                           ReadOptions options, Draft& draft) {
  // A plan's properties are our own, whatever these options say of other layers.
  if (features.is_plan) options.columns.clear();
  Draft scratch;
  const Roles roles = existing_roles(features.properties.sample(input.name()), options, scratch);
  PropertyRow row(features.properties, separator, options.decimal_mark());
  std::vector<GivenEdgeTerms> terms;
  for (row.row = 0; row.row < features.properties.size(); ++row.row) {
    input.blame(features.source_lines[row.row]);
    GivenEdgeTerms& given = terms.emplace_back(read_edge_terms(roles, row));
    if (given.empty()) given.trench = 0;
  }
  input.blame(0);
  for (const std::string& note : scratch.notes) draft.note(note);
  if (!row.assumption().empty()) draft.note(input.name() + ": " + row.assumption());
  draft.obeyed_roles.insert(scratch.obeyed_roles.begin(), scratch.obeyed_roles.end());
  if (!features.is_plan) fit_edge_terms(terms, scratch.term_titles, options, draft);
  return terms;
}

/// Joins the lines to each other as streets are joined, and splits them there.
void node_existing(const LineFeatures& features, const std::vector<GivenEdgeTerms>& terms, const ReadOptions& options,
                   const Draft& draft, ExistingLayer& layer) {
  LineWork work(ground_of(draft));
  const std::vector<int> vertices = work.add_shared_vertices(features.points);
  for (const auto& [first, last, row] : features.parts) {
    std::vector<int> course;
    std::unique_copy(vertices.begin() + first, vertices.begin() + last, std::back_inserter(course));
    if (course.size() > 1) work.add_line(course, {std::nullopt, 0}, terms[row]);
  }
  if (work.segments().empty()) throw InputError("no line of the layer has any length");
  Draft noded;
  make_street_edges(work, {snap_metres(options.map), false, false, false, 1}, noded);
  for (std::size_t edge = 0; edge < noded.edges.size(); ++edge) {
    std::vector<Point>& course = layer.lines.emplace_back().course = std::move(noded.bends[edge]);
    course.insert(course.begin(), noded.points[noded.edges[edge].u]);
    course.push_back(noded.points[noded.edges[edge].v]);
    layer.lines.back().terms = noded.terms_of(edge);
  }
}

/// A plan's edges meet exactly, so they need no joining.
void list_plan_lines(const LineFeatures& features, const std::vector<GivenEdgeTerms>& terms, ExistingLayer& layer) {
  const PropertyTable& table = features.properties;
  const int from = find_title(table.titles(), "from");
  const int to = find_title(table.titles(), "to");
  for (std::size_t at = 0; at < features.parts.size(); ++at) {
    const std::size_t row = features.parts[at].row;
    ExistingLine& line = layer.lines.emplace_back();
    line.course = features.course(at);
    line.terms = terms[row];
    line.from = table.cell(row, from);
    line.to = table.cell(row, to);
  }
  features.plan.describe(layer);
}

ExistingLayer read_existing_layer(LayerInput& input, const ReadOptions& options, Draft& draft) {
  LineFeatures features;
  const FeatureHandler add = [&](const Feature& feature) { features.add(feature, input.text.line()); };
  const LayerSystem system = read_features(input, options, draft, add);
  input.text.blame(0);
  if (features.parts.empty()) throw InputError("the layer has no lines that are ducts or cables");
  ExistingLayer layer{input.text.name(), {}, features.is_plan};
  if (features.others > 0 && !layer.is_plan)
    draft.note(as_detail(fmt::format("{}: features that are not lines are ignored: {}", layer.name, features.others)));
  const std::vector<GivenEdgeTerms> terms = existing_terms(features, system.separator, input.text, options, draft);
  if (layer.is_plan) list_plan_lines(features, terms, layer);

  bring_over(features.points, named_system(input, system), input, system.degrees_by_default, draft);
  std::vector<Place> starts;
  starts.reserve(features.parts.size());
  for (const auto& part : features.parts)
    starts.push_back({fmt::format("line {}", part.row + 1), features.points[part.first], {}});
  check_near(starts, draft, true, "--existing-crs names the layer's coordinate system");

  if (!layer.is_plan) node_existing(features, terms, options, draft, layer);
  for (std::size_t at = 0; layer.is_plan && at < layer.lines.size(); ++at) layer.lines[at].course = features.course(at);
  return layer;
}

}  // namespace

std::vector<ExistingLayer> read_existing(const ReadOptions& options, Draft& draft) {
  std::vector<ExistingLayer> layers;
  for (const std::string& path : options.map.existing_files) {
    LayerInput input = open_layer(path, options.encoding, LayerUse::kExisting, options.map.existing);
    for (const std::string& note : input.notes) draft.note(note);
    layers.push_back(input.text.located([&] { return read_existing_layer(input, options, draft); }));
  }
  std::stable_partition(layers.begin(), layers.end(), [](const ExistingLayer& layer) { return !layer.is_plan; });
  return layers;
}

}  // namespace treeroute
