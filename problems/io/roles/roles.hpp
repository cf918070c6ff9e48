#pragma once

#include <array>
#include <optional>

#include "io/draft/draft.hpp"
#include "io/options/read_options.hpp"
#include "io/roles/titles/columns.hpp"

namespace treeroute {

// The one place that decides what the columns of a table, or the attributes of a graph or a map, mean.

enum class Role {
  kFrom,
  kTo,
  kEnds,  ///< Both ends in one field, as in Cytoscape's "a (link) b".
  kWeight,
  kRate,     ///< Multiplies the weight: a cost for each unit of length.
  kReverse,  ///< The weight in the other direction.
  kNode,
  kLabel,  ///< The attribute of a graph's nodes by which tables and options name them.
  kDemand,
  kKind,  ///< "role" to the user: words such as depot, junction and customer.
  kTerminal,
  kSink,
  kX,
  kY,
  kLon,
  kLat,
  kPosition,  ///< Both coordinates, as "(x,y)".
  kKappa,
  kLambda,
  kScope,
  // The planning terms, which are never guessed.
  kTrench,
  kBuilt,
  kPrize,
  kOpening,
  kSupply,
  kFeeders,
  kCable,
  kCapacity,
  kPrice,
};
constexpr int kRoleCount = static_cast<int>(Role::kPrice) + 1;

/// The role's name in --columns.
const std::string& role_name(Role role);
/// The title under which `convert` writes a planning term. No other title gives such a role by itself.
std::string own_term_title(Role role);

/// What --columns says, by role: a title, a column's number, or "none".
class ColumnChoices {
 public:
  /// Throws an InputError for a faulty text.
  explicit ColumnChoices(const ReadOptions& options);

  /// Empty where nothing is said.
  const std::string& operator[](Role role) const { return titles_[static_cast<int>(role)]; }
  /// True where the choice is a column, and not "none".
  bool names(Role role) const { return !(*this)[role].empty() && (*this)[role] != "none"; }
  /// The number of choices that name one of these titles.
  int matches(const Titles& titles) const;

 private:
  std::array<std::string, kRoleCount> titles_;
};

/// The titles and first rows of a table, from which its roles are told.
struct TableSample {
  /// The file, for notes.
  std::string source;
  /// One for each column, and all empty where there is no header.
  Titles titles;
  std::vector<Fields> rows;
  /// True if the table has no further rows.
  bool whole = false;

  bool has_header() const;
  /// Empty beyond the end of a short row.
  std::string_view cell(std::size_t row, int column) const;
};
/// Enough rows to judge a column by, and few enough to take no time.
constexpr std::size_t kSampleRows = 2000;

/// The column of each role.
struct Roles {
  Roles() { columns.fill(kNone); }

  /// kNone where no column has the role.
  int operator[](Role role) const { return columns[static_cast<int>(role)]; }
  bool has(Role role) const { return (*this)[role] != kNone; }
  bool geographic() const { return has(Role::kLon); }
  /// The columns of x and y, or of longitude and latitude.
  int east() const { return (*this)[geographic() ? Role::kLon : Role::kX]; }
  int north() const { return (*this)[geographic() ? Role::kLat : Role::kY]; }
  bool has_position() const { return east() != kNone || has(Role::kPosition); }
  /// The columns that have a role.
  std::vector<int> used() const;

  std::array<int, kRoleCount> columns{};
  /// The number of columns, with a role or without.
  int width = 0;
  /// Brings the weight times the rate to one unit of length.
  double rate_factor = 1;
  /// For a table of terminals: which of the draft's labels the node column holds, or kNone for the nodes' own names.
  int naming = kNone;
};

// Each of these notes what it assumes in the draft. Where two readings are plausible and would differ, it throws an
// InputError that gives the option for each.

/// A table that is a network by itself: an edge list, with or without a table of nodes beside it, or else points.
/// Points have neither kFrom nor kEnds. Where edges have no kWeight, draft.no_weights says so.
Roles network_table_roles(const TableSample& sample, const ReadOptions& options, Draft& draft);
/// A table of points. With no titles to go by, its columns are id, x, y and demand.
Roles point_roles(const TableSample& sample, const ReadOptions& options, Draft& draft);
/// A table or layer of terminals. Its kNode is the column that holds the draft's nodes. Where none does, it
/// is the one whose title says "id" or the like, and rows that have a position may do without.
Roles terminal_roles(const TableSample& sample, const ReadOptions& options, Draft& draft);
/// The same for the table that --sinks names: kNode, and the sinks' planning terms.
Roles sink_roles(const TableSample& sample, const ReadOptions& options, Draft& draft);
/// The attributes of a graph's nodes.
Roles node_attribute_roles(const TableSample& sample, const ReadOptions& options, Draft& draft);
/// The attributes of edges whose ends are known. If their nodes have positions, only a title can make a weight.
Roles edge_attribute_roles(const TableSample& sample, bool has_positions, const ReadOptions& options, Draft& draft);
/// The properties of existing lines: kBuilt, which here may also be told by its title, and kTrench.
Roles existing_roles(const TableSample& sample, const ReadOptions& options, Draft& draft);
/// A catalogue of cables: kCapacity, kPrice and perhaps kCable, the name.
Roles cable_roles(const TableSample& sample, const ReadOptions& options, Draft& draft);

/// The text that names a column's unit: its title, or what a column titled "unit" gives for its role. Throws if the
/// rows' units differ.
std::string unit_text(const TableSample& sample, int column, Role role);
/// The attributes that may name a graph's nodes, by column and still empty. With `chosen`, only what --columns says.
std::vector<std::pair<int, NodeLabels>> label_columns(const TableSample& sample, const Roles& roles, bool chosen);
bool has_position_titles(const Titles& titles, const ColumnChoices& choices);
/// Call it before distances are taken from the draft's points. Throws if x and y may be longitude and latitude.
void check_not_degrees(const Draft& draft);

// How well a row would serve as the header of such a table: the number of titles that are understood, or 0.

int network_header_score(const Titles& titles, const ColumnChoices& choices);
int points_header_score(const Titles& titles, const ColumnChoices& choices);
int terminals_header_score(const Titles& titles, const ColumnChoices& choices);
int cables_header_score(const Titles& titles, const ColumnChoices& choices);

}  // namespace treeroute
