#pragma once

#include <sys/types.h>

namespace treeroute {

// What Linux tells about memory. A megabyte is 2^20 bytes.

double machine_megabytes();
/// The memory of a process and of the programs that it has started, or 0 if it is gone.
double resident_megabytes(pid_t process);
/// This process's memory that no file backs.
double private_megabytes();

}  // namespace treeroute
