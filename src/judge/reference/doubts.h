// What a handout leaves open, as far as the checked tree shows it. What shows only in a run is in watch.h.
#pragma once

#include "ast/program.h"
#include "judge/reference/handout.h"

#include <optional>
#include <string>

namespace floorc::judge {

/// A clause on what is open, if anything is.
using Doubt = std::optional<std::string>;

/// Forms to which floorc gives a meaning by its own ruling.
Doubt doubtAboutForms(const ast::Program& program, const Handout& handout);
/// Code whose result may depend on when, or whether, a part of it is evaluated.
Doubt doubtAboutOrder(const ast::Program& program, const Handout& handout);

// These are found among constants by the first, and among other values by a run.
constexpr const char* overflowClause = "it computes a value that is too large for an integer";
constexpr const char* roundingClause =
    "it divides with a negative number, and the handout does not say how to round";

} // namespace floorc::judge
