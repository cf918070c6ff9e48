#include "sweep/plan/sources.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "generate/generate.hpp"
#include "io/roles/roles.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"
#include "sweep/lists.hpp"
#include "sweep/plan/digest.hpp"
#include "sweep/results_file.hpp"

namespace treeroute {
namespace {

namespace fs = std::filesystem;

/// A source that has only the set's input options.
InstanceSource source_with_options(const RunSet& set) {
  InstanceSource source;
  RunOptions run;
  for (const Option& key : input_keys()) {
    const std::vector<SpecValue> values = set.get(key.name);
    if (values.size() > 1 && !key.repeats())
      throw InputError(fmt::format("{}: {} takes one value", values[1].place, key.name));
    for (const SpecValue& value : values) {
      source.input += fmt::format("{}{}={}", source.input.empty() ? "" : " ", key.name, value.text);
      value.read([&](const std::string& text) {
        if (key.reads_file(text)) source.content += digest_of_file(value.path());
        value.store(key, run);
        source.options = run.reading;
        static_cast<void>(ColumnChoices(source.options));
        check_map_options(source.options.map);
      });
    }
  }
  return source;
}

void add_file_sources(const RunSet& set, const SpecValue& value, const InstanceSource& common,
                      std::vector<InstanceSource>& sources) {
  for (const std::string& path : network_paths(value.folder, value.text)) {
    InstanceSource source = common;
    source.path = path;
    source.file = fs::path(path).lexically_normal().lexically_proximate(fs::path(value.folder).lexically_normal());
    source.content += digest_of_file(path);
    for (const SpecValue& member : set.get("instance", "")) {
      source.options.instance = member.text;
      source.name = member.text.empty() ? unpacked_name(path).stem().string() : member.text;
      sources.push_back(source);
    }
  }
}

/// "grid nodes=400,900 seed=1,2" is four instances.
std::vector<InstanceSource> generated_sources(const std::string& text, const std::string& folder) {
  Words words(text);
  Recipe family;
  family.family = words.next();
  std::vector<std::pair<std::string, Recipe>> recipes{{family.family, family}};
  while (!words.done()) {
    const std::string word(words.next());
    const std::size_t equals = word.find('=');
    const std::string key = word.substr(0, equals);
    const std::vector<std::string> values = split_list(equals == std::string::npos ? "" : word.substr(equals + 1));
    if (values.empty()) throw InputError(fmt::format("{} is not NAME=VALUE, or NAME=VALUE,VALUE", shown(word)));
    if (recipes.size() * values.size() > kMaxSweepRuns) throw InputError("the recipe makes too many instances");
    for (auto [name, recipe] : std::exchange(recipes, {})) {
      for (const std::string& value : values) {
        if (key == "parts") recipe.parts = network_paths(folder, value);
        if (key != "parts") recipe.set(key, value);
        recipes.emplace_back(fmt::format("{} {}={}", name, key, value), recipe);
      }
    }
  }
  std::vector<InstanceSource> sources;
  for (const auto& [name, recipe] : recipes) {
    check_recipe(recipe);
    InstanceSource& source = sources.emplace_back();
    source.name = name;
    source.recipe = recipe;
    for (const std::string& part : recipe.parts) source.content += digest_of_file(part);
  }
  return sources;
}

}  // namespace

Dataset InstanceSource::load(const std::string& sink) const {
  const std::vector<std::string> sinks = split_list(sink, '+');
  if (recipe) {
    Recipe rooted = *recipe;
    if (!sinks.empty()) rooted.sink = sinks.front();
    Dataset dataset = generate(rooted);
    for (std::size_t at = 1; at < sinks.size(); ++at) {
      const std::optional<int> node = dataset.names->find(sinks[at]);
      if (!node) throw InputError(fmt::format("the sink {} is not a node of the network", shown(sinks[at])));
      if (std::count(dataset.sinks.begin(), dataset.sinks.end(), *node) == 0) dataset.sinks.push_back(*node);
      dataset.optimum.reset();
    }
    return dataset;
  }
  ReadOptions rooted = options;
  if (!sink.empty()) rooted.sinks = {sink};
  try {
    return read_dataset(path, rooted);
  } catch (const InputError&) {
    if (sinks.size() < 2) throw;
  }
  // Only where no node has the whole name does the plus sign join several.
  rooted.sinks = sinks;
  return read_dataset(path, rooted);
}

std::vector<InstanceSource> list_sources(const RunSet& set) {
  const InstanceSource common = source_with_options(set);
  std::vector<InstanceSource> sources;
  for (const SpecValue& value : set.get("files")) {
    value.read([&](const std::string&) { add_file_sources(set, value, common, sources); });
  }
  for (const SpecValue& value : set.get("generate")) {
    const auto generated = [&](const std::string& text) { return generated_sources(text, value.folder); };
    for (InstanceSource& source : value.read(generated)) sources.push_back(std::move(source));
  }
  return sources;
}

}  // namespace treeroute
