// floorc gives every program one meaning, but a course's handout promises less. A student's compiler is held
// only to the promises.
#pragma once

#include "languages/language.h"

namespace floorc::judge {

struct Handout {
    /// A variable, element or field starts as zero.
    bool promisesZero = false;
    /// The right operand of `and` and `or` is left out when the left one decides.
    bool promisesShortCircuit = false;
    /// Operands and arguments are evaluated from left to right.
    bool promisesOrder = false;
    bool putsAndBeforeOr = true;
    /// Errors of floorc's in programs that the handout does not plainly forbid.
    std::vector<diag::Code> ownRulings{};
};

Handout handoutOf(const languages::Language& language);

} // namespace floorc::judge
