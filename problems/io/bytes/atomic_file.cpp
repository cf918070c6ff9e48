#include "io/bytes/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <treeroute/error.hpp>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "support/text.hpp"

namespace treeroute {
namespace {

/// The named temporary file that is being written, for a signal handler.
std::atomic<const char*> pending_temporary{nullptr};

/// The descriptor that a path such as /dev/fd/3 names, or -1.
int named_descriptor(const std::filesystem::path& path) {
  std::error_code error;
  const int number = number_in<int>(path.filename().string()).value_or(-1);
  const bool ours = number >= 0 && std::filesystem::equivalent(path.parent_path(), "/proc/self/fd", error);
  return ours ? number : -1;
}

/// Stops at a descriptor, behind which is a file that someone has opened for us, perhaps to append to it.
std::filesystem::path follow_links(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && named_descriptor(path) < 0 && std::filesystem::is_symlink(path, error); ++hops) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

/// Calls `make` with hidden names beside the target until one is free. Gives that, or "" if `make` fails otherwise.
template <class Make>
std::string claim_hidden_name(const std::string& target, const Make& make) {
  for (int attempt = 0;; ++attempt) {
    std::string name =
        std::filesystem::path(target).parent_path() / fmt::format(".treeroute-{}-{}.tmp", ::getpid(), attempt);
    if (make(name.c_str())) return name;
    if (errno != EEXIST) return "";
  }
}

}  // namespace

AtomicFile::AtomicFile(std::string path) : path_(std::move(path)) {
  const std::filesystem::path target = follow_links(path_);
  const int inherited = path_ == "-" || path_ == "/dev/stdout" ? STDOUT_FILENO : named_descriptor(target);
  struct stat existing {};
  const bool exists = ::stat(path_.c_str(), &existing) == 0;
  if (inherited >= 0) {
    errno = EBADF;
    if ((::fcntl(inherited, F_GETFL) & O_ACCMODE) != O_RDONLY)
      descriptor_ = Descriptor(::fcntl(inherited, F_DUPFD_CLOEXEC, 0));
  } else if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  } else if (!exists || ::access(path_.c_str(), W_OK) == 0) {
    target_ = target;
    open_temporary();
    if (descriptor_ >= 0 && exists) {
      in_place_ = ::fchown(descriptor_, existing.st_uid, existing.st_gid) != 0;
      ::fchmod(descriptor_, existing.st_mode & 0777);
    }
  }
  if (descriptor_ < 0) fail();
}

/// A file with no name leaves nothing behind, however the process ends. Not every file system has them.
void AtomicFile::open_temporary() {
  const std::filesystem::path folder = std::filesystem::path(target_).parent_path() / ".";
  if (::access("/proc/self/fd", F_OK) == 0)
    descriptor_ = Descriptor(::open(folder.c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, 0666));
  if (descriptor_ >= 0) return;
  temporary_ = claim_hidden_name(target_, [&](const char* name) {
    descriptor_ = Descriptor(::open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    return descriptor_ >= 0;
  });
  if (!temporary_.empty()) pending_temporary = temporary_.c_str();
}

AtomicFile::~AtomicFile() {
  const char* ours = temporary_.c_str();
  pending_temporary.compare_exchange_strong(ours, nullptr);
  if (!temporary_.empty() && !renamed_) ::unlink(temporary_.c_str());
}

void AtomicFile::check_writable(const std::string& path) {
  std::error_code error;
  // Opening a pipe would end its reader's input.
  if (!std::filesystem::is_fifo(path, error)) const AtomicFile probe(path);
}

std::string AtomicFile::destination(const std::string& path) {
  std::error_code error;
  const std::filesystem::path place =
      std::filesystem::weakly_canonical(std::filesystem::absolute(follow_links(path), error), error);
  return error ? path : place.string();
}

void AtomicFile::abandon_pending() {
  if (const char* const name = pending_temporary) ::unlink(name);
}

void AtomicFile::pack_as_named() {
  const std::filesystem::path extension = std::filesystem::path(path_).extension();
  if (extension == ".gz" || extension == ".GZ") packer_ = std::make_unique<GzipPacker>();
}

void AtomicFile::flush(bool is_last) {
  if (packer_) buffer_ = packer_->pack(buffer_, is_last);
  if (is_last) packer_.reset();
  if (!write_all(descriptor_, buffer_)) fail();
  buffer_.clear();
}

void AtomicFile::commit() {
  flush(true);
  if (target_.empty()) return;
  if (in_place_) return copy_into_target();
  if (::fsync(descriptor_) != 0) fail();
  if (temporary_.empty()) {
    const std::string unnamed = fmt::format("/proc/self/fd/{}", descriptor_);
    temporary_ = claim_hidden_name(target_, [&](const char* name) {
      return ::linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
  }
  if (temporary_.empty() || ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  renamed_ = true;
}

/// Only root can give a file away, so another user's file keeps its owner by being written over. Room is claimed first.
void AtomicFile::copy_into_target() {
  const off_t size = ::lseek(descriptor_, 0, SEEK_END);
  const Descriptor whole = std::exchange(descriptor_, Descriptor(::open(target_.c_str(), O_WRONLY | O_CLOEXEC)));
  if (descriptor_ < 0 ||
      (size > 0 && ::fallocate(descriptor_, FALLOC_FL_KEEP_SIZE, 0, size) != 0 && errno != EOPNOTSUPP))
    fail();
  for (off_t done = 0; done < size;) {
    buffer_.resize(kBufferSize);
    const ssize_t count = ::pread(whole, buffer_.data(), buffer_.size(), done);
    if (count <= 0) fail();
    buffer_.resize(count);
    done += count;
    flush();
  }
  if (::ftruncate(descriptor_, size) != 0 || ::fsync(descriptor_) != 0) fail();
}

void AtomicFile::fail() const {
  throw RunError(fmt::format("cannot write {}: {}", path_, std::generic_category().message(errno)));
}

}  // namespace treeroute
