#pragma once

#include <string>
#include <vector>

namespace treeroute {

/// How files were read, as far as reading came. `inspect` shows it.
struct ReadReport {
  static constexpr std::size_t kRowsShown = 4;

  /// Something about a whole file, such as its format or encoding.
  struct Fact {
    std::string source;
    std::string name;
    std::string value;
  };
  struct Column {
    std::string title;
    /// Both empty for a column that is not read.
    std::string role;
    std::string why;
    std::vector<std::string> values;
  };
  struct Table {
    std::string source;
    /// What the rows are: "edges", "terminals" and so on.
    std::string subject;
    std::vector<Column> columns;
  };

  std::vector<Fact> facts;
  std::vector<Table> tables;
};

}  // namespace treeroute
