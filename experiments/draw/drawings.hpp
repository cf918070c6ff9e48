#pragma once

#include "draw/picture.hpp"
#include "io/bytes/atomic_file.hpp"

namespace treeroute {

/// The format of this name; else that of the path's extension; else, for standard output, SVG. Throws InputError.
std::string drawing_format(const std::string& path, const std::string& name = "");

/// Throws InputError if no design on this dataset could be written in the format, so that no solve is lost to that.
void check_drawable(const std::string& format, const Dataset& dataset, bool ignore_coordinates);

/// Gives the notes that the file cannot show itself.
std::vector<std::string> write_drawing(const std::string& path, const std::string& format, const Picture& picture);

// The formats.

/// A still picture with its legend.
void write_svg(AtomicFile& file, const Picture& picture);

/// A page with pan, zoom and selection, which needs no other file.
void write_viewer_page(AtomicFile& file, const Picture& picture);

/// RFC 7946 features of all kinds in one collection. The layout must have a known place on Earth.
void write_geojson(AtomicFile& file, const Picture& picture, std::vector<std::string>& notes);

/// "gpkg", "kml" or "dxf", with a layer for each kind of feature. The layout must be a map.
void write_through_gdal(AtomicFile& file, const std::string& format, const Picture& picture,
                        std::vector<std::string>& notes);

}  // namespace treeroute
