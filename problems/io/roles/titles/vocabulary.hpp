#pragma once

#include <utility>

#include "io/roles/titles/columns.hpp"

namespace treeroute {

// What titles, and the words in a column of roles, say by themselves.

struct TitledEnds {
  int from;
  int to;
  /// False for titles such as "a" and "b", which may as well be names, or anything else that comes in twos.
  bool certain;
};
/// The pairs of titles that read like the two ends of an edge, the likeliest first.
std::vector<TitledEnds> titled_ends(const Titles& titles);

/// The place of a title among those of edge costs, the likeliest at 0; or kNone.
int weight_rank(std::string_view title);
bool is_length_title(std::string_view title);
/// "cost_per_m", "EUR/km" or "unit_cost".
bool is_rate_title(std::string_view title);
/// The same, where the title names a unit of length.
bool is_length_rate_title(std::string_view title);
/// Whether `title` is `weight` in the other direction, as "reverse_cost" is "cost".
bool is_reverse_of(std::string_view title, std::string_view weight);
/// "osmid", "pipe_no" or "name".
bool is_identifier_title(std::string_view title);
/// "pipe" or "segment": the edge's own name or number.
bool is_edge_title(std::string_view title);
/// "diameter" or "capacity": a number, but no cost.
bool is_property_title(std::string_view title);
/// "homes" or "kW".
bool is_quantity_title(std::string_view title);
/// "type" or "node_class".
bool is_kind_title(std::string_view title);

/// How well a title names the demands, or the cables' capacities or prices. The best comes last.
enum class TitleFit {
  kUnrelated,
  kDecoy,  ///< It has the word but means something else, as "full_load_hours" and "cap_min" do.
  kUnit,   ///< Only a unit or a related word speaks for it, as in "Flow (l/s)".
  kWord,
  kExact,
};
TitleFit demand_fit(std::string_view title);
TitleFit capacity_fit(std::string_view title);
TitleFit price_fit(std::string_view title);

/// How strongly a title says that its column holds the network's nodes.
enum class NodeTitle {
  kQuantity,
  kRowNumber,  ///< "fid", or pandas' empty title.
  kUnknown,
  kIdentifier,  ///< "id" or "name", which may be the row's own.
  kNodeWord,    ///< "nearest_node" or "pole".
  kNode,
};
NodeTitle node_title(std::string_view title);
/// The place of a kIdentifier or kNode title among its like, the likeliest at 0; or kNone.
int identifier_rank(std::string_view title);
/// True if the title cannot well be a node's own name, as "Junction Q" could.
bool is_only_a_node_title(std::string_view title);

/// What a word in a column of roles makes of a node. Of the last three, the latest that a table uses marks its
/// sinks: substations are the sinks of turbines, but the customers of a plant. kNoRole is a junction beside customers.
enum class NodeKind { kUnknown, kNoRole, kCustomer, kJunction, kStation, kSource, kSink };
NodeKind node_kind(std::string_view word);

}  // namespace treeroute
