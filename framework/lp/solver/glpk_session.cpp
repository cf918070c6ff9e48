#include "lp/solver/glpk_session.hpp"

#include <glpk.h>
#include <treeroute/error.hpp>

#include <array>
#include <csetjmp>
#include <cstring>
#include <string>
#include <utility>

namespace treeroute {
namespace {

thread_local std::jmp_buf glpk_escape;
thread_local std::array<char, 256> glpk_message;

int keep_glpk_message(void* /*info*/, const char* text) {
  std::strncat(glpk_message.data(), text, glpk_message.size() - 1 - std::strlen(glpk_message.data()));
  return 1;
}

[[noreturn]] void escape_from_glpk(void* /*info*/) {
  std::longjmp(glpk_escape, 1);
}

}  // namespace

std::shared_ptr<GlpkSession> GlpkSession::of_this_thread() {
  thread_local std::weak_ptr<GlpkSession> current;
  std::shared_ptr<GlpkSession> session = current.lock();
  if (session == nullptr || session->failed()) current = session = std::make_shared<GlpkSession>();
  return session;
}

GlpkSession::GlpkSession() {
  const int state = glp_init_env();
  if (state > 1) throw RunError("the LP solver could not start");
  if (state == 1) helper_ = std::thread([this] { serve(); });
}

GlpkSession::~GlpkSession() {
  if (!helper_.joinable()) {
    if (!failed_) glp_free_env();
    return;
  }
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  changed_.notify_one();
  helper_.join();
}

void GlpkSession::run(const std::function<void()>& call) {
  if (failed_) throw RunError("the LP solver failed earlier on this thread");
  if (helper_.joinable()) return on_own_thread(call);
  guard(call);
}

void GlpkSession::guard(const std::function<void()>& call) {
  glpk_message[0] = '\0';
  if (setjmp(glpk_escape) != 0) {
    glp_free_env();
    failed_ = true;
    const std::string message = glpk_message.data();
    throw RunError("the LP solver failed: " + message.substr(0, message.find('\n')));
  }
  glp_term_hook(keep_glpk_message, nullptr);
  glp_error_hook(escape_from_glpk, nullptr);
  call();
  glp_error_hook(nullptr, nullptr);
  glp_term_hook(nullptr, nullptr);
}

void GlpkSession::on_own_thread(const std::function<void()>& call) {
  std::future<void> done;
  {
    const std::lock_guard lock(mutex_);
    task_ = std::packaged_task<void()>([&] { guard(call); });
    done = task_.get_future();
  }
  changed_.notify_one();
  done.get();
}

void GlpkSession::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return ending_ || task_.valid(); });
    if (ending_) break;
    std::exchange(task_, {})();
  }
  glp_free_env();
}

}  // namespace treeroute
