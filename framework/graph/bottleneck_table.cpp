#include "graph/bottleneck_table.hpp"

#include <algorithm>
#include <numeric>

#include "graph/disjoint_sets.hpp"

namespace treeroute {

BottleneckTable::BottleneckTable(const std::vector<Candidate>& tree) : place_(tree.size() + 1) {
  const int joins = static_cast<int>(tree.size());
  DisjointSets sets(joins + 1);
  std::vector<int> first(joins + 1);
  std::iota(first.begin(), first.end(), 0);
  std::vector<int> last = first;
  std::vector<int> next(joins + 1);
  std::vector<int> join_after(joins + 1);
  for (int join = 0; join < joins; ++join) {
    const int left = sets.find(tree[join].u);
    const int right = sets.find(tree[join].v);
    next[last[left]] = first[right];
    join_after[last[left]] = join;
    sets.unite(left, right);
    first[sets.find(left)] = first[left];
    last[sets.find(left)] = last[right];
  }
  latest_.emplace_back(joins + 1);
  for (int place = 0, node = first[sets.find(0)]; place <= joins; ++place, node = next[node]) {
    place_[node] = place;
    latest_[0][place] = join_after[node];
  }
  for (int span = 1; 2 * span <= joins; span *= 2) {
    std::vector<int> row(joins + 1 - 2 * span);
    const std::vector<int>& below = latest_.back();
    for (std::size_t place = 0; place < row.size(); ++place) row[place] = std::max(below[place], below[place + span]);
    latest_.push_back(std::move(row));
  }
}

int BottleneckTable::heaviest(int u, int v) const {
  const auto [low, high] = std::minmax(place_[u], place_[v]);
  const int level = 31 - __builtin_clz(high - low);
  return std::max(latest_[level][low], latest_[level][high - (1 << level)]);
}

}  // namespace treeroute
