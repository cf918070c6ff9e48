#pragma once

#include "draw/picture.hpp"
#include "explain/steps.hpp"
#include "io/atomic_file.hpp"

namespace treeroute {

/// The steps as data, with nodes by their names.
void write_steps_json(AtomicFile& file, const Problem& problem, const Explanation& explanation);

/// The viewer's page, with controls that step through them. `bare` is the network's scene, with no routes.
void write_steps_page(AtomicFile& file, const Problem& problem, const Explanation& explanation, const Scene& bare,
                      const PictureOptions& options);

}  // namespace treeroute
