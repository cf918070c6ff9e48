#include <fmt/format.h>

#include "io/bytes/atomic_file.hpp"
#include "io/solution/write_solution.hpp"
#include "support/text.hpp"

namespace treeroute {

void write_trace(const std::string& path, const Result& result) {
  AtomicFile file(path);
  file << "seconds,step,cost,lower_bound\n";
  const auto row = [&](double seconds, const char* step, double cost, double bound) {
    file << fmt::format("{:.6f},{},{},{}\n", seconds, step, std::isinf(cost) ? "" : format_number(cost),
                        format_number(std::min(bound, result.lower_bound)));
  };
  for (const Gain& gain : result.gains) {
    row(result.seconds.read + gain.seconds, name_of(gain.step), gain.cost, gain.lower_bound);
  }
  row(result.seconds.total, "end", result.cost(), result.lower_bound);
  file.commit();
}

}  // namespace treeroute
