#pragma once

#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/decimal.hpp"
#include "model/network.hpp"
#include "model/node_names.hpp"
#include "note.hpp"
#include "unit.hpp"

namespace treeroute {

struct NodeDemand {
  int node;
  Decimal demand;
};

/// The planning terms that a file gives to an edge. Without a trench price it takes the problem's.
struct GivenEdgeTerms {
  std::optional<double> trench;
  Decimal built;

  bool empty() const { return !trench && built.is_zero(); }
  bool operator==(const GivenEdgeTerms& other) const { return trench == other.trench && built == other.built; }
};

/// The planning terms of a sink, as a file or the options give them.
struct GivenSinkTerms {
  std::optional<double> opening;
  std::optional<Decimal> supply;
  std::optional<Amount> feeders;

  bool empty() const { return !opening && !supply && !feeders; }
  /// These terms, with the other's where one is missing.
  GivenSinkTerms or_else(const GivenSinkTerms& other) const {
    return {opening ? opening : other.opening, supply ? supply : other.supply, feeders ? feeders : other.feeders};
  }
};

/// A route of the plan that built what exists, in today's nodes. It may have gaps, and edges that it does not need.
struct EarlierRoute {
  int sink = kNone;
  std::vector<int> terminals;
  std::vector<std::pair<int, int>> edges;
};

/// A node's position: longitude and latitude in degrees where the dataset is geographic.
struct Point {
  double x = NAN;
  double y = NAN;

  bool known() const { return !std::isnan(x) && !std::isnan(y); }
  bool on_earth() const { return std::abs(x) <= 360 && std::abs(y) <= 90; }
};

/// A border and then its holes, which are obstacles. Each of these rings ends with its first point.
using AreaPolygon = std::vector<std::vector<Point>>;

/// A line of a street map that has a name.
struct NamedStreet {
  std::string name;
  std::vector<Point> course;
};

/// A network with its terminals as a file describes it, before any problem is chosen.
struct Dataset {
  std::shared_ptr<const Network> network;
  std::shared_ptr<const NodeNames> names;
  /// Distinct nodes with finite demands, in the file's order. Sinks may be among them.
  std::vector<NodeDemand> terminals;
  /// True where the input is a network alone, which says nothing of terminals or a sink.
  bool bare = false;
  /// The path of such a file if it may hold buildings too, as an extract of OpenStreetMap does.
  std::string file_with_buildings;
  /// Distinct nodes. Where there is none, the first terminal is the sink.
  std::vector<int> sinks;
  /// Empty, or by edge.
  std::vector<GivenEdgeTerms> edge_terms;
  /// By node. A prize counts where its node is a terminal, and a sink's terms where it is a sink.
  std::map<int, double> prizes;
  std::map<int, GivenSinkTerms> sink_terms;
  std::vector<EarlierRoute> earlier_routes;
  std::optional<Decimal> kappa;
  std::optional<Decimal> lambda;
  /// The optimum of ctr with these sinks and capacities, where the generator knows it.
  std::optional<double> optimum;
  /// Each is set where it is known. The weights have one only if they are lengths.
  std::optional<Unit> length_unit;
  std::optional<Unit> demand_unit;
  /// Set where a file gave the built capacities in a unit of demand. They and the supplies are now in the demands'.
  std::optional<Unit> built_unit;
  /// True where the weights are a column or a property, whose title could have named their unit.
  bool titled_weights = false;
  /// Set where each demand is 1 though a column may hold others: the question to ask before cables carry demand.
  std::string demand_question;
  /// Empty, or one a node.
  std::vector<Point> points;
  bool geographic = false;
  /// For planar points, where they are known: their coordinate system as GDAL takes it, and their unit.
  std::string crs;
  std::optional<double> metres_per_unit;
  /// The coordinate system that the file's points were in, which --sink-at speaks too. "" where it is unknown.
  std::string given_crs;
  /// Empty, or for each edge the places that it passes between its first end and its second.
  std::vector<std::vector<Point>> bends;
  /// Empty, or the polygons that cables stay within, in the coordinates of `points`. They may overlap.
  std::vector<AreaPolygon> area;
  /// Streets that are no edges, since they are loops or have a shorter street beside them.
  std::vector<std::vector<Point>> spare_lines;
  /// For bills and drawings, where ReadOptions::keep_scenery asks for them. The outlines are those of the terminals.
  std::vector<NamedStreet> streets;
  std::vector<std::vector<Point>> outlines;
  /// True where the edges were made from a layer of lines, or else from the distances between points.
  bool street_map = false;
  bool from_points = false;
  /// By node, as far as it goes: what to write beside it in a drawing, if that is not its name.
  std::vector<std::string> captions;
  /// Set where the network is only a part of the graph that the file implies: says what cost and bound refer to.
  std::string scope;
  /// What the reader assumed or noticed, one sentence each, for the user. See note.hpp.
  std::vector<std::string> notes;

  const std::vector<Point>& bends_of(int edge) const {
    static const std::vector<Point> straight;
    return edge < static_cast<int>(bends.size()) ? bends[edge] : straight;
  }
  GivenEdgeTerms terms_of(std::size_t edge) const {
    return edge < edge_terms.size() ? edge_terms[edge] : GivenEdgeTerms();
  }
  /// The sinks, or what stands for them where the file marks none. Never empty.
  std::vector<int> effective_sinks() const {
    return sinks.empty() ? std::vector{terminals.empty() ? 0 : terminals.front().node} : sinks;
  }
};

}  // namespace treeroute
