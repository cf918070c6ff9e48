#include <algorithm>
#include <cmath>
#include <set>

#include "conformance/trials.hpp"

namespace treeroute {
namespace {

/// The trial with each node renamed, or dropped where its new name is kNone. Of edges that coincide the first stays.
template <class Rename>
Trial renamed_trial(const Trial& trial, int nodes, Rename rename) {
  Trial result{nodes, {}, {}, trial.seconds};
  std::set<std::pair<int, int>> seen;
  for (const WeightedEdge& edge : trial.edges) {
    const int u = rename(edge.u);
    const int v = rename(edge.v);
    if (u == kNone || v == kNone || u == v || !seen.insert(std::minmax(u, v)).second) continue;
    result.edges.push_back({u, v, edge.weight});
  }
  for (const int terminal : trial.terminals) {
    const int node = rename(terminal);
    if (node != kNone && seen.emplace(node, node).second) result.terminals.push_back(node);
  }
  return result;
}

Trial without_nodes(const Trial& trial, int first, int count) {
  return renamed_trial(trial, trial.nodes - count, [&](int node) {
    return node < first ? node : node < first + count ? kNone : node - count;
  });
}

Trial with_edge_contracted(const Trial& trial, int edge) {
  const int gone = std::max(trial.edges[edge].u, trial.edges[edge].v);
  const int kept = std::min(trial.edges[edge].u, trial.edges[edge].v);
  return renamed_trial(trial, trial.nodes - 1, [&](int node) {
    return node < gone ? node : node == gone ? kept : node - 1;
  });
}

}  // namespace

Trial shrink_trial(Trial trial, const std::function<bool(const Trial&)>& fails, const Deadline& deadline) {
  bool changed = true;
  const auto accept = [&](Trial smaller) {
    if (!is_askable(smaller) || !fails(smaller)) return false;
    trial = std::move(smaller);
    return changed = true;
  };
  const auto accept_edit = [&](const auto& edit) {
    Trial smaller = trial;
    edit(smaller);
    return accept(std::move(smaller));
  };
  while (std::exchange(changed, false)) {
    for (int count = trial.nodes / 2; count > 0; count /= 2) {
      for (int first = trial.nodes - count; first >= 0 && !deadline.expired(); first -= count) {
        accept(without_nodes(trial, first, count));
      }
    }
    for (int edge = 0; edge < static_cast<int>(trial.edges.size()) && !deadline.expired(); ++edge) {
      if (accept(with_edge_contracted(trial, edge)) ||
          accept_edit([&](Trial& smaller) { smaller.edges.erase(smaller.edges.begin() + edge); })) {
        --edge;
        continue;
      }
      const double weight = trial.edges[edge].weight;
      for (const double simpler : {1.0, std::round(weight)}) {
        if (weight == 1 || weight == simpler) break;
        if (accept_edit([&](Trial& smaller) { smaller.edges[edge].weight = simpler; })) break;
      }
    }
    for (int index = static_cast<int>(trial.terminals.size()) - 1; index >= 0 && !deadline.expired(); --index) {
      accept_edit([&](Trial& smaller) { smaller.terminals.erase(smaller.terminals.begin() + index); });
    }
  }
  return trial;
}

}  // namespace treeroute
