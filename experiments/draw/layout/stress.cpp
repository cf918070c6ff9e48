#include <algorithm>
#include <numeric>

#include "draw/layout/layout.hpp"
#include "graph/shortest_paths.hpp"
#include "support/random.hpp"

namespace treeroute {
namespace {

using Column = std::vector<double>;

double dot_product(const Column& first, const Column& second) {
  return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

void add_multiple(Column& target, double factor, const Column& source) {
  for (std::size_t i = 0; i < target.size(); ++i) target[i] += factor * source[i];
}

/// The component on the nodes 0, 1, ..., in a unit near a node's lightest edge, and with no edge so short that its
/// ends would coincide.
Network component_to_lay_out(const Network& network, const std::vector<int>& members) {
  std::vector<int> index(network.node_count(), kNone);
  double unit = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    index[members[i]] = static_cast<int>(i);
    double lightest = kInfinity;
    for (const Arc& arc : network.arcs(members[i]))
      lightest = std::min(lightest, arc.weight > 0 ? arc.weight : kInfinity);
    if (lightest < kInfinity) unit += lightest / static_cast<double>(members.size());
  }
  std::vector<WeightedEdge> edges;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    if (index[network.u(edge)] == kNone) continue;
    const double length = unit > 0 ? std::min(network.weight(edge) / unit, 1e6) : 0;
    edges.push_back({index[network.u(edge)], index[network.v(edge)], length + 0.3});
  }
  return {static_cast<int>(members.size()), std::move(edges)};
}

class StressLayout {
 public:
  explicit StressLayout(const Network& network) : network_(network), size_(network.node_count()) {}

  std::vector<Point> run() {
    const double sweep = size_ + network_.edge_count() / 4.0;
    choose_pivots(std::min(size_, static_cast<int>(std::clamp(4e6 / sweep, 10.0, 600.0))));
    project();
    const double terms = static_cast<double>(pivots_.size()) * size_ + 2.0 * network_.edge_count();
    for (int left = static_cast<int>(std::clamp(1e8 / terms, 5.0, 200.0)); left > 0; --left) {
      for (int node = 0; node < size_; ++node) relax(node);
    }
    return std::move(points_);
  }

 private:
  /// Each pivot is the node farthest from those before it, and stands for the nodes that are nearest to it.
  void choose_pivots(int count) {
    Column nearest(size_, kInfinity);
    std::vector<int> owner(size_);
    for (int pivot = 0; pivot < count; ++pivot) {
      pivots_.push_back(static_cast<int>(std::max_element(nearest.begin(), nearest.end()) - nearest.begin()));
      const ShortestPaths paths = shortest_paths(network_, {pivots_.back()});
      Column& distances = distances_.emplace_back(size_);
      for (int node = 0; node < size_; ++node) {
        distances[node] = paths[node].distance;
        if (distances[node] < nearest[node]) owner[node] = pivot;
        nearest[node] = std::min(nearest[node], distances[node]);
      }
    }
    followers_.assign(count, 0);
    for (const int pivot : owner) ++followers_[pivot];
  }

  /// The squared distances, less the means of their rows and columns.
  std::vector<Column> centred_squares() const {
    std::vector<Column> matrix = distances_;
    Column row_sums(size_, 0);
    for (Column& column : matrix) {
      const double mean = dot_product(column, column) / size_;
      for (double& entry : column) entry = entry * entry - mean;
      add_multiple(row_sums, 1, column);
    }
    for (Column& column : matrix) add_multiple(column, -1 / static_cast<double>(matrix.size()), row_sums);
    return matrix;
  }

  /// Takes the matrix's two leading singular vectors, by power iteration, as the axes.
  void project() {
    const std::vector<Column> matrix = centred_squares();
    Random random(1);
    Column axes[2] = {Column(size_, 0), Column(size_, 0)};
    double spreads[2] = {0, 0};
    for (int axis = 0; axis < 2; ++axis) {
      Column vector(size_);
      for (double& entry : vector) entry = random.unit() - 0.5;
      for (int round = 0; round < 20; ++round) {
        Column product(size_, 0);
        for (const Column& column : matrix) add_multiple(product, dot_product(column, vector), column);
        for (int pass = 0; pass < 2 * axis; ++pass) add_multiple(product, -dot_product(product, axes[0]), axes[0]);
        const double norm = std::sqrt(dot_product(product, product));
        for (int node = 0; node < size_; ++node) vector[node] = norm > 0 ? product[node] / norm : 0;
        spreads[axis] = std::pow(norm, 0.25);
      }
      axes[axis] = std::move(vector);
    }
    double drawn = 0;
    double wanted = 0;
    for (int node = 0; node < size_; ++node) {
      points_.push_back({spreads[0] * axes[0][node], spreads[1] * axes[1][node]});
      drawn += std::hypot(points_[node].x - points_[0].x, points_[node].y - points_[0].y);
      wanted += distances_[0][node];
    }
    // The noise parts the nodes that the pivots cannot tell apart.
    const double scale = drawn > 0 ? wanted / drawn : 0;
    for (Point& point : points_) point = {scale * point.x + 0.1 * random.unit(), scale * point.y + 0.1 * random.unit()};
  }

  /// Moves a node to the weighted mean of the places where its neighbours and the pivots would have it.
  void relax(int node) {
    const Point here = points_[node];
    Point sum{0, 0};
    double total = 0;
    const auto pull = [&](int other, double length, double strength) {
      const Point& there = points_[other];
      const Point away{here.x - there.x, here.y - there.y};
      const double stretch = length / std::max(1e-12, std::sqrt(away.x * away.x + away.y * away.y));
      const double weight = strength / (length * length);
      sum = {sum.x + weight * (there.x + stretch * away.x), sum.y + weight * (there.y + stretch * away.y)};
      total += weight;
    };
    if (pivots_.size() < size_) {
      for (const Arc& arc : network_.arcs(node)) pull(arc.head, arc.weight, 1);
    }
    for (std::size_t pivot = 0; pivot < pivots_.size(); ++pivot) {
      // A near pivot must not pull with the weight of followers that lie all around the node.
      const double distance = distances_[pivot][node];
      if (pivots_[pivot] != node) pull(pivots_[pivot], distance, std::clamp(distance / 4, 1.0, followers_[pivot]));
    }
    if (total > 0) points_[node] = {sum.x / total, sum.y / total};
  }

  const Network& network_;
  const int size_;
  std::vector<int> pivots_;
  Column followers_;
  std::vector<Column> distances_;
  std::vector<Point> points_;
};

}  // namespace

std::vector<Point> stress_layout(const Network& network, int root) {
  const ShortestPaths paths = shortest_paths(network, {root});
  std::vector<int> members;
  for (int node = 0; node < network.node_count(); ++node) {
    if (paths[node].source != kNone) members.push_back(node);
  }
  const Network component = component_to_lay_out(network, members);
  const std::vector<Point> placed = StressLayout(component).run();
  std::vector<Point> points(network.node_count());
  for (std::size_t i = 0; i < members.size(); ++i) points[members[i]] = placed[i];
  return points;
}

}  // namespace treeroute
