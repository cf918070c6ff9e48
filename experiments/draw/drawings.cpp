#include "draw/drawings.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "io/gdal/tool.hpp"
#include "output/paths.hpp"

namespace treeroute {
namespace {

bool is_for_gis(const std::string& format) {
  return format != "svg" && format != "html";
}

void check_coordinates(const std::string& format, const Dataset& dataset, bool is_map) {
  const bool needs_degrees = format == "geojson" || format == "kml";
  if (is_map && (!needs_degrees || dataset.geographic || !dataset.crs.empty())) return;
  throw InputError(fmt::format("a .{} file needs {}, and this drawing has none; {}draw it as SVG or HTML", format,
                               needs_degrees ? "longitudes and latitudes" : "coordinates",
                               is_map ? "name its coordinate system with --crs EPSG:CODE, or " : ""));
}

}  // namespace

std::string drawing_format(const std::string& path, const std::string& name) {
  return chosen_format(path, name,
                       {{"svg", ".svg"},
                        {"html", ".html"},
                        {"geojson", ".geojson"},
                        {"gpkg", ".gpkg"},
                        {"kml", ".kml"},
                        {"dxf", ".dxf"}});
}

void check_drawable(const std::string& format, const Dataset& dataset, bool ignore_coordinates) {
  if (!is_for_gis(format)) return;
  check_coordinates(format, dataset, !ignore_coordinates && has_useful_coordinates(dataset));
  if (format != "geojson" || !dataset.geographic)
    gdal_output({"ogr2ogr", "--version"}, fmt::format("a .{} file", format));
}

std::vector<std::string> write_drawing(const std::string& path, const std::string& format, const Picture& picture) {
  const Layout& layout = *picture.scene().layout;
  std::vector<std::string> notes;
  AtomicFile file(path);
  if (is_for_gis(format)) {
    check_coordinates(format, *picture.scene().dataset, layout.is_map);
    if (!layout.note.empty()) notes.push_back(layout.note);
    format == "geojson" ? write_geojson(file, picture, notes) : write_through_gdal(file, format, picture, notes);
  } else {
    (format == "svg" ? write_svg : write_viewer_page)(file, picture);
  }
  file.commit();
  return notes;
}

}  // namespace treeroute
