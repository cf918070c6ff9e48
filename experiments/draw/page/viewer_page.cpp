#include "draw/page/viewer_page.hpp"

#include <numeric>

#include "draw/drawings.hpp"
#include "draw/legend.hpp"
#include "draw/markup.hpp"
#include "draw/page/assets.hpp"

namespace treeroute {
namespace {

constexpr const char* kViewerBody = R"(<body>
<main id="map" tabindex="0" aria-label="The map. Arrow keys pan, + and - zoom, 0 fits, Escape clears the choice.">
<canvas id="ground"></canvas><canvas id="design"></canvas><div id="scale" hidden></div><div id="tip" hidden></div>
<noscript>This page needs JavaScript. treeroute draw also writes SVG.</noscript>
</main>
<nav>
<button id="in" aria-label="Zoom in">+</button>
<button id="out" aria-label="Zoom out">−</button>
<button id="fit">Fit</button>
</nav>
<aside>
<h1>{title}</h1>
<p>{facts}</p>
{panel}
<div id="switches" role="group" aria-label="Layers"></div>
<p class="faint">{remarks}</p>
<input id="find" type="search" placeholder="Find a node, then Enter" aria-label="Find a node">
<div id="details" aria-live="polite"></div>
<div id="routes"></div>
</aside>
<script type="application/json" id="data">)";

std::string markup_lines(const std::vector<std::string>& lines) {
  std::string markup;
  for (const std::string& line : lines) markup += escape_markup(line) + "<br>";
  return markup;
}

const char* name_of(ColourBy by) {
  return by == ColourBy::kRoute ? "route" : by == ColourBy::kCable ? "cable" : "sink";
}

/// The routes in an order in which those of one stretch follow one another, as far as that can be. A trunk then names
/// its thousands of routes by a few runs.
std::vector<int> routes_by_shared_way(const Scene& scene) {
  std::vector<const Stretch*> stretches = thinnest_first(scene);
  std::stable_sort(stretches.begin(), stretches.end(),
                   [](const Stretch* a, const Stretch* b) { return a->routes.size() > b->routes.size(); });
  std::vector<std::vector<int>> ways(scene.routes.size());
  for (int position = 0; position < static_cast<int>(stretches.size()); ++position) {
    for (const int route : stretches[position]->routes) ways[route].push_back(position);
  }
  std::vector<int> order(scene.routes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return ways[a] < ways[b]; });
  return order;
}

/// The first rank of each run of these routes, and the rank after its last.
std::vector<int> runs_of(std::vector<int> routes, const std::vector<int>& ranks) {
  for (int& route : routes) route = ranks[route];
  std::sort(routes.begin(), routes.end());
  std::vector<int> runs;
  for (const int rank : routes) {
    if (runs.empty() || runs.back() != rank) runs.insert(runs.end(), 2, rank);
    ++runs.back();
  }
  return runs;
}

/// The choice of colours, with a legend for each.
std::string legend_panel(const Picture& picture) {
  const Scene& scene = picture.scene();
  std::string choices;
  std::string legends;
  for (const ColourBy by : {ColourBy::kRoute, ColourBy::kCable, ColourBy::kSink}) {
    const bool tells_little =
        by == ColourBy::kCable ? scene.cables.empty() : by == ColourBy::kSink && scene.sinks.size() < 2;
    if (tells_little && by != picture.colour_by()) continue;
    const Legend legend = symbol_legend(picture, by);
    choices += fmt::format("<option>{}</option>", name_of(by));
    legends += fmt::format(
        R"(<svg class="legend" id="legend-{}" width="{}" height="{}" role="img" aria-label="Legend" font-size="12" fill="{}">)"
        "\n{}</svg>\n",
        name_of(by), Legend::kWidth, legend.height, Picture::kInk, legend.elements);
  }
  return fmt::format("<label{}>Colour by <select id=\"colour\">{}</select></label>\n{}",
                     scene.routes.empty() ? " hidden" : "", choices, legends);
}

}  // namespace

std::string json_points(const std::vector<Point>& points) {
  std::string text;
  for (const Point& point : points) text += fmt::format("{}[{:.3f},{:.3f}]", text.empty() ? "" : ",", point.x, point.y);
  return "[" + text + "]";
}

ViewerData::ViewerData(AtomicFile& file, const Picture& picture)
    : file_(file),
      picture_(picture),
      index_(picture.scene().network().node_count(), kNone),
      finder_(*picture.scene().dataset) {}

int ViewerData::number(int node) {
  if (index_[node] == kNone) {
    index_[node] = static_cast<int>(nodes_.size());
    nodes_.push_back(node);
  }
  return index_[node];
}

void ViewerData::start() {
  const Projection& projection = picture_.projection();
  file_ << fmt::format(R"({{"width":{},"height":{},"pixelLength":{},"metres":{},"labelled":{},"loadUnit":"{}",)"
                       R"("markScale":{:.3f},"crowded":{},"band":{:.1f},"colourBy":"{}",)",
                       picture_.width(), picture_.height(), projection.pixel_length(), projection.in_metres(),
                       picture_.shows_labels(), picture_.scene().load_unit, picture_.mark_scale(),
                       picture_.is_crowded(), picture_.band_width(), name_of(picture_.colour_by()));
  file_ << fmt::format(R"("colours":{{"ink":"{}","trunk":"{}","faint":"{}","existing":"{}","reused":"{}","idle":"{}",)"
                       R"("outline":"{}","wall":"{}","area":"{}","border":"{}"}})",
                       Picture::kInk, Picture::kTrunkColour, Picture::kNetworkColour, Picture::kExistingColour,
                       Picture::kReusedColour, Picture::kIdleColour, Picture::kOutlineColour, Picture::kWallColour,
                       Picture::kAreaColour, Picture::kBorderColour);
  design(picture_.scene());
}

void ViewerData::design(const Scene& scene) {
  list("sinks", scene.sinks, [&](const SceneSink& sink) {
    return fmt::format(R"({{"node":{},"text":"{}","closed":{},"colour":"{}","radius":8}})", number(sink.node),
                       sink.text, sink.closed, picture_.sink_colour(static_cast<int>(&sink - scene.sinks.data())));
  });
  list("routes", scene.routes, [](const SceneRoute& route) {
    return fmt::format(R"({{"colour":"{}","sink":{},"demand":"{}","length":"{}"}})", route.colour, route.sink,
                       readable(route.demand), readable(route.length));
  });
  const std::vector<int> order = routes_by_shared_way(scene);
  std::vector<int> ranks(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = static_cast<int>(rank);
  list("order", order, [](int route) { return std::to_string(route); });
  list("stretches", thinnest_first(scene),
       [&](const Stretch* stretch) { return stretch_record(scene, *stretch, ranks); });
  std::vector<SceneTerminal> placed;
  for (const SceneTerminal& terminal : scene.terminals) {
    if (picture_.at(terminal.node).known()) placed.push_back(terminal);
  }
  list("terminals", placed, [&](const SceneTerminal& terminal) {
    return fmt::format(R"({{"node":{},"demand":"{}","route":{},"radius":{:.1f}{}{}}})", number(terminal.node),
                       terminal.demand.to_string(), terminal.route, picture_.radius(terminal.demand.to_double()),
                       scene.is_left_out(terminal) ? R"(,"leftOut":true)" : "",
                       terminal.prize == kInfinity ? "" : fmt::format(R"(,"prize":"{}")", readable(terminal.prize)));
  });
}

std::string ViewerData::stretch_record(const Scene& scene, const Stretch& stretch, const std::vector<int>& ranks) {
  std::vector<int> nodes = stretch.nodes;
  for (int& node : nodes) node = number(node);
  std::vector<std::string> weights;
  std::vector<std::string> bends;
  std::vector<int> streets;
  for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
    weights.push_back(fmt::format("{:.9g}", scene.network().weight(stretch.edges[i])));
    const std::string street = finder_.street_of(stretch.edges[i]);
    if (!street.empty() && street_numbers_.try_emplace(street, streets_.size()).second) streets_.push_back(street);
    if (!scene.dataset->streets.empty()) streets.push_back(street.empty() ? kNone : street_numbers_[street]);
    bends.push_back(json_points(picture_.bends(stretch.edges[i], stretch.nodes[i])));
  }
  while (!bends.empty() && bends.back() == "[]") bends.pop_back();
  // A step on the way to a design has routes of its own, and is coloured only by those.
  const auto colour = [&](ColourBy by) { return &scene == &picture_.scene() ? picture_.colour_of(stretch, by) : ""; };
  return fmt::format(R"({{"nodes":[{}],"weights":[{}],"streets":[{}],"bends":[{}],"runs":[{}],"load":"{}","laid":{},)"
                     R"("price":{},"width":{:.2f},"cable":"{}","sink":"{}"{}}})",
                     fmt::join(nodes, ","), fmt::join(weights, ","), fmt::join(streets, ","), fmt::join(bends, ","),
                     fmt::join(runs_of(stretch.routes, ranks), ","), stretch.load.to_string(),
                     json_text(equipment(stretch)), stretch.price, picture_.line_width(stretch.bulk),
                     colour(ColourBy::kCable), colour(ColourBy::kSink),
                     stretch.work == Work::kReuse ? R"(,"reused":true)"
                     : stretch.adds_to_existing() ? R"(,"banded":true)"
                                                  : "");
}

void ViewerData::finish() {
  const Scene& scene = picture_.scene();
  const Network& network = scene.network();
  list("streets", streets_, json_text);
  list("landmarks", picture_.landmarks(), [&](int node) { return std::to_string(number(node)); });
  list("names", nodes_, [&](int node) { return json_text(scene.name(node)); });
  const bool relabelled =
      std::any_of(nodes_.begin(), nodes_.end(), [&](int node) { return scene.label(node) != scene.name(node); });
  if (relabelled) list("labels", nodes_, [&](int node) { return json_text(scene.label(node)); });
  std::vector<int> straight;
  std::vector<std::vector<Point>> curves = picture_.spare_lines();
  for (const int edge : picture_.background()) {
    std::vector<Point> line = picture_.course(edge, network.u(edge));
    line.size() == 2 ? straight.push_back(edge) : curves.push_back(std::move(line));
  }
  list("background", straight, [&](int edge) {
    const int from = number(network.u(edge));
    return fmt::format("{},{}", from, number(network.v(edge)));
  });
  list("curves", curves, json_points);
  list("existing", scene.existing_edges(),
       [&](int edge) { return json_points(picture_.course(edge, network.u(edge))); });
  list("outlines", picture_.outlines(), json_points);
  list("area", picture_.area(), [](const std::vector<std::vector<Point>>& rings) {
    std::string text;
    for (const std::vector<Point>& ring : rings) text += (text.empty() ? "[" : ",") + json_points(ring);
    return text + "]";
  });
  list("x", nodes_, [&](int node) { return fmt::format("{:.3f}", picture_.at(node).x); });
  list("y", nodes_, [&](int node) { return fmt::format("{:.3f}", picture_.at(node).y); });
  file_ << "}";
}

void start_viewer_page(AtomicFile& file, const Picture& picture, const std::string& panel) {
  const Scene& scene = picture.scene();
  file << page_head(scene.title, kViewerStyle)
       << fmt::format(kViewerBody, fmt::arg("title", escape_markup(scene.title)),
                      fmt::arg("facts", markup_lines(scene.facts)), fmt::arg("panel", panel),
                      fmt::arg("remarks", markup_lines(scene.remarks())));
}

void finish_viewer_page(AtomicFile& file, std::string_view script) {
  file << "</script>\n<script>\n" << kViewerScript << script << "</script>\n</body>\n</html>\n";
}

void write_viewer_page(AtomicFile& file, const Picture& picture) {
  start_viewer_page(file, picture, legend_panel(picture));
  ViewerData data(file, picture);
  data.start();
  data.finish();
  finish_viewer_page(file, "");
}

}  // namespace treeroute
