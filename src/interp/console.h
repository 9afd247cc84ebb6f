// Strings that stand in for the standard streams, so that one process can run many programs at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace floorc::interp {

class Memory;

/// The external function that a module calls to let a tool look at it as it runs.
constexpr std::string_view watchFunction = "sysWatch";

struct Console {
    /// What has not been read yet.
    std::string_view input{};
    /// A program whose output grows longer than this is stopped.
    std::size_t mostOutput = 0;
    std::string output{};
    std::string errors{};
    /// Gets the arguments of each call of `watchFunction`. False ends the program, as if it had returned 0.
    std::function<bool(const std::int64_t* arguments, const Memory& memory)> watch{};

    bool isFull() const { return output.size() > mostOutput; }
};

} // namespace floorc::interp
