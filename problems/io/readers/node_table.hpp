#pragma once

#include "io/draft/draft.hpp"
#include "io/tables/table.hpp"

namespace treeroute {

/// A table of terminals or sinks for the draft's network, with the roles of its columns.
class TerminalTable : public CsvTable {
 public:
  /// `cast` is terminal_roles or sink_roles.
  TerminalTable(TextInput& input, decltype(terminal_roles)& cast, const ReadOptions& options, Draft& draft);

  const Roles& roles() const { return roles_; }
  /// The node that the current row names. Throws if the network has none such.
  int node() { return network_.find_node(name(roles_[Role::kNode]), "terminal", roles_.naming); }

 private:
  Draft& network_;
  Roles roles_;
};

/// Reads the rows as points.
void read_point_rows(CsvTable& table, const Roles& roles, TextInput& input, const ReadOptions& options, Draft& draft);

}  // namespace treeroute
