#include "system/failure.h"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

namespace floorc::system {
namespace {

std::string_view nameOfCommand = "floorc";

} // namespace

void setCommandName(std::string_view name) {
    nameOfCommand = name;
}

std::string_view commandName() {
    return nameOfCommand;
}

void failWithErrno(std::string_view action, std::string_view path) {
    const char* const reason = std::strerror(errno);
    throw Failure(fmt::format("cannot {} '{}': {}", action, path, reason));
}

void say(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void report(std::string_view kind, std::string_view text) {
    say(fmt::format("{}: {}: {}\n", commandName(), kind, text));
}

} // namespace floorc::system
