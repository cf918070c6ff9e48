#include "report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "draw/markup.hpp"

namespace treeroute {
namespace {

constexpr double kChartWidth = 460;
constexpr double kPlotLeft = 62;
constexpr double kPlotRight = kChartWidth - 20;
constexpr double kPlotTop = 34;
constexpr double kPlotBottom = 250;

/// Maps the values of one axis to pixels, and has round values to mark.
class ChartAxis {
 public:
  struct Tick {
    double value;
    std::string label;
  };

  static ChartAxis linear(double low, double high) {
    if (high - low <= 1e-9 * std::abs(high)) high = low + std::max(0.01, 0.01 * std::abs(low));
    const double rough = (high - low) / 5;
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough > 5.001 * power   ? 10
                                 : rough > 2.001 * power ? 5
                                 : rough > 1.001 * power ? 2
                                                         : 1);
    ChartAxis axis;
    for (auto i = std::llround(std::floor(low / step + 1e-6)); axis.ticks.size() < 2 || axis.high_ < high - 1e-6 * step;
         ++i) {
      axis.add_tick(static_cast<double>(i) * step);
    }
    return axis;
  }

  static ChartAxis logarithmic(double low, double high) {
    ChartAxis axis;
    axis.logarithmic_ = true;
    const std::vector<double> multiples = high > 100 * low ? std::vector<double>{1} : std::vector<double>{1, 2, 5};
    for (int power = static_cast<int>(std::floor(std::log10(low))); axis.ticks.size() < 2 || axis.high_ < high;
         ++power) {
      for (const double multiple : multiples) {
        const double value = multiple * std::pow(10, power);
        if (value <= low) axis.ticks.clear();
        if (axis.ticks.size() < 2 || axis.high_ < high) axis.add_tick(value);
      }
    }
    return axis;
  }

  static ChartAxis labelled(const std::vector<std::string>& labels) {
    ChartAxis axis;
    const std::size_t stride = labels.size() / 12 + 1;
    for (std::size_t i = 0; i < labels.size(); i += stride) axis.ticks.push_back({static_cast<double>(i), labels[i]});
    axis.low_ = -0.25;
    axis.high_ = static_cast<double>(labels.size()) - 0.75;
    return axis;
  }

  double pixel(double value, double first, double last) const {
    const double share =
        logarithmic_ ? std::log(value / low_) / std::log(high_ / low_) : (value - low_) / (high_ - low_);
    return first + share * (last - first);
  }

  std::vector<Tick> ticks;

 private:
  void add_tick(double value) {
    const double size = std::abs(value);
    ticks.push_back({value, size < 1e6   ? fmt::format("{:.10g}", value)
                            : size < 1e9 ? fmt::format("{:.10g}M", value / 1e6)
                                         : fmt::format("{:.10g}G", value / 1e9)});
    low_ = ticks.front().value;
    high_ = value;
  }

  double low_ = 0;
  double high_ = 0;
  bool logarithmic_ = false;
};

std::string chart_text(double x, double y, const char* anchor, const std::string& text, const char* more = "") {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)", x, y, anchor, more,
                     escape_markup(text)) +
         "\n";
}

std::string chart_frame(const Chart& chart, const ChartAxis& across, const ChartAxis& up) {
  std::string labels = chart_text(kPlotLeft, 18, "start", chart.title, R"( font-weight="bold" font-size="13")");
  std::string grid;
  for (const auto& [value, label] : across.ticks) {
    const double x = across.pixel(value, kPlotLeft, kPlotRight);
    grid += fmt::format("M{:.1f} {}V{}", x, kPlotTop, kPlotBottom);
    labels += chart_text(x, kPlotBottom + 16, "middle", label);
  }
  for (const auto& [value, label] : up.ticks) {
    const double y = up.pixel(value, kPlotBottom, kPlotTop);
    grid += fmt::format("M{} {:.1f}H{}", kPlotLeft, y, kPlotRight);
    labels += chart_text(kPlotLeft - 7, y + 4, "end", label);
  }
  labels += chart_text((kPlotLeft + kPlotRight) / 2, kPlotBottom + 34, "middle", chart.x_title);
  labels += chart_text(-(kPlotTop + kPlotBottom) / 2, 13, "middle", chart.y_title, R"svg( transform="rotate(-90)")svg");
  return fmt::format("<path d=\"{}\" stroke=\"#e1e4e8\"/>\n{}", grid, labels);
}

/// Dashes tell lines apart where they coincide, and on paper with no colour.
std::string series_stroke(const ChartSeries& series) {
  const char* const dashes[] = {"none", "7 3", "2 2.5", "9 3 2 3", "4 4"};
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="1.8" stroke-dasharray="{}")",
                     palette_colour(series.colour),
                     dashes[series.line == ChartSeries::kByColour ? series.colour % std::size(dashes)
                            : series.line == ChartSeries::kSolid  ? 0
                                                                  : 1]);
}

std::string series_marks(const ChartSeries& series, const Chart& chart, const ChartAxis& across, const ChartAxis& up) {
  const bool stairs = chart.stairs;
  std::string line;
  std::string markers;
  for (const ChartPoint& point : series.points) {
    const double x = across.pixel(point.x, kPlotLeft, kPlotRight);
    const double y = up.pixel(point.y, kPlotBottom, kPlotTop);
    line += fmt::format("{}{:.1f}{}{:.1f}",
                        line.empty() ? 'M'
                        : stairs     ? 'H'
                                     : 'L',
                        x, stairs && !line.empty() ? 'V' : ' ', y);
    if (stairs) continue;
    const char* colour = palette_colour(series.colour);
    markers +=
        fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.2" fill="{}" stroke="{}"><title>{}</title></circle>)", x, y,
                    point.partial ? "white" : colour, colour, escape_markup(series.name + ": " + point.hint));
  }
  if (line.empty()) return "";
  if (chart.profile) line += fmt::format("H{}", kPlotRight);
  return fmt::format("<path d=\"{}\" {}><title>{}</title></path>{}\n", line, series_stroke(series),
                     escape_markup(series.name), markers);
}

/// Sets `bottom` to where the legend ends.
std::string chart_legend(const Chart& chart, double& bottom) {
  std::string legend;
  double x = kPlotLeft;
  bottom = kPlotBottom + 56;
  for (const ChartSeries& series : chart.series) {
    const double width = 40 + 6.4 * static_cast<double>(series.name.size());
    if (x > kPlotLeft && x + width > kChartWidth) {
      x = kPlotLeft;
      bottom += 17;
    }
    legend += fmt::format(R"(<path d="M{:.1f} {}h22" {}/>)", x, bottom - 4, series_stroke(series));
    legend += chart_text(x + 27, bottom, "start", series.name);
    x += width;
  }
  bottom += 10;
  return legend;
}

}  // namespace

std::string chart_as_svg(const Chart& chart) {
  double left = HUGE_VAL;
  double right = -HUGE_VAL;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const ChartSeries& series : chart.series) {
    for (const ChartPoint& point : series.points) {
      left = std::min(left, point.x);
      right = std::max(right, point.x);
      low = std::min(low, point.y);
      high = std::max(high, point.y);
    }
  }
  if (left > right) return "";
  const ChartAxis across = !chart.x_labels.empty() ? ChartAxis::labelled(chart.x_labels)
                           : chart.logarithmic_x   ? ChartAxis::logarithmic(left, right)
                                                   : ChartAxis::linear(left, right);
  const ChartAxis up = chart.profile ? ChartAxis::linear(0, 100) : ChartAxis::linear(low, high);
  std::string body = chart_frame(chart, across, up);
  for (const ChartSeries& series : chart.series) body += series_marks(series, chart, across, up);
  double height = 0;
  body += chart_legend(chart, height);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" role="img" )"
      R"(aria-label="{2}" font-family="sans-serif" font-size="11.5" fill="#24292f">)"
      R"(<rect width="{0}" height="{1}" fill="white"/>)"
      "\n{3}</svg>\n",
      kChartWidth, height, escape_markup(chart.title), body);
}

}  // namespace treeroute
