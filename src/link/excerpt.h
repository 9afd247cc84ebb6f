// The part of the runtime that a program needs. It is chosen from the index, so the rest is not even read.
#pragma once

#include "link/index.h"
#include "tac/module.h"

#include <string>
#include <vector>

namespace floorc::link {

class Excerpt {
public:
    /// Holds the wanted functions, and the functions and globals that they reach.
    Excerpt(const Edition& edition, std::span<const std::string> wanted);

    bool contains(std::string_view name) const;
    tac::Module read() const;

private:
    void add(const Declaration& declaration);

    const Edition* edition_;
    /// Each comes before those that were added for its sake.
    std::vector<const Declaration*> declarations_;
    /// By DeclarationIndex.
    std::vector<bool> isAdded_;
};

} // namespace floorc::link
