#include "io/complete.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/parallel_edges.hpp"
#include "graph/disjoint_sets.hpp"
#include "io/area/read_area.hpp"
#include "io/draft/bends.hpp"
#include "io/maps/existing/existing.hpp"
#include "io/maps/files/open_layer.hpp"
#include "io/maps/places/places.hpp"
#include "io/options/read_report.hpp"
#include "io/points/point_graph.hpp"
#include "io/readers/readers.hpp"
#include "io/roles/titles/units.hpp"
#include "io/tables/terms.hpp"
#include "io/tables/weights.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// The code page matters only to the names.
void note_guessed_encoding(const TextInput& input, Draft& draft) {
  for (int node = 0; input.guessed_encoding() && node < draft.nodes.size(); ++node) {
    if (is_ascii(draft.nodes[node])) continue;
    draft.note(
        as_warning(fmt::format("{} is not UTF-8 and is read as Windows-1252, giving names such as {}; --encoding names "
                               "another code page",
                               input.name(), shown(draft.nodes[node]))));
    return;
  }
}

/// Terminals that are given by their places are returned, to be joined to the network once it has its weights.
std::vector<Place> replace_terminals(const ReadOptions& options, Draft& draft) {
  if (options.terminals.empty()) return {};
  draft.demand_unit.reset();
  draft.demand_question.clear();
  if (draft.obeyed_roles.count(role_name(Role::kPrize)) == 0) draft.prizes.clear();
  if (options.terminals == "all") {
    draft.terminals.clear();
    for (int node = 0; node < draft.nodes.size(); ++node) draft.terminals.push_back({node, Decimal(1)});
    return {};
  }
  LayerInput layer = open_layer(options.terminals, options.encoding, LayerUse::kTerminals, options.map.terminals);
  for (const std::string& note : layer.notes) draft.note(note);
  TextInput& table = layer.text;
  return table.located([&] {
    report_file(table, map_format(layer).empty() ? "csv" : map_format(layer), options);
    if (gives_places(layer, options, draft)) return read_places(layer, options, draft);
    if (!layer.options.where.empty()) throw InputError("--terminals-where needs a layer, or a table of places");
    read_terminals(table, options, draft);
    note_guessed_encoding(table, draft);
    return std::vector<Place>();
  });
}

/// A name is a node's own, and failing that a label. Where --columns chooses the label, it is that.
void replace_sinks(const std::vector<NamedSink>& sinks, const ReadOptions& options, Draft& draft) {
  if (sinks.empty()) return;
  const std::vector<int> marked = std::exchange(draft.sinks, {});
  const bool by_label = !ColumnChoices(options)[Role::kLabel].empty() && !draft.labels.empty();
  for (const auto& [name, terms] : sinks) {
    int naming = by_label ? 0 : kNone;
    while (naming < static_cast<int>(draft.labels.size()) && !draft.meant_node(name, naming)) ++naming;
    if (naming == static_cast<int>(draft.labels.size())) naming = by_label ? 0 : kNone;
    draft.sinks.push_back(draft.find_node(name, "--sink", naming));
    if (!terms.empty()) draft.sink_terms[draft.sinks.back()] = terms.or_else(draft.sink_terms[draft.sinks.back()]);
  }
  draft.drop_repeated_sinks();
  for (const NodeDemand& terminal : draft.terminals) {
    if (marked.size() < 2 || !among(marked, terminal.node) || among(draft.sinks, terminal.node)) continue;
    draft.note(fmt::format("--sink passes over {}, which the file marks as a sink, so it is a terminal",
                           shown(draft.nodes[terminal.node])));
    return;
  }
}

/// Names the nodes by the label that --columns chooses, if each has its own.
void apply_label(const ReadOptions& options, Draft& draft) {
  if (ColumnChoices(options)[Role::kLabel].empty() || draft.labels.empty()) return;
  std::vector<std::string> names(draft.nodes.size());
  for (const auto& [label, node] : draft.labels[0].nodes) {
    if (node != kNone) names[node] = label;
  }
  if (among(names, "")) {
    return draft.note(
        fmt::format("not every node has its own {}, so results give the ids", shown(draft.labels[0].title)));
  }
  draft.clear_nodes();
  for (const std::string& name : names) draft.add_new_node(name);
}

void check_columns_obeyed(const ReadOptions& options, const Draft& draft) {
  const ColumnChoices choices(options);
  for (int at = 0; at < static_cast<int>(Role::kCable); ++at) {
    const auto role = static_cast<Role>(at);
    if (!choices.names(role) || draft.obeyed_roles.count(role_name(role)) > 0) continue;
    if (role == Role::kWeight && !options.weight.empty()) continue;
    throw InputError(
        fmt::format("--columns {}={} fits none of the tables that are read", role_name(role), choices[role]));
  }
}

/// A cost or a limit does not make its node a sink.
void note_idle_sink_terms(Draft& draft) {
  const std::vector<int> sinks = draft.effective_sinks();
  const auto has_terms = [&](int sink) { return draft.sink_terms.count(sink) > 0; };
  if (draft.sink_terms.empty() || std::any_of(sinks.begin(), sinks.end(), has_terms)) return;
  draft.note(
      fmt::format("only nodes that are no sinks, such as {}, have a sink's cost or limits; --sink makes one a sink",
                  shown(draft.nodes[draft.sink_terms.begin()->first])));
}

/// Leaves one point a node, or none at all. A file may call its coordinates geographic after giving them.
void settle_points(Draft& draft) {
  for (Point& point : draft.points) {
    if (!draft.geographic || !point.known() || point.on_earth()) continue;
    point = {};
    draft.note(as_warning("coordinates that are not a place on Earth are ignored"));
  }
  const auto known = [](const Point& point) { return point.known(); };
  draft.points.resize(std::any_of(draft.points.begin(), draft.points.end(), known) ? draft.nodes.size() : 0);
  draft.geographic = draft.geographic && !draft.points.empty();
}

/// Drops the terminals that the sink cannot reach, or says how to.
void check_reach(Draft& draft, bool drop) {
  DisjointSets parts(draft.nodes.size(), draft.edges);
  const int sink = draft.effective_sinks().front();
  for (const int other : draft.sinks) parts.unite(sink, other);
  const auto cut_off = [&](const NodeDemand& terminal) { return parts.find(terminal.node) != parts.find(sink); };
  std::vector<NodeDemand>& terminals = draft.terminals;
  const auto count = std::count_if(terminals.begin(), terminals.end(), cut_off);
  if (count == 0) return;
  const std::string which = fmt::format("{} of the {} terminals", count, terminals.size());
  if (!drop) {
    draft.note(as_warning(which + " cannot reach the sink; --drop-unreachable leaves them out"));
    return;
  }
  remove_where(terminals, cut_off);
  draft.narrow_scope(fmt::format("cost and bound leave out {}, which cannot reach the sink", which));
}

}  // namespace

void report_file(const TextInput& input, const std::string& format, const ReadOptions& options) {
  if (options.report == nullptr) return;
  options.report->facts.push_back({input.name(), "format", format});
  options.report->facts.push_back({input.name(), "encoding", input.encoding()});
}

Dataset complete_draft(Draft draft, TextInput& input, const ReadOptions& options) {
  input.located([&] {
    settle_system(options, draft);
    settle_points(draft);
  });
  note_guessed_encoding(input, draft);
  std::vector<Place> places = replace_terminals(options, draft);
  settle_points(draft);
  const std::vector<NamedSink> sinks = place_sinks(options, draft, places);
  read_area(options, draft);
  input.located([&] {
    input.blame(0);
    replace_sinks(sinks, options, draft);
    apply_label(options, draft);
    draft.from_points = draft.metric.has_value();
    if (draft.from_points) add_places_as_points(std::exchange(places, {}), draft);
    connect_points(draft, draft.effective_sinks());
    apply_area(options, draft);
    fill_weights(draft, options.missing_weight, input);
    settle_length_unit(options, draft);
    if (!chosen_unit(options.units, "demand").empty()) draft.demand_unit = column_unit(options.units, "demand", "");
    count_built_once(draft, draft.edges);
  });
  ExistingLines existing(options, draft);
  input.located([&] {
    check_columns_obeyed(options, draft);
    attach_places(places, existing.links(), options, draft);
    fit_term_units(options, draft);
    note_idle_sink_terms(draft);
    existing.lay();
    if (options.drop_unreachable || !options.terminals.empty()) check_reach(draft, options.drop_unreachable);
    build_network(draft);
  });
  draft.names = std::make_shared<NodeNames>(std::move(draft.nodes));
  return std::move(static_cast<Dataset&>(draft));
}

}  // namespace treeroute
