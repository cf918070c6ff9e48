#include "draw/legend.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "draw/markup.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

constexpr double kLegendRow = 20;
constexpr std::size_t kMostListedRoutes = kPaletteSize;
constexpr std::size_t kMostListedSinks = kPaletteSize;
constexpr const char* kFaint = R"( font-size="11" fill="#656d76")";
constexpr const char* kKeyColour = "#8b949e";

/// Writes a legend from the top down.
class LegendWriter {
 public:
  LegendWriter(const Picture& picture, ColourBy by) : picture_(picture), scene_(picture.scene()), by_(by) {}

  Legend take() { return std::move(legend_); }

  void heading() {
    paragraph(scene_.title, 20, R"( font-size="15" font-weight="bold")");
    legend_.height += 3;
    for (const std::string& fact : scene_.facts) paragraph(fact, 32, "");
    space();
  }

  void symbols() {
    const auto is_closed = [](const SceneSink& sink) { return sink.closed; };
    const auto closed = std::count_if(scene_.sinks.begin(), scene_.sinks.end(), is_closed);
    if (closed < static_cast<std::ptrdiff_t>(scene_.sinks.size()))
      entry(sink_mark({14, middle()}, "white"), closed > 0 ? "open sink" : "sink");
    if (closed > 0) entry(closed_sink_mark({14, middle()}), "closed sink");
    terminals();
    widths();
    existing();
    const auto is_trunk = [&](const Stretch& stretch) {
      return picture_.colour_of(stretch, by_) == Picture::kTrunkColour &&
             !(by_ == ColourBy::kRoute && picture_.is_striped(stretch));
    };
    if (std::any_of(scene_.stretches.begin(), scene_.stretches.end(), is_trunk))
      line(Picture::kTrunkColour, 3, by_ == ColourBy::kRoute ? "shared by many routes" : "shared by several sinks");
    if (!picture_.background().empty()) line(Picture::kNetworkColour, 1.2, scene_.solved ? "unused edge" : "edge");
    if (!picture_.area().empty()) {
      entry(fmt::format(R"(<rect x="1" y="{}" width="26" height="12" fill="{}" stroke="{}"/>)", middle() - 6,
                        Picture::kAreaColour, Picture::kBorderColour),
            "where cables may lie");
    }
  }

  void cables() {
    if (by_ != ColourBy::kCable) return;
    const auto is_mixed = [](const Stretch& stretch) { return stretch.copies > 1; };
    paragraph(std::any_of(scene_.stretches.begin(), scene_.stretches.end(), is_mixed) ? "largest new cable (capacity)"
                                                                                      : "cable (capacity)",
              32, kFaint);
    for (int cable = 0; cable < static_cast<int>(scene_.cables.size()); ++cable) {
      line(picture_.cable_colour(cable), 4,
           fmt::format("{} ({})", scene_.cables[cable].name, readable(scene_.cables[cable].capacity.to_double())));
    }
    space();
  }

  /// The open sinks, with their loads if `in_full`.
  void sinks(bool in_full) {
    if (!scene_.solved || scene_.routes.empty() || (by_ != ColourBy::kSink && !in_full)) return;
    if (scene_.sinks.size() == 1 && scene_.sinks[0].supply.is_infinite() && by_ != ColourBy::kSink) return;
    space();
    std::size_t open = 0;
    for (int index = 0; index < static_cast<int>(scene_.sinks.size()); ++index) {
      const SceneSink& sink = scene_.sinks[index];
      if (sink.closed || ++open > kMostListedSinks) continue;
      if (by_ == ColourBy::kSink) {
        line(picture_.sink_colour(index), 4, scene_.label(sink.node));
      } else {
        paragraph(scene_.label(sink.node), 28, R"( font-weight="bold")");
      }
      if (in_full) paragraph(sink.brief, 36, "");
    }
    if (open > kMostListedSinks) paragraph(fmt::format("and {} more open sinks", open - kMostListedSinks), 32, "");
  }

  void routes() {
    if (scene_.routes.empty() || by_ != ColourBy::kRoute) return;
    space();
    if (scene_.routes.size() > kMostListedRoutes) {
      std::string swatches;
      for (int colour = 0; colour < 4; ++colour) {
        swatches += fmt::format(R"(<path d="M{} {}h7" stroke="{}" stroke-width="4"/>)", 7 * colour, middle(),
                                palette_colour(colour));
      }
      entry(swatches, "routes; colours repeat");
      return;
    }
    for (std::size_t route = 0; route < scene_.routes.size(); ++route) {
      line(scene_.routes[route].colour, 4,
           fmt::format("route {}, demand {}", route + 1, readable(scene_.routes[route].demand)));
    }
  }

  void scale() {
    if (picture_.projection().pixel_length() == 0) return;
    space();
    const auto [pixels, text] = picture_.projection().scale_bar(120);
    legend_.elements += fmt::format(
        R"(<g id="scale"><path d="M0.5 {}v6h{:.1f}v-6" fill="none" stroke="{}"/><text x="{:.1f}" y="{}">{}</text></g>)"
        "\n",
        middle() - 3, pixels, Picture::kInk, pixels + 8, middle() + 4, text);
    legend_.height += kLegendRow;
  }

  void remarks() {
    for (const std::string& remark : scene_.remarks()) {
      space();
      paragraph(remark, 32, kFaint);
    }
  }

 private:
  double middle() const { return legend_.height + kLegendRow / 2; }
  void space() { legend_.height += 10; }

  void terminals() {
    if (scene_.terminals.empty()) return;
    const bool are_small = picture_.radius(picture_.most_demand()) < 3;
    const char* const colour = by_ == ColourBy::kCable ? Picture::kTrunkColour : kKeyColour;
    const auto disc = [&](double radius, const std::string& text) {
      entry(fmt::format(R"(<circle cx="14" cy="{}" r="{:.2f}" fill="{}"/>)", middle(), radius, colour), text);
    };
    if (are_small) disc(3, "terminal");
    for (const double demand : std::set<double>{picture_.least_demand(), picture_.most_demand()}) {
      if (!are_small) disc(picture_.radius(demand), "terminal, demand " + readable(demand));
    }
    const auto is_left_out = [&](const SceneTerminal& terminal) { return scene_.is_left_out(terminal); };
    if (std::any_of(scene_.terminals.begin(), scene_.terminals.end(), is_left_out))
      entry(left_out_mark({14, middle()}, 4), "terminal left out");
  }

  /// The thinnest new line and the widest, if they can be told apart.
  void widths() {
    std::map<double, const Stretch*> by_bulk;
    for (const Stretch& stretch : scene_.stretches) {
      if (stretch.work != Work::kReuse) by_bulk.try_emplace(stretch.bulk, &stretch);
    }
    if (by_bulk.empty() || by_ == ColourBy::kCable) return;
    const auto [least, most] = std::pair(by_bulk.begin(), std::prev(by_bulk.end()));
    const auto key = [&](const Stretch& stretch) {
      const bool counts_copies = scene_.cables.empty() && stretch.built.is_zero();
      line(kKeyColour, picture_.line_width(stretch.bulk),
           counts_copies ? fmt::format("{} {}", stretch.copies, stretch.copies == 1 ? "copy" : "copies")
                         : "capacity " + readable(stretch.capacity.to_double()));
    };
    key(*least->second);
    if (picture_.line_width(most->first) >= picture_.line_width(least->first) + 1) key(*most->second);
  }

  void existing() {
    if (scene_.existing_edges().empty()) return;
    const auto band = [&] {
      return fmt::format(R"(<path d="M0 {}h28" stroke="{}" stroke-width="10"/>)", middle(), Picture::kExistingColour);
    };
    entry(band(), "existing duct or cable");
    const auto is_reused = [](const Stretch& stretch) { return stretch.work == Work::kReuse; };
    if (std::none_of(scene_.stretches.begin(), scene_.stretches.end(), is_reused)) return;
    entry(band() + fmt::format(R"(<path d="M0 {}h28" {}/>)", middle(), reused_style(1)), "reused, with no new cable");
  }

  void entry(const std::string& mark, const std::string& text) {
    legend_.elements += mark;
    legend_.height += 1;
    paragraph(text, 29, R"( x="38")");
    legend_.height += 2;
  }

  void line(const char* colour, double width, const std::string& text) {
    entry(fmt::format(R"(<path d="M0 {}h28" stroke="{}" stroke-width="{:.2f}"/>)", middle(), colour, width), text);
  }

  /// Breaks lines at a blank where there is one, and never inside a character.
  void paragraph(std::string_view text, std::size_t width, const char* style) {
    while (!text.empty()) {
      std::size_t end = std::min(text.size(), width);
      if (end < text.size()) end = std::min(end, text.rfind(' ', end));
      while (end < text.size() && (end == 0 || (text[end] & 0xC0) == 0x80)) ++end;
      legend_.height += 17;
      legend_.elements +=
          fmt::format("<text y=\"{}\"{}>{}</text>\n", legend_.height - 4, style, escape_markup(text.substr(0, end)));
      text = trimmed(text.substr(end));
    }
  }

  const Picture& picture_;
  const Scene& scene_;
  ColourBy by_;
  Legend legend_;
};

}  // namespace

Legend symbol_legend(const Picture& picture, ColourBy by) {
  LegendWriter writer(picture, by);
  writer.cables();
  writer.symbols();
  writer.sinks(false);
  return writer.take();
}

Legend full_legend(const Picture& picture) {
  LegendWriter writer(picture, picture.colour_by());
  writer.heading();
  writer.cables();
  writer.symbols();
  writer.sinks(true);
  writer.routes();
  writer.scale();
  writer.remarks();
  return writer.take();
}

std::string sink_mark(const Point& centre, const char* fill, const std::string& content) {
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="13" height="13" rx="2" )"
                     R"(fill="{}" stroke="{}" stroke-width="3.5">{}</rect>)",
                     centre.x - 6.5, centre.y - 6.5, fill, Picture::kInk, content);
}

std::string closed_sink_mark(const Point& centre, const std::string& content) {
  return fmt::format(
      R"(<path d="M{:.1f} {:.1f}h10v10h-10zl10 10m0-10l-10 10" fill="white" stroke="{}" stroke-width="1.4">{}</path>)",
      centre.x - 5, centre.y - 5, Picture::kIdleColour, content);
}

std::string left_out_mark(const Point& centre, double radius, const std::string& content) {
  return fmt::format(
      R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="white" stroke="{}" stroke-width="{:.2f}">{}</circle>)",
      centre.x, centre.y, 0.85 * radius, Picture::kIdleColour, std::min(1.5, radius / 2), content);
}

std::string reused_style(double scale) {
  return fmt::format(R"(stroke="{}" stroke-width="{:.2f}" stroke-linecap="butt" stroke-dasharray="{:.1f} {:.1f}")",
                     Picture::kReusedColour, std::max(0.8, 2 * scale), 2 + 4 * scale, 1 + 2 * scale);
}

}  // namespace treeroute
