#pragma once

#include "io/maps/layers/layer.hpp"
#include "io/options/read_options.hpp"

namespace treeroute {

/// A terminal or a sink that is given by where it stands, in the draft's coordinates.
struct Place {
  std::string name;
  Point at;
  /// Set for a terminal.
  std::optional<Decimal> demand;
  bool sink = false;
  std::optional<double> prize = {};
  GivenSinkTerms sink_terms = {};
};

/// A sink that an option or a table gives by its name.
struct NamedSink {
  std::string name;
  GivenSinkTerms terms = {};
};

/// Takes up what --crs says of a network that is no street map, and notes the options that mean nothing for it.
void settle_system(const ReadOptions& options, Draft& draft);

/// Once the weights are complete, takes up what --units says of them, or what the coordinates show.
void settle_length_unit(const ReadOptions& options, Draft& draft);

/// Makes a network of a layer: of its lines, or failing those of its points, as a table of points would be.
Draft read_map(LayerInput& input, const ReadOptions& options);

/// True if a file of terminals or sinks gives their places, and false if it names the draft's nodes. Throws an
/// InputError where it may mean either.
bool gives_places(LayerInput& input, const ReadOptions& options, const Draft& draft);

/// The places of a layer or a table.
std::vector<Place> read_places(LayerInput& input, const ReadOptions& options, Draft& draft);

/// Obeys --sink-at, --sinks and --sink, which replace the sinks that the files mark. It appends the sinks that have
/// places, marks the places that are named, and gives the other named sinks, which must be nodes of the draft.
std::vector<NamedSink> place_sinks(const ReadOptions& options, Draft& draft, std::vector<Place>& places);

/// "X,Y". Throws an InputError for any other text.
Point parse_place(std::string_view text);

/// Brings points from a system into the draft's. `system` is nothing where their file names none.
void bring_over(std::vector<Point>& points, std::optional<CoordinateSystem> system, const LayerInput& input,
                bool degrees_by_default, Draft& draft);

/// Throws an InputError for a place so far from the network that its coordinates must be misread. With `lenient`, only
/// if all are.
void check_near(const std::vector<Place>& places, const Draft& draft, bool lenient, const std::string& remedy);

/// What a metre of a new edge weighs. That is its length if the weights are lengths. Otherwise it is 1 on a street
/// map, and elsewhere what a metre usually weighs.
double weight_of_a_metre(const ReadOptions& options, Draft& draft);

/// Makes each place a node, with a straight drop to the nearest point of an edge, which is split there.
///
/// A sink passes over the smallest pieces of the network, and a terminal over those that no sink reaches. The draft's
/// weights must be complete. `links` join the pieces that existing lines are to join.
void attach_places(const std::vector<Place>& places, const std::vector<WeightedEdge>& links, const ReadOptions& options,
                   Draft& draft);

/// Makes each place one more point of a set of points.
void add_places_as_points(const std::vector<Place>& places, Draft& draft);

}  // namespace treeroute
