// The languages differ most in what they make of a missing result, which the trait `missingResult` says.
#include "sema/current_function.h"

#include "sema/reachability.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void CurrentFunction::resolve(Context& context, Leave& leave) const {
    const bool isExit = leave.how == Leave::How::Exit;
    const auto found = std::find_if(loops_.rbegin(), loops_.rend(),
                                    [&](const Loop* loop) { return !isExit || !loop->condition; });
    const bool hasCloser = std::ranges::count(context.program.keywords, "endloop") > 0;
    const std::string_view endless = hasCloser ? "a 'loop' ... 'endloop'" : "a 'loop'";
    if (found != loops_.rend())
        leave.loop = *found;
    else if (context.program.soundness == Soundness::Whole)
        context.report(Code::OutsideLoop, leave.range, context.textOf(leave.range),
                       isExit ? endless : "a loop");
}

void CurrentFunction::noteChange(Context& context, const Expr& place) const {
    Variable* variable = variableOf(place);
    if (!variable) return;
    // An element on the heap is no part of the variable that refers to its array.
    if (place.is<Index>() && variable->type->isHeapArray()) return;
    variable->isAssigned = true;
    for (const Count* count : counts_) {
        if (variableOf(*count->start->target) != variable) continue;
        context.report(Code::CounterChanged, place.range, variable->name.text())
            .note(Code::LoopHere, count->start->range);
        return;
    }
}

void CurrentFunction::checkEnd(Context& context) const {
    const Function& function = *function_;
    const bool reachesEnd =
        checkReachability(function, labels_.gotos(), context.program.settings, context.diagnostics);
    if (function.result->isVoid() || function.result->isError() || (!reachesEnd && returnsValue_)) return;
    const Identifier name = function.name;
    if (context.traits.missingResult == MissingResult::IsRefused) {
        if (reachesEnd)
            context.report(Code::CanReachEnd, name.range, name.text(), context.spell(function.result));
        return;
    }
    const Variable* result = function.resultVariable;
    const bool givesZero = context.traits.missingResult == MissingResult::IsZero;
    if (result ? !result->isAssigned : !returnsValue_) {
        if (givesZero)
            context.report(Code::NoResult, name.range, name.text(),
                           result ? "never assigns to its name" : "has no 'return'");
        else
            context.report(Code::NoReturn, name.range, name.text(), context.spell(function.result));
    } else if (!result || (!result->isShared && canEndUnassigned(function, context.program.settings))) {
        context.report(Code::MayNotReturn, name.range, name.text(),
                       result ? "assigning to its name" : "a 'return'",
                       givesZero ? "and then gives 0" : "which is a run-time error");
    }
}

} // namespace floorc::sema
