#include "io/tables/sampled_rows.hpp"

#include "io/bytes/limits.hpp"

namespace treeroute {

void SampledRows::add(const Place& place, Row& row) {
  if (decided_) return take_(place, row);
  places_.push_back(place);
  Fields& fields = sample_.rows.emplace_back();
  for (int column = 0; column < static_cast<int>(titles_.size()); ++column) {
    bytes_ += sizeof(std::string) + fields.emplace_back(row.text(column)).size();
  }
  if (places_.size() == kSampleRows || bytes_ > kMaxLineBytes) release(false);
}

void SampledRows::release(bool whole) {
  if (decided_) return;
  const std::int64_t line = input_.line();
  sample_.source = input_.name();
  sample_.titles = titles_;
  sample_.whole = whole;
  input_.blame(0);
  decide_(sample_);
  decided_ = true;
  PlainRow row;
  for (std::size_t at = 0; at < places_.size(); ++at) {
    row.values = std::move(sample_.rows[at]);
    input_.blame(places_[at].line);
    take_(places_[at], row);
  }
  input_.blame(line);
}

}  // namespace treeroute
