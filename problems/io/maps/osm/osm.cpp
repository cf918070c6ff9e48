#include "io/maps/osm/osm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "io/maps/osm/extract.hpp"
#include "io/maps/osm/profile.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

using OsmKind = OsmElement::Kind;
using Course = std::vector<Point>;

bool is_closed(const Course& course) {
  return course.size() > 3 && same_point(course.front(), course.back());
}

/// Joins ways at their ends until they close, or no other fits.
std::vector<Course> joined_rings(std::vector<Course> ways) {
  std::vector<Course> rings;
  while (!ways.empty()) {
    Course& ring = rings.emplace_back(std::move(ways.back()));
    ways.pop_back();
    const auto follows = [&](const Course& way) {
      return same_point(way.front(), ring.back()) || same_point(way.back(), ring.back());
    };
    while (!is_closed(ring)) {
      const auto next = std::find_if(ways.begin(), ways.end(), follows);
      if (next == ways.end()) break;
      if (!same_point(next->front(), ring.back())) std::reverse(next->begin(), next->end());
      ring.insert(ring.end(), next->begin() + 1, next->end());
      ways.erase(next);
    }
  }
  return rings;
}

/// Holds an extract until it is whole, since its elements may come in any order, and then makes features of it.
class OsmExtract {
 public:
  OsmExtract(LayerInput& input, Draft& draft)
      : input_(input),
        draft_(draft),
        streets_(wants_lines(input.use)),
        filter_(input),
        profile_(osm_profile(input.use, filter_.conditions())) {
    if (!input.options.layer.empty()) choose("layer", input.options.layer, {"points", "lines", "multipolygons"});
    if (input.use == LayerUse::kSinks && input.options.layer.empty() && input.options.where.empty())
      throw InputError("--sinks-where must say which things on the map are sinks, as in power=substation");
    if (input.use == LayerUse::kExisting && input.options.where.empty())
      throw InputError("--existing-where must say which lines on the map are ducts or cables, as in power=cable");
  }

  void add(OsmElement& element) {
    if (element.kind == OsmKind::kNode && element.at.known()) nodes_.push_back({element.id, element.at});
    if (element.kind == OsmKind::kWay && element.nodes.size() + element.points.size() > 0)
      ways_[element.id] = {std::move(element.nodes), std::move(element.points)};
    if (element.tags.empty() || !may_be_wanted(element)) return;
    // The names that GDAL gives the ids.
    const bool outline = element.kind == OsmKind::kWay && !streets_;
    feature_.properties = std::move(element.tags);
    feature_.properties.insert(feature_.properties.begin(),
                               {outline ? "osm_way_id" : "osm_id", std::to_string(element.id)});
    if (element.kind == OsmKind::kRelation && feature_.value("type") != "multipolygon") return;
    const auto holds = [&](const FeatureCondition& condition) { return condition.holds(feature_); };
    if (!profile_.empty() && !holds(profile_[0])) return;
    if (!seen_.emplace(element.kind, element.id).second) return;
    if (!std::all_of(profile_.begin(), profile_.end(), holds)) {
      ++passed_over_;
      passed_values_.emplace(feature_.value(profile_[0].key));
      return;
    }
    if (!filter_.passes(feature_)) return;
    element.tags = std::move(feature_.properties);
    wanted_.push_back(std::move(element));
  }

  void hand_over(const FeatureHandler& handle) {
    report_choice();
    const auto by_id = [](const Node& a, const Node& b) { return a.id < b.id; };
    if (!std::is_sorted(nodes_.begin(), nodes_.end(), by_id)) std::stable_sort(nodes_.begin(), nodes_.end(), by_id);
    std::stable_sort(wanted_.begin(), wanted_.end(), [](auto& a, auto& b) { return a.kind > b.kind; });
    std::int64_t clipped = 0;
    std::int64_t lost = 0;
    for (OsmElement& element : wanted_) {
      // The outline of a multipolygon often repeats its tags.
      if (element.kind == OsmKind::kWay && !streets_ && outlines_.count(element.id) > 0) continue;
      feature_.shape.clear();
      whole_ = true;
      add_shape(element);
      lost += feature_.shape.parts.empty() ? 1 : 0;
      if (feature_.shape.parts.empty()) continue;
      clipped += whole_ ? 0 : 1;
      feature_.properties = std::move(element.tags);
      ++feature_.number;
      handle(feature_);
    }
    if (feature_.number == 0) throw InputError("the extract lacks the nodes of its ways; ask Overpass for 'out geom'");
    if (clipped + lost == 0) return;
    draft_.note(as_warning(
        fmt::format("{}: the extract lacks nodes of some {}: {} are read as far as it has them, and {} are left out",
                    input_.text.name(), streets_ ? "streets" : "outlines", clipped, lost)));
  }

 private:
  struct Node {
    std::int64_t id;
    Point at;
  };
  struct Way {
    std::vector<std::int64_t> nodes;
    Course points;
  };

  bool may_be_wanted(const OsmElement& element) const {
    const std::string& layer = input_.options.layer;
    if (element.kind == OsmKind::kNode) return !streets_ && (layer.empty() || layer == "points");
    return layer != "points";
  }

  void report_choice() {
    if (passed_over_ > 0) {
      draft_.note(
          as_detail(fmt::format("{}: {} with {}={} are left out; {} '{}=*' keeps all", input_.text.name(), passed_over_,
                                profile_[0].key, shown(fmt::format("{}", fmt::join(passed_values_, ","))),
                                layer_option(input_.use, "where"), profile_[0].key)));
    }
    if (!profile_.empty() && seen_.size() == passed_over_) {
      throw InputError(
          fmt::format("the extract has no {0} that is read by default; {1} '{0}=*' takes any, and {1} KEY other things",
                      profile_[0].key, layer_option(input_.use, "where")));
    }
    filter_.finish(draft_);
  }

  /// With an unknown point for each node that the extract lacks, and one for a way that it lacks.
  Course course_of(std::int64_t id) const {
    const auto way = ways_.find(id);
    if (way == ways_.end()) return {Point()};
    const std::vector<std::int64_t>& nodes = way->second.nodes;
    Course course = way->second.points;
    course.resize(std::max(course.size(), nodes.size()));
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      const auto node = std::partition_point(nodes_.begin(), nodes_.end(), [&](auto& n) { return n.id < nodes[at]; });
      if (node != nodes_.end() && node->id == nodes[at]) course[at] = node->at;
    }
    return course;
  }

  void add_part(MapShape::Kind kind, Course::const_iterator first, Course::const_iterator last) {
    MapShape& shape = feature_.shape;
    const std::size_t start = shape.points.size();
    std::copy_if(first, last, std::back_inserter(shape.points), std::mem_fn(&Point::known));
    if (shape.points.size() > start) shape.parts.push_back({kind, start, shape.points.size()});
  }

  /// A street ends at a missing node, since nothing is known of its course there.
  void add_stretches(const Course& course) {
    for (auto first = course.begin(); first != course.end();) {
      const auto last = std::find_if_not(first, course.end(), std::mem_fn(&Point::known));
      if (last - first > 1) add_part(MapShape::Kind::kLine, first, last);
      first = last == course.end() ? last : last + 1;
    }
  }

  void add_shape(const OsmElement& element) {
    std::vector<Course> outer;
    std::vector<Course> inner;
    if (element.kind == OsmKind::kWay) outer.push_back(course_of(element.id));
    for (const OsmElement::Member& member : element.members) {
      (member.inner ? inner : outer).push_back(member.points.empty() ? course_of(member.id) : member.points);
      if (!member.inner) outlines_.insert(member.id);
    }
    for (const std::vector<Course>* courses : {&outer, &inner}) {
      for (const Course& course : *courses) {
        whole_ = whole_ && std::all_of(course.begin(), course.end(), std::mem_fn(&Point::known));
        if (streets_) add_stretches(course);
      }
    }
    if (streets_) return;
    if (element.at.known() && (!whole_ || outer.empty())) {
      whole_ = true;
      const Course centre{element.at};
      return add_part(MapShape::Kind::kPoints, centre.begin(), centre.end());
    }
    const bool open_way = element.kind == OsmKind::kWay && whole_ && !is_closed(outer[0]) && profile_.empty();
    for (const Course& ring : joined_rings(std::move(outer)))
      add_part(open_way ? MapShape::Kind::kLine : MapShape::Kind::kShell, ring.begin(), ring.end());
    if (feature_.shape.parts.empty() || !whole_) return;
    // To the centroid it is all one which shell a hole belongs to.
    for (const Course& ring : joined_rings(std::move(inner))) add_part(MapShape::Kind::kHole, ring.begin(), ring.end());
  }

  LayerInput& input_;
  Draft& draft_;
  bool streets_;
  FeatureFilter filter_;
  std::vector<FeatureCondition> profile_;
  std::vector<Node> nodes_;
  std::unordered_map<std::int64_t, Way> ways_;
  std::vector<OsmElement> wanted_;
  std::set<std::pair<OsmKind, std::int64_t>> seen_;  // Overpass may give an element twice.
  std::set<std::int64_t> outlines_;
  std::size_t passed_over_ = 0;
  std::set<std::string> passed_values_;
  Feature feature_;
  bool whole_ = true;  // Whether the extract has all the nodes of that feature.
};

}  // namespace

bool starts_as_osm(std::string_view start) {
  const auto has = [&](std::string_view text) { return start.substr(0, 4096).find(text) != std::string_view::npos; };
  if (trimmed(start).substr(0, 1) != "{") return is_xml_of(start, "osm");
  return has("\"elements\"") && !has("\"Feature") && (has("\"osm3s\"") || has("\"node\"") || has("\"way\""));
}

LayerSystem read_osm_features(LayerInput& input, Draft& draft, const FeatureHandler& handle) {
  OsmExtract extract(input, draft);
  const OsmHandler add = [&](OsmElement& element) { extract.add(element); };
  if (!input.pbf_path.empty()) {
    read_osm_pbf(input.pbf_path, add);
  } else if (is_xml_of(input.text.peek(), "osm")) {
    read_osm_xml(input.text, add);
  } else {
    read_osm_json(input.text, add);
  }
  extract.hand_over(handle);
  return {kDegreesCode, true};
}

}  // namespace treeroute
