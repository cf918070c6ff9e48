#include "io/write.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <array>
#include <filesystem>

#include "io/text/words.hpp"
#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

const std::vector<std::string>& output_formats() {
  static const std::vector<std::string> names{"stp", "lgf", "csv", "graphml"};
  return names;
}

}  // namespace

std::string output_format(const std::string& path, const std::string& format) {
  const std::vector<std::string>& names = output_formats();
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension == ".gz") throw InputError(fmt::format("{}: output is not packed; write to - and pipe to gzip", path));
  if (!format.empty()) return names[choose("output format", lower_case(format), names)];
  for (const std::string& name : names) {
    if (extension == "." + name) return name;
  }
  throw InputError(fmt::format("cannot tell the format of '{}'; end its name in .{}", path, fmt::join(names, ", .")));
}

std::vector<std::string> write_dataset(const std::string& path, const Dataset& dataset, const std::string& format) {
  constexpr std::array kWriters{&write_stp, &write_lgf, &write_csv, &write_graphml};
  const std::string name = output_format(path, format);
  AtomicFile file(path);
  kWriters[choose("output format", name, output_formats())](file, dataset);
  file.commit();

  std::vector<std::string> notes;
  if (has_curves(dataset) && (name == "stp" || name == "csv"))
    notes.emplace_back("the edges' curves are not written; GraphML and LGF keep them");
  const bool has_edge_terms = !edge_columns(dataset).empty();
  if (name == "stp" && (has_edge_terms || !dataset.sink_terms.empty())) {
    notes.push_back(fmt::format("STP cannot hold {}, so the copy is another instance; CSV, GraphML and LGF keep them",
                                !has_edge_terms              ? "the sinks' costs and limits"
                                : dataset.sink_terms.empty() ? "trench prices and built capacities"
                                                             : "the terms of edges and sinks"));
  }
  const bool has_system = !dataset.points.empty() && (!dataset.crs.empty() || dataset.metres_per_unit.value_or(1) != 1);
  if (has_system && (name == "csv" || plane_code(dataset).empty()))
    notes.emplace_back("the coordinate system is not written; --crs names it when the copy is read");
  // Degrees show the unit of the lengths, and weights with none are taken for metres.
  if (dataset.length_unit && dataset.length_unit->name != kMetre.name && !dataset.geographic) {
    notes.push_back(
        fmt::format("the unit of the lengths is not written; --units weight={} names it when the copy is read",
                    dataset.length_unit->name));
  }
  return notes;
}

}  // namespace treeroute
