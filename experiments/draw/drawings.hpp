#pragma once

#include "draw/picture.hpp"
#include "io/bytes/atomic_file.hpp"

namespace treeroute {

/// A still picture with its legend.
void write_svg(AtomicFile& file, const Picture& picture);

/// A page with pan, zoom and selection, which needs no other file.
void write_viewer_page(AtomicFile& file, const Picture& picture);

/// RFC 7946 features for the installed edges, the routes, the terminals and the sinks. Throws InputError unless
/// the layout has a known place on Earth.
void write_geojson(AtomicFile& file, const Picture& picture);

/// Writes the file as "svg", "html" or "geojson".
inline void write_drawing(const std::string& path, const std::string& format, const Picture& picture) {
  AtomicFile file(path);
  (format == "svg" ? write_svg : format == "html" ? write_viewer_page : write_geojson)(file, picture);
  file.commit();
}

}  // namespace treeroute
