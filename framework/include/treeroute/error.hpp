#pragma once

#include <stdexcept>

/// Marks what the shared library exports.
#define TREEROUTE_API __attribute__((visibility("default")))

namespace treeroute {

/// The base of every exception that treeroute throws, apart from std::bad_alloc.
class TREEROUTE_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input or an option is wrong. The program exits with status 2.
class TREEROUTE_API InputError : public Error {
 public:
  using Error::Error;
};

/// No solution exists: a terminal is unreachable or over a capacity, or the sinks' limits are too low. The program
/// exits with status 3.
class TREEROUTE_API InfeasibleError : public Error {
 public:
  using Error::Error;
};

/// An oracle, the LP solver or a write failed. The program exits with status 4.
class TREEROUTE_API RunError : public Error {
 public:
  using Error::Error;
};

/// No design was found that keeps all limits, though one may exist. The program exits with status 5.
class TREEROUTE_API NoDesignError : public RunError {
 public:
  using RunError::RunError;
};

}  // namespace treeroute
