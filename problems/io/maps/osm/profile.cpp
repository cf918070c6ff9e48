#include "io/maps/osm/profile.hpp"

#include "io/maps/osm/osm.hpp"
#include "io/roles/titles/word_lists.hpp"

namespace treeroute {
namespace {

constexpr std::string_view kNotThere =
    "no,none,proposed,planned,abandoned,razed,demolished,dismantled,destroyed,removed";
constexpr std::string_view kNoStreets =
    "construction,motorway,motorway_link,raceway,services,rest_area,platform,corridor,elevator,via_ferrata";
constexpr std::string_view kNoBuildings = "entrance";
/// The keys that say what a thing is. Other keys describe it.
constexpr std::string_view kOsmMainKeys =
    " highway building aerialway aeroway amenity barrier boundary craft emergency healthcare historic landuse leisure "
    "man_made military natural office place power public_transport railway route shop telecom tourism waterway osm_id "
    "osm_way_id ";

}  // namespace

std::vector<FeatureCondition> osm_profile(LayerUse use, const std::vector<FeatureCondition>& given) {
  if (use == LayerUse::kSinks || use == LayerUse::kExisting) return {};
  const bool streets = use == LayerUse::kEdges;
  const std::string key = streets ? "highway" : "building";
  for (const FeatureCondition& condition : given) {
    const bool repeats_profile = condition.key == key && condition.values.empty();
    if (!condition.negated && !repeats_profile && is_listed(kOsmMainKeys, condition.key)) return {};
  }
  return {FeatureCondition(key), FeatureCondition(key + "!=" + std::string(kNotThere)),
          FeatureCondition(key + "!=" + std::string(streets ? kNoStreets : kNoBuildings))};
}

bool is_off_the_ground(const Feature& street) {
  const std::string_view tunnel = street.value("tunnel");
  const std::string_view bridge = street.value("bridge");
  return (!tunnel.empty() && tunnel != "no" && tunnel != "building_passage") || (!bridge.empty() && bridge != "no");
}

}  // namespace treeroute
