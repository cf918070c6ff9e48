#include "sweep/plan/spec.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/text/text_input.hpp"
#include "io/text/words.hpp"
#include "options/spelling.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "sweep/lists.hpp"
#include "sweep/results_file.hpp"

namespace treeroute {
namespace {

/// Adds a heading's set to the sets, of which the first holds the lines above all headings.
void open_run_set(std::string_view line, std::vector<RunSet>& sets) {
  const std::string name(trimmed(line.substr(1, line.size() - 2)));
  if (line.back() != ']' || name.empty() || name.find(',') != std::string::npos) {
    throw InputError(fmt::format("{} is not a heading such as [name], with no comma", shown(line)));
  }
  for (const RunSet& set : sets) {
    if (set.name == name) throw InputError(fmt::format("two sets are named {}", shown(name)));
  }
  sets.push_back({name, {}});
}

/// A recipe, a list of columns and the options of maps have commas of their own.
bool takes_whole_text(const std::string& key) {
  return key == "generate" || key == "columns" || among(names_in(map_options()), key);
}

OptionList list_spec_keys() {
  // The sweep's own keys, and the options that it takes in a way of its own.
  OptionList keys{
      {"files", "PATH,...", "Instance files, folders or patterns. Arguments that are not options mean the same."},
      {"generate", "RECIPE", "Instances to generate, as in 'grid nodes=400,900 terminals=50 seed=1,2'."},
      {"instance", "NAME,...", "The instances to take from files that hold several."},
      {"sink", "ID,...", "Each is a run; A+B is one run with two sinks. Default: the table's, else the file's."},
      {"oracle", "NAME,...", "Each may have options, as in 'loss k=4'. exec:COMMAND ends a list.", nullptr,
       solve_option("oracle").default_value},
      {"oracle-option", "NAME=VALUE", "For each of the oracles that has this option."},
      {"threads", "N,...", "For each run.", nullptr, "1"},
      {"seed", "N,...", "A range such as 1..5 is allowed.", nullptr, solve_option("seed").default_value},
      {"best", "TABLE.csv,...", "Best known costs."},
      {"table", "TABLE.csv,...",
       "The same, but an instance is run once for each of its rows, with that row's settings."},
  };
  for (Option option : joined_options({problem_options(), method_options()})) {
    if (!option.is_flag()) option.value_name += ",...";
    if (!among(names_in(keys), option.name)) keys.push_back(option);
  }
  return joined_options({keys, input_keys()});
}

}  // namespace

const OptionList& spec_keys() {
  static const OptionList keys = list_spec_keys();
  return keys;
}

OptionList input_keys() {
  OptionList keys = input_options();
  remove_where(keys, [](const Option& key) { return key.name == "sink" || key.name == "instance"; });
  return keys;
}

void check_run_count(double count) {
  if (count > kMaxSweepRuns) throw InputError(fmt::format("a sweep has at most {} runs", kMaxSweepRuns));
}

std::string SpecValue::path() const {
  return std::filesystem::path(folder) / text;
}

void SpecValue::store(const Option& option, RunOptions& run) const {
  static const Spelling keys = Spelling::by_name();
  if (option.is_flag() && choose("answer", text, {"no", "yes"}) == 0) return;
  keys.in_errors_of([&] { option.apply(option.is_flag() ? "" : option.reads_file(text) ? path() : text, run); });
}

void RunSet::add(const std::string& key, const SpecValue& list) {
  choose("key", key, names_in(spec_keys()));
  // A command ends a list, as it may have commas too.
  const std::size_t unsplit = takes_whole_text(key) ? 0 : key == "oracle" ? list.text.find("exec:") : std::string::npos;
  std::vector<std::string> texts = split_list(list.text.substr(0, unsplit));
  if (unsplit < list.text.size()) texts.push_back(list.text.substr(unsplit));
  if (texts.empty()) throw InputError(key + " needs a value");
  for (const std::string& text : texts) values[key].push_back({text, list.folder, list.place});
}

std::vector<SpecValue> RunSet::get(const std::string& key, const char* fallback) const {
  if (const auto found = values.find(key); found != values.end()) return found->second;
  if (fallback == nullptr) return {};
  return {{fallback, "", ""}};
}

void RunSet::override_with(const RunSet& other) {
  for (const auto& [key, list] : other.values) values[key] = list;
}

std::vector<RunSet> read_spec(const std::string& path, const std::string& data) {
  const std::string folder = data.empty() ? std::filesystem::path(path).parent_path().string() : data;
  std::vector<RunSet> sets(1);
  TextInput input = TextInput::open(path);
  input.located([&] {
    for (std::string_view line; input.next_line(line);) {
      line = trimmed(line);
      if (line.empty() || line.front() == '#') continue;
      if (line.front() == '[') {
        open_run_set(line, sets);
        continue;
      }
      const std::size_t equals = line.find('=');
      if (equals == std::string_view::npos) throw InputError(fmt::format("{} is not 'key = value'", shown(line)));
      sets.back().add(
          std::string(trimmed(line.substr(0, equals))),
          {std::string(trimmed(line.substr(equals + 1))), folder, fmt::format("{}, line {}", path, input.line())});
    }
  });
  if (sets.size() == 1) return sets;
  const RunSet shared = sets.front();
  sets.erase(sets.begin());
  for (RunSet& set : sets) set.values.insert(shared.values.begin(), shared.values.end());
  return sets;
}

}  // namespace treeroute
