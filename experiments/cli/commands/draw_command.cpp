#include <fmt/format.h>

#include "cli/checked_solution.hpp"
#include "cli/command.hpp"
#include "cli/picture_options.hpp"
#include "draw/drawings.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

int run_draw(const std::vector<std::string>& words) {
  Arguments arguments("draw", "FILE [SOLUTION.json] [options]",
                      "Verifies a solution and draws it: colour by route, cable or sink, width by capacity, and size "
                      "by demand. A network "
                      "with no coordinates is laid out. With no solution, the network is drawn alone.");
  arguments.option("out", "FILE",
                   "Ends in .svg, .html, .geojson, .gpkg, .kml or .dxf. Default: SVG on standard output.");
  arguments.option("to", "FORMAT", "One of those, to write whatever the name.");
  declare_picture_options(arguments);
  arguments.declare(input_options());
  arguments.declare(problem_options());
  const std::vector<std::string> paths = arguments.parse(words, 1, 2);
  const std::string output = arguments.text("out", "-");
  const std::string format = drawing_format(output, arguments.text("to"));
  const PictureOptions options = picture_options(arguments);
  arguments.check_outputs({output}, paths);

  RunOptions run = options_for_checking(arguments);
  run.reading.keep_scenery = true;
  const Dataset dataset = read_input(paths[0], run.reading, paths.size() == 2 ? Notes::kWarnings : Notes::kAll);
  std::optional<StoredSolution> solution;
  try {
    if (paths.size() == 2) solution = read_checked_solution(paths[1], dataset, arguments, run, Against::kOptions);
  } catch (const Fault& fault) {
    throw InputError(
        fmt::format("{} is not a solution of {} as it was read: {}\nGive draw the input options that solve had, or add "
                    "--draw to solve.",
                    paths[1], paths[0], fault.what()));
  }
  Scene scene = make_scene(dataset, solution ? &*solution : nullptr, arguments.has("layout"));
  scene.title = picture_title(arguments, paths[0]);
  for (const std::string& note : write_drawing(output, format, Picture(scene, options))) print_note(note);
  return kExitDone;
}

const bool kDrawRegistered =
    register_command({"draw", "Draw a solution as a picture, a page or layers for a GIS", run_draw});

}  // namespace
}  // namespace treeroute
