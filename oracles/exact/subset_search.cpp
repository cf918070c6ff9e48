#include "exact/subset_search.hpp"

#include <atomic>
#include <cmath>

#include "exact/subset_labeller.hpp"
#include "reduce/reductions.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// For memory: the most labels, and the most pairs of sets in one layer.
constexpr std::size_t kMostSubtreeLabels = 12'000'000;
constexpr std::size_t kMostSubsetPairs = 8'000'000;
/// The sets that a thread takes at a time.
constexpr std::size_t kSubsetsAChunk = 128;
/// The pairs that are sorted in one step.
constexpr std::size_t kPairsARun = 2048;

class SubsetSearch {
 public:
  SubsetSearch(const Network& network, const std::vector<int>& terminals, const RemainderBound& bound, double limit,
               std::int64_t work, int threads, const Deadline& deadline)
      : network_(network),
        terminals_(terminals),
        count_(static_cast<int>(terminals_.size())),
        limit_(limit),
        work_left_(work),
        deadline_(deadline),
        bound_(bound),
        labellers_(threads) {}

  SubsetOutcome run() {
    layers_.emplace_back(std::vector<Subset>(), labels_, count_, network_.node_count());
    double former_work = kInfinity;
    for (int size = 1; size <= count_ / 2 && !given_up_; ++size) {
      const std::int64_t before = work_left_;
      add_layer(pairs_of_size(size));
      // The search gives up early if the work would run out in the next layers, should they grow half as fast.
      const auto work = static_cast<double>(before - work_left_);
      const double growth = size < 3 ? 0 : (1 + work / (former_work + 1)) / 2;
      if (growth > 1 && work * std::pow(growth, std::min(3, count_ / 2 - size)) > work_left_) given_up_ = true;
      former_work = work;
    }
    const Meeting best = best_meeting();
    if (given_up_) return {};
    if (best.labels[0] == kNone || best.cost > limit_) return {true, {}};
    std::vector<int> edges;
    for (std::vector<int> pending(best.labels.begin(), best.labels.end()); !pending.empty();) {
      const int part = pending.back();
      pending.pop_back();
      if (part < kNone) edges.push_back(-2 - part);
      if (part > kNone) pending.insert(pending.end(), {labels_[part].first, labels_[part].second});
    }
    return {true, std::move(edges)};
  }

 private:
  /// Two sets that can meet at a node. Both are null for a terminal by itself.
  struct Pair {
    TerminalSet both;
    const Subset* first;
    const Subset* second;
  };
  struct Meeting {
    double cost = kInfinity;
    std::array<int, 3> labels{kNone, kNone, kNone};
  };

  /// False once the search must end.
  bool spend(std::int64_t work) {
    if ((work_left_ -= work) < 0 || deadline_.expired()) given_up_ = true;
    return !given_up_;
  }

  /// Calls task(chunk, thread) for each chunk, until the search must end.
  template <class Task>
  void for_each_chunk(std::size_t chunks, Task task) {
    std::atomic<std::size_t> next{0};
    run_in_parallel(static_cast<int>(std::min(labellers_.size(), (chunks + 3) / 4)), [&](int thread) {
      for (std::size_t chunk = next++; chunk < chunks && !given_up_; chunk = next++) task(chunk, thread);
    });
  }

  /// Visits the labels of two sets at each node where they can meet, until the visit returns true. Returns the work.
  template <class Visit>
  std::int64_t for_each_meeting(const Subset& first, const Subset& second, Visit visit) const {
    int one = first.begin;
    int other = second.begin;
    while (one < first.end && other < second.end) {
      const SubtreeLabel& a = labels_[one];
      const SubtreeLabel& b = labels_[other];
      if (a.node == b.node && a.excess <= b.room && b.excess <= a.room && visit(one, other)) break;
      one += a.node <= b.node ? 1 : 0;
      other += b.node <= a.node ? 1 : 0;
    }
    return 20 + 2 * (one - first.begin + other - second.begin);
  }

  /// Calls visit(first, second, result) for the likely partners of these two sizes, where `result` is that of a chunk.
  /// The visit returns its work.
  template <class Result, class Visit>
  std::vector<Result> visit_partners(int small, int large, Visit visit) {
    const std::vector<Subset>& own = layers_[small].subsets();
    std::vector<Result> results((own.size() + kSubsetsAChunk - 1) / kSubsetsAChunk);
    for_each_chunk(results.size(), [&](std::size_t chunk, int /*thread*/) {
      std::vector<int> rows;
      for (std::size_t index = chunk * kSubsetsAChunk; index < std::min(own.size(), (chunk + 1) * kSubsetsAChunk);
           ++index) {
        std::int64_t work = 0;
        const std::int64_t read = layers_[large].for_each_partner(
            own[index], labels_, small == large ? index : layers_[large].subsets().size(), rows,
            [&](const Subset& other) { work += visit(own[index], other, results[chunk]); });
        if (!spend(work + 2 * read)) return;
      }
    });
    return results;
  }

  /// In the order of their unions.
  std::vector<Pair> pairs_of_size(int size) {
    std::vector<Pair> pairs;
    for (int terminal = 0; size == 1 && terminal < count_; ++terminal) {
      pairs.push_back({{}, nullptr, nullptr});
      pairs.back().both.flip(terminal);
    }
    std::atomic<std::size_t> total{0};
    const auto collect = [&](const Subset& first, const Subset& second, std::vector<Pair>& found) {
      return for_each_meeting(first, second, [&](int /*one*/, int /*other*/) {
        found.push_back({first.terminals ^ second.terminals, &first, &second});
        if (++total > kMostSubsetPairs) given_up_ = true;
        return true;
      });
    };
    for (int small = 1; 2 * small <= size; ++small) {
      for (const std::vector<Pair>& found : visit_partners<std::vector<Pair>>(small, size - small, collect)) {
        pairs.insert(pairs.end(), found.begin(), found.end());
      }
    }
    // The sort is done in steps, between which the deadline is read.
    const auto before = [](const Pair& a, const Pair& b) { return a.both < b.both; };
    const auto at = [&](std::size_t place) { return pairs.begin() + std::min(place, pairs.size()); };
    if (!spend(100 * static_cast<std::int64_t>(pairs.size()))) return {};
    for (std::size_t run = kPairsARun; run == kPairsARun || run < 2 * pairs.size(); run *= 2) {
      for_each_chunk((pairs.size() + run - 1) / run, [&](std::size_t chunk, int /*thread*/) {
        if (run == kPairsARun) std::stable_sort(at(chunk * run), at((chunk + 1) * run), before);
        if (run > kPairsARun)
          std::inplace_merge(at(chunk * run), at(chunk * run + run / 2), at((chunk + 1) * run), before);
        spend(0);
      });
    }
    return pairs;
  }

  void add_layer(const std::vector<Pair>& pairs) {
    std::vector<std::size_t> starts;
    for (std::size_t index = 0; index < pairs.size(); ++index) {
      if (index == 0 || !(pairs[index].both == pairs[index - 1].both)) starts.push_back(index);
    }
    const std::size_t unions = starts.size();
    starts.push_back(pairs.size());
    struct Part {
      std::vector<Subset> subsets;
      std::vector<SubtreeLabel> labels;
    };
    std::vector<Part> parts((unions + kSubsetsAChunk - 1) / kSubsetsAChunk);
    std::atomic<std::size_t> total{labels_.size()};
    for_each_chunk(parts.size(), [&](std::size_t chunk, int thread) {
      std::optional<SubsetLabeller>& labeller = labellers_[thread];
      if (!labeller) labeller.emplace(network_, terminals_, bound_, labels_, limit_);
      Part& part = parts[chunk];
      for (std::size_t index = chunk * kSubsetsAChunk; index < std::min(unions, (chunk + 1) * kSubsetsAChunk);
           ++index) {
        const TerminalSet& set = pairs[starts[index]].both;
        std::int64_t work = 0;
        for (std::size_t pair = starts[index]; pair < starts[index + 1]; ++pair) work += offer(pairs[pair], *labeller);
        const int begin = static_cast<int>(part.labels.size());
        work += labeller->finish(set, part.labels);
        const int end = static_cast<int>(part.labels.size());
        if (begin < end) part.subsets.push_back({set, begin, end});
        if ((total += end - begin) > kMostSubtreeLabels) given_up_ = true;
        if (!spend(work)) return;
      }
    });
    if (given_up_) return;
    std::vector<Subset> subsets;
    for (const Part& part : parts) {
      const int offset = static_cast<int>(labels_.size());
      for (const auto& [set, begin, end] : part.subsets) subsets.push_back({set, begin + offset, end + offset});
      for (const SubtreeLabel& label : part.labels) {
        labels_.push_back(label);
        if (label.second < kNone) labels_.back().first += offset;
      }
    }
    layers_.emplace_back(std::move(subsets), labels_, count_, network_.node_count());
  }

  std::int64_t offer(const Pair& pair, SubsetLabeller& labeller) const {
    if (pair.first == nullptr) {
      pair.both.for_each([&](int terminal) { labeller.offer(terminals_[terminal], 0, kNone, kNone); });
      return 0;
    }
    return for_each_meeting(*pair.first, *pair.second, [&](int one, int other) {
      labeller.offer(labels_[one].node, labels_[one].cost + labels_[other].cost, one, other);
      return false;
    });
  }

  /// The lightest tree of three sets at a node, of which the smallest may be empty.
  Meeting best_meeting() {
    TerminalSet all;
    for (int terminal = 0; terminal < count_; ++terminal) all.flip(terminal);
    Meeting best;
    for (int large = (count_ + 2) / 3; large <= count_ / 2 && !given_up_; ++large) {
      for (int middle = (count_ - large + 1) / 2; middle <= large; ++middle) {
        const int small = count_ - large - middle;
        // Two sets that fit in one have been merged already.
        if (small > 0 && small + middle <= count_ / 2) continue;
        const auto complete = [&](const Subset& first, const Subset& second, Meeting& found) -> std::int64_t {
          const Subset* third = layers_[small].find(all ^ first.terminals ^ second.terminals);
          if (third == nullptr && small > 0) return 50;
          int last = small > 0 ? third->begin : kNone;
          return for_each_meeting(first, second, [&](int one, int other) {
            while (small > 0 && last + 1 < third->end && labels_[last].node < labels_[one].node) ++last;
            if (small > 0 && labels_[last].node != labels_[one].node) return false;
            const double cost = labels_[one].cost + labels_[other].cost + (small > 0 ? labels_[last].cost : 0);
            if (cost < found.cost) found = {cost, {one, other, last}};
            return false;
          });
        };
        for (const Meeting& found : visit_partners<Meeting>(middle, large, complete)) {
          if (found.cost < best.cost) best = found;
        }
      }
    }
    return best;
  }

  const Network& network_;
  const std::vector<int>& terminals_;
  const int count_;
  const double limit_;
  std::atomic<std::int64_t> work_left_;
  std::atomic<bool> given_up_{false};
  const Deadline deadline_;
  const RemainderBound& bound_;
  std::vector<SubtreeLabel> labels_;
  std::vector<SubsetLayer> layers_;                       // By size.
  std::vector<std::optional<SubsetLabeller>> labellers_;  // By thread.
};

}  // namespace

SubsetOutcome search_subsets(const Network& network, const CutDual& dual, double limit, std::int64_t work, int threads,
                             const Deadline& deadline) {
  Verdict verdict(network);
  drop_by_dual(network, dual, limit, verdict);
  std::vector<int> origins;
  std::vector<WeightedEdge> usable;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    if (verdict.fates[edge] == Fate::kDrop) continue;
    origins.push_back(edge);
    usable.push_back({network.u(edge), network.v(edge), network.weight(edge)});
  }
  const Network rest(network.node_count(), std::move(usable));
  const RemainderBound bound(network, dual);
  SubsetOutcome outcome = SubsetSearch(rest, dual.terminals, bound, limit, work, threads, deadline).run();
  if (outcome.edges) {
    for (int& edge : *outcome.edges) edge = origins[edge];
  }
  return outcome;
}

}  // namespace treeroute
