#pragma once

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <cstddef>
#include <cstdint>

namespace treeroute {

// What an input may hold. docs/formats.md states these.

constexpr std::int64_t kMaxInputNodes = 500'000'000;
/// Twice this still fits an int, which numbers the arcs.
constexpr std::int64_t kMaxInputEdges = 1'000'000'000;
/// Also bounds a CSV record and one XML tag or value.
constexpr std::size_t kMaxLineBytes = std::size_t{16} << 20;
constexpr std::size_t kMaxNameBytes = 4096;
constexpr std::size_t kMaxColumns = 20'000;
/// Of XML and JSON.
constexpr int kMaxDepth = 100;
constexpr std::uint64_t kMaxUnpackedBytes = std::uint64_t{64} << 30;
/// Beyond its first kFreeUnpackedBytes, packed data may be at most this many times its packed size.
constexpr std::uint64_t kMaxPackingRatio = 100;
constexpr std::uint64_t kFreeUnpackedBytes = std::uint64_t{64} << 20;
/// Of a workbook's parts and of its sheet as text, which is held whole.
constexpr std::uint64_t kMaxWorkbookBytes = std::uint64_t{256} << 20;

/// Throws InputError if there are more things than the limit.
inline void check_limit(std::uint64_t count, std::uint64_t limit, const char* things) {
  if (count > limit) throw InputError(fmt::format("more {} than the limit of {}", things, limit));
}

/// The same for the bytes of a text that is held whole.
inline void check_value_size(std::size_t bytes, const char* what = "a value") {
  if (bytes > kMaxLineBytes)
    throw InputError(fmt::format("{} is longer than the limit of {} MiB", what, kMaxLineBytes >> 20));
}

inline void check_unpacked_size(std::uint64_t bytes) {
  if (bytes <= kMaxUnpackedBytes) return;
  throw InputError(fmt::format("unpacks to more than the limit of {} GiB", kMaxUnpackedBytes >> 30));
}

inline void check_packing_ratio(std::uint64_t unpacked, std::uint64_t packed) {
  check_unpacked_size(unpacked);
  if (unpacked <= kFreeUnpackedBytes || unpacked <= kMaxPackingRatio * packed) return;
  throw InputError(fmt::format("unpacks to more than the limit of {} times its size; if it is sound, unpack it first",
                               kMaxPackingRatio));
}

}  // namespace treeroute
