#include "dual/flow_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/phases.hpp"
#include "dual/tuning.hpp"
#include "graph/rooted_tree.hpp"
#include "support/marks.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// The level above which some positive numbers, whose sum exceeds `excess`, hold just that much. It reorders them.
float level_with_excess(float* values, int count, float sum, float excess) {
  for (;;) {
    const float level = (sum - excess) / static_cast<float>(count);
    int kept = 0;
    sum = 0;
    for (int index = 0; index < count; ++index) {
      const float value = values[index];
      values[kept] = value;
      kept += value > level ? 1 : 0;
      sum += value > level ? value : 0;
    }
    if (kept == count || kept == 0) return level;
    count = kept;
  }
}

}  // namespace

FlowRelaxation::FlowRelaxation(const Network& network, const TerminalPotentials& start, const std::vector<int>& tree,
                               double pace)
    : network_(&network),
      latest_(start),
      conductance_(network.edge_count()),
      slots_{{kNone, 0, 0}},
      potential_(1, 0),
      first_flow_(network.edge_count() + 1, 0) {
  std::vector<double> weights(network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) weights[edge] = network.weight(edge);
  median_weight_ = std::max(quantile(weights, 0.5), std::numeric_limits<double>::min());
  pace_ = pace / median_weight_;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    conductance_[edge] = static_cast<float>(2 / (1 + std::min(weights[edge] / median_weight_, kDualTuning.heavy_edge)));
  }
  const Verdict none(network);
  Regions first = start.lists;
  widen(first, none.fates);
  lay_slots(first, none.fates);
  send_along(tree);
}

FlowRelaxation::Regions FlowRelaxation::regions() const {
  Regions regions(terminals().size());
  for (int node = 0; node < network_->node_count(); ++node) {
    for (int slot = first_slot_[node]; slot < first_slot_[node + 1]; ++slot) {
      regions[slots_[slot].terminal].push_back({node, potential_[slot]});
    }
  }
  return regions;
}

void FlowRelaxation::widen(Regions& regions, const std::vector<Fate>& fates) const {
  std::vector<bool> earlier(network_->node_count(), false);
  Marks inside(network_->node_count());
  Marks near(network_->node_count());
  std::vector<int> queue;
  for (std::size_t terminal = 1; terminal < regions.size(); ++terminal) {
    earlier[terminals()[terminal - 1]] = true;
    near.clear();
    near.add(terminals()[terminal]);
    queue.assign(1, terminals()[terminal]);
    if (terminal < latest_.lists.size() && size() < kDualTuning.most_flows) {
      for (const auto& [node, value] : latest_.lists[terminal]) {
        if (value > kDualTuning.least_potential * median_weight_ && near.add(node)) queue.push_back(node);
      }
    }
    const double most = (1 + kDualTuning.ring_share) * queue.size() + kDualTuning.spare_ring;
    for (std::size_t next = 0; next < queue.size() && queue.size() < most; ++next) {
      for (const Arc& arc : network_->arcs(queue[next])) {
        if (fates[arc.edge] != Fate::kDrop && !earlier[arc.head] && near.add(arc.head)) queue.push_back(arc.head);
      }
    }
    inside.clear();
    for (const Potential& member : regions[terminal]) inside.add(member.node);
    for (const int node : queue) {
      if (!earlier[node] && !inside.has(node)) regions[terminal].push_back({node, 0});
    }
  }
}

void FlowRelaxation::lay_slots(const Regions& regions, const std::vector<Fate>& fates) {
  first_slot_.assign(network_->node_count() + 2, 0);
  first_slot_[0] = 1;
  for (const std::vector<Potential>& region : regions) {
    for (const Potential& member : region) ++first_slot_[member.node + 2];
  }
  std::partial_sum(first_slot_.begin(), first_slot_.end(), first_slot_.begin());
  const std::vector<Slot> former = slots_;
  slots_.resize(first_slot_.back());
  potential_.resize(slots_.size());
  sources_.clear();
  for (int terminal = 1; terminal < static_cast<int>(regions.size()); ++terminal) {
    for (const auto& [node, value] : regions[terminal]) {
      const int slot = first_slot_[node + 1]++;
      slots_[slot] = {terminal, 0, potential_[slot] = value};
      if (node == terminals()[terminal]) sources_.push_back(slot);
    }
  }
  // The method converges if a node's step, times the steps of its edges, is below one half.
  for (int node = 0; node < network_->node_count(); ++node) {
    float total = 0;
    for (const Arc& arc : network_->arcs(node)) total += fates[arc.edge] == Fate::kDrop ? 0 : conductance_[arc.edge];
    const float step = total > 0 ? 0.499F / total : 0;
    for (int slot = first_slot_[node]; slot < first_slot_[node + 1]; ++slot) slots_[slot].step = step;
  }
  lay_flows(former, fates);
}

void FlowRelaxation::send_along(const std::vector<int>& edges) {
  const RootedTree tree(*network_, edges, terminals().front());
  for (int terminal = 1; terminal < static_cast<int>(terminals().size()); ++terminal) {
    int slot = sources_[terminal - 1];
    for (int vertex = tree.vertex_of(terminals()[terminal]); vertex > 0 && slot != 0; vertex = tree.parent(vertex)) {
      Flow* flow = &flows_[first_flow_[tree.parent_edge(vertex)]];
      while (flow->from != slot && flow->to != slot) ++flow;
      flow->value = flow->anchor = flow->from == slot ? 1 : -1;
      slot ^= flow->from ^ flow->to;
    }
  }
}

void FlowRelaxation::lay_flows(const std::vector<Slot>& former, const std::vector<Fate>& fates) {
  std::vector<Flow> flows;
  flows.reserve(flows_.size() + flows_.size() / 8);
  const int beyond = static_cast<int>(terminals().size());
  for (int edge = 0, old = 0; edge < network_->edge_count(); ++edge) {
    const int u = network_->u(edge);
    const int v = network_->v(edge);
    if (fates[edge] == Fate::kDrop) old = first_flow_[edge + 1];
    for (int at_u = first_slot_[u], at_v = first_slot_[v]; fates[edge] != Fate::kDrop;) {
      const int of_u = at_u < first_slot_[u + 1] ? slots_[at_u].terminal : beyond;
      const int of_v = at_v < first_slot_[v + 1] ? slots_[at_v].terminal : beyond;
      const int terminal = std::min(of_u, of_v);
      if (terminal == beyond) break;
      const bool known =
          old < first_flow_[edge + 1] && former[std::max(flows_[old].from, flows_[old].to)].terminal == terminal;
      const float value = known ? flows_[old++].value : 0;
      flows.push_back({of_u == terminal ? at_u++ : 0, of_v == terminal ? at_v++ : 0, value, value});
    }
    first_flow_[edge + 1] = static_cast<int>(flows.size());
  }
  flows_ = std::move(flows);
}

std::vector<FlowRelaxation::Part> FlowRelaxation::share_out(int threads) const {
  const std::size_t count = std::clamp<std::size_t>(size() / kDualTuning.flows_a_thread, 1, threads);
  const auto edge_at = [&](std::size_t part) {
    const int flow = static_cast<int>(size() * part / count);
    return static_cast<int>(std::lower_bound(first_flow_.begin(), first_flow_.end(), flow) - first_flow_.begin());
  };
  std::vector<Part> parts;
  for (std::size_t part = 0; part < count; ++part) {
    parts.push_back({edge_at(part), edge_at(part + 1), std::vector<float>(slots_.size(), 0),
                     std::vector<float>(2 * terminals().size())});
  }
  return parts;
}

// The proximal step of "weight times the largest flow" cuts the flows of each direction off at a common level.
void FlowRelaxation::move_flows(Part& part, float pull, bool last) {
  float* const pushed = part.scratch.data();
  float* const values = pushed + terminals().size();
  float* const outflow = part.outflow.data();
  const double* const potential = potential_.data();
  for (int edge = part.first_edge; edge < part.end_edge; ++edge) {
    Flow* const flows = flows_.data() + first_flow_[edge];
    const int count = first_flow_[edge + 1] - first_flow_[edge];
    if (count == 0) continue;
    const double step = pace_ * conductance_[edge];
    const auto price = static_cast<float>(step * network_->weight(edge));
    float sum = 0;
    float size = 0;
    float motion = 0;
    for (int index = 0; index < count; ++index) {
      const Flow& flow = flows[index];
      pushed[index] = flow.value + static_cast<float>(step * (potential[flow.from] - potential[flow.to]));
      sum += pushed[index];
      size += std::abs(pushed[index]);
      motion += std::abs(flow.value) + std::abs(flow.anchor);
    }
    const auto level = [&](float sign) {
      const float total = (size + sign * sum) / 2;
      if (total <= price) return 0.0F;
      int kept = 0;
      for (int index = 0; index < count; ++index) {
        values[kept] = sign * pushed[index];
        kept += sign * pushed[index] > 0 ? 1 : 0;
      }
      return level_with_excess(values, kept, total, price);
    };
    const float most = level(1);
    const float least = -level(-1);
    if (motion == 0 && most == least) continue;
    for (int index = 0; index < count; ++index) {
      Flow& flow = flows[index];
      const float next = std::min(std::max(pushed[index], least), most);
      const float reflected = 2 * next - flow.value;
      outflow[flow.from] += reflected;
      outflow[flow.to] -= reflected;
      flow.value = last ? next : reflected + pull * (flow.anchor - reflected);
    }
  }
}

void FlowRelaxation::move_potentials(std::vector<Part>& parts, std::size_t index, double pull, bool last) {
  const std::size_t first = slots_.size() * index / parts.size();
  const std::size_t end = slots_.size() * (index + 1) / parts.size();
  float* const outflow = parts.front().outflow.data();
  for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
    for (std::size_t slot = first; slot < end; ++slot) outflow[slot] += std::exchange(part->outflow[slot], 0);
  }
  for (const std::size_t slot : sources_) {
    if (slot >= first && slot < end) outflow[slot] -= 1;
  }
  const double inverse = 1 / pace_;
  for (std::size_t slot = first; slot < end; ++slot) {
    const double moved = potential_[slot] - inverse * slots_[slot].step * std::exchange(outflow[slot], 0);
    const double next = (moved + std::abs(moved)) / 2;
    const double reflected = 2 * next - potential_[slot];
    potential_[slot] = last ? next : reflected + pull * (slots_[slot].anchor - reflected);
  }
}

// The pace suits the problem when flows and potentials move equally far, each in its own norm.
void FlowRelaxation::adapt_pace() {
  double primal = 0;
  double dual = 0;
  for (int edge = 0; edge < network_->edge_count(); ++edge) {
    for (int index = first_flow_[edge]; index < first_flow_[edge + 1]; ++index) {
      const double change = flows_[index].value - flows_[index].anchor;
      primal += change * change / conductance_[edge];
    }
  }
  for (std::size_t slot = 1; slot < slots_.size(); ++slot) {
    const double change = potential_[slot] - slots_[slot].anchor;
    if (change != 0) dual += change * change / slots_[slot].step;
  }
  if (primal > 0 && dual > 0) pace_ *= std::pow(std::sqrt(primal / dual) / pace_, kDualTuning.pace_adaptation);
}

std::optional<CutDual> FlowRelaxation::advance(int steps, const std::vector<Fate>& fates, int threads,
                                               const Deadline& deadline) {
  Regions wider = regions();
  widen(wider, fates);
  if (deadline.expired()) return std::nullopt;
  lay_slots(wider, fates);
  std::vector<Part> parts = share_out(threads);
  const bool finished = run_phases(2 * steps, static_cast<int>(parts.size()), deadline, [&](int phase, int index) {
    const int step = phase / 2;
    const float pull = 1 / static_cast<float>(step + 2);
    if (phase % 2 == 0) move_flows(parts[index], pull, step + 1 == steps);
    if (phase % 2 == 1) move_potentials(parts, index, pull, step + 1 == steps);
  });
  if (!finished) return std::nullopt;
  adapt_pace();
  TerminalPotentials guess{terminals(), regions()};
  for (std::vector<Potential>& list : guess.lists) {
    remove_where(list, [](const Potential& own) { return !(own.value > 0 && std::isfinite(own.value)); });
  }
  CutDual dual = make_feasible(*network_, fates, guess, deadline);
  // A second pass lets the early terminals take the slack that the later ones have given back.
  if (dual.complete) dual = make_feasible(*network_, fates, dual, deadline);
  latest_.lists = dual.lists;
  return dual;
}

std::vector<double> FlowRelaxation::usage() const {
  std::vector<double> usage(network_->edge_count());
  for (int edge = 0; edge < network_->edge_count(); ++edge) {
    float most = 0;
    float least = 0;
    for (int index = first_flow_[edge]; index < first_flow_[edge + 1]; ++index) {
      most = std::max(most, flows_[index].value);
      least = std::min(least, flows_[index].value);
    }
    usage[edge] = most - least;
  }
  return usage;
}

}  // namespace treeroute
