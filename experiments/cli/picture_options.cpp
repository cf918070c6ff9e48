#include "cli/picture_options.hpp"

#include <filesystem>

#include "support/text.hpp"

namespace treeroute {

void declare_picture_options(Arguments& arguments) {
  arguments.option("title", "TEXT", "Default: the name of the instance.");
  arguments.option("size", "PIXELS", "Of the map's longer side. Default: 800.");
  arguments.option("network", "auto|yes|no",
                   "Draw the unused edges. Default: unless the network is dense, huge or a set of points.");
  arguments.option("labels", "auto|yes|no", "Name the terminals. Default: if they are few, and not mere numbers.");
  arguments.option("colour", "auto|route|cable|sink",
                   "What the colours show. Default: the cable where that carries demand, else the route.");
  arguments.flag("layout", "Lay the network out even if it has coordinates.");
}

PictureOptions picture_options(const Arguments& arguments) {
  const auto showing = [&](const std::string& option) {
    return static_cast<Showing>(choose("--" + option, arguments.text(option, "auto"), {"auto", "yes", "no"}));
  };
  const int colour = choose("--colour", arguments.text("colour", "auto"), {"auto", "route", "cable", "sink"});
  return {static_cast<double>(arguments.whole("size", 200, 20'000).value_or(800)), showing("network"),
          showing("labels"), colour == 0 ? std::nullopt : std::optional(static_cast<ColourBy>(colour - 1))};
}

std::string picture_title(const Arguments& arguments, const std::string& path) {
  const std::string file_name = path == "-" ? "network" : std::filesystem::path(path).stem().string();
  return arguments.text("title", arguments.text("instance", file_name));
}

}  // namespace treeroute
