#include "fuzz_reader.hpp"

#include <unistd.h>
#include <treeroute/error.hpp>

#include <array>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "io/read.hpp"
#include "io/text/unicode.hpp"
#include "io/write.hpp"
#include "problems/io/describe.hpp"

namespace treeroute::test {
namespace {

/// The size picks the options, so that any sample file is a seed as it stands.
ReadOptions fuzzed_options(const std::string& parser, std::size_t size) {
  ReadOptions options;
  options.format = parser == "detect" || parser == "terminals" || parser == "places" ? "" : parser;
  options.weight = (parser == "geojson" || parser == "wkt") && size % 3 == 0 ? "cost" : "";
  options.missing_weight = std::array{"", "estimate", "drop", "1"}[size % 4];
  options.instance = parser == "cmst" && size % 3 != 0 ? "mixed3r1" : "";
  options.terminals = size % 7 == 0 ? "all" : "";
  options.drop_unreachable = size % 5 == 0;
  return options;
}

std::optional<Dataset> read_fuzzed(const std::string& parser, std::string content, const std::string& scratch) {
  ReadOptions options = fuzzed_options(parser, content.size());
  if (parser == "terminals") {
    std::ofstream(scratch) << content;
    options.terminals = scratch;
    content = "from,to,cost\nDepot,Mühle,1\nMühle,Old Town,2\nOld Town,Quay,3\n1,2,4\n";
  }
  if (parser == "places") {
    std::ofstream(scratch) << content;
    options.terminals = scratch;
    content = "wkt\n\"SRID=25832;MULTILINESTRING ((500 0, 530 40, 530 100, 500 0), (600 0, 610 0))\"\n";
  }
  try {
    return parse_dataset(scratch, std::move(content), options);
  } catch (const InputError& error) {
    const std::string message = error.what();
    if (message.rfind(scratch, 0) != 0 || valid_utf8_length(message) != message.size()) throw;
    return std::nullopt;
  }
}

}  // namespace

void fuzz_reader(const char* parser, const char* bytes, std::size_t size) {
  // GDAL is not under test, and is slow to start.
  ::setenv("PATH", "/nonexistent", 1);
  const std::string scratch = std::filesystem::temp_directory_path() / ("treeroute-fuzz-" + std::to_string(::getpid()));
  if (const std::optional<Dataset> dataset = read_fuzzed(parser, {bytes, size}, scratch)) {
    if (dataset->names->size() <= 200) {
      write_dataset(scratch, *dataset, std::array{"stp", "lgf", "csv", "graphml"}[size / 4 % 4]);
      const std::string before = describe(*dataset);
      const std::string after = describe(read_dataset(scratch));
      if (before != after) throw std::logic_error("convert changed\n" + before + "\ninto\n" + after);
    }
  }
  std::filesystem::remove(scratch);
}

}  // namespace treeroute::test
