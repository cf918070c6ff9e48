#include "sweep/run/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace treeroute {
namespace {

std::string clock_text(double seconds) {
  const long long whole = std::llround(seconds);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

SweepProgress::SweepProgress(const std::vector<const Job*>& waiting, std::size_t done, int workers)
    : done_(done), total_(done + waiting.size()), workers_(workers), on_terminal_(::isatty(STDERR_FILENO) != 0) {
  for (const Job* job : waiting) {
    Kind& kind = kind_of(*job);
    ++kind.left;
    kind.limit = job->settings.time_limit;
  }
}

SweepProgress::~SweepProgress() {
  if (on_terminal_ && shown_at_ > 0) std::fputs("\r\033[K", stderr);
}

SweepProgress::Kind& SweepProgress::kind_of(const Job& job) {
  std::string key;
  for (const char* column : {"set", "oracle", "algorithm", "improve", "bound", "time_limit", "iterations", "options"}) {
    key.append(job.row[column]).push_back('\n');
  }
  return kinds_[key];
}

void SweepProgress::finish(const Job& job, bool succeeded, double seconds) {
  ++done_;
  if (!succeeded) ++failed_;
  for (Kind* kind : {&kind_of(job), &all_}) {
    --kind->left;
    ++kind->timed;
    kind->seconds += seconds;
  }
}

std::optional<double> SweepProgress::work_left() const {
  double work = 0;
  for (const auto& [key, kind] : kinds_) {
    const Kind& like = kind.timed > 0 ? kind : all_;
    if (like.timed == 0 && !kind.limit) return std::nullopt;
    work += kind.left * (kind.timed == 0 && kind.limit ? *kind.limit : like.seconds / like.timed);
  }
  return work;
}

void SweepProgress::show(double underway) {
  const double now = watch_.seconds();
  // A log gets its lines ever more rarely.
  if (now < shown_at_ + (on_terminal_ ? 0.2 : std::max(2.0, now / 5))) return;
  shown_at_ = now;
  std::string line = fmt::format("{} of {} runs, {} failed, {} so far", done_, total_, failed_, clock_text(now));
  if (const std::optional<double> work = work_left()) {
    line += fmt::format(", about {} left", clock_text(std::max(0.0, *work - underway) / workers_));
  }
  fmt::print(stderr, "{}{}{}", on_terminal_ ? "\r\033[K" : "", line, on_terminal_ ? "" : "\n");
}

}  // namespace treeroute
