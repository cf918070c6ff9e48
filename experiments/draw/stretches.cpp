#include "draw/stretches.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "draw/markup.hpp"

namespace treeroute {

void StretchBuilder::add(int route, int edge, int from) {
  Traffic*& traffic = by_edge_[edge];
  if (traffic == nullptr) traffic = &traffic_.emplace(edge, Traffic{from, {}}).first->second;
  traffic->routes.push_back(route);
  scene_.routes[route].length += scene_.network().weight(edge);
}

void StretchBuilder::finish(const Alike& alike) {
  join_edges(alike);
  colour_routes();
}

/// No route ends at a node that is neither a terminal nor a sink, so two edges that meet there alone have the same
/// routes.
void StretchBuilder::join_edges(const Alike& alike) {
  const Network& network = scene_.network();
  struct Meeting {
    int count = 0;
    int edges = 0;  // Their exclusive or.
  };
  std::unordered_map<int, Meeting> meetings;
  for (const auto& [edge, traffic] : traffic_) {
    for (const int node : {network.u(edge), network.v(edge)}) {
      Meeting& meeting = meetings[node];
      const bool differs = meeting.count == 1 && alike && !alike(meeting.edges, edge);
      meeting = {meeting.count + (differs ? 2 : 1), meeting.edges ^ edge};
    }
  }
  for (const SceneSink& sink : scene_.sinks) meetings[sink.node].count = 0;
  for (const SceneTerminal& terminal : scene_.terminals) meetings[terminal.node].count = 0;
  const auto passes_through = [&](int node) { return meetings[node].count == 2; };

  for (auto& [first, traffic] : traffic_) {
    const int start = passes_through(traffic.from) ? network.opposite(first, traffic.from) : traffic.from;
    if (traffic.routes.empty() || passes_through(start)) continue;
    Stretch& stretch = scene_.stretches.emplace_back();
    stretch.nodes = {start};
    stretch.routes = traffic.routes;
    for (int edge = first;; edge ^= meetings[stretch.nodes.back()].edges) {
      traffic_.at(edge).routes = std::vector<int>();
      stretch.edges.push_back(edge);
      stretch.nodes.push_back(network.opposite(edge, stretch.nodes.back()));
      if (!passes_through(stretch.nodes.back())) break;
    }
    if (start == traffic.from) continue;
    std::reverse(stretch.nodes.begin(), stretch.nodes.end());
    std::reverse(stretch.edges.begin(), stretch.edges.end());
  }
}

/// Each route takes the colour that is least used beside it, and of those the least used anywhere.
void StretchBuilder::colour_routes() {
  std::vector<std::vector<const Stretch*>> shared(scene_.routes.size());
  for (const Stretch& stretch : scene_.stretches) {
    if (stretch.routes.size() < 2 || stretch.routes.size() > kPaletteSize) continue;
    for (const int route : stretch.routes) shared[route].push_back(&stretch);
  }
  std::vector<int> colours;
  std::array<double, kPaletteSize> uses{};
  for (std::size_t route = 0; route < scene_.routes.size(); ++route) {
    std::array<std::pair<double, double>, kPaletteSize> clashes{};
    for (int colour = 0; colour < kPaletteSize; ++colour) clashes[colour].second = uses[colour];
    for (const Stretch* stretch : shared[route]) {
      for (const int other : stretch->routes) {
        if (other < route) clashes[colours[other]].first += 1 / static_cast<double>(stretch->routes.size());
      }
    }
    colours.push_back(static_cast<int>(std::min_element(clashes.begin(), clashes.end()) - clashes.begin()));
    ++uses[colours.back()];
    scene_.routes[route].colour = palette_colour(colours.back());
  }
}

}  // namespace treeroute
