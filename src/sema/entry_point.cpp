// `main` has no parameters, and the trait `mainResult` says what it returns.
#include "sema/entry_point.h"

#include "base/spelling.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

const Type* usualMainResult(const Context& context) {
    return context.traits.mainResult == MainResult::None ? voidType : integerType;
}

void reportNoMain(Context& context) {
    SpellingGuess guess("main");
    const Function* nearest = nullptr;
    for (const Function* function : context.program.functions)
        if (!function->owner && guess.consider(function->name.text())) nearest = function;
    const SourceFile& file = *context.program.sources.files().front();
    if (nearest && guess.slip() != Slip::Typo)
        context.report(Code::NoMain, nearest->name.range, context.spell(usualMainResult(context)))
            .fix(nearest->name.range, "main");
    else
        context.report(Code::NoMain, nearest ? nearest->name.range : Range{file.start(), file.start()},
                       context.spell(usualMainResult(context)));
}

} // namespace

void findMain(Context& context, const Unit& unit) {
    for (Decl* decl : unit.declarations) {
        Function* function = decl->as<Function>();
        if (!function || !function->body) continue;
        if (function->role != Function::Role::Program && function->name.text() != "main") continue;
        context.program.main = function;
        const bool mayBeVoid = context.traits.mainResult == MainResult::Either;
        const bool hasRightResult = function->result == usualMainResult(context) ||
                                    function->result->isError() || (mayBeVoid && function->result->isVoid());
        if (hasRightResult && function->parameters.empty()) continue;
        auto error =
            context.report(Code::BadMain, function->name.range, context.spell(usualMainResult(context)));
        if (function->parameters.empty() && function->resultName.levels == 0)
            error.fix(function->resultName.name.range, context.spell(usualMainResult(context)));
        function->result = errorType;
    }
}

void requireMain(Context& context) {
    Program& program = context.program;
    if (program.main || context.traits.isRuntime || program.soundness != Soundness::Whole) return;
    if (program.settings.isPartial)
        program.isComplete = false;
    else
        reportNoMain(context);
}

} // namespace floorc::sema
