#pragma once

#include "dataset.hpp"
#include "io/atomic_file.hpp"

namespace treeroute {

// One writer a format. The caller commits the file.

void write_stp(AtomicFile& file, const Dataset& dataset);
void write_lgf(AtomicFile& file, const Dataset& dataset);
void write_csv(AtomicFile& file, const Dataset& dataset);
void write_graphml(AtomicFile& file, const Dataset& dataset);

}  // namespace treeroute
