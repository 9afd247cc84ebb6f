// How floorc ends, and how it speaks of things that are not in the source.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace floorc::system {

namespace status {
constexpr int done = 0;
constexpr int sourceErrors = 1;
/// Wrong usage, or trouble with a file or a tool.
constexpr int trouble = 2;
constexpr int internalError = 70;
} // namespace status

/// Ends the run with status::trouble. Its text names the cause.
class Failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws "cannot ACTION 'PATH': " and what errno says.
[[noreturn]] void failWithErrno(std::string_view action, std::string_view path);

/// Writes to standard error. There is nobody to tell if that fails.
void say(std::string_view text);
/// The name that messages start with, at first "floorc". Set it to a literal, before any thread starts.
void setCommandName(std::string_view name);
std::string_view commandName();
/// Says "NAME: KIND: TEXT".
void report(std::string_view kind, std::string_view text);

} // namespace floorc::system
