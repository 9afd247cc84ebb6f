// Only a local array may have a size that is not a constant, and only a string may initialise an array.
#include "sema/variables.h"

#include "base/limits.h"
#include "sema/conversions.h"
#include "sema/layout.h"

#include <utility>

namespace floorc::sema {

using namespace ast;
using diag::Code;

void VariableChecker::checkVariable(Variable& variable, Function* function) {
    declarer_.prepareVariable(variable);
    variable.function = function;
    checkSize(variable);
    if (!context_.traits.initialiserSeesOuterName) symbols_.declareVariable(variable);
    checkInitialiser(variable);
    if (context_.traits.initialiserSeesOuterName) symbols_.declareVariable(variable);
    if (variable.storage != Storage::Local)
        checkFitsTarget(context_, variable, staticBytes_, "the program's static data");
}

void VariableChecker::checkField(Variable& field) {
    checkSize(field);
    checkInitialiser(field);
}

void VariableChecker::checkSize(Variable& variable) {
    if (!variable.isArray) return;
    if (!variable.size) {
        if (const String* text = variable.initialiser ? variable.initialiser->as<String>() : nullptr)
            variable.length = static_cast<std::int64_t>(text->bytes.size()) + 1;
        else
            context_.report(Code::ArrayWithoutSize, variable.range, variable.name.text());
        return;
    }
    const Expr& size = *variable.size;
    if (expressions_.checkValue(*variable.size)->isError()) return;
    const bool isLocal = variable.storage == Storage::Local;
    if (!size.type->isInteger())
        reportWrongType(context_, size, integerType, "the size of an array");
    else if (size.isConstant && size.value > maxArrayLength)
        context_.report(Code::ArrayTooLong, size.range, maxArrayLength);
    else if (size.isConstant && size.value >= 0)
        variable.length = size.value;
    else if (size.isConstant)
        context_.report(isLocal ? Code::NegativeLocalSize : Code::NegativeSize, size.range, size.value);
    else if (!isLocal)
        context_.report(Code::SizeNotConstant, size.range,
                        variable.storage == Storage::Field    ? "member"
                        : variable.storage == Storage::Static ? "static"
                                                              : "global");
}

void VariableChecker::checkInitialiser(Variable& variable) {
    if (!variable.initialiser) return;
    variable.isAssigned = true;
    expressions_.checkInitialiserOf(variable);

    const Range range = variable.initialiser->range;
    const String* text = variable.initialiser->as<String>();
    if (!variable.type->isArray()) {
        if (!convert(context_, variable.initialiser, variable.type))
            reportWrongType(context_, *variable.initialiser, variable.type,
                            fmt::format("the value of '{}'", variable.name.text()));
        else if (context_.traits.isRuntime && variable.storage == Storage::Global &&
                 !variable.initialiser->isConstant)
            context_.report(Code::InitialiserNotConstant, range);
    } else if (!text || !variable.type->element->isChar()) {
        context_.report(Code::ArrayInitialiser, range, context_.spell(charType));
    } else if (variable.length >= 0 && std::cmp_greater_equal(text->bytes.size(), variable.length)) {
        context_.report(Code::StringTooLong, range, text->bytes.size() + 1, variable.name.text(),
                        variable.length);
    }
}

void warnAboutVariables(Context& context) {
    for (const Variable* variable : context.program.variables) {
        if (variable->storage > Storage::Local) continue;
        const Type* type = variable->type->isArray() ? variable->type->element : variable->type;
        const Identifier name = variable->name;
        if (!variable->isUsed)
            context.report(Code::UnusedVariable, name.range, name.text());
        else if (variable->needsValue && !variable->isAssigned)
            context.report(Code::NeverAssigned, name.range, name.text(),
                           type->isNullable()  ? "null"
                           : type->isInHeap()  ? "empty"
                           : type->isBoolean() ? "false"
                                               : "zero");
    }
}

} // namespace floorc::sema
