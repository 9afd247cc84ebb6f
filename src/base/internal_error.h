#pragma once

#include <stdexcept>
#include <string_view>

namespace floorc {

/// A bug in floorc, never in the user's program. The command reports it and exits with 70.
class InternalError : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

[[noreturn]] void internalError(std::string_view what);

} // namespace floorc
