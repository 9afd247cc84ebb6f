// The three standard streams, with no buffer in between.
#pragma once

#include <cstddef>
#include <cstdint>

namespace floorc::system {

/// Each has the number of its file descriptor.
enum class Stream : std::uint8_t { Input, Output, Error };

bool isTerminal(Stream stream);
/// The terminal that this process belongs to, as a new open file. -1 if it has none.
int openTerminal();

// These two move up to `size` bytes, and wait if the file is not ready. They return how many were moved, or
// minus the value of errno.
std::int64_t readSome(int file, void* bytes, std::size_t size);
std::int64_t writeSome(int file, const void* bytes, std::size_t size);

constexpr int numberOf(Stream stream) {
    return static_cast<int>(stream);
}

} // namespace floorc::system
