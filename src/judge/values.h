// Compares what a program printed with what it should have. What counts is the values, in order: prompts and
// separators are the student's choice.
#pragma once

#include "judge/execution.h"
#include "judge/program.h"

namespace floorc::judge {

enum class Likeness : std::uint8_t {
    Same,
    Different,
    Unclear, ///< The right values are there, among others that may belong to prompts.
};

Likeness compareValues(const Program& program, std::string_view expected, const Execution& execution);

/// The values as a report shows them. Where they are all integers, each has a line.
std::string printedValues(const Program& program, const Execution& execution);

} // namespace floorc::judge
