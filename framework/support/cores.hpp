#pragma once

#include <string>

namespace treeroute {

/// The cores that this process may keep busy: those of its affinity mask, as far as its control groups allow.
int usable_cores();

/// The least CPU quota, in cores rounded up, of the control groups in a file like /proc/self/cgroup and of their
/// ancestors, under `mount`. 0 where there is none.
int cgroup_core_limit(const std::string& membership, const std::string& mount);

}  // namespace treeroute
