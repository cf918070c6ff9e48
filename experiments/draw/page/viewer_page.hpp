#pragma once

#include <fmt/format.h>

#include "draw/picture.hpp"
#include "io/bytes/atomic_file.hpp"
#include "io/solution/edge_places.hpp"

namespace treeroute {

/// Writes pictures as the JSON that map.js describes. It numbers afresh the nodes that are drawn, with those that need
/// a name first.
class ViewerData {
 public:
  /// The picture gives the frame, the background and the sizes.
  ViewerData(AtomicFile& file, const Picture& picture);

  /// Opens the object, with the picture's own design.
  void start();
  /// The members "routes", "order", "stretches", "terminals" and "sinks" of any scene of that network, each after a
  /// comma.
  void design(const Scene& scene);
  /// Adds the background, the names and the places, and closes the object.
  void finish();

  int number(int node);

  template <class Item, class Spell>
  void list(const char* name, const std::vector<Item>& items, const Spell& spell) {
    file_ << fmt::format(",\n\"{}\":[", name);
    for (std::size_t i = 0; i < items.size(); ++i) file_ << (i == 0 ? "" : ",") << spell(items[i]);
    file_ << "]";
  }

 private:
  std::string stretch_record(const Scene& scene, const Stretch& stretch, const std::vector<int>& ranks);

  AtomicFile& file_;
  const Picture& picture_;
  std::vector<int> index_;
  std::vector<int> nodes_;
  StreetFinder finder_;
  std::vector<std::string> streets_;
  std::map<std::string, int> street_numbers_;
};

/// "[[x,y],[x,y]]".
std::string json_points(const std::vector<Point>& points);

/// The page up to its data. `panel` is markup that stands in place of the legend.
void start_viewer_page(AtomicFile& file, const Picture& picture, const std::string& panel);
/// The rest, with a script that runs after the viewer's.
void finish_viewer_page(AtomicFile& file, std::string_view script);

}  // namespace treeroute
