#include <fmt/format.h>

#include "draw/page/assets.hpp"
#include "draw/page/viewer_page.hpp"
#include "draw/stretches.hpp"
#include "explain/steps.hpp"
#include "io/text/json.hpp"
#include "model/routes.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr const char* kStepsPanel = R"(<div id="stepper">
<button id="back" aria-label="The step before">←</button>
<select id="step" aria-label="Step"></select>
<button id="next" aria-label="The next step">→</button>
</div>
<p id="sentence" aria-live="polite"></p>
<div id="sums">
<div><span>cost so far</span><b id="cost"></b></div>
<div class="bar"><i id="cost-bar"></i></div>
<div class="bar"><i id="tree-bar"></i><i id="distance-bar"></i></div>
<div id="terms"></div>
</div>)";

std::string words_of(const Step& step) {
  return fmt::format(R"("kind": "{}", "title": {}, "lemma": {}, "sentence": {}, "cost": {})", step.kind,
                     json_text(step.title), json_text(step.lemma), json_text(step.sentence), format_number(step.cost));
}

std::string certificate_of(const Explanation& explanation) {
  if (!explanation.certificate) return R"("certificate": null)";
  const CertificateTerms& told = *explanation.certificate;
  const double tree_term = told.tree_factor * told.tree_weight;
  const double distance_term = told.distance_factor * told.distance;
  return fmt::format(R"("certificate": {{"value": {}, "tree_term": {}, "distance_term": {}, )"
                     R"("tree_factor": {}, "tree_weight": {}, "distance_factor": {}, "distance": {}}})",
                     format_number(tree_term + distance_term), format_number(tree_term), format_number(distance_term),
                     told.tree_factor, format_number(told.tree_weight), told.distance_factor,
                     format_number(told.distance));
}

template <class Item, class Spell>
std::string json_list(const std::vector<Item>& items, const Spell& spell) {
  std::string text;
  for (const Item& item : items) text.append(text.empty() ? "" : ", ").append(spell(item));
  return "[" + text + "]";
}

/// A scene in which each part is a route, on lines as wide as the copies that they would need.
Scene scene_of(const Step& step, const Problem& problem, const Scene& bare) {
  Scene scene = bare;
  if (step.design) {
    add_design(scene, problem, *step.design, install(problem.instance, *step.design));
    return scene;
  }
  scene.routes.resize(step.parts.size());
  StretchBuilder builder(scene);
  for (int index = 0; index < static_cast<int>(step.parts.size()); ++index) {
    scene.routes[index].sink = kNone;
    for (const int terminal : step.parts[index].terminals) add_to_route(scene, terminal, index);
    for (const int edge : step.parts[index].edges) builder.add(index, edge, scene.network().u(edge));
  }
  builder.finish();
  for (Stretch& stretch : scene.stretches) {
    const auto parts = static_cast<Amount>(stretch.routes.size());
    stretch.load = Decimal(parts);
    if (step.kind == "loads") stretch.copies = (parts - 1) / problem.plan.lambda + 1;
    if (step.kind == "hub-paths") stretch.copies = parts;
    stretch.price = stretch.bulk = static_cast<double>(stretch.copies);
  }
  // Swaps may be many, so each lists only its own terminals.
  const auto idle = [&](const SceneTerminal& terminal) { return step.kind == "swap" && terminal.route == kNone; };
  remove_where(scene.terminals, idle);
  return scene;
}

}  // namespace

void write_steps_json(AtomicFile& file, const Problem& problem, const Explanation& explanation) {
  const Instance& instance = problem.instance;
  const auto name = [&](int node) { return json_text((*instance.names)[node]); };
  const auto ends = [&](int edge) {
    return fmt::format("[{}, {}]", name(instance.network->u(edge)), name(instance.network->v(edge)));
  };
  file << fmt::format("{{\n  \"format\": \"treeroute-steps\", \"version\": 1, \"problem\": {},\n  {},\n  \"steps\": [",
                      json_text(problem.name), certificate_of(explanation));
  for (const Step& step : explanation.steps) {
    const auto overload = [&](const Overload& at) {
      return fmt::format(R"({{"edge": {}, "sets": {}}})", ends(at.edge), at.sets);
    };
    file << fmt::format("{}\n    {{{},\n     \"overloaded\": {},\n     \"parts\": [",
                        &step == explanation.steps.data() ? "" : ",", words_of(step),
                        json_list(step.overloads, overload));
    for (const StepPart& part : step.parts) {
      file << fmt::format(
          "{}\n      {{\"name\": {}, \"hub\": {}, \"terminals\": {}, \"edges\": {}}}",
          &part == step.parts.data() ? "" : ",", json_text(part.name), part.hub == kNone ? "null" : name(part.hub),
          json_list(part.terminals, [&](int terminal) { return name(instance.terminals[terminal].node); }),
          json_list(part.edges, ends));
    }
    file << "]}";
  }
  file << "\n  ]\n}\n";
}

void write_steps_page(AtomicFile& file, const Problem& problem, const Explanation& explanation, const Scene& bare,
                      PictureOptions options) {
  // The last design sets the frame and the widths.
  const Scene last = scene_of(explanation.steps.back(), problem, bare);
  options.colour_by = ColourBy::kRoute;
  const Picture picture(last, options);
  start_viewer_page(file, picture, kStepsPanel);
  ViewerData data(file, picture);
  data.start();
  file << ",\n" << certificate_of(explanation) << ",\n\"steps\":[";
  for (const Step& step : explanation.steps) {
    const Scene scene = scene_of(step, problem, bare);
    const char* const unit = step.design                ? scene.load_unit.c_str()
                             : step.kind == "hub-paths" ? "paths"
                             : step.kind == "loads"     ? "sets"
                                                        : "parts shown";
    file << fmt::format(R"({}{{{}, "loadUnit": "{}")", &step == explanation.steps.data() ? "" : ",\n", words_of(step),
                        unit);
    data.design(scene);
    data.list("parts", step.parts, [&](const StepPart& part) {
      return fmt::format(R"({{"name":{},"hub":{}}})", json_text(part.name),
                         part.hub == kNone ? kNone : data.number(part.hub));
    });
    data.list("overloaded", step.overloads, [&](const Overload& overload) {
      const int from = scene.network().u(overload.edge);
      return json_points(picture.course(overload.edge, from));
    });
    file << "}";
  }
  file << "]";
  data.finish();
  finish_viewer_page(file, kStepsScript);
}

}  // namespace treeroute
