// A scalar gets a TAC variable, an array gets room on the stack, and a static local gets a global.
#include "lower/translate/declarations.h"

#include "lower/storage/stack_arrays.h"

namespace floorc::lower {

using tac::Operand;
using tac::Type;

void DeclarationTranslator::declare(const ast::Variable& variable) {
    context_.setLine(variable.range.begin);
    if (variable.storage == ast::Storage::Static) return declareStatic(variable);
    Operand mark;
    if (variable.type->isArray()) {
        const Operand length = variable.length >= 0
                                   ? int32(variable.length)
                                   : out_.convert(Type::I32, expressions_.value(*variable.size));
        mark = allocateStackArray(context_, variable, length);
    } else {
        const Operand scalar = environment_.newVariable(variable);
        if (!variable.initialiser || variable.isUsedInOwnInitialiser)
            out_.copy(scalar, Operand::zero(scalar.type()));
    }
    if (variable.initialiser) initialise(variable);
    scopes_.declare(variable, mark);
    if (variable.type->isList()) ownership_.declare(variable);
}

void DeclarationTranslator::declareStatic(const ast::Variable& variable) {
    const tac::GlobalId global = context_.shared.addStatic(variable);
    // Where a goto can skip the declaration, the variable can be seen before it has its value.
    if (!variable.initialiser || (!context_.hasLabels() && context_.shared.initialiseStatic(variable)))
        return;
    auto& globals = context_.shared.module.globals;
    const Operand isReached =
        Operand::global(globals.add({.name = globals[global].name + ".reached", .size = 1}));
    const Outcome first = out_.branch(tac::Condition::Eq, out_.load(Type::I8, isReached), int32(0));
    out_.startBlock(first.whenTrue);
    // Set first, in case the initialiser calls this function again.
    out_.store(Type::I8, isReached, int32(1));
    initialise(variable);
    out_.join(first.whenFalse);
}

void DeclarationTranslator::initialise(const ast::Variable& variable) {
    context_.setLine(variable.range.begin);
    if (variable.type->isArray())
        return initialiseArray(context_, variable, environment_.arrayOf(variable, environment_.self()));
    Operand initial;
    ownership_.wholeExpression(*variable.initialiser,
                               [&] { initial = expressions_.value(*variable.initialiser); });
    write(context_, environment_.placeOf(variable, environment_.self()), initial);
}

} // namespace floorc::lower
