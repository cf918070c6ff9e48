#include "io/maps/streets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "graph/disjoint_sets.hpp"
#include "io/csv/number_column.hpp"
#include "io/maps/files/open_layer.hpp"
#include "io/maps/noding.hpp"
#include "io/maps/osm/osm.hpp"
#include "io/maps/tuning.hpp"
#include "io/options/question.hpp"
#include "io/options/read_report.hpp"
#include "io/roles/roles.hpp"
#include "io/roles/titles/units.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kListedPieces = 5;

/// A layer's lines as the file gives them.
struct RawLines {
  struct Line {
    std::size_t first;
    std::size_t last;
    /// Of the whole feature, whose parts share it.
    double weight;
    std::int64_t feature;
    std::int64_t source_line;
    bool off_ground;
  };

  std::vector<Point> points;
  std::vector<Line> lines;
  std::int64_t other_features = 0;
  /// Some names of properties, until one has the weights.
  std::set<std::string> keys;
  bool has_weights = false;
  /// For weights that are stored as text.
  NumberColumn numbers{',', 0};
  /// Whether the features' tags mark tunnels and bridges.
  bool tagged = false;

  void add(const Feature& feature, const std::string& weight_key, std::int64_t source_line);
  double usual_segment() const;
};

void RawLines::add(const Feature& feature, const std::string& weight_key, std::int64_t source_line) {
  const std::size_t before = lines.size();
  for (const MapShape::Part& part : feature.shape.parts) {
    if (part.kind != MapShape::Kind::kLine) continue;
    const std::size_t first = points.size();
    const Span<Point> run = feature.shape.points_of(part);
    std::unique_copy(run.begin(), run.end(), std::back_inserter(points), same_point);
    if (points.size() - first >= 2)
      lines.push_back({first, points.size(), NAN, feature.number, source_line, tagged && is_off_the_ground(feature)});
    if (points.size() - first < 2) points.resize(first);
  }
  other_features += lines.size() == before ? 1 : 0;
  if (weight_key.empty() || lines.size() == before) return;
  const Feature::Property* const weight = feature.find(weight_key);
  const std::string_view text =
      weight == nullptr || weight->is_number ? feature.value(weight_key) : numbers.read(weight->text);
  has_weights = has_weights || !text.empty();
  for (std::size_t line = before; !text.empty() && line < lines.size(); ++line) lines[line].weight = parse_weight(text);
  for (const auto& property : feature.properties) {
    if (!has_weights && keys.size() < 200) keys.insert(property.name);
  }
}

double RawLines::usual_segment() const {
  std::vector<double> lengths;
  for (const Line& line : lines) {
    const Point& from = points[line.first];
    lengths.push_back(std::hypot(points[line.first + 1].x - from.x, points[line.first + 1].y - from.y));
  }
  return quantile(std::move(lengths), 0.5);
}

/// Long steps that fit degrees may be spans across a country, or a sketch in metres.
void check_not_long_spans(const RawLines& raw) {
  const auto whole = [](Point point) { return point.x == std::floor(point.x) && point.y == std::floor(point.y); };
  const auto origin = [](Point point) { return same_point(point, {0, 0}); };
  if (std::any_of(raw.points.begin(), raw.points.end(), origin)) return;
  if (raw.usual_segment() >= kMapTuning.least_sketch_step && std::all_of(raw.points.begin(), raw.points.end(), whole))
    return;
  ask("the file names no coordinate system, and its lines may be long in degrees or short in metres",
      {{"longitude and latitude", "--crs degrees"}, {"metres", "--crs metres"}});
}

CoordinateSystem streets_system(const LayerInput& input, const LayerSystem& layer, const RawLines& raw, Draft& draft) {
  const MapBox box(raw.points);
  const bool short_steps = raw.usual_segment() < kMapTuning.longest_usual_degrees;
  if (const std::optional<CoordinateSystem> named = named_system(input, layer)) {
    if (named->geographic() && !box.on_earth()) refuse_degrees(box, input.use);
    if (named->measurable && !named->geographic() && input.options.crs.empty() && short_steps && box.on_earth()) {
      throw InputError(fmt::format(
          "the file names {}, but its coordinates look like degrees; --crs says which is right", named->name()));
    }
    return *named;
  }
  if (short_steps && !box.on_earth() && box.on_earth_if_swapped()) refuse_degrees(box, input.use);
  const bool degrees = box.on_earth() && (short_steps || layer.degrees_by_default);
  if (!degrees && box.on_earth()) check_not_long_spans(raw);
  if (!degrees || !short_steps || !layer.degrees_by_default) {
    draft.note(
        fmt::format("{} names no coordinate system, and is read as {}; --crs names one, or degrees, metres or feet",
                    input.text.name(), degrees ? "longitude and latitude" : "metres"));
  }
  return {degrees ? kDegreesCode : ""};
}

void adopt_system(const CoordinateSystem& system, RawLines& raw, Draft& draft) {
  draft.given_crs = system.code;
  draft.geographic = !is_true_to_scale(system, raw.points);
  if (draft.geographic) reproject(raw.points, system.code, kDegreesCode);
  if (!draft.geographic) draft.crs = system.code;
  if (!draft.geographic) draft.metres_per_unit = system.unit;
  if (draft.geographic && !system.geographic()) {
    draft.note(
        fmt::format("{} is not true to scale here, so the map is measured in longitude and latitude", system.name()));
  } else if (system.unit != 1) {
    draft.note("the coordinates are not in metres, but the lengths are");
  }
}

/// The vertex of each point. Equal points are one vertex, where edges end.
std::vector<int> share_vertices(const std::vector<Point>& points, LineWork& work) {
  std::vector<std::tuple<double, double, int>> sorted;
  sorted.reserve(points.size());
  for (const Point& point : points) sorted.emplace_back(point.x, point.y, static_cast<int>(sorted.size()));
  std::sort(sorted.begin(), sorted.end());
  std::vector<int> vertices(points.size());
  for (const auto& [x, y, point] : sorted) {
    const int last = work.vertex_count() - 1;
    const bool repeated = last >= 0 && same_point(work.at(last), {x, y});
    if (repeated) work.pin(last);
    vertices[point] = repeated ? last : work.add_vertex({x, y});
  }
  return vertices;
}

/// Gives each part of a feature its share of the weight.
void share_weights(RawLines& raw, const Ground& ground) {
  const auto metres = [&](const RawLines::Line& line) {
    double sum = 0;
    for (std::size_t i = line.first + 1; i < line.last; ++i) sum += ground.metres(raw.points[i - 1], raw.points[i]);
    return sum;
  };
  for (auto first = raw.lines.begin(), last = first; first != raw.lines.end(); first = last) {
    last = std::find_if(first, raw.lines.end(), [&](const auto& line) { return line.feature != first->feature; });
    if (last - first == 1) continue;
    const double total = std::accumulate(first, last, 0.0, [&](double sum, auto& line) { return sum + metres(line); });
    std::for_each(first, last, [&](auto& line) { line.weight *= total > 0 ? metres(line) / total : 1; });
  }
}

std::size_t pieces_if_crossings_joined(const Draft& draft, const Ground& ground, const Pieces& pieces) {
  LineWork work(ground);
  work.trace(draft);
  DisjointSets joined(pieces.metres.size());
  std::size_t count = pieces.metres.size();
  const std::unique_ptr<SegmentIndex> index = work.index([](const LineWork::Segment&) { return true; });
  for (const auto& [first, second] : crossing_pieces(work, *index, pieces, draft))
    count -= joined.unite(first, second) ? 1 : 0;
  return count;
}

void note_pieces(const LayerInput& input, const RawLines& raw, Draft& draft) {
  const Ground ground = ground_of(draft);
  const Pieces pieces(draft, ground);
  const std::size_t count = pieces.metres.size();
  std::string text = fmt::format("{}: lines {}, length {}, ", input.text.name(), raw.lines.size(),
                                 spelled_length(std::accumulate(pieces.metres.begin(), pieces.metres.end(), 0.0)));
  text += count == 1 ? "in one piece" : fmt::format("in {} pieces: {}", count, spelled_length(pieces.metres[0]));
  for (std::size_t piece = 1; piece < std::min(count, kListedPieces + 1); ++piece) {
    text += fmt::format("; {} at {}", spelled_length(pieces.metres[piece]),
                        ground.spelled(draft.points[pieces.first_node[piece]]));
  }
  if (count > kListedPieces + 1) text += fmt::format("; and {} shorter", count - kListedPieces - 1);
  if (count > 1) text += ". --snap closes wider gaps";
  draft.note(text);
  const std::size_t fewer =
      count > 1 && draft.crossings_in_doubt ? pieces_if_crossings_joined(draft, ground, pieces) : count;
  draft.crossings_in_doubt = fewer < count;
  if (fewer == count) return;
  draft.note(fmt::format("lines that only cross do not join; --crossing-lines join would make {} of the {} pieces",
                         fewer, count));
}

}  // namespace

std::optional<PointLayer> read_streets(LayerInput& input, const ReadOptions& options, Draft& draft) {
  const std::string weight =
      ColumnChoices(options)[Role::kWeight] == "none" ? "" : ColumnChoices(options)[Role::kWeight];
  draft.obeyed_roles.insert(role_name(Role::kWeight));
  RawLines raw;
  raw.numbers = {',', options.decimal_mark()};
  raw.tagged = map_format(input) == "osm";
  PointLayer others;
  const LayerSystem layer = read_features(input, options, draft, [&](const Feature& feature) {
    raw.add(feature, weight, input.text.line());
    if (raw.lines.empty()) others.features.emplace_back(feature, input.text.line());
  });
  others.system = layer;
  if (raw.lines.empty()) return others;
  if (raw.other_features > 0) {
    draft.note(fmt::format("{}: features that are not lines are ignored: {}", input.text.name(), raw.other_features));
  }
  const bool weighted = !weight.empty();
  if (weighted && !raw.has_weights) {
    throw InputError(fmt::format("no line has the property {} that --weight names{}", shown(weight),
                                 did_you_mean(weight, {raw.keys.begin(), raw.keys.end()})));
  }
  const CoordinateSystem system = streets_system(input, layer, raw, draft);
  if (options.report != nullptr) options.report->facts.push_back({input.text.name(), "coordinates", system.name()});
  adopt_system(system, raw, draft);
  draft.street_map = true;
  draft.length_unit = weighted ? column_unit(options.units, "weight", weight) : kMetre;
  draft.titled_weights = weighted;
  draft.crossings_in_doubt = options.map.crossing_lines.empty() && !raw.tagged;
  if (!raw.numbers.assumption().empty()) draft.note(input.text.name() + ": " + raw.numbers.assumption());

  LineWork work({draft.geographic, draft.metres_per_unit.value_or(1), raw.points.front()});
  work.reserve(raw.points.size());
  if (weighted) share_weights(raw, work.ground());
  const std::vector<int> vertices = share_vertices(raw.points, work);
  for (const RawLines::Line& line : raw.lines) {
    work.add_line({vertices.begin() + line.first, vertices.begin() + line.last},
                  {weighted ? std::optional(line.weight) : std::nullopt, line.source_line, line.off_ground});
  }
  // OpenStreetMap's ways share a node wherever they meet.
  const Noding noding{options.map.snap.empty() ? kMapTuning.snap_metres : parse_weight(options.map.snap), !raw.tagged,
                      options.map.crossing_lines == "join", weighted, 1 / draft.length_unit.value_or(kMetre).size};
  const std::vector<std::string> joined = make_street_edges(work, noding, draft);
  note_pieces(input, raw, draft);
  for (const std::string& note : joined) draft.note(note);
  return std::nullopt;
}

}  // namespace treeroute
