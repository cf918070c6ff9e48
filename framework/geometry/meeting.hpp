#pragma once

#include "model/site.hpp"

namespace treeroute {

/// The sides of a cable, as bits of a set.
constexpr int kLeftSide = 1;
constexpr int kRightSide = 2;
constexpr int kBothSides = kLeftSide | kRightSide;

/// How another cable meets a cable. An end of the other is *under* the cable if the cable passes over it.
struct Meeting {
  /// The other passes from one side of the cable to the other side.
  bool crosses = false;
  /// For each end of the other that is under the cable: the side to which it leaves from there.
  int first_sides = 0;
  int second_sides = 0;
  /// The other runs along the cable all the way, between two ends that are under it.
  bool joins = false;

  /// True if, together with further cables at its ends, the other can form a crossing.
  bool touches() const { return first_sides != 0 || second_sides != 0 || joins; }
};

/// A place whose distance from a line equals the tolerance but for rounding counts both as on it and as beside it.
Meeting meet(const Site::Line& cable, const Site::Line& other, double tolerance);

}  // namespace treeroute
