// A cut is one way to make a draft smaller. It is only a proposal: it need not keep the program's meaning,
// nor even leave it valid, since floorc and the two tests judge the result. Each function here lists the cuts
// of one kind, in the order of the text.
#pragma once

#include "judge/shrink/revision.h"
#include "judge/shrink/values.h"

#include <functional>

namespace floorc::judge::shrinker {

using Cut = std::function<void(Revision&, Values&)>;
using Cuts = std::vector<Cut>;

// In statement_cuts.cpp.

/// Removes a comment, blank lines or extra spaces.
Cuts commentCuts(const Draft& draft);
/// Removes a statement at the top of the main program, which often takes whole functions out of use.
Cuts mainStatementCuts(const Draft& draft);
Cuts statementCuts(const Draft& draft);
/// Replaces a compound statement by one of its bodies.
Cuts bodyCuts(const Draft& draft);
/// Removes an `else` or a case.
Cuts armCuts(const Draft& draft);
/// Replaces the reading of an integer by the value that was read.
Cuts readCuts(const Draft& draft);
/// Removes the input that is not read.
Cuts inputCuts(const Draft& draft);

// In expression_cuts.cpp.

/// Replaces a whole calculation that uses variables, and calls nothing, by the value that it had.
Cuts calculationCuts(const Draft& draft);
/// Replaces a call, an element or a field by the value that it had.
Cuts callCuts(const Draft& draft);
/// Replaces a use of a variable by the value that it had.
Cuts variableCuts(const Draft& draft);
/// Replaces an expression by one of its operands, or by its value.
Cuts operandCuts(const Draft& draft);
/// Replaces an expression by a small constant, or drops its brackets.
Cuts constantCuts(const Draft& draft);

// In moving_cuts.cpp.

/// Makes one statement or calculation the whole main program, with values in place of its variables and
/// calls.
Cuts isolatingCuts(const Draft& draft);
/// Replaces a call by the statements of its function.
Cuts inliningCuts(const Draft& draft);

// In declaration_cuts.cpp.

/// Removes a subprogram, a class, a member, a variable or a name in a `global` line that nothing uses.
Cuts declarationCuts(const Draft& draft);
/// Removes an assignment to a variable that is never read.
Cuts deadStoreCuts(const Draft& draft);
/// Removes an unused parameter, with its arguments.
Cuts parameterCuts(const Draft& draft);

} // namespace floorc::judge::shrinker
