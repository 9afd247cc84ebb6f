// The declarations of variables.
#include "base/limits.h"
#include "sema/checker.h"

#include <utility>

namespace floorc::sema {

using namespace ast;
using diag::Code;

/// Gives it its type and its id, which is all that a parameter or a field needs before others can use it.
void Checker::prepareVariable(Variable& variable) {
    if (variable.typeName.basic == errorType && !splitOffType(variable))
        report(Code::MissingType, variable.name.range, variable.name.text())
            .fix(variable.name.range.atBegin(), fmt::format("{} ", traits_.words.integer));
    const Type* type = resolveType(variable.typeName);
    if (type->isVoid()) {
        report(Code::VoidVariable, variable.name.range, variable.name.text(), spell(type));
        type = errorType;
    }
    variable.type = variable.isArray ? program_.arrayOf(type) : type;
    variable.id = program_.variables.add(&variable);
}

void Checker::checkVariable(Variable& variable) {
    prepareVariable(variable);
    variable.function = body_.function;
    checkSize(variable);
    if (!traits_.initialiserSeesOuterName) declareVariable(variable);
    checkInitialiser(variable);
    if (traits_.initialiserSeesOuterName) declareVariable(variable);
    if (variable.storage != Storage::Local)
        checkFitsTarget(variable, staticBytes_, "the program's static data");
}

void Checker::declareVariable(Variable& variable) {
    const Scopes::Binding* earlier = scopes_.find(variable.name.name);
    // With an unknown type, it may be no declaration at all.
    if (!earlier || (!variable.type->isError() && !traits_.toleratesRedeclaration)) return declare(variable);
    if (earlier->depth == scopes_.depth() && traits_.toleratesRedeclaration)
        report(Code::HidesInSameBlock, variable.name.range, variable.name.text())
            .note(Code::DeclaredHere, earlier->decl->name.range, variable.name.text());
    scopes_.bind(variable);
}

void Checker::checkSize(Variable& variable) {
    if (!variable.isArray) return;
    if (!variable.size) {
        if (const String* text = variable.initialiser ? variable.initialiser->as<String>() : nullptr)
            variable.length = static_cast<std::int64_t>(text->bytes.size()) + 1;
        else
            report(Code::ArrayWithoutSize, variable.range, variable.name.text());
        return;
    }
    const Expr& size = *variable.size;
    if (checkValue(*variable.size)->isError()) return;
    const bool isLocal = variable.storage == Storage::Local;
    if (!size.type->isInteger())
        reportWrongType(size, integerType, "the size of an array");
    else if (size.isConstant && size.value > maxArrayLength)
        report(Code::ArrayTooLong, size.range, maxArrayLength);
    else if (size.isConstant && size.value >= 0)
        variable.length = size.value;
    else if (size.isConstant)
        report(isLocal ? Code::NegativeLocalSize : Code::NegativeSize, size.range, size.value);
    else if (!isLocal)
        report(Code::SizeNotConstant, size.range,
               variable.storage == Storage::Field    ? "member"
               : variable.storage == Storage::Static ? "static"
                                                     : "global");
}

void Checker::checkInitialiser(Variable& variable) {
    if (!variable.initialiser) return;
    variable.isAssigned = true;
    initialised_ = &variable;
    checkValue(*variable.initialiser);
    initialised_ = nullptr;

    const Range range = variable.initialiser->range;
    const String* text = variable.initialiser->as<String>();
    if (!variable.type->isArray()) {
        if (!convert(variable.initialiser, variable.type))
            reportWrongType(*variable.initialiser, variable.type,
                            fmt::format("the value of '{}'", variable.name.text()));
        else if (traits_.isRuntime && variable.storage == Storage::Global &&
                 !variable.initialiser->isConstant)
            report(Code::InitialiserNotConstant, range);
    } else if (!text || !variable.type->element->isChar()) {
        report(Code::ArrayInitialiser, range, spell(charType));
    } else if (variable.length >= 0 && std::cmp_greater_equal(text->bytes.size(), variable.length)) {
        report(Code::StringTooLong, range, text->bytes.size() + 1, variable.name.text(), variable.length);
    }
}

/// Adds the variable to a total, and reports the one that takes the total past what the target can address.
void Checker::checkFitsTarget(const Variable& variable, std::int64_t& total, std::string_view what) {
    // Code reaches static data and fields by signed 32-bit offsets, and needs some of that room itself.
    const std::int64_t limit = program_.settings.wordBits == 64 ? 2'000'000'000 : 1'000'000'000;
    const bool didFit = total <= limit;
    total += program_.sizeOf(variable);
    if (didFit && total > limit)
        report(Code::TooLargeForTarget, variable.range, variable.name.text(), what, limit,
               program_.settings.target);
}

} // namespace floorc::sema
