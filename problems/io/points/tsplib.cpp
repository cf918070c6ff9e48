#include "io/points/tsplib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/text/words.hpp"

namespace treeroute {

Metric tsplib_metric(const std::string& type, std::vector<Position> coordinates) {
  using Formula = Metric::Formula;
  using Rounding = Metric::Rounding;
  static const std::map<std::string, std::pair<Formula, Rounding>> types{
      {"euc_2d", {Formula::kEuclidean, Rounding::kNearest}}, {"euc_3d", {Formula::kEuclidean, Rounding::kNearest}},
      {"man_2d", {Formula::kManhattan, Rounding::kNearest}}, {"man_3d", {Formula::kManhattan, Rounding::kNearest}},
      {"max_2d", {Formula::kMaximum, Rounding::kNearest}},   {"max_3d", {Formula::kMaximum, Rounding::kNearest}},
      {"ceil_2d", {Formula::kEuclidean, Rounding::kUp}},     {"floor_2d", {Formula::kEuclidean, Rounding::kDown}},
      {"exact_2d", {Formula::kEuclidean, Rounding::kExact}}, {"att", {Formula::kPseudoEuclidean, Rounding::kUp}},
      {"geo", {Formula::kTsplibGeo, Rounding::kDownPlusOne}}};
  const auto found = types.find(type);
  if (found == types.end()) {
    throw InputError(type.empty() ? "there is no EDGE_WEIGHT_TYPE" : "unknown EDGE_WEIGHT_TYPE " + shown(type));
  }
  if (type == "geo") {
    constexpr double kRadians = 3.141592 / 180;  // TSPLIB defines its distances with this value of pi.
    for (Position& at : coordinates) {
      at = Metric::direction(tsplib_degrees(at[1]) * kRadians, tsplib_degrees(at[0]) * kRadians);
    }
  }
  return {std::move(coordinates), found->second.first, found->second.second};
}

double tsplib_degrees(double coordinate) {
  const double degrees = std::trunc(coordinate);
  return degrees + 5 * (coordinate - degrees) / 3;
}

void add_matrix_edges(const std::string& format, const std::vector<double>& entries, std::int64_t count, Draft& draft) {
  // A triangle by columns is the other triangle by rows.
  const bool upper =
      format == "upper_row" || format == "upper_diag_row" || format == "lower_col" || format == "lower_diag_col";
  const bool lower =
      format == "lower_row" || format == "lower_diag_row" || format == "upper_col" || format == "upper_diag_col";
  const bool full = format == "full_matrix";
  if (!upper && !lower && !full) {
    throw InputError(format.empty() ? "there is no EDGE_WEIGHT_FORMAT" : "unknown EDGE_WEIGHT_FORMAT " + shown(format));
  }
  const std::int64_t diagonal = format.find("diag") == std::string::npos ? 0 : 1;
  const auto side = static_cast<double>(count);
  const double needed = full ? side * side : side * (side - 1) / 2 + side * static_cast<double>(diagonal);
  if (needed != static_cast<double>(entries.size())) {
    throw InputError(fmt::format("EDGE_WEIGHT_SECTION has {} entries, but DIMENSION {} calls for {:.0f}",
                                 entries.size(), count, needed));
  }
  draft.expect_edges(count * (count - 1) / 2);
  bool symmetric = true;
  for (std::int64_t from = 0; from < count; ++from) {
    for (std::int64_t to = from + 1; to < count; ++to) {
      const std::int64_t in_upper = from * (count - 1 + diagonal) - from * (from - 1) / 2 + to - from - 1 + diagonal;
      const std::int64_t in_lower = to * (to - 1) / 2 + to * diagonal + from;
      const double weight = entries[full ? from * count + to : upper ? in_upper : in_lower];
      const double back = full ? entries[to * count + from] : weight;
      symmetric = symmetric && weight == back;
      draft.add_edge(static_cast<int>(from), static_cast<int>(to), std::min(weight, back));
    }
  }
  if (!symmetric) draft.note("the matrix is not symmetric; each pair is an undirected edge at its cheaper direction");
}

}  // namespace treeroute
