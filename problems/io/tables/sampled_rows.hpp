#pragma once

#include <functional>

#include "io/roles/roles.hpp"

namespace treeroute {

/// Rows of attributes on their way from a parser. The first ones are held back until they have shown their roles.
class SampledRows {
 public:
  /// A node, or the two ends of an edge, and where its row stands.
  struct Place {
    int first;
    int second;
    std::int64_t line;
  };
  using Decide = std::function<void(const TableSample&)>;
  using Take = std::function<void(const Place&, Row&)>;

  /// `titles` may grow until the roles are decided.
  SampledRows(const Titles& titles, TextInput& input, Decide decide, Take take)
      : titles_(titles), input_(input), decide_(std::move(decide)), take_(std::move(take)) {}

  void add(const Place& place, Row& row);
  /// Call it after the last row.
  void finish() { release(true); }
  bool decided() const { return decided_; }

 private:
  void release(bool whole);

  const Titles& titles_;
  TextInput& input_;
  Decide decide_;
  Take take_;
  TableSample sample_;
  std::vector<Place> places_;
  std::size_t bytes_ = 0;
  bool decided_ = false;
};

}  // namespace treeroute
