#include "io/solution/write_solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "io/bytes/atomic_file.hpp"
#include "io/text/json.hpp"
#include "model/routes.hpp"

namespace treeroute {
namespace {

/// The last field of an installed edge, where there is a catalogue.
std::string mix_field(const Problem& problem, const Installation& installation, std::size_t row) {
  if (problem.cables.empty()) return "";
  const std::vector<Amount> mix = installation.mix(row, problem.instance);
  std::vector<std::string> counts;
  for (std::size_t cable = 0; cable < mix.size(); ++cable) {
    if (mix[cable] > 0) counts.push_back(fmt::format("{}: {}", json_text(problem.cables[cable].name), mix[cable]));
  }
  return fmt::format(R"(, "cables": {{{}}})", fmt::join(counts, ", "));
}

/// With an area: where the edge bends, from this end on.
std::string via_field(const Dataset& dataset, int edge, int from) {
  if (dataset.area.empty()) return "";
  std::vector<std::string> points;
  for (const Point& bend : dataset.bends_of(edge)) points.push_back(fmt::format("[{}, {}]", bend.x, bend.y));
  if (from != dataset.network->u(edge)) std::reverse(points.begin(), points.end());
  return fmt::format(R"(, "via": [{}])", fmt::join(points, ", "));
}

class SolutionWriter {
 public:
  SolutionWriter(AtomicFile& file, const Problem& problem, const Design& design)
      : file_(file), problem_(problem), instance_(problem.instance), design_(design) {}

  bool full_routes(const std::function<bool(double share)>& go_on) {
    const std::vector<int> roots = design_.roots_of_links();
    const bool names_sinks = solution_version(problem_) > 1;
    RouteWalker walker(design_);
    open_list("routes");
    for (int route = 0; route < design_.route_count(); ++route) {
      if (go_on && !go_on(1.0 * route / design_.route_count())) return false;
      open_route(route, names_sinks ? roots[design_.stops(route)[0].link] : kNone);
      file_ << ", \"edges\": [";
      const char* comma = "";
      for (const int index : walker.links(route)) {
        const Link& link = design_.link(index);
        file_ << std::exchange(comma, ", ") << "[" << name(design_.link(link.next).node) << ", " << name(link.node)
              << "]";
      }
      file_ << "]}";
    }
    close_list();
    return true;
  }

  void compact_routes() {
    const std::vector<int> numbers = write_links();
    const std::vector<int> roots = design_.roots_of_links();
    open_list("routes");
    for (int route = 0; route < design_.route_count(); ++route) {
      open_route(route, roots[design_.stops(route)[0].link]);
      std::vector<int> starts;
      for (const Stop& stop : design_.stops(route)) starts.push_back(numbers[stop.link]);
      file_ << fmt::format(R"(, "links": [{}]}})", fmt::join(starts, ", "));
    }
    close_list();
  }

  void installed(const Dataset& dataset, const Installation& installation) {
    open_list("installed");
    for (std::size_t row = 0; row < installation.edges.size(); ++row) {
      const auto [edge, load, copies] = installation.edges[row];
      const auto [u, v] = std::minmax({instance_.network->u(edge), instance_.network->v(edge)});
      next_item() << fmt::format(R"({{"u": {}, "v": {}, "copies": {}, "load": {}{}{}}})", name(u), name(v), copies,
                                 instance_.unscaled_load(load).to_string(), mix_field(problem_, installation, row),
                                 via_field(dataset, edge, u));
    }
    close_list();
  }

 private:
  std::string name(int node) const { return json_text((*instance_.names)[node]); }

  void open_list(const char* field) {
    file_ << fmt::format(",\n  \"{}\": [", field);
    separator_ = "\n    ";
  }
  AtomicFile& next_item() { return file_ << std::exchange(separator_, ",\n    "); }
  void close_list() { file_ << "\n  ]"; }

  /// Writes a route up to its terminals, with its sink unless `root` is kNone.
  void open_route(int route, int root) {
    next_item() << "{";
    if (root != kNone) file_ << "\"sink\": " << name(design_.link(root).node) << ", ";
    file_ << "\"terminals\": [";
    const char* comma = "";
    for (const Stop& stop : design_.stops(route))
      file_ << std::exchange(comma, ", ") << name(design_.link(stop.link).node);
    file_ << "]";
  }

  /// Writes the links in use, with one for all that take the same way to the sink. Gives each link's place in that
  /// list.
  std::vector<int> write_links() {
    std::vector<bool> used(design_.link_count(), false);
    for (int route = 0; route < design_.route_count(); ++route) {
      for (const Stop& stop : design_.stops(route)) {
        for (int link = stop.link; link != kNone && !used[link]; link = design_.link(link).next) used[link] = true;
      }
    }
    std::vector<int> numbers(design_.link_count(), kNone);
    std::unordered_map<std::int64_t, int> written;  // By next link and node.
    open_list("links");
    for (int index = 0; index < design_.link_count(); ++index) {
      if (!used[index]) continue;
      const Link& link = design_.link(index);
      const int next = design_.is_root(index) ? kNone : numbers[link.next];
      const auto [entry, is_new] = written.try_emplace(std::int64_t{next + 1} << 32 | link.node, written.size());
      numbers[index] = entry->second;
      if (is_new)
        next_item() << fmt::format("[{}, {}]", name(link.node), next == kNone ? "null" : std::to_string(next));
    }
    close_list();
    return numbers;
  }

  AtomicFile& file_;
  const Problem& problem_;
  const Instance& instance_;
  const Design& design_;
  const char* separator_ = "";
};

}  // namespace

double solution_bytes(const Problem& problem, const Design& design) {
  constexpr int kSampledRoutes = 100;
  constexpr std::string_view kAroundAnEdge = R"(["", ""], )";
  const int count = std::min(kSampledRoutes, design.route_count());
  RouteWalker walker(design);
  std::size_t bytes = 0;
  for (std::int64_t at = 0; at < count; ++at) {
    for (const int link : walker.links(static_cast<int>((2 * at + 1) * design.route_count() / count / 2))) {
      bytes += 2 * (*problem.instance.names)[design.link(link).node].size() + kAroundAnEdge.size();
    }
  }
  return static_cast<double>(bytes) * design.route_count() / std::max(1, count);
}

bool write_solution(const std::string& path, const Dataset& dataset, const Problem& problem, const Settings& settings,
                    const Result& result, RouteListing listing, const std::function<bool(double share)>& go_on) {
  AtomicFile file(path);
  file.pack_as_named();
  file << solution_fields(problem, settings, result, listing);
  SolutionWriter writer(file, problem, result.design);
  if (listing == RouteListing::kCompact) {
    writer.compact_routes();
  } else if (!writer.full_routes(go_on)) {
    return false;
  }
  writer.installed(dataset, result.installation);
  file << kSolutionEnd;
  file.commit();
  return true;
}

}  // namespace treeroute
