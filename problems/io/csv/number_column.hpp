#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace treeroute {

/// The number as the parse functions read it, if it is one with this decimal mark and digits grouped by three or
/// not at all.
std::optional<std::string> respelled_number(std::string_view text, char decimal_mark);
/// True for a number in any locale.
bool is_local_number(std::string_view text);

/// Reads one column's numbers in any locale. "1,200" and "1.200" have two readings, and the column's other values
/// decide between them. Failing that the table's separator may, and otherwise it is an error.
class NumberColumn {
 public:
  /// `given_mark` is '.' or ',' from --decimal, or 0.
  NumberColumn(char separator, char given_mark) : separator_(separator), given_mark_(given_mark) {}

  /// Learns from a value that is yet to be read.
  void preview(std::string_view text);
  /// Text that is no number comes back as it is. Valid until the next call.
  std::string_view read(std::string_view text);
  /// What was assumed, or "".
  const std::string& assumption() const { return assumption_; }

 private:
  char settle(std::string_view text, const std::string& with_point, const std::string& with_comma);

  char separator_;
  char given_mark_;
  bool has_points_ = false;
  bool has_commas_ = false;
  char settled_mark_ = 0;
  std::string first_settled_;
  std::string respelled_;
  std::string assumption_;
};

}  // namespace treeroute
