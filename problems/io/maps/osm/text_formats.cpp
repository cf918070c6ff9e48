// libosmium reads neither the JSON of Overpass nor the places that it gives within ways.

#include <fmt/format.h>

#include "io/bytes/limits.hpp"
#include "io/maps/osm/extract.hpp"
#include "io/text/json.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

std::int64_t parse_osm_id(std::string_view text) {
  if (const std::optional<std::int64_t> id = number_in<std::int64_t>(text)) return *id;
  throw InputError(fmt::format("the id {} is not a whole number", shown(text)));
}

std::optional<OsmElement::Kind> osm_kind(std::string_view name) {
  if (name == "node") return OsmElement::Kind::kNode;
  if (name == "way") return OsmElement::Kind::kWay;
  return name == "relation" ? std::optional(OsmElement::Kind::kRelation) : std::nullopt;
}

void add_osm_tag(OsmElement& element, std::string_view key, std::string_view value) {
  check_limit(element.tags.size() + 1, kMaxColumns, "tags");
  if (!value.empty()) element.tags.push_back({std::string(key), std::string(value)});
}

/// Overpass ends its answer properly even where it has run out of time or memory.
void check_overpass_remark(std::string_view remark) {
  if (remark.find("error") == std::string_view::npos) return;
  throw InputError(fmt::format("the answer of Overpass is incomplete: {}", shown(trimmed(remark))));
}

class OsmXmlReader : public XmlHandler {
 public:
  explicit OsmXmlReader(const OsmHandler& handle) : handle_(handle) {}

  void start(std::string_view name, const XmlAttributes& attributes) override {
    if (++depth_ == 2) {
      const std::optional<OsmElement::Kind> kind = osm_kind(name);
      in_remark_ = name == "remark";
      // JOSM keeps what the user has deleted.
      wanted_ = kind && attributes["action"] != "delete" && attributes["visible"] != "false";
      if (wanted_) element_ = {*kind, parse_osm_id(attributes["id"]), place(attributes), {}, {}, {}, {}};
    } else if (wanted_ && depth_ == 3) {
      start_part(name, attributes);
    } else if (wanted_ && in_way_member_ && name == "nd") {
      element_.members.back().points.push_back(place(attributes));
    }
  }

  void text(std::string_view piece) override {
    if (in_remark_) check_overpass_remark(piece);
  }

  void end() override {
    if (depth_-- != 2) return;
    if (wanted_) handle_(element_);
    wanted_ = in_remark_ = in_way_member_ = false;
  }

 private:
  static Point place(const XmlAttributes& attributes) {
    if (attributes["lon"].empty()) return {};
    return {parse_real(attributes["lon"], "longitude"), parse_real(attributes["lat"], "latitude")};
  }

  void start_part(std::string_view name, const XmlAttributes& attributes) {
    in_way_member_ = name == "member" && attributes["type"] == "way";
    if (in_way_member_)
      element_.members.push_back({parse_osm_id(attributes["ref"]), attributes["role"] == "inner", {}});
    if (name == "tag") add_osm_tag(element_, attributes["k"], attributes["v"]);
    if (name == "center") element_.at = place(attributes);
    if (name != "nd") return;
    const Point point = place(attributes);
    element_.nodes.push_back(attributes["ref"].empty() ? 0 : parse_osm_id(attributes["ref"]));
    if (!point.known()) return;
    element_.points.resize(element_.nodes.size());
    element_.points.back() = point;
  }

  const OsmHandler& handle_;
  OsmElement element_;
  int depth_ = 0;
  bool wanted_ = false;
  bool in_way_member_ = false;
  bool in_remark_ = false;
};

/// Knows each value by its path, in which an item of a list has no name: "/elements//tags".
class OsmJsonReader : public JsonHandler {
 public:
  explicit OsmJsonReader(const OsmHandler& handle) : handle_(handle) {}

  void open(JsonKind /*kind*/) override {
    lengths_.push_back(path_.size());
    if (lengths_.size() > 1) path_ += "/" + key_;
    key_.clear();
    if (path_ == "/elements/") {
      element_ = {};
      kind_.reset();
    }
    if (path_ == "/elements//members/") element_.members.push_back({0, false, {}});
    add_position();
  }

  void close() override {
    if (path_ == "/elements//members/" && !way_member_) element_.members.pop_back();
    if (path_ == "/elements/" && kind_) {
      element_.kind = *kind_;
      handle_(element_);
    }
    path_.resize(lengths_.back());
    lengths_.pop_back();
    key_.clear();
  }

  void key(std::string_view name) override {
    key_ = name;
    // Only the format's own keys may make a path.
    if (path_ != "/elements//tags" && (name.empty() || name.find('/') != std::string_view::npos)) key_ = "?";
  }

  void value(JsonKind /*kind*/, std::string_view text) override {
    if (path_.empty() && key_ == "remark") check_overpass_remark(text);
    if (path_ == "/elements//tags") return add_osm_tag(element_, key_, text);
    if (path_ == "/elements//nodes") return element_.nodes.push_back(parse_osm_id(text));
    if (path_ == "/elements/" && key_ == "type") kind_ = osm_kind(text);
    if (path_ == "/elements/" && key_ == "id") element_.id = parse_osm_id(text);
    if (path_ == "/elements/" || path_ == "/elements//center") set_axis(element_.at, text);
    if (path_ == "/elements//members/") {
      if (key_ == "type") way_member_ = text == "way";
      if (key_ == "ref") element_.members.back().id = parse_osm_id(text);
      if (key_ == "role") element_.members.back().inner = text == "inner";
    }
    // A place outside the area that was asked for is null.
    if (path_ == "/elements//geometry") element_.points.emplace_back();
    if (path_ == "/elements//members//geometry") element_.members.back().points.emplace_back();
    if (path_ == "/elements//geometry/") set_axis(element_.points.back(), text);
    if (path_ == "/elements//members//geometry/") set_axis(element_.members.back().points.back(), text);
  }

 private:
  void add_position() {
    if (path_ == "/elements//geometry/") element_.points.emplace_back();
    if (path_ == "/elements//members//geometry/") element_.members.back().points.emplace_back();
  }

  void set_axis(Point& point, std::string_view text) const {
    if (key_ == "lon") point.x = parse_real(text, "longitude");
    if (key_ == "lat") point.y = parse_real(text, "latitude");
  }

  const OsmHandler& handle_;
  OsmElement element_;
  std::optional<OsmElement::Kind> kind_;
  bool way_member_ = false;
  std::string path_;
  std::vector<std::size_t> lengths_;  // Of the path before each open list or object.
  std::string key_;
};

}  // namespace

void read_osm_xml(TextInput& input, const OsmHandler& handle) {
  OsmXmlReader reader(handle);
  parse_xml(input, reader);
}

void read_osm_json(TextInput& input, const OsmHandler& handle) {
  OsmJsonReader reader(handle);
  parse_json(input, reader);
}

}  // namespace treeroute
