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
constexpr std::size_t kMostListedSinks = 8;
constexpr std::size_t kMostListedMixes = 8;

/// Writes a legend from the top down.
class LegendWriter {
 public:
  explicit LegendWriter(const Picture& picture) : picture_(picture), scene_(picture.scene()) {}

  Legend take() { return std::move(legend_); }

  void heading() {
    paragraph(scene_.title, 20, R"( font-size="15" font-weight="bold")");
    legend_.height += 3;
    for (const std::string& fact : scene_.facts) paragraph(fact, 32, "");
    space();
  }

  void symbols() {
    entry(sink_mark({14, middle()}), "sink");
    if (!scene_.terminals.empty()) {
      for (const double demand : std::set<double>{picture_.least_demand(), picture_.most_demand()}) {
        entry(fmt::format(R"(<circle cx="14" cy="{}" r="{:.2f}" fill="#8b949e"/>)", middle(), picture_.radius(demand)),
              "terminal, demand " + readable_sum(demand));
      }
    }
    if (!scene_.stretches.empty()) widths();
    const auto striped = [&](const Stretch& stretch) { return picture_.is_striped(stretch); };
    if (!std::all_of(scene_.stretches.begin(), scene_.stretches.end(), striped)) {
      line(Picture::kTrunkColour, picture_.line_width(1), "shared by many routes");
    }
    if (!picture_.background().empty())
      line(Picture::kNetworkColour, 1.2, scene_.routes.empty() ? "edge" : "unused edge");
  }

  void sinks() {
    if (scene_.sinks.size() < 2 || scene_.routes.empty()) return;
    space();
    for (std::size_t i = 0; i < std::min(kMostListedSinks, scene_.sinks.size()); ++i) {
      paragraph(scene_.label(scene_.sinks[i].node), 28, R"( font-weight="bold")");
      paragraph(sink_load(scene_.sinks[i]), 36, "");
    }
    if (scene_.sinks.size() > kMostListedSinks) {
      paragraph(fmt::format("and {} more sinks", scene_.sinks.size() - kMostListedSinks), 32, "");
    }
  }

  void routes() {
    if (scene_.routes.empty()) return;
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
           fmt::format("route {}, demand {}", route + 1, readable_sum(scene_.routes[route].demand)));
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
      paragraph(remark, 32, R"( font-size="11" fill="#656d76")");
    }
  }

 private:
  double middle() const { return legend_.height + kLegendRow / 2; }
  void space() { legend_.height += 10; }

  /// The mixes of cables in use, or some numbers of copies.
  void widths() {
    std::map<double, std::string> keys;
    for (const Stretch& stretch : scene_.stretches) keys.try_emplace(stretch.bulk, stretch.cables);
    if (const double most = keys.rbegin()->first; keys.begin()->second.empty()) {
      keys.clear();
      for (const double copies : {1.0, std::round(std::sqrt(most) + 0.1), most}) {
        keys[copies] = fmt::format("{:.0f} {}", copies, copies == 1 ? "copy" : "copies");
      }
    }
    while (keys.size() > kMostListedMixes) keys.erase(std::prev(keys.end(), 2));
    for (const auto& [bulk, text] : keys) line("#8b949e", picture_.line_width(bulk), text);
  }

  void entry(const std::string& mark, const std::string& text) {
    legend_.elements += mark;
    legend_.height += 1;
    paragraph(text, 24, R"( x="38")");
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
  Legend legend_;
};

}  // namespace

Legend symbol_legend(const Picture& picture) {
  LegendWriter writer(picture);
  writer.symbols();
  writer.sinks();
  return writer.take();
}

Legend full_legend(const Picture& picture) {
  LegendWriter writer(picture);
  writer.heading();
  writer.symbols();
  writer.sinks();
  writer.routes();
  writer.scale();
  writer.remarks();
  return writer.take();
}

std::string sink_load(const SinkLoad& sink) {
  return fmt::format("demand {}, routes {}", readable_sum(sink.demand), sink.routes);
}

std::string sink_mark(const Point& centre, const std::string& content) {
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="13" height="13" rx="2" )"
                     R"(fill="white" stroke="{}" stroke-width="3.5">{}</rect>)",
                     centre.x - 6.5, centre.y - 6.5, Picture::kInk, content);
}

}  // namespace treeroute
