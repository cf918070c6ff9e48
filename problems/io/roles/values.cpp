#include "io/roles/values.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "graph/disjoint_sets.hpp"
#include "io/csv/number_column.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

std::optional<double> sampled_number(std::string_view text) {
  if (const std::optional<double> number = try_number(text)) return number;
  std::optional<std::string> respelled = respelled_number(text, ',');
  if (!respelled) respelled = respelled_number(text, '.');
  return respelled ? try_number(*respelled) : std::nullopt;
}

}  // namespace

ColumnValues::ColumnValues(const TableSample& sample, int column) {
  constexpr double kSmallestCode = 1e6;  // Lengths and costs are seldom all this large, and all different.
  std::unordered_set<std::string_view> seen;
  std::vector<double> values;
  marks = true;
  for (std::size_t row = 0; row < sample.rows.size(); ++row) {
    const std::string_view text = sample.cell(row, column);
    if (is_missing_value(text)) continue;
    ++filled;
    seen.insert(text);
    marks = marks && try_mark(text).value_or(2) <= 1;
    if (const std::optional<double> number = sampled_number(text)) values.push_back(*number);
  }
  const auto all = [&](const auto& test) { return std::all_of(values.begin(), values.end(), test); };
  distinct = static_cast<int>(seen.size());
  numbers = static_cast<int>(values.size());
  for (const double value : values) measures += value < 0 || value != std::floor(value) ? 1 : 0;
  marks = marks && filled > 0;
  if (numbers < 2 || numbers < filled || measures > 0) return;
  rises = std::adjacent_find(values.begin(), values.end(), std::greater_equal<>()) == values.end();
  counts_rows = rises && numbers >= 3 && values.back() - values.front() == numbers - 1;
  const bool round = all([](double value) { return std::fmod(value, 10) == 0; });
  codes = !round && all([](double value) { return value >= kSmallestCode; });
  placeholder = values[0] <= 1 && all([&](double value) { return value == values[0]; });
}

EndsValues::EndsValues(const TableSample& sample, int from, int to) {
  std::unordered_map<std::string, int> nodes;
  std::vector<int> sides;
  DisjointSets parts(2 * sample.rows.size());
  std::size_t joins = 0;
  for (std::size_t row = 0; row < sample.rows.size(); ++row) {
    const auto node = [&](int column) {
      const std::string_view name = sample.cell(row, column);
      return nodes.emplace(whole_spelling(name).value_or(std::string(name)), nodes.size()).first->second;
    };
    const int first = node(from);
    const int second = node(to);
    sides.resize(nodes.size());
    if (first == second) {
      loops += 1.0 / static_cast<double>(sample.rows.size());
      continue;
    }
    sides[first] |= 1;
    sides[second] |= 2;
    joins += parts.unite(first, second) ? 1 : 0;
  }
  connected = joins + 1 == nodes.size();
  const auto both = static_cast<double>(std::count(sides.begin(), sides.end(), 3));
  shared = both / static_cast<double>(std::max<std::size_t>(1, nodes.size()));
}

std::optional<std::pair<std::string_view, std::string_view>> split_ends(std::string_view text, std::string_view link) {
  const std::string middle = " (" + std::string(link) + (link.empty() ? "" : ") ");
  const std::size_t open = text.find(middle);
  const std::size_t close = link.empty() ? text.find(") ", open) : open + middle.size() - 2;
  if (open == std::string_view::npos || close == std::string_view::npos) return std::nullopt;
  if (text.find(middle, close) != std::string_view::npos) return std::nullopt;
  return std::pair(text.substr(0, open), text.substr(close + 2));
}

std::optional<double> try_mark(std::string_view text) {
  const auto among = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) { return is_keyword(text, word); });
  };
  if (is_missing_value(text) || among({"false", "no", "n", "f"})) return 0;
  if (among({"true", "yes", "y", "x", "t"})) return 1;
  const std::optional<double> value = try_number(text);
  return value >= 0.0 ? value : std::nullopt;
}

bool look_like_degrees(const std::vector<Point>& points) {
  // Drawings and made-up points start near the origin, or are whole or nearly so.
  constexpr double kLeastOffset = 5;
  constexpr double kOffsetInSpreads = 3;
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};
  int places = 0;
  for (const Point& point : points) {
    if (!point.known()) continue;
    if (!point.on_earth() && !Point{point.y, point.x}.on_earth()) return false;
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    for (const double value : {point.x, point.y}) {
      while (places < 3 && std::abs(std::remainder(value * std::pow(10, places), 1)) > 1e-6) ++places;
    }
  }
  const double spread = std::max(high.x - low.x, high.y - low.y);
  const double offset = std::max({low.x, low.y, -high.x, -high.y});
  return spread > 0 && places >= (spread < 1 ? 2 : 3) && offset >= std::max(kLeastOffset, kOffsetInSpreads * spread);
}

}  // namespace treeroute
