#pragma once

#include <treeroute/error.hpp>

#include <map>
#include <string>

namespace treeroute {

/// How a caller writes the options of `solve`. Every layer's messages name an option by its flag, as in --time-limit,
/// and pass through here on their way to a caller who has no flags.
class Spelling {
 public:
  /// The program's: the flags stay.
  Spelling() = default;
  /// Each option by its name, as in time-limit.
  static Spelling by_name();

  void set(const std::string& option, const std::string& spelled) { spelled_[option] = spelled; }
  std::string of(const std::string& option) const;

  /// The message in this spelling. What it quotes, such as a node's name or an oracle's command, stays as it is.
  std::string in(const std::string& message) const;

  /// Runs `work`, and puts the message of any error that it throws in this spelling.
  template <class Work>
  auto in_errors_of(const Work& work) const {
    try {
      return work();
    } catch (const InputError& error) {
      rethrow(error);
    } catch (const InfeasibleError& error) {
      rethrow(error);
    } catch (const NoDesignError& error) {
      rethrow(error);
    } catch (const RunError& error) {
      rethrow(error);
    }
  }

 private:
  template <class Kind>
  [[noreturn]] void rethrow(const Kind& error) const {
    const std::string message = in(error.what());
    if (message == error.what()) throw;  // It may be of a class of the caller's own, from a callback.
    throw Kind(message);
  }

  std::map<std::string, std::string> spelled_;
};

}  // namespace treeroute
