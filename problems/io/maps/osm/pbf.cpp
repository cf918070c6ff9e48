// All that needs libosmium, which is slow to compile.

#include <osmium/io/pbf_input.hpp>
#include <osmium/osm.hpp>

#include <filesystem>

#include "io/maps/osm/extract.hpp"

namespace treeroute {
namespace {

Point point_of(const osmium::Location& location) {
  return location.valid() ? Point{location.lon(), location.lat()} : Point();
}

OsmElement element_of(const osmium::OSMObject& object) {
  OsmElement element;
  element.id = object.id();
  for (const osmium::Tag& tag : object.tags()) element.tags.push_back({tag.key(), tag.value()});
  if (object.type() == osmium::item_type::node) {
    element.at = point_of(static_cast<const osmium::Node&>(object).location());
  } else if (object.type() == osmium::item_type::way) {
    element.kind = OsmElement::Kind::kWay;
    const osmium::WayNodeList& nodes = static_cast<const osmium::Way&>(object).nodes();
    for (const osmium::NodeRef& node : nodes) {
      element.nodes.push_back(node.ref());
      if (!node.location().valid()) continue;
      element.points.resize(element.nodes.size());
      element.points.back() = point_of(node.location());
    }
  } else {
    element.kind = OsmElement::Kind::kRelation;
    for (const osmium::RelationMember& member : static_cast<const osmium::Relation&>(object).members()) {
      if (member.type() != osmium::item_type::way) continue;
      element.members.push_back({member.ref(), std::string_view(member.role()) == "inner", {}});
    }
  }
  return element;
}

}  // namespace

void read_osm_pbf(const std::string& path, const OsmHandler& handle) {
  try {
    // The shared pool's threads would outlive the reading. An absolute path is never taken for an address.
    osmium::thread::Pool pool(1);
    osmium::io::Reader reader(osmium::io::File(std::filesystem::absolute(path).string(), "pbf"), pool,
                              osmium::osm_entity_bits::nwr, osmium::io::read_meta::no);
    if (reader.header().has_multiple_object_versions())
      throw InputError("this is a history of the map, not an extract");
    while (const osmium::memory::Buffer buffer = reader.read()) {
      for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
        OsmElement element = element_of(object);
        handle(element);
      }
    }
    reader.close();
  } catch (const InputError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError(std::string("the extract is damaged or truncated: ") + error.what());
  }
}

}  // namespace treeroute
