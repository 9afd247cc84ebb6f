// Reading sources and writing results. The path "-" is standard input or output. Trouble throws Failure.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace floorc::system {

constexpr std::string_view standardStream = "-";

/// Owns an open file.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();

    int number() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }
    /// False, with errno set, if what was written did not reach the file.
    bool close();

private:
    int number_;
};

/// The number of the open file, or -1 with errno set.
int openToRead(const std::string& path);

/// Stops at the end or after `limit` bytes. The name is for messages.
std::string readAll(int file, std::string_view name, std::size_t limit = SIZE_MAX);
void writeAll(int file, std::string_view name, std::string_view bytes);

std::string readInput(const std::string& path, std::size_t limit);

bool exists(const std::string& path);

/// Empty if it has been removed.
std::string currentFolder();

/// Whether writing `output` would destroy the regular file `input`, by whatever links they are named.
bool wouldOverwrite(const std::string& output, const std::string& input);

enum class FileMode : bool { Plain, Executable };

/// A regular file appears whole or not at all, even on Ctrl-C. Devices and pipes are written to, never
/// replaced.
void writeOutput(const std::string& path, std::string_view bytes, FileMode mode = FileMode::Plain);

} // namespace floorc::system
