// A step of floorc's own build, and no part of floorc. It compiles runtime/*.flr to optimised three-address
// code, with floorc's own front end and optimiser. Doing that once saves doing it for every program.
#pragma once

#include "tac/module.h"

#include <filesystem>
#include <span>
#include <string>

namespace floorc::link {

struct CompiledEdition {
    std::string name;
    tac::Module module;
};

/// An edition's name, such as 32+rars, is the word's bits and then the subfolders whose declarations replace
/// those of the same name. Throws std::runtime_error, with the compiler's messages, if the source has errors.
CompiledEdition compileEdition(const std::filesystem::path& folder, const std::string& name);

/// C++ that defines the array `editions`, of the tables that link/index.h describes.
std::string writeIndex(std::span<const CompiledEdition> editions);

} // namespace floorc::link
