#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "cli/picture_options.hpp"
#include "draw/drawings.hpp"
#include "options/table.hpp"
#include "output/paths.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

int run_draw(const std::vector<std::string>& words) {
  Arguments arguments(
      "draw", "FILE [SOLUTION.json] [options]",
      "Verifies a solution and draws it: colour by route, width by copies and size by demand. A network "
      "with no coordinates is laid out. With no solution, the network is drawn alone.");
  arguments.option("out", "FILE", "Ends in .svg, .html or .geojson. Default: SVG on standard output.");
  arguments.option("to", "svg|html|geojson", "The format to write, whatever the name.");
  declare_picture_options(arguments);
  arguments.declare(input_options());
  const std::vector<std::string> paths = arguments.parse(words, 1, 2);
  const std::string output = arguments.text("out", "-");
  const std::string format =
      chosen_format(output, arguments.text("to"), {{"svg", ".svg"}, {"html", ".html"}, {"geojson", ".geojson"}});
  const PictureOptions options = picture_options(arguments);
  arguments.check_outputs({output}, paths);

  const Dataset dataset = read_input(paths[0], run_options(arguments).reading);
  std::optional<StoredSolution> solution;
  try {
    if (paths.size() == 2) solution = read_solution(paths[1], dataset);
  } catch (const Fault& fault) {
    throw InputError(
        fmt::format("{} is not a solution of {} as it was read: {}\nGive draw the input options that solve had.",
                    paths[1], paths[0], fault.what()));
  }
  Scene scene = make_scene(dataset, solution ? &*solution : nullptr, arguments.has("layout"));
  scene.title = picture_title(arguments, paths[0]);
  write_drawing(output, format, Picture(scene, options));
  // The other formats show this note themselves.
  if (format == "geojson" && !scene.layout->note.empty()) print_note(scene.layout->note);
  return kExitDone;
}

const bool kDrawRegistered = register_command({"draw", "Draw a solution as SVG, HTML or GeoJSON", run_draw});

}  // namespace
}  // namespace treeroute
