#include "draw/page/viewer_page.hpp"

#include "draw/drawings.hpp"
#include "draw/legend.hpp"
#include "draw/markup.hpp"
#include "draw/page/assets.hpp"
#include "support/text.hpp"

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

}  // namespace

std::string json_points(const std::vector<Point>& points) {
  std::string text;
  for (const Point& point : points) text += fmt::format("{}[{:.3f},{:.3f}]", text.empty() ? "" : ",", point.x, point.y);
  return "[" + text + "]";
}

ViewerData::ViewerData(AtomicFile& file, const Picture& picture)
    : file_(file), picture_(picture), index_(picture.scene().network().node_count(), kNone) {}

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
                       R"("ink":"{}","trunk":"{}","faint":"{}")",
                       picture_.width(), picture_.height(), projection.pixel_length(), projection.in_metres(),
                       picture_.shows_labels(), picture_.scene().load_unit, Picture::kInk, Picture::kTrunkColour,
                       Picture::kNetworkColour);
  design(picture_.scene());
}

void ViewerData::design(const Scene& scene) {
  list("sinks", scene.sinks, [&](const SinkLoad& sink) {
    return fmt::format(R"({{"node":{},"routes":{},"terminals":{},"demand":"{}","radius":8}})", number(sink.node),
                       sink.routes, sink.terminals, readable_sum(sink.demand));
  });
  list("routes", scene.routes, [](const SceneRoute& route) {
    return fmt::format(R"({{"colour":"{}","sink":{},"demand":"{}","length":"{}"}})", route.colour, route.sink,
                       readable_sum(route.demand), readable_sum(route.length));
  });
  list("stretches", scene.stretches, [&](const Stretch& stretch) { return stretch_record(stretch); });
  std::vector<SceneTerminal> placed;
  for (const SceneTerminal& terminal : scene.terminals) {
    if (picture_.at(terminal.node).known()) placed.push_back(terminal);
  }
  list("terminals", placed, [&](const SceneTerminal& terminal) {
    return fmt::format(R"({{"node":{},"demand":"{}","route":{},"radius":{:.1f}}})", number(terminal.node),
                       terminal.demand.to_string(), terminal.route, picture_.radius(terminal.demand.to_double()));
  });
}

std::string ViewerData::stretch_record(const Stretch& stretch) {
  const Scene& scene = picture_.scene();
  std::vector<int> nodes = stretch.nodes;
  for (int& node : nodes) node = number(node);
  std::vector<std::string> weights;
  std::vector<std::string> bends;
  for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
    weights.push_back(format_number(scene.network().weight(stretch.edges[i])));
    bends.push_back(json_points(picture_.bends(stretch.edges[i], stretch.nodes[i])));
  }
  while (!bends.empty() && bends.back() == "[]") bends.pop_back();
  return fmt::format(R"({{"nodes":[{}],"weights":[{}],"bends":[{}],"routes":[{}],"load":"{}","copies":"{}",)"
                     R"("cables":{},"price":{},"width":{:.2f},"striped":{}}})",
                     fmt::join(nodes, ","), fmt::join(weights, ","), fmt::join(bends, ","),
                     fmt::join(stretch.routes, ","), stretch.load.to_string(), stretch.copies,
                     json_text(stretch.cables), stretch.price, picture_.line_width(stretch.bulk),
                     picture_.is_striped(stretch));
}

void ViewerData::finish() {
  const Scene& scene = picture_.scene();
  const Network& network = scene.network();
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
  const Legend legend = symbol_legend(picture);
  start_viewer_page(file, picture,
                    fmt::format(R"(<svg id="legend" width="{}" height="{}" role="img" aria-label="Legend" )"
                                "font-size=\"12\" fill=\"{}\">\n{}</svg>",
                                Legend::kWidth, legend.height, Picture::kInk, legend.elements));
  ViewerData data(file, picture);
  data.start();
  data.finish();
  finish_viewer_page(file, "");
}

}  // namespace treeroute
