// Strings that stand in for the standard streams, so that one process can run many programs at once.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace floorc::interp {

struct Console {
    /// What has not been read yet.
    std::string_view input{};
    /// A program whose output grows longer than this is stopped.
    std::size_t mostOutput = 0;
    std::string output{};
    std::string errors{};

    bool isFull() const { return output.size() > mostOutput; }
};

} // namespace floorc::interp
