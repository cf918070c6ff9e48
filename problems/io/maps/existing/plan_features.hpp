#pragma once

#include "io/maps/existing/existing.hpp"
#include "io/maps/layers/layer.hpp"

namespace treeroute {

/// What a drawing of ours holds beside its ducts and cables: routes, terminals, sinks, and with no plan the streets.
class PlanFeatures {
 public:
  /// False if the feature is none of these.
  bool add(const Feature& feature);
  /// Gives the layer its routes, and tells each line which run along it and whether it is a drop. The lines must still
  /// be in the file's coordinates.
  void describe(ExistingLayer& layer) const;

 private:
  struct DrawnRoute {
    NamedRoute names;
    MapShape shape;
  };

  std::map<std::string, DrawnRoute, std::less<>> routes_;  // By number.
  std::set<std::string> places_;
};

}  // namespace treeroute
