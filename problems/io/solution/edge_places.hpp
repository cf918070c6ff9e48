#pragma once

#include "dataset.hpp"

// How people find an edge on a map.

namespace treeroute {

class SegmentIndex;

/// The point halfway along an edge. It is unknown if an end's place is.
Point middle_of(const Dataset& dataset, int edge);

/// Names edges by the dataset's streets.
class StreetFinder {
 public:
  /// The dataset must outlive it.
  explicit StreetFinder(const Dataset& dataset);
  ~StreetFinder();

  /// The street that the edge runs along, or that it joins as a drop. Else "near High Street", or "" if none is near.
  std::string street_of(int edge) const;

 private:
  const Dataset& dataset_;
  std::vector<bool> is_place_;
  std::unique_ptr<SegmentIndex> index_;
};

}  // namespace treeroute
