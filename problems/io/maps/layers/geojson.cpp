#include <fmt/format.h>

#include "io/bytes/limits.hpp"
#include "io/maps/layers/layer.hpp"
#include "io/text/json.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

using namespace std::string_view_literals;

/// Takes the parser's events. An object's members may come in any order, so it is judged only at its end.
class GeoJsonReader : public JsonHandler {
 public:
  GeoJsonReader(LayerInput& input, const FeatureHandler& handle)
      : input_(input), handle_(handle), builder_(feature_.shape) {
    feature_.id_is_row_number = input.converted_from.has_value();
  }

  LayerSystem read() {
    try {
      parse_json(input_.text, *this);
    } catch (const InputError& error) {
      hide_foreign_line();
      if (!in_feature_) throw;
      throw InputError(fmt::format("feature {}: {}", feature_.number, error.what()));
    }
    return {system_, !input_.converted_from};
  }

  void open(JsonKind opened) override {
    const bool object = opened == JsonKind::kObject;
    const Kind top = object ? Kind::kObject : Kind::kFeatures;
    const Kind kind = open_.empty() ? top : kind_within(open_.back(), object);
    const bool whole = kind == Kind::kObject && (open_.empty() || open_.back().kind == Kind::kFeatures);
    if (kind == Kind::kObject && builder_.unfinished()) throw InputError("the geometry is out of place");
    if (whole) start_feature();
    if (kind == Kind::kCoordinates) {
      if (open_.back().kind == Kind::kObject) {
        open_.back().has_coordinates = true;
        if (builder_.unfinished()) throw InputError("the coordinates are given twice");
      }
      builder_.open();
    }
    open_.push_back({kind, whole});
    key_.clear();
  }

  void close() override {
    if (open_.back().kind == Kind::kCoordinates) builder_.close();
    if (open_.back().kind == Kind::kObject) finish(open_.back());
    open_.pop_back();
  }

  void key(std::string_view name) override { key_ = name; }

  void value(JsonKind kind, std::string_view text) override {
    if (open_.empty()) throw InputError("a bare value is not GeoJSON");
    Container& parent = open_.back();
    if (parent.kind == Kind::kCoordinates) {
      if (kind != JsonKind::kNumber) throw InputError("a coordinate is not a number");
      return builder_.number(try_number(text).value_or(NAN));
    }
    if (!text.empty()) take_member(parent, key_, kind, text);
    key_.clear();
  }

  void non_finite() override {
    if (!open_.empty() && open_.back().kind == Kind::kCoordinates) return builder_.number(NAN);
    value(JsonKind::kNull, "");
  }

 private:
  enum class Kind { kObject, kFeatures, kGeometries, kCoordinates, kProperties, kSystem, kOther };
  struct Container {
    Kind kind;
    /// It stands where a feature may: at the top, or in a list of features.
    bool whole = false;
    bool has_coordinates = false;
    std::string type{};
  };

  /// The lines of ogr2ogr's text mean nothing to the user.
  void hide_foreign_line() {
    if (input_.converted_from) input_.text.blame(0);
  }

  Kind kind_within(const Container& parent, bool object) const {
    if (parent.kind == Kind::kFeatures || parent.kind == Kind::kGeometries) {
      return object ? Kind::kObject : throw InputError("a list stands where a feature or a geometry is expected");
    }
    if (parent.kind == Kind::kCoordinates && object) throw InputError("a coordinate is not a number");
    if (parent.kind == Kind::kCoordinates || parent.kind == Kind::kSystem) return parent.kind;
    if (parent.kind != Kind::kObject) return Kind::kOther;
    if (key_ == "crs"sv) return Kind::kSystem;
    if (object && parent.whole && key_ == "geometry"sv) return Kind::kObject;
    if (object) return parent.whole && key_ == "properties"sv ? Kind::kProperties : Kind::kOther;
    if (key_ == "features"sv && parent.whole) return Kind::kFeatures;
    if (key_ == "geometries"sv) return Kind::kGeometries;
    return key_ == "coordinates"sv ? Kind::kCoordinates : Kind::kOther;
  }

  void take_member(Container& parent, const std::string& key, JsonKind kind, std::string_view text) {
    if (parent.kind == Kind::kProperties) add_property(key, text, kind == JsonKind::kNumber);
    if (parent.kind == Kind::kObject && key == "type"sv) parent.type = text;
    if (parent.kind == Kind::kObject && key == "id"sv && parent.whole) feature_.id = text;
    const bool names_system = parent.kind == Kind::kSystem ? key == "name" || key == "code" || key == "href"
                                                           : parent.kind == Kind::kObject && key == "crs"sv;
    if (names_system) system_ = common_system(system_, text);
  }

  void start_feature() {
    feature_.shape.clear();
    feature_.id.clear();
    feature_.properties.clear();
    feature_.number = finished_ + 1;
    in_feature_ = !open_.empty();
  }

  void finish(const Container& object) {
    if (object.type.empty()) throw InputError("an object has no 'type', so this is not GeoJSON");
    const bool container = object.type == "Feature"sv || object.type == "FeatureCollection"sv;
    if (container || object.type == "GeometryCollection"sv) {
      if (object.has_coordinates || (container && !object.whole)) throw InputError("the geometry is out of place");
    } else {
      builder_.finish(object.type);
    }
    if (object.whole && object.type != "FeatureCollection"sv) {
      ++finished_;
      hide_foreign_line();
      if (!input_.key_column.empty()) add_property(input_.key_column, feature_.id, true);
      handle_(feature_);
    }
    if (object.whole) in_feature_ = false;
  }

  void add_property(const std::string& key, std::string_view text, bool is_number) {
    check_limit(feature_.properties.size() + 1, kMaxColumns, "properties");
    if (key != "other_tags"sv) return void(feature_.properties.push_back({key, std::string(text), is_number}));
    // GDAL packs most of OpenStreetMap's tags into this one, as "key"=>"value","key"=>"value".
    std::vector<std::string> texts;
    for (std::size_t at = text.find('"'); at != std::string_view::npos; at = text.find('"', at + 1)) {
      texts.emplace_back();
      for (++at; at < text.size() && text[at] != '"'; ++at) {
        texts.back() += text[text[at] == '\\' && at + 1 < text.size() ? ++at : at];
      }
    }
    for (std::size_t i = 0; i + 1 < texts.size() && feature_.properties.size() < kMaxColumns; i += 2) {
      feature_.properties.push_back({texts[i], texts[i + 1]});
    }
  }

  LayerInput& input_;
  const FeatureHandler& handle_;
  Feature feature_;
  ShapeBuilder builder_;
  std::vector<Container> open_;
  std::string key_;  // Of the value that comes next, or "" in a list.
  std::string system_;
  std::int64_t finished_ = 0;
  bool in_feature_ = false;
};

}  // namespace

bool starts_as_geojson(std::string_view start) {
  const std::size_t first = start.find_first_not_of(" \t\n\x1E");
  if (first == std::string_view::npos || (start[first] != '{' && start[first] != '[')) return false;
  const auto has = [&](std::string_view text) { return start.find(text) != std::string_view::npos; };
  return has("\"FeatureCollection\"") || has("\"Feature\"") || (has("\"coordinates\"") && has("\"type\""));
}

FeatureStream geojson_features(LayerInput& input) {
  return [&input](const FeatureHandler& handle) { return GeoJsonReader(input, handle).read(); };
}

}  // namespace treeroute
