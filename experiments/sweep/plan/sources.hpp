#pragma once

#include "generate/recipe.hpp"
#include "io/read.hpp"
#include "sweep/plan/spec.hpp"

namespace treeroute {

/// Where a run's instance comes from: a file or a recipe.
struct InstanceSource {
  /// The file's name less its extension, the instance's name in that file, or the recipe.
  std::string name;
  /// The path from the data folder, which is the same on every machine. Empty for a recipe.
  std::string file;
  std::string path;
  std::optional<Recipe> recipe;
  ReadOptions options;
  /// The input options that were given, as in "terminals=all weight=length".
  std::string input;
  /// Changes when the content of the instance's files does.
  std::string content;

  /// With the given sink, or sinks as in "a+b", unless that is empty.
  Dataset load(const std::string& sink) const;
};

/// The instances of a set. Throws InputError for a path that names none, or a faulty recipe.
std::vector<InstanceSource> list_sources(const RunSet& set);

}  // namespace treeroute
