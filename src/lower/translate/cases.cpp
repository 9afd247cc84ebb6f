// Translates the lists of guarded statements. Each case is its condition, whose true list goes to its body
// and whose false list goes to whatever follows the case. The rules differ in what follows a body and a pass.
#include "lower/translate/statements.h"

namespace floorc::lower {

using tac::Condition;
using tac::Operand;
using Rule = ast::Cases::Rule;

void StatementTranslator::lowerCases(const ast::Cases& cases) {
    switch (cases.rule) {
    case Rule::Once:
    case Rule::RepeatAfterCase:
    case Rule::RepeatAfterDefault: return lowerFirstCase(cases);
    case Rule::RepeatWhileAny: return lowerCasesWhileAny(cases);
    case Rule::RepeatUntil: return lowerCasesUntil(cases);
    case Rule::RepeatCounted: return lowerCountedCases(cases);
    }
}

void StatementTranslator::lowerFirstCase(const ast::Cases& cases) {
    const tac::BlockId top = cases.rule == Rule::Once ? tac::BlockId() : out_.startBlock();
    Exits done;
    for (const ast::Case& arm : cases.cases) {
        const Outcome outcome = expressions_.test(*arm.condition);
        out_.startBlock(outcome.whenTrue);
        lowerScoped(*arm.body);
        if (cases.rule == Rule::RepeatAfterCase)
            out_.jumpTo(top);
        else
            done.append(out_.jump());
        out_.startBlock(outcome.whenFalse);
    }
    lowerScoped(*cases.otherwise);
    if (cases.rule == Rule::RepeatAfterDefault) out_.jumpTo(top);
    out_.join(done);
}

/// One pass, which runs every case that holds. Each body then sets the flag, if there is one.
void StatementTranslator::lowerPass(List<ast::Case> cases, std::optional<Operand> hasRun) {
    for (const ast::Case& arm : cases) {
        const Outcome outcome = expressions_.test(*arm.condition);
        out_.startBlock(outcome.whenTrue);
        lowerScoped(*arm.body);
        if (hasRun) out_.copy(*hasRun, Operand::integer(hasRun->type(), 1));
        out_.startBlock(outcome.whenFalse);
    }
}

void StatementTranslator::lowerCasesWhileAny(const ast::Cases& cases) {
    const tac::Type type = context_.shared.valueType(ast::integerType);
    const Operand hasRun = out_.temporary(type);
    const tac::BlockId top = out_.startBlock();
    out_.copy(hasRun, Operand::zero(type));
    lowerPass(cases.cases, hasRun);
    const Outcome again = out_.branch(Condition::Eq, hasRun, Operand::integer(type, 1));
    out_.backpatch(again.whenTrue, top);
    out_.startBlock(again.whenFalse);
}

void StatementTranslator::lowerCasesUntil(const ast::Cases& cases) {
    const tac::BlockId top = out_.startBlock();
    lowerPass(cases.cases);
    const Outcome ends = expressions_.test(*cases.until);
    out_.backpatch(ends.whenFalse, top);
    out_.startBlock(ends.whenTrue);
}

void StatementTranslator::lowerCountedCases(const ast::Cases& cases) {
    const Operand counter = environment_.scalarOf(*variableOf(*cases.counter));
    const Operand one = Operand::integer(counter.type(), 1);
    out_.copy(counter, one);
    const tac::BlockId top = out_.startBlock();
    const Outcome goesOn = out_.branch(Condition::Le, counter, expressions_.value(*cases.bound));
    out_.startBlock(goesOn.whenTrue);
    lowerPass(cases.cases);
    context_.setLine(cases.range.begin);
    const Operand next = out_.compute(tac::Op::Add, counter.type(), {counter, one});
    expressions_.limited(next);
    out_.copy(counter, next);
    out_.jumpTo(top);
    out_.startBlock(goesOn.whenFalse);
}

} // namespace floorc::lower
