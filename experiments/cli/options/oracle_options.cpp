#include <fmt/format.h>

#include <filesystem>
#include <mutex>
#include <set>

#include "cli/options/options.hpp"
#include "steiner/plugin_loader.hpp"

namespace treeroute {

void declare_oracle_options(Arguments& arguments) {
  arguments.repeated("oracle-option", "NAME=VALUE", "An option of the oracle; 'treeroute oracles' lists them.");
  arguments.repeated("plugin", "LIB.so", "Load more oracles from a shared library.");
}

void load_plugins(const Arguments& arguments) {
  // A program that solves again and again may name the same plugin each time.
  static std::set<std::filesystem::path> loaded;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  for (const std::string& path : arguments.texts("plugin")) {
    std::error_code ignored;
    const std::filesystem::path file = std::filesystem::canonical(path, ignored);
    if (loaded.count(file) == 0) load_plugin(path);
    if (!file.empty()) loaded.insert(file);
  }
}

OracleOptions prepare_oracles(const Arguments& arguments) {
  load_plugins(arguments);
  OracleOptions options;
  for (const std::string& text : arguments.texts("oracle-option")) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InputError(fmt::format("--oracle-option '{}' is not NAME=VALUE", text));
    if (!options.emplace(text.substr(0, equals), text.substr(equals + 1)).second) {
      throw InputError(fmt::format("--oracle-option {} is given twice", text.substr(0, equals)));
    }
  }
  return options;
}

}  // namespace treeroute
