#pragma once

#include <string_view>

namespace treeroute {

/// What a length, a demand or a capacity is measured in.
struct Unit {
  enum class Kind { kLength, kPower, kEnergy, kFlow, kMassFlow, kCurrent, kBitRate };

  /// As results spell it: "km" or "l/s".
  std::string_view name;
  Kind kind;
  /// In the usual unit of its kind, such as m or kW.
  double size;
};

constexpr Unit kMetre{"m", Unit::Kind::kLength, 1};
constexpr Unit kKilometre{"km", Unit::Kind::kLength, 1000};
constexpr Unit kFoot{"ft", Unit::Kind::kLength, 0.3048};

}  // namespace treeroute
