#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <thread>

namespace treeroute {

/// A GLPK environment that is ours alone.
///
/// GLPK keeps one for each thread, with hooks that cannot be read back, and an error can only be survived by freeing
/// it all. So where the host program has one on the calling thread, our calls run on a thread of their own.
class GlpkSession {
 public:
  /// The session that this thread's programs share. It ends with the last of them.
  static std::shared_ptr<GlpkSession> of_this_thread();

  GlpkSession();
  GlpkSession(const GlpkSession&) = delete;
  GlpkSession& operator=(const GlpkSession&) = delete;
  ~GlpkSession();

  /// Runs GLPK's functions with no output. An error jumps out of `call`, which must therefore create no object that has
  /// a destructor, and becomes a RunError.
  void run(const std::function<void()>& call);
  /// True once an error has destroyed every problem of the session.
  bool failed() const { return failed_; }

 private:
  void guard(const std::function<void()>& call);
  void on_own_thread(const std::function<void()>& call);
  void serve();

  bool failed_ = false;
  std::thread helper_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::packaged_task<void()> task_;
  bool ending_ = false;
};

}  // namespace treeroute
