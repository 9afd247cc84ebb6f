// Reads the text that printer.h writes, so that a test can state a function as text. See docs/tac.md.
#pragma once

#include "tac/module.h"

#include <stdexcept>
#include <string_view>

namespace floorc::tac {

/// Its message starts with the number of the line that could not be read.
class ReadError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Checks only what it must to build the module; verifier.h does the rest.
Module read(std::string_view text);

} // namespace floorc::tac
