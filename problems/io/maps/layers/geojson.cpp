#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <iterator>

#include "io/limits.hpp"
#include "io/maps/layers/layer.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// The letters of a text, for nlohmann's lexer, which holds one value at a time.
class JsonLetters {
 public:
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    char operator*() const { return letters->piece_.front(); }
    Iterator& operator++() {
      letters->advance();
      return *this;
    }
    bool operator==(const Iterator& /*end*/) const { return letters->ended(); }
    bool operator!=(const Iterator& end) const { return !(*this == end); }

    JsonLetters* letters;
  };

  explicit JsonLetters(TextInput& input) : input_(input) {}

  std::int64_t line() const { return line_; }
  void start_value() { held_ = 0; }
  /// Passes the blanks and record separators between the texts of a sequence. False at the end.
  bool next_text() {
    while (!ended() && is_blank(piece_.front())) advance();
    return !ended();
  }

 private:
  void advance() {
    line_ += piece_.front() == '\n' ? 1 : 0;
    piece_.remove_prefix(1);
  }
  bool ended() { return piece_.empty() && !refill(); }
  /// Kept out of line, so that the lexer can inline the reading of a letter.
  [[gnu::noinline]] bool refill() {
    if (held_ > kMaxLineBytes) {
      throw InputError(fmt::format("a value is longer than the limit of {} MiB", kMaxLineBytes >> 20));
    }
    piece_ = input_.next_piece();
    held_ += piece_.size();
    return !piece_.empty();
  }

  TextInput& input_;
  std::string_view piece_;
  std::int64_t line_ = 1;
  std::size_t held_ = 0;
};

/// Takes the parser's events. An object's members may come in any order, so it is judged only at its end.
class GeoJsonReader {
 public:
  using Json = nlohmann::json;

  GeoJsonReader(LayerInput& input, const FeatureHandler& handle)
      : input_(input), handle_(handle), letters_(input.text), builder_(feature_.shape) {
    feature_.id_is_row_number = input.converted_from.has_value();
  }

  LayerSystem read() {
    try {
      const JsonLetters::Iterator letters{&letters_};
      while (letters_.next_text()) Json::sax_parse(letters, letters, this, Json::input_format_t::json, false);
    } catch (const InputError& error) {
      blame_line();
      if (!in_feature_) throw;
      throw InputError(fmt::format("feature {}: {}", feature_.number, error.what()));
    }
    input_.text.blame(0);
    return {system_, !input_.converted_from};
  }

  bool null() { return value(""); }
  bool boolean(bool truth) { return value(truth ? "true" : "false"); }
  bool number_integer(std::int64_t whole) { return number(static_cast<double>(whole), fmt::format_int(whole).c_str()); }
  bool number_unsigned(std::uint64_t whole) {
    return number(static_cast<double>(whole), fmt::format_int(whole).c_str());
  }
  bool number_float(double real, const std::string& text) { return number(real, text); }
  bool string(const std::string& text) { return value(text); }
  static bool binary(const Json::binary_t& /*bytes*/) { return false; }
  bool key(const std::string& name) {
    open_.back().key = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(true); }
  bool start_array(std::size_t /*size*/) { return open(false); }
  bool end_array() {
    if (open_.back().kind == Kind::kCoordinates) builder_.close();
    open_.pop_back();
    return true;
  }
  bool end_object() {
    if (open_.back().kind == Kind::kObject) finish(open_.back());
    open_.pop_back();
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) {
    if (!letters_.next_text() && error.id == 101) throw InputError("the JSON is truncated, or is not valid at its end");
    std::string message = error.what();
    message = message.substr(message.find(error.id == 101 ? ": " : "] ") + 2, 200);
    throw InputError("not valid JSON: " + message.substr(0, valid_utf8_length(message)));
  }

 private:
  enum class Kind { kObject, kFeatures, kGeometries, kCoordinates, kProperties, kSystem, kOther };
  struct Container {
    Kind kind;
    /// It stands where a feature may: at the top, or in a list of features.
    bool whole = false;
    bool has_coordinates = false;
    std::string key{};
    std::string type{};
  };

  void blame_line() { input_.text.blame(input_.converted_from ? 0 : letters_.line()); }

  Kind kind_within(const Container& parent, bool object) const {
    if (parent.kind == Kind::kFeatures || parent.kind == Kind::kGeometries) {
      return object ? Kind::kObject : throw InputError("a list stands where a feature or a geometry is expected");
    }
    if (parent.kind == Kind::kCoordinates && object) throw InputError("a coordinate is not a number");
    if (parent.kind == Kind::kCoordinates || parent.kind == Kind::kSystem) return parent.kind;
    if (parent.kind != Kind::kObject) return Kind::kOther;
    if (parent.key == "crs") return Kind::kSystem;
    if (object && parent.whole && parent.key == "geometry") return Kind::kObject;
    if (object) return parent.whole && parent.key == "properties" ? Kind::kProperties : Kind::kOther;
    if (parent.key == "features" && parent.whole) return Kind::kFeatures;
    if (parent.key == "geometries") return Kind::kGeometries;
    return parent.key == "coordinates" ? Kind::kCoordinates : Kind::kOther;
  }

  bool open(bool object) {
    if (open_.size() == kMaxXmlDepth) throw InputError(fmt::format("nested more than {} deep", kMaxXmlDepth));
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
    return true;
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
    const bool container = object.type == "Feature" || object.type == "FeatureCollection";
    if (container || object.type == "GeometryCollection") {
      if (object.has_coordinates || (container && !object.whole)) throw InputError("the geometry is out of place");
    } else {
      builder_.finish(object.type);
    }
    if (object.whole && object.type != "FeatureCollection") {
      ++finished_;
      blame_line();
      handle_(feature_);
    }
    if (object.whole) in_feature_ = false;
  }

  bool number(double real, std::string_view text) {
    if (open_.empty() || open_.back().kind != Kind::kCoordinates) return value(text);
    letters_.start_value();
    builder_.number(real);
    return true;
  }

  bool value(std::string_view text) {
    letters_.start_value();
    if (open_.empty()) throw InputError("a bare value is not GeoJSON");
    Container& parent = open_.back();
    if (parent.kind == Kind::kCoordinates) throw InputError("a coordinate is not a number");
    if (text.empty()) return true;
    if (parent.kind == Kind::kProperties) add_property(parent.key, text);
    if (parent.kind == Kind::kObject && parent.key == "type") parent.type = text;
    if (parent.kind == Kind::kObject && parent.key == "id" && parent.whole) feature_.id = text;
    const bool names_system = parent.kind == Kind::kSystem
                                  ? parent.key == "name" || parent.key == "code" || parent.key == "href"
                                  : parent.kind == Kind::kObject && parent.key == "crs";
    if (names_system && !system_.empty() && system_ != text) throw InputError("the file names two coordinate systems");
    if (names_system) system_ = text;
    return true;
  }

  void add_property(const std::string& key, std::string_view text) {
    if (feature_.properties.size() == kMaxColumns) {
      throw InputError(fmt::format("more properties than the limit of {}", kMaxColumns));
    }
    if (key != "other_tags") return void(feature_.properties.emplace_back(key, text));
    // GDAL packs most of OpenStreetMap's tags into this one, as "key"=>"value","key"=>"value".
    std::vector<std::string> texts;
    for (std::size_t at = text.find('"'); at != std::string_view::npos; at = text.find('"', at + 1)) {
      texts.emplace_back();
      for (++at; at < text.size() && text[at] != '"'; ++at) {
        texts.back() += text[text[at] == '\\' && at + 1 < text.size() ? ++at : at];
      }
    }
    for (std::size_t i = 0; i + 1 < texts.size() && feature_.properties.size() < kMaxColumns; i += 2) {
      feature_.properties.emplace_back(texts[i], texts[i + 1]);
    }
  }

  LayerInput& input_;
  const FeatureHandler& handle_;
  JsonLetters letters_;
  Feature feature_;
  ShapeBuilder builder_;
  std::vector<Container> open_;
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
