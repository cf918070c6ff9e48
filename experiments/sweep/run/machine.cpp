#include "sweep/run/machine.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <fstream>

namespace treeroute {
namespace {

double pages_in_megabytes(long pages) {
  return static_cast<double>(pages) * static_cast<double>(::sysconf(_SC_PAGESIZE)) / (1 << 20);
}

struct ProcessPages {
  long mapped = 0;
  long resident = 0;
  long of_files = 0;
};

ProcessPages pages_of(pid_t process) {
  ProcessPages pages;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> pages.mapped >> pages.resident >> pages.of_files;
  return pages;
}

}  // namespace

double machine_megabytes() {
  return pages_in_megabytes(::sysconf(_SC_PHYS_PAGES));
}

double resident_megabytes(pid_t process) {
  double total = pages_in_megabytes(pages_of(process).resident);
  std::ifstream children(fmt::format("/proc/{0}/task/{0}/children", process));
  for (pid_t child = 0; children >> child;) total += resident_megabytes(child);
  return total;
}

double private_megabytes() {
  const ProcessPages pages = pages_of(::getpid());
  return pages_in_megabytes(pages.resident - pages.of_files);
}

}  // namespace treeroute
