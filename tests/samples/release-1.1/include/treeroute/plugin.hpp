#pragma once

#include <treeroute/oracle.hpp>

namespace treeroute {

/// Rises whenever a compiled plugin would no longer fit the program.
constexpr int kPluginVersion = 1;

using PluginOracles = std::vector<std::shared_ptr<const SteinerOracle>>;

template <class... Oracles>
PluginOracles make_plugin_oracles() {
  return {std::make_shared<Oracles>()...};
}

}  // namespace treeroute

/// Makes a shared library a plugin that offers these oracle classes. Write it once, outside any namespace.
#define TREEROUTE_PLUGIN(...)                                                                   \
  extern "C" TREEROUTE_API int treeroute_plugin_version() {                                     \
    return ::treeroute::kPluginVersion;                                                         \
  }                                                                                             \
  extern "C" TREEROUTE_API void treeroute_plugin_oracles(::treeroute::PluginOracles* oracles) { \
    *oracles = ::treeroute::make_plugin_oracles<__VA_ARGS__>();                                 \
  }
