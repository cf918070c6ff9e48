#include "model/node_names.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <utility>

#include "support/text.hpp"

namespace treeroute {

NodeNames NodeNames::numbered(int count, int first) {
  NodeNames names;
  names.numbered_count_ = count;
  names.first_number_ = first;
  return names;
}

std::string_view NodeNames::stored(int node) const {
  const std::size_t start = node == 0 ? 0 : ends_[node - 1];
  return std::string_view(letters_).substr(start, ends_[node] - start);
}

std::size_t NodeNames::slot_of(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(name) & mask;
  while (slots_[slot] >= 0 && stored(slots_[slot]) != name) slot = (slot + 1) & mask;
  return slot;
}

int NodeNames::add(std::string_view name) {
  const int unstored = std::exchange(numbered_count_, 0);
  for (int node = 0; node < unstored; ++node) add(std::to_string(node + first_number_));
  if (2 * ends_.size() >= slots_.size()) {
    slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), -1);
    for (int node = 0; node < size(); ++node) slots_[slot_of(stored(node))] = node;
  }
  int& node = slots_[slot_of(name)];
  if (node < 0) {
    node = size();
    letters_ += name;
    ends_.push_back(letters_.size());
  }
  return node;
}

std::string NodeNames::operator[](int node) const {
  if (node == size()) return "(the sinks' common root)";
  return numbered_count_ > 0 ? std::to_string(node + first_number_) : std::string(stored(node));
}

std::optional<int> NodeNames::find(std::string_view name) const {
  if (numbered_count_ == 0) {
    const int node = slots_.empty() ? -1 : slots_[slot_of(name)];
    return node < 0 ? std::nullopt : std::optional<int>(node);
  }
  int number = -1;
  const char* const last = name.data() + name.size();
  const bool plain = std::from_chars(name.data(), last, number).ptr == last && (name == "0" || name >= "1");
  if (!plain || number < first_number_ || number - first_number_ >= numbered_count_) return std::nullopt;
  return number - first_number_;
}

std::string NodeNames::suggest(std::string_view name) const {
  if (numbered_count_ > 0) return "; the nodes are " + (*this)[0] + " to " + (*this)[size() - 1];
  std::vector<std::string> nearest;
  int least = INT_MAX;
  for (int node = 0; node < size(); ++node) {
    const int distance = edit_distance(name, stored(node));
    if (distance >= least) continue;
    least = distance;
    nearest = {(*this)[node]};
  }
  return did_you_mean(name, nearest);
}

}  // namespace treeroute
