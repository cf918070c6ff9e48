#pragma once

#include <map>

#include "io/options/question.hpp"
#include "io/roles/values.hpp"
#include "io/text/words.hpp"

namespace treeroute {

/// The roles of one table while they are given out. What it comes to, even by an error, goes into the options' report.
class Casting {
 public:
  /// `subject` says in the report what the rows are.
  Casting(const TableSample& table, std::string subject, const ReadOptions& options, Draft& draft);
  Casting(const Casting&) = delete;
  Casting& operator=(const Casting&) = delete;
  ~Casting();

  /// Gives these roles as --columns says. A title that is not here is an error if `strict`, and else is left for
  /// another table, as is a column's number.
  void obey(std::initializer_list<Role> roles, bool strict);
  /// The same for planning terms, which failing that have the columns that `convert` wrote for them.
  void obey_terms(std::initializer_list<Role> roles, bool strict);
  /// Does nothing for kNone, or if the role is settled.
  void give(Role role, int column, const std::string& why);
  /// Gives the role to the free column with the earliest of these plain titles.
  void give_by_title(Role role, std::initializer_list<std::string_view> names);
  /// True once the role has a column, or --columns says that it has none.
  bool settled(Role role) const { return !reasons_[static_cast<int>(role)].empty(); }
  bool is_free(int column) const;
  /// The columns with no role, and their titles with the others' left empty.
  std::vector<int> free_columns() const;
  Titles free_titles() const;
  const ColumnValues& values(int column);

  /// "'length'", or "column 3" where that has no title.
  std::string called(int column) const;
  /// "--columns from=a,to=b", quoted for a shell. kNone stands for "none".
  std::string option(const std::vector<std::pair<Role, int>>& choices) const;
  /// A note that names the file.
  void note(const std::string& text) { draft.note(sample.source + ": " + text); }

  const TableSample& sample;
  const Titles& titles;
  const ReadOptions& options;
  const ColumnChoices choices;
  Draft& draft;
  Roles roles;
  std::string subject;

 private:
  /// Tells the draft the unit of the role's column.
  void take_unit(Role role);

  std::array<std::string, kRoleCount> reasons_;
  std::map<int, ColumnValues> values_;
};

// The steps that the kinds of table share.

/// Gives kFrom and kTo, or kEnds, if --columns or the titles leave no doubt.
bool cast_titled_ends(Casting& casting);
/// The same by the values, or else throws.
void cast_untitled_ends(Casting& casting);
/// Gives kTrench and kBuilt.
void cast_edge_terms(Casting& casting);
/// Gives kOpening, kSupply and kFeeders.
void cast_sink_terms(Casting& casting, bool strict);
/// Gives kWeight, kRate and kReverse. With `may_guess`, the only numbers that can be weights are so, whatever their
/// title.
void cast_weight(Casting& casting, bool may_guess);
/// Gives kNode, and sets the naming, by which column holds the draft's nodes.
void cast_network_node(Casting& casting);
/// Gives kNode by the titles alone.
void cast_identifier(Casting& casting);
/// Gives the roles that the titles of nodes' attributes have in every format.
void cast_node_attributes(Casting& casting, bool strict);
/// Gives kDemand, if a column is titled just so.
void cast_plain_demand(Casting& casting);
/// The same for any title that speaks of a demand, such as "peak_load_kw".
void cast_demand(Casting& casting);
/// Gives kX and kY, or kLon and kLat, or kPosition.
void cast_position(Casting& casting);
/// Leaves the draft the question to ask if kX and kY turn out to look like degrees.
void doubt_plane(Casting& casting);
/// Gives kKind, by the titles and the words in the columns.
void cast_kind(Casting& casting);
/// Gives a table of points its roles.
void cast_points(Casting& casting);

}  // namespace treeroute
