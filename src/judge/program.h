// The programs that a compiler is tested with, and the ways in which a handout can be read.
#pragma once

#include "ast/settings.h"
#include "languages/language.h"

#include <string>

namespace floorc::judge {

struct Program {
    const languages::Language* language = nullptr;
    /// UTF-8, with lines that end in LF.
    std::string source{};
    std::string input{};
};

/// One answer to each question that floorc has a flag for, because the course allows both.
struct Reading {
    ast::ForBound forBound = ast::ForBound::Exclusive;
    ast::Division division = ast::Division::Floor;
    /// The value of its condition that ends a repeat-until loop.
    bool repeatUntil = true;

    bool operator==(const Reading&) const = default;
};

} // namespace floorc::judge
