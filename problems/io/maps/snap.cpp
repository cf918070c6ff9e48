#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "graph/disjoint_sets.hpp"
#include "io/maps/line_work.hpp"
#include "io/maps/tuning.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kListedJoins = 3;

class EndSnapper {
 public:
  EndSnapper(LineWork& work, double metres) : work_(work), ground_(work.ground()), metres_(metres) {}

  std::string run() {
    const std::vector<LineWork::Segment>& segments = work_.segments();
    const std::unique_ptr<SegmentIndex> index = work_.index([](const LineWork::Segment&) { return true; });
    std::vector<bool> done(work_.vertex_count(), false);
    std::size_t allowance = kMapTuning.free_hits;
    const auto snap = [&](int end) {
      if (done[end]) return;
      done[end] = true;
      // The slack lets --snap 0 join an end that lies on a line but for rounding.
      radius_ = (metres_ + 1e-6) * ground_.flat_metre(work_.at(end));
      index->within(work_.flat(end), radius_, hits_);
      allowance += kMapTuning.most_hits_an_end;
      if (hits_.size() > allowance) throw InputError(fmt::format("--snap {} is too wide for so dense a map", metres_));
      allowance -= hits_.size();
      const auto touches = [&](const auto& hit) { return segments[hit.id].from == end || segments[hit.id].to == end; };
      if (!std::all_of(hits_.begin(), hits_.end(), touches)) join(end);
    };
    for (std::size_t id = 0; id < segments.size(); ++id) {
      if (id == 0 || segments[id - 1].line != segments[id].line) snap(segments[id].from);
      if (id + 1 == segments.size() || segments[id + 1].line != segments[id].line) snap(segments[id].to);
    }
    for (const Join& link : joins_) work_.add_line({link.end, link.target}, {std::nullopt, 0});
    return note();
  }

 private:
  struct Join {
    int end;
    int target;
    double metres;
  };

  /// Links the end to the nearest of each group of segments that does not already meet it within the radius.
  void join(int end) {
    const auto own = static_cast<int>(hits_.size());
    DisjointSets groups(hits_.size() + 1);
    std::unordered_map<int, int> holder{{end, own}};
    const Point centre = work_.flat(end);
    const auto meet = [&](int hit, int vertex) {
      const Point point = work_.flat(vertex);
      if (std::hypot(point.x - centre.x, point.y - centre.y) > radius_) return;
      groups.unite(hit, holder.try_emplace(vertex, hit).first->second);
    };
    std::vector<int> own_lines;
    for (int hit = 0; hit < own; ++hit) {
      const LineWork::Segment& segment = work_.segments()[hits_[hit].id];
      meet(hit, segment.from);
      meet(hit, segment.to);
      const auto [first, last] = linked_.equal_range(hits_[hit].id);
      std::for_each(first, last, [&](const auto& entry) { meet(hit, entry.second); });
      if (segment.from == end || segment.to == end) own_lines.push_back(segment.line);
    }
    for (int hit = 0; hit < own; ++hit) {
      const auto [id, share, distance] = hits_[hit];
      const bool is_own = std::count(own_lines.begin(), own_lines.end(), work_.segments()[id].line) > 0;
      if (is_own || !groups.unite(hit, own)) continue;
      const int target = work_.cut(id, share);
      joins_.push_back({end, target, ground_.metres(work_.at(end), work_.at(target))});
      linked_.emplace(id, end);
    }
  }

  std::string note() {
    if (joins_.empty()) return "";
    std::stable_sort(joins_.begin(), joins_.end(), [](const Join& a, const Join& b) { return a.metres > b.metres; });
    std::vector<std::string> widest;
    for (std::size_t i = 0; i < std::min(kListedJoins, joins_.size()); ++i) {
      widest.push_back(spelled_length(joins_[i].metres) + " at " + ground_.spelled(work_.at(joins_[i].end)));
    }
    return fmt::format("ends joined to a line within {} m (--snap): {}; the widest gaps: {}", metres_, joins_.size(),
                       fmt::join(widest, "; "));
  }

  LineWork& work_;
  const Ground& ground_;
  double metres_;
  double radius_ = 0;
  std::vector<SegmentIndex::Hit> hits_;
  std::vector<Join> joins_;
  std::unordered_multimap<int, int> linked_;  // The ends that have joined each segment.
};

}  // namespace

std::string snap_ends(LineWork& work, double metres) {
  return EndSnapper(work, metres).run();
}

}  // namespace treeroute
