#include <fmt/format.h>

#include <algorithm>

#include "graph/disjoint_sets.hpp"
#include "io/draft/bends.hpp"
#include "io/maps/noding.hpp"
#include "io/maps/places/places.hpp"
#include "io/maps/tuning.hpp"
#include "io/options/question.hpp"
#include "io/roles/roles.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kListedDrops = 5;

struct Drop {
  const Place* place;
  int segment;
  double share;
  double metres;
  /// It passed over a nearer piece.
  bool passed;
};

/// The nodes of the places. Where the network has one of their names, all of that kind get a prefix.
std::vector<int> add_place_nodes(const std::vector<const Place*>& places, Draft& draft) {
  std::vector<int> nodes(places.size());
  for (const bool sinks : {false, true}) {
    const auto wanted = [&](const Place* place) { return place->demand.has_value() != sinks; };
    std::string prefix;
    const auto clashes = [&](const Place* place) { return wanted(place) && draft.known_node(prefix + place->name); };
    while (std::any_of(places.begin(), places.end(), clashes)) prefix += sinks ? "sink-" : "terminal-";
    if (!prefix.empty())
      draft.note(fmt::format("other nodes have the same ids, so these start with {}", shown(prefix)));
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (wanted(places[i])) nodes[i] = draft.add_new_node(prefix + places[i]->name);
    }
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    draft.set_point(nodes[i], places[i]->at);
    if (places[i]->demand) draft.terminals.push_back({nodes[i], *places[i]->demand});
    if (places[i]->sink) draft.sinks.push_back(nodes[i]);
    if (places[i]->prize) draft.prizes[nodes[i]] = *places[i]->prize;
    if (!places[i]->sink_terms.empty()) draft.sink_terms[nodes[i]] = places[i]->sink_terms;
  }
  return nodes;
}

class PlaceAttacher {
 public:
  PlaceAttacher(const std::vector<WeightedEdge>& links, const ReadOptions& options, Draft& draft)
      : options_(options), draft_(draft), ground_(ground_of(draft)), pieces_(draft, ground_, links), work_(ground_) {}

  /// `courses` is what remove_twins() gives.
  void attach(const std::vector<Place>& places, const std::vector<int>& courses) {
    const double rate = weight_of_a_metre(options_, draft_);
    std::size_t points = draft_.nodes.size() + 2 * places.size();
    for (const std::vector<Point>& bends : draft_.bends) points += bends.size() + 1;
    work_.reserve(points);
    work_.trace(draft_);
    if (!draft_.edge_terms.empty()) work_.bind_twins(courses);
    all_ = work_.index([&](const LineWork::Segment& segment) { return !work_.off_ground(segment); });
    if (!all_ && !draft_.off_ground.empty())
      throw InputError("every street is a tunnel or a bridge, which no drop can reach");
    if (!all_) throw InputError("no edge has coordinates at both ends, so nothing can be joined to one by its place");

    std::vector<bool> allowed(pieces_.metres.size());
    for (std::size_t piece = 0; piece < allowed.size(); ++piece) allowed[piece] = pieces_.is_long(piece);
    std::vector<Drop> sinks = find_drops(places, true, allowed);
    // With no sink named, it is the first terminal.
    const bool first_is_sink = sinks.empty() && draft_.sinks.empty();
    if (first_is_sink) sinks = find_drops(Span<Place>(places.data(), places.data() + 1), false, allowed);
    std::fill(allowed.begin(), allowed.end(), false);
    for (const int node : draft_.sinks) allowed[pieces_.of_node[node]] = true;
    for (const Drop& drop : sinks) allowed[piece_of(work_.segments()[drop.segment])] = true;
    std::vector<Drop> terminals = find_drops(places, false, allowed);
    if (draft_.crossings_in_doubt) check_crossings(terminals, allowed);
    apply_max_drop(terminals, first_is_sink);
    if (first_is_sink) sinks.clear();
    note_drops(sinks, "sinks", "pieces of under a twentieth of the longest");
    note_drops(terminals, "terminals", "pieces that no sink reaches");

    terminals.insert(terminals.end(), sinks.begin(), sinks.end());
    std::sort(terminals.begin(), terminals.end(), [](const Drop& a, const Drop& b) { return a.place < b.place; });
    add_drops(terminals, rate);
  }

 private:
  int piece_of(const LineWork::Segment& segment) const { return pieces_.of_node[draft_.edges[segment.line].u]; }

  std::vector<Drop> find_drops(const std::vector<Place>& places, bool sinks, const std::vector<bool>& allowed) const {
    return find_drops(Span<Place>(places.data(), places.data() + places.size()), sinks, allowed);
  }

  std::vector<Drop> find_drops(Span<Place> places, bool sinks, const std::vector<bool>& allowed) const {
    const auto is_allowed = [&](const LineWork::Segment& segment) {
      return allowed[piece_of(segment)] && !work_.off_ground(segment);
    };
    std::optional<std::unique_ptr<SegmentIndex>> narrow;
    std::vector<Drop> drops;
    for (const Place& place : places) {
      if (place.sink == sinks) drops.push_back({&place, kNone, 0, 0, false});
    }
    // From south to north, each search finds most of what it reads in the cache.
    std::vector<std::pair<double, Drop*>> order;
    order.reserve(drops.size());
    for (Drop& drop : drops) order.emplace_back(drop.place->at.y, &drop);
    std::sort(order.begin(), order.end());
    for (const auto& [latitude, drop] : order) {
      const Place& place = *drop->place;
      SegmentIndex::Hit hit = all_->nearest(ground_.flat(place.at));
      const bool passes = !is_allowed(work_.segments()[hit.id]);
      if (passes && !narrow) narrow = work_.index(is_allowed);
      if (passes && !*narrow)
        throw InfeasibleError(fmt::format("no sink has an edge for {} to join", shown(drops[0].place->name)));
      if (passes) hit = (*narrow)->nearest(ground_.flat(place.at));
      *drop = {&place, hit.id, hit.share, ground_.metres(place.at, work_.place_on(hit.id, hit.share)), passes};
    }
    return drops;
  }

  /// Asks if many terminals pass over lines that cross those of the sinks, as in a drawing that was never noded.
  void check_crossings(const std::vector<Drop>& drops, const std::vector<bool>& allowed) const {
    const double many = kMapTuning.doubtful_crossing_share * static_cast<double>(drops.size());
    std::vector<int> passed;
    for (const Drop& drop : drops) {
      if (drop.passed) passed.push_back(piece_of(work_.segments()[all_->nearest(ground_.flat(drop.place->at)).id]));
    }
    if (passed.empty() || static_cast<double>(passed.size()) < many) return;
    const int served = static_cast<int>(allowed.size());
    DisjointSets joined(served + 1);
    for (int piece = 0; piece < served; ++piece) joined.unite(piece, allowed[piece] ? served : piece);
    for (const auto& [first, second] : crossing_pieces(work_, *all_, pieces_, draft_)) joined.unite(first, second);
    remove_where(passed, [&](int piece) { return joined.find(piece) != joined.find(served); });
    if (static_cast<double>(passed.size()) < many) return;
    ask(fmt::format("{} of the {} terminals stand at lines that cross the sinks' lines, but share no vertex with them",
                    passed.size(), drops.size()),
        {{"they join where they cross", "--crossing-lines join"}, {"they pass over them", "--crossing-lines apart"}});
  }

  std::string longest(std::vector<Drop> drops, std::size_t count = kListedDrops) const {
    const auto listed = drops.begin() + std::min(count, drops.size());
    std::partial_sort(drops.begin(), listed, drops.end(), [](const Drop& a, const Drop& b) {
      return std::tie(b.metres, a.place) < std::tie(a.metres, b.place);
    });
    std::vector<std::string> texts;
    std::transform(drops.begin(), listed, std::back_inserter(texts), [&](const Drop& drop) {
      return fmt::format("{} to {} at {}", spelled_length(drop.metres), shown(drop.place->name),
                         ground_.spelled(drop.place->at));
    });
    return fmt::format("{}", fmt::join(texts, "; "));
  }

  void apply_max_drop(std::vector<Drop>& drops, bool first_is_sink) {
    if (options_.map.max_drop.empty()) return;
    const double limit = parse_weight(options_.map.max_drop);
    const auto far = std::stable_partition(drops.begin() + (first_is_sink ? 1 : 0), drops.end(),
                                           [&](const Drop& drop) { return drop.metres <= limit; });
    if (far == drops.end()) return;
    const std::string which = fmt::format("{} of the {} terminals", drops.end() - far, drops.size());
    const std::string how_far = fmt::format("over {} m from a street that a sink reaches", limit);
    const std::string list = longest({far, drops.end()});
    if (!options_.drop_unreachable) {
      throw InfeasibleError(
          fmt::format("{} lie {} (--max-drop): {}. --drop-unreachable leaves them out", which, how_far, list));
    }
    draft_.narrow_scope(fmt::format("cost and bound leave out {}, which lie {}", which, how_far));
    draft_.note(as_detail("the longest drops that are left out: " + list));
    drops.erase(far, drops.end());
  }

  void note_drops(const std::vector<Drop>& drops, const char* kind, const char* pieces) {
    if (drops.empty()) return;
    draft_.note(as_detail(fmt::format("{} joined by drops: {}; the longest: {}", kind, drops.size(), longest(drops))));
    if (!drops[0].place->sink) draft_.note(fmt::format("the longest drop from a street is {}", longest(drops, 1)));
    std::vector<Drop> passing;
    std::copy_if(drops.begin(), drops.end(), std::back_inserter(passing), [](const Drop& drop) { return drop.passed; });
    if (passing.empty()) return;
    draft_.note(
        as_warning(fmt::format("{} whose nearest street is cut off, and that join a farther one: {}; the map may have "
                               "gaps, which --snap closes",
                               kind, passing.size())));
    draft_.note(as_detail(fmt::format("{} that pass over {}: {}; the longest drops: {}", kind, pieces, passing.size(),
                                      longest(passing))));
  }

  /// For each drop, the one that it shares: that of the first terminal at its address, such as a block of flats.
  std::vector<std::size_t> shared_drops(const std::vector<Drop>& drops) const {
    constexpr std::size_t kMostAddressesATap = 50;
    std::vector<std::tuple<int, double, std::size_t>> order;
    order.reserve(drops.size());
    for (const Drop& drop : drops) order.emplace_back(drop.segment, drop.share, order.size());
    std::sort(order.begin(), order.end());
    std::vector<std::size_t> shared(drops.size());
    std::vector<std::size_t> addresses;  // On the current segment.
    for (const auto& [segment, share, at] : order) {
      if (!addresses.empty() && drops[addresses[0]].segment != segment) addresses.clear();
      const Drop& drop = drops[at];
      shared[at] = at;
      if (!drop.place->demand) continue;
      const auto same = [&](std::size_t other) {
        return std::abs(drops[other].metres - drop.metres) <= kMapTuning.same_place_metres &&
               ground_.metres(drops[other].place->at, drop.place->at) <
                   std::min(kMapTuning.same_place_metres, drop.metres);
      };
      const auto last = addresses.rbegin() + std::min(addresses.size(), kMostAddressesATap);
      const auto found = std::find_if(addresses.rbegin(), last, same);
      shared[at] = found == last ? at : *found;
      if (shared[at] == at) addresses.push_back(at);
    }
    return shared;
  }

  void add_drops(const std::vector<Drop>& drops, double rate) {
    all_.reset();
    std::vector<const Place*> places(drops.size());
    std::transform(drops.begin(), drops.end(), places.begin(), [](const Drop& drop) { return drop.place; });
    const std::vector<int> nodes = add_place_nodes(places, draft_);
    const std::vector<std::size_t> shared = shared_drops(drops);
    const int first_vertex = work_.vertex_count();
    for (std::size_t i = 0; i < drops.size(); ++i) work_.add_vertex(places[i]->at, nodes[i]);
    std::size_t sharing = 0;
    for (std::size_t i = 0; i < drops.size(); ++i) {
      const int tap =
          shared[i] == i ? work_.cut(drops[i].segment, drops[i].share) : first_vertex + static_cast<int>(shared[i]);
      const double metres = ground_.metres(places[i]->at, work_.at(tap));
      work_.add_line({first_vertex + static_cast<int>(i), tap}, {rate * metres, 0}, {draft_.drop_trench, {}});
      sharing += shared[i] == i ? 0 : 1;
    }
    if (sharing > 0)
      draft_.note(as_detail(fmt::format("terminals that stand at another's point, and share its drop: {}", sharing)));
    work_.make_edges(draft_, "tap-");
  }

  const ReadOptions& options_;
  Draft& draft_;
  Ground ground_;
  Pieces pieces_;
  LineWork work_;
  std::unique_ptr<SegmentIndex> all_;
};

}  // namespace

double weight_of_a_metre(const ReadOptions& options, Draft& draft) {
  if (draft.length_unit && (draft.geographic || draft.metres_per_unit)) return 1 / draft.length_unit->size;
  if (draft.street_map) {
    if (!ColumnChoices(options)[Role::kWeight].empty())
      draft.note("drops cost their lengths in metres, whatever --weight holds");
    return 1;
  }
  const Ground ground = ground_of(draft);
  std::vector<double> rates;
  for (std::size_t edge = 0; edge < draft.edges.size(); ++edge) {
    const double metres = edge_metres(draft, edge, ground);
    if (metres > 0) rates.push_back(draft.edges[edge].weight / metres);
  }
  if (rates.empty()) return 1;
  const double median = quantile(std::move(rates), 0.5);
  if (median > kMapTuning.least_length_rate && median < kMapTuning.most_length_rate) return 1;
  draft.note(fmt::format("the weights are not lengths, so a drop costs the edges' median of {:.4g} for each {}", median,
                         draft.geographic || draft.metres_per_unit ? "metre" : "unit of length"));
  return median;
}

void attach_places(const std::vector<Place>& places, const std::vector<WeightedEdge>& links, const ReadOptions& options,
                   Draft& draft) {
  if (places.empty()) return;
  // Terminals along one street must share it, and not take one twin each.
  const std::vector<int> courses = remove_twins(draft);
  PlaceAttacher(links, options, draft).attach(places, courses);
}

void add_places_as_points(const std::vector<Place>& places, Draft& draft) {
  if (places.empty()) return;
  std::vector<const Place*> listed;
  std::vector<Point> points;
  for (const Place& place : places) {
    listed.push_back(&place);
    points.push_back(place.at);
  }
  const std::vector<int> nodes = add_place_nodes(listed, draft);
  const Metric added = Metric::of_points(points, draft.metric->formula);
  if (draft.metric->formula == Metric::Formula::kTsplibGeo)
    throw InputError("places cannot be added to a GEO instance");
  draft.metric->positions.resize(draft.nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) draft.metric->positions[nodes[i]] = added.positions[i];
}

}  // namespace treeroute
