#include "io/maps/streets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "graph/disjoint_sets.hpp"
#include "io/csv/number_column.hpp"
#include "io/maps/files/open_layer.hpp"
#include "io/maps/noding.hpp"
#include "io/maps/osm/osm.hpp"
#include "io/maps/trench_table.hpp"
#include "io/maps/tuning.hpp"
#include "io/options/question.hpp"
#include "io/options/read_report.hpp"
#include "io/roles/roles.hpp"
#include "io/roles/titles/units.hpp"
#include "io/tables/terms.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kListedPieces = 5;

/// A number about each street, in the property that --columns names, whatever its case.
class StreetProperty {
 public:
  StreetProperty(Role role, const ReadOptions& options)
      : role_(role),
        key_(ColumnChoices(options).names(role) ? ColumnChoices(options)[role] : ""),
        numbers_(',', options.decimal_mark()) {}

  /// Empty where none is named.
  const std::string& key() const { return key_; }
  bool found() const { return found_; }

  /// Empty where the street has none. Valid until the next call.
  std::string_view of(const Feature& street) {
    if (key_.empty()) return {};
    for (std::size_t at = 0; !found_ && street.find(key_) == nullptr && at < street.properties.size(); ++at) {
      if (is_keyword(street.properties[at].name, lower_case(key_))) key_ = street.properties[at].name;
    }
    const Feature::Property* const property = street.find(key_);
    const std::string_view text =
        property == nullptr || property->is_number ? street.value(key_) : numbers_.read(property->text);
    found_ = found_ || !text.empty();
    for (const Feature::Property& other : street.properties) {
      if (!found_ && other_keys_.size() < 200) other_keys_.insert(other.name);
    }
    return role_ != Role::kWeight && is_missing_value(text) ? std::string_view() : text;
  }

  /// If no street had the property, that is an error or else left for another layer.
  void finish(bool strict, const std::string& source, Draft& draft) const {
    if (strict && !key_.empty() && !found_) {
      throw InputError(fmt::format("no line has the property {} that {} names{}", shown(key_),
                                   role_ == Role::kWeight ? "--weight" : "--columns " + role_name(role_),
                                   did_you_mean(key_, {other_keys_.begin(), other_keys_.end()})));
    }
    if (found_) draft.obeyed_roles.insert(role_name(role_));
    if (!numbers_.assumption().empty()) draft.note(source + ": " + numbers_.assumption());
  }

 private:
  Role role_;
  std::string key_;
  NumberColumn numbers_;  // For those that are stored as text.
  bool found_ = false;
  std::set<std::string> other_keys_;
};

/// Empty where the street has none.
std::string_view street_name(const Feature& street) {
  for (const std::string_view title : {"street", "street_name", "streetname", "road_name", "roadname", "strasse",
                                       "strassenname", "name", "fullname", "nom", "ref"}) {
    for (const Feature::Property& property : street.properties) {
      if (is_keyword(property.name, title) && !is_missing_value(property.text)) return trimmed(property.text);
    }
  }
  return {};
}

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

  /// The draft must have its unit of length.
  RawLines(const ReadOptions& options, Draft& draft)
      : weight(Role::kWeight, options),
        trench(Role::kTrench, options),
        built(Role::kBuilt, options),
        table(options, draft),
        trench_factor(trench.key().empty() ? 1
                                           : length_price_factor(price_unit(options.units, "trench", trench.key()),
                                                                 trench.key(), draft)) {}

  std::vector<Point> points;
  std::vector<Line> lines;
  /// By line, as far as it goes.
  std::vector<GivenEdgeTerms> terms;
  /// The lines that have names, if those are kept.
  std::vector<std::pair<std::size_t, std::string>> names;
  bool keeps_names = false;
  std::int64_t other_features = 0;
  std::int64_t forbidden_features = 0;
  StreetProperty weight;
  StreetProperty trench;
  StreetProperty built;
  TrenchTable table;
  double trench_factor;
  /// Whether the features' tags mark tunnels and bridges.
  bool tagged = false;

  void add(const Feature& feature, std::int64_t source_line);
  double usual_segment() const;
};

void RawLines::add(const Feature& feature, std::int64_t source_line) {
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
  if (lines.size() == before) return void(++other_features);
  GivenEdgeTerms given{table.price_of(feature), {}};
  if (given.trench == kInfinity) {
    points.resize(lines[before].first);
    lines.resize(before);
    return void(++forbidden_features);
  }
  if (const std::string_view text = trench.of(feature); !text.empty())
    given.trench = converted(parse_weight(text, "trench price"), trench_factor);
  if (const std::string_view text = built.of(feature); !text.empty())
    given.built = parse_amount(text, "built capacity");
  if (!given.empty()) {
    terms.resize(before);
    terms.resize(lines.size(), given);
  }
  const std::string_view name = keeps_names ? street_name(feature) : "";
  for (std::size_t line = before; !name.empty() && line < lines.size(); ++line) names.emplace_back(line, name);
  const std::string_view text = weight.of(feature);
  for (std::size_t line = before; !text.empty() && line < lines.size(); ++line) lines[line].weight = parse_weight(text);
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
    draft.note(as_detail(
        fmt::format("{} is not true to scale here, so the map is measured in longitude and latitude", system.name())));
  } else if (system.unit != 1) {
    draft.note(as_detail("the coordinates are not in metres, but the lengths are"));
  }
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
  draft.note(as_detail(text));
  const std::size_t fewer =
      count > 1 && draft.crossings_in_doubt ? pieces_if_crossings_joined(draft, ground, pieces) : count;
  draft.crossings_in_doubt = fewer < count;
  if (fewer == count) return;
  draft.note(as_warning(fmt::format(
      "lines that only cross do not join; --crossing-lines join would make {} of the {} pieces", fewer, count)));
}

}  // namespace

std::optional<PointLayer> read_streets(LayerInput& input, const ReadOptions& options, Draft& draft) {
  const ColumnChoices choices(options);
  const bool weighted = choices.names(Role::kWeight);
  draft.obeyed_roles.insert(role_name(Role::kWeight));
  draft.length_unit = weighted ? column_unit(options.units, "weight", choices[Role::kWeight]) : kMetre;
  RawLines raw(options, draft);
  raw.keeps_names = options.keep_scenery;
  raw.tagged = map_format(input) == "osm";
  PointLayer others;
  const LayerSystem layer = read_features(input, options, draft, [&](const Feature& feature) {
    raw.add(feature, input.text.line());
    if (raw.lines.empty()) others.features.emplace_back(feature, input.text.line());
  });
  others.system = layer;
  if (raw.lines.empty() && raw.forbidden_features > 0) throw InputError("--trench-table forbids every street");
  if (raw.lines.empty()) return others;
  if (raw.other_features > 0) {
    draft.note(as_detail(
        fmt::format("{}: features that are not lines are ignored: {}", input.text.name(), raw.other_features)));
  }
  raw.weight.finish(true, input.text.name(), draft);
  for (const StreetProperty* term : {&raw.trench, &raw.built})
    term->finish(options.map.existing_files.empty(), input.text.name(), draft);
  if (raw.built.found()) draft.term_titles[role_name(Role::kBuilt)] = raw.built.key();
  raw.table.finish(draft);
  const CoordinateSystem system = streets_system(input, layer, raw, draft);
  if (options.report != nullptr) options.report->facts.push_back({input.text.name(), "coordinates", system.name()});
  adopt_system(system, raw, draft);
  draft.street_map = true;
  if (raw.tagged) draft.file_with_buildings = input.pbf_path.empty() ? input.text.name() : input.pbf_path;
  for (auto& [line, name] : raw.names) {
    draft.streets.push_back(
        {std::move(name), {raw.points.begin() + raw.lines[line].first, raw.points.begin() + raw.lines[line].last}});
  }
  draft.titled_weights = weighted;
  draft.crossings_in_doubt = options.map.crossing_lines.empty() && !raw.tagged;

  LineWork work({draft.geographic, draft.metres_per_unit.value_or(1), raw.points.front()});
  work.reserve(raw.points.size());
  if (weighted) share_weights(raw, work.ground());
  const std::vector<int> vertices = work.add_shared_vertices(raw.points);
  for (std::size_t at = 0; at < raw.lines.size(); ++at) {
    const RawLines::Line& line = raw.lines[at];
    work.add_line({vertices.begin() + line.first, vertices.begin() + line.last},
                  {weighted ? std::optional(line.weight) : std::nullopt, line.source_line, line.off_ground},
                  at < raw.terms.size() ? raw.terms[at] : GivenEdgeTerms());
  }
  // OpenStreetMap's ways share a node wherever they meet.
  const Noding noding{snap_metres(options.map), !raw.tagged, options.map.crossing_lines == "join", weighted,
                      1 / draft.length_unit.value_or(kMetre).size};
  const std::vector<std::string> joined = make_street_edges(work, noding, draft);
  note_pieces(input, raw, draft);
  for (const std::string& note : joined) draft.note(note);
  return std::nullopt;
}

}  // namespace treeroute
