#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treeroute {

/// How the input spells each node.
class NodeNames {
 public:
  /// No names yet; add() gives them.
  NodeNames() = default;
  /// Node i is "i + first", with nothing stored.
  static NodeNames numbered(int count, int first = 1);

  /// The node of this name, which is appended if it is new. Numbered names are stored first.
  int add(std::string_view name);

  int size() const { return numbered_count_ + static_cast<int>(ends_.size()); }
  /// The node after the last is the common root that MergedSinks may add.
  std::string operator[](int node) const;
  std::optional<int> find(std::string_view name) const;
  /// "; did you mean 'x'?" for a name that find() does not know.
  std::string suggest(std::string_view name) const;

 private:
  std::string_view stored(int node) const;
  std::size_t slot_of(std::string_view name) const;

  int numbered_count_ = 0;
  int first_number_ = 1;
  std::string letters_;
  std::vector<std::size_t> ends_;
  std::vector<int> slots_;  // An open-addressed table of nodes, at most half full.
};

}  // namespace treeroute
