#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "draw/drawings.hpp"
#include "draw/legend.hpp"
#include "io/geometry/ground.hpp"
#include "io/text/xml.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

using Polyline = std::vector<Point>;

double pixels_between(const Point& from, const Point& to) {
  return std::hypot(to.x - from.x, to.y - from.y);
}

/// A stretch without the bends that are too small to show beside a line of this width.
Polyline smoothed_course(const Picture& picture, const Stretch& stretch, double width) {
  Polyline line{picture.at(stretch.nodes.front())};
  const Point end = picture.at(stretch.nodes.back());
  for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
    for (const Point& point : picture.course(stretch.edges[i], stretch.nodes[i])) {
      if (std::min(pixels_between(line.back(), point), pixels_between(point, end)) >= width / 2) line.push_back(point);
    }
  }
  line.push_back(end);
  return line;
}

/// The line moved sideways. The viewer's shifted() does the same.
Polyline shifted_line(const Polyline& line, double offset) {
  const auto normal = [&](std::size_t segment) {
    const Point& from = line[segment];
    const Point& to = line[segment + 1];
    const double length = std::max(1e-9, pixels_between(from, to));
    return Point{(from.y - to.y) / length, (to.x - from.x) / length};
  };
  Polyline moved;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Point before = normal(i == 0 ? 0 : i - 1);
    const Point after = normal(std::min(i, line.size() - 2));
    const double mitre = offset / std::max(0.5, 1 + before.x * after.x + before.y * after.y);
    moved.push_back({line[i].x + mitre * (before.x + after.x), line[i].y + mitre * (before.y + after.y)});
  }
  return moved;
}

std::string svg_path_data(const Polyline& line) {
  std::string data;
  for (const Point& point : line) data += fmt::format("{}{:.1f} {:.1f}", data.empty() ? 'M' : ' ', point.x, point.y);
  return data;
}

/// Writes `count` lines as a group of a few paths, since XML parsers limit the length of an attribute.
template <class LineAt>
void write_svg_lines(AtomicFile& file, const std::string& style, std::size_t count, const LineAt& line_at) {
  constexpr std::size_t kLinesPerPath = 5000;
  if (count == 0) return;
  file << "<g " << style << ">\n";
  for (std::size_t start = 0; start < count; start += kLinesPerPath) {
    file << "<path d=\"";
    for (std::size_t i = start; i < std::min(count, start + kLinesPerPath); ++i) file << svg_path_data(line_at(i));
    file << "\"/>\n";
  }
  file << "</g>\n";
}

void write_svg_background(AtomicFile& file, const Picture& picture) {
  const auto lines = [&](const std::string& style, const std::vector<Polyline>& all) {
    write_svg_lines(file, style, all.size(), [&](std::size_t i) { return all[i]; });
  };
  const auto edges = [&](const std::string& style, const std::vector<int>& all) {
    write_svg_lines(file, style, all.size(),
                    [&](std::size_t i) { return picture.course(all[i], picture.scene().network().u(all[i])); });
  };
  for (const std::vector<Polyline>& rings : picture.area())
    lines(fmt::format(R"(class="area" fill="{}" fill-rule="evenodd" stroke="{}")", Picture::kAreaColour,
                      Picture::kBorderColour),
          rings);
  std::vector<Polyline> outlines = picture.outlines();
  remove_where(outlines, [](const Polyline& outline) { return MapBox(outline).side() < 2; });
  lines(fmt::format(R"(class="outlines" fill="{}" stroke="{}" stroke-width="0.5")", Picture::kOutlineColour,
                    Picture::kWallColour),
        outlines);
  const std::string faint = fmt::format(R"(stroke="{}" stroke-width="{}")", Picture::kNetworkColour,
                                        picture.background().size() > 2000 ? 0.6 : 1.2);
  edges(faint, picture.background());
  lines(faint, picture.spare_lines());
  edges(fmt::format(R"(class="existing" stroke="{}" stroke-width="{:.1f}")", Picture::kExistingColour,
                    picture.band_width()),
        picture.scene().existing_edges());
  for (const Stretch& stretch : picture.scene().stretches) {
    if (!stretch.adds_to_existing()) continue;
    const double width = picture.line_width(stretch.bulk);
    file << fmt::format("<path d=\"{}\" stroke=\"{}\" stroke-width=\"{:.1f}\"/>\n",
                        svg_path_data(smoothed_course(picture, stretch, width)), Picture::kExistingColour,
                        width + picture.band_width() / 2);
  }
}

void write_svg_stretch(AtomicFile& file, const Picture& picture, const Stretch& stretch) {
  const Scene& scene = picture.scene();
  const double width = picture.line_width(stretch.bulk);
  const Polyline course = smoothed_course(picture, stretch, width);
  const std::string title = fmt::format(
      "<title>{} – {}: {}, load {}</title>", escape_markup(scene.label(stretch.nodes.front())),
      escape_markup(scene.label(stretch.nodes.back())), escape_markup(equipment(stretch)), stretch.load.to_string());
  if (stretch.work == Work::kReuse) {
    file << fmt::format("<path d=\"{}\" {}>{}</path>\n", svg_path_data(course), reused_style(picture.mark_scale()),
                        title);
    return;
  }
  const bool is_striped = picture.colour_by() == ColourBy::kRoute && picture.is_striped(stretch);
  const std::size_t stripes = is_striped ? stretch.routes.size() : 1;
  const double stripe_width = width / static_cast<double>(stripes);
  file << fmt::format(R"(<g stroke-width="{:.2f}">{})", stripe_width, title);
  for (std::size_t i = 0; i < stripes; ++i) {
    file << fmt::format(
        R"(<path d="{}" stroke="{}"/>)",
        svg_path_data(shifted_line(course, (static_cast<double>(i) + 0.5) * stripe_width - width / 2)),
        is_striped ? scene.routes[stretch.routes[i]].colour : picture.colour_of(stretch, picture.colour_by()));
  }
  file << "</g>\n";
}

void write_svg_terminals(AtomicFile& file, const Picture& picture, bool left_out) {
  const Scene& scene = picture.scene();
  file << fmt::format("<g stroke=\"white\" stroke-width=\"{:.2f}\">\n", 1.37 * picture.mark_scale());
  for (const SceneTerminal& terminal : scene.terminals) {
    const Point centre = picture.at(terminal.node);
    if (!centre.known() || scene.is_left_out(terminal) != left_out) continue;
    const double radius = picture.radius(terminal.demand.to_double());
    const std::string title = fmt::format("<title>{}: demand {}{}</title>", escape_markup(scene.label(terminal.node)),
                                          terminal.demand.to_string(),
                                          left_out                  ? ", left out"
                                          : terminal.route == kNone ? ""
                                                                    : fmt::format(", route {}", terminal.route + 1));
    file << (left_out ? left_out_mark(centre, radius, title)
                      : fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="{}">{}</circle>)", centre.x,
                                    centre.y, radius, picture.colour_of(terminal), title))
         << "\n";
  }
  file << "</g>\n";
}

void write_svg_sinks(AtomicFile& file, const Picture& picture, bool closed) {
  const Scene& scene = picture.scene();
  for (int index = 0; index < static_cast<int>(scene.sinks.size()); ++index) {
    const SceneSink& sink = scene.sinks[index];
    const Point centre = picture.at(sink.node);
    if (!centre.known() || sink.closed != closed) continue;
    const std::string name = scene.label(sink.node);
    const std::string title = fmt::format("<title>{}sink{}{}</title>", name == "sink" ? "" : escape_markup(name) + ": ",
                                          sink.text.empty() ? "" : ", ", sink.text);
    const char* const fill = picture.colour_by() == ColourBy::kSink ? picture.sink_colour(index) : "white";
    file << (closed ? closed_sink_mark(centre, title) : sink_mark(centre, fill, title)) << "\n";
  }
}

/// Puts each name at a corner of its node, and leaves out one that would cover another name at all four.
void write_svg_labels(AtomicFile& file, const Picture& picture) {
  constexpr double kCell = 6;  // About the width of a letter, and half its height.
  const Scene& scene = picture.scene();
  std::set<std::pair<long, long>> taken;
  const auto claim = [&](double left, double baseline, double width) {
    std::vector<std::pair<long, long>> cells;
    for (long x = std::lround(left / kCell); x <= std::lround((left + width) / kCell); ++x) {
      for (const long rise : {0, 1}) cells.emplace_back(x, std::lround(baseline / kCell) - rise);
    }
    if (std::any_of(cells.begin(), cells.end(), [&](const auto& cell) { return taken.count(cell) > 0; })) return false;
    taken.insert(cells.begin(), cells.end());
    return true;
  };
  const auto label = [&](int node, double radius) {
    const Point centre = picture.at(node);
    const std::string name = scene.label(node);
    const double width = kCell * static_cast<double>(name.size());
    for (int corner = 0; corner < 4 && centre.known(); ++corner) {
      const bool right = (corner < 2) == (centre.x + radius + width < picture.width() || centre.x < width);
      const Point anchor{centre.x + (right ? radius + 1 : -radius - 1),
                         centre.y + (corner % 2 == 0 ? -radius : radius + 8)};
      if (!claim(right ? anchor.x : anchor.x - width, anchor.y, width)) continue;
      file << fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", anchor.x, anchor.y,
                          right ? "" : " text-anchor=\"end\"", escape_markup(name));
      return;
    }
  };
  file << R"(<g font-size="11" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke">)"
       << "\n";
  for (const SceneSink& sink : scene.sinks) {
    if (!sink.closed || picture.shows_labels()) label(sink.node, 9);
  }
  for (const SceneTerminal& terminal : scene.terminals) {
    if (picture.shows_labels()) label(terminal.node, picture.radius(terminal.demand.to_double()));
  }
  for (const int node : picture.landmarks()) label(node, 2);
  file << "</g>\n";
}

}  // namespace

void write_svg(AtomicFile& file, const Picture& picture) {
  const Legend legend = full_legend(picture);
  const double height = std::max(picture.height(), legend.height + 36);
  file << fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                      R"(font-family="Helvetica, Arial, sans-serif" font-size="12" fill="{2}">)"
                      "\n<title>{3}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n"
                      "<svg width=\"{4}\" height=\"{5}\">\n"
                      "<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
                      picture.width() + 12 + Legend::kWidth, height, Picture::kInk,
                      escape_markup(picture.scene().title), picture.width(), picture.height());
  write_svg_background(file, picture);
  write_svg_terminals(file, picture, true);
  // In a crowd the terminals would hide the cables, so there they lie below.
  if (picture.is_crowded()) write_svg_terminals(file, picture, false);
  for (const Stretch* stretch : thinnest_first(picture.scene())) write_svg_stretch(file, picture, *stretch);
  file << "</g>\n";
  if (!picture.is_crowded()) write_svg_terminals(file, picture, false);
  for (const bool closed : {true, false}) write_svg_sinks(file, picture, closed);
  if (picture.shows_labels() || picture.scene().sinks.size() > 1) write_svg_labels(file, picture);
  file << fmt::format("</svg>\n<g transform=\"translate({} 18)\">\n{}</g>\n</svg>\n", picture.width() + 12,
                      legend.elements);
}

}  // namespace treeroute
