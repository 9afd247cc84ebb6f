// A function's way in and way out.
#include "lower/function_builder.h"

#include "lower/lower.h"

namespace floorc::lower {

using tac::Op;
using tac::Operand;
using tac::Type;

FunctionBuilder::FunctionBuilder(ModuleBuilder& shared)
    : shared_(shared), program_(shared.program), out_(function_), lists_(shared, out_),
      ownership_(shared, out_, lists_) {
    scope_ = locals_.add({});
}

tac::Function FunctionBuilder::build(const ast::Function& source, std::span<const ast::Mode> modes) {
    source_ = &source;
    setLine(source.name.range.begin);
    function_.name = fullName(source);
    function_.line = out_.line;
    function_.result = shared_.valueType(source.result);
    function_.inRuntime = program_.traits.isRuntime;
    if (source.parent) function_.scope.parent = ModuleBuilder::idOf(*source.parent);
    if (source.role == ast::Function::Role::Program) {
        function_.scope.title = std::exchange(function_.name, tac::programEntry);
        function_.linkage = tac::Linkage::Exported;
        function_.result = Type::I32;
    }
    ownership_.beginFunction(source);
    declareParameters(modes);
    if (!source.body) {
        function_.linkage = tac::Linkage::External;
        function_.effect = tac::Effect::ChangesHeap;
        function_.form = tac::Form::Plain;
        function_.blocks = {};
        function_.scope = {};
        return std::move(function_);
    }

    for (const ast::Decl* local : source.locals)
        if (local->is<ast::Variable>())
            function_.scope.zeroed.push_back(newVariable(local->to<ast::Variable>()).var());
    if (source.resultVariable) function_.scope.zeroed.push_back(newVariable(*source.resultVariable).var());
    describeHeading();
    labels_.resize(source.labelCount);
    if (source.isConstructor()) construct();
    ownership_.dropDeadBefore(*source.body);
    lowerSequence(source.body->statements);
    if (out_.isOpen()) finish();
    resolveGotos();
    return std::move(function_);
}

tac::Function FunctionBuilder::buildEntry(std::span<const ast::Variable* const> globals) {
    function_.name = tac::programEntry;
    function_.linkage = tac::Linkage::Exported;
    function_.result = Type::I32;
    for (const ast::Variable* global : globals) initialise(*global);
    setLine(program_.main->name.range.begin);
    function_.line = out_.line;
    const Operand main = Operand::function(ModuleBuilder::idOf(*program_.main));
    if (program_.main->result->isVoid()) {
        out_.emit(Op::Call, Type::Void, {main});
        out_.emit(Op::Return, Type::I32);
    } else {
        out_.emit(Op::Return, Type::I32, {out_.compute(Op::Call, Type::I32, {main})});
    }
    return std::move(function_);
}

void FunctionBuilder::declareParameters(std::span<const ast::Mode> modes) {
    const auto add = [&](Operand parameter) {
        function_.parameters.push_back(parameter.var());
        return parameter;
    };
    if (source_->owner) self_ = add(newNamed(Type::Ptr, "this"));
    for (std::size_t index = 0; index < source_->parameters.size(); ++index) {
        const ast::Variable* parameter = source_->parameters[index];
        const ast::Mode mode = modes.empty() ? parameter->mode : modes[index];
        if (mode != parameter->mode) function_.name += ".&" + std::string(parameter->name.text());
        const std::string name(parameter->name.text());
        if (parameter->type->isArray()) {
            shared_.homes[parameter->id] = {add(newNamed(Type::Ptr, name)),
                                            add(newNamed(Type::I32, name + lengthSuffix))};
        } else if (mode == ast::Mode::Value) {
            add(newVariable(*parameter));
            if (parameter->type->isList()) ownership_.declare(*parameter);
        } else {
            const auto kind = mode == ast::Mode::Copy ? tac::Alias::Kind::Copy : tac::Alias::Kind::Reference;
            const Operand address = add(newNamed(Type::Ptr, name + ".address"));
            const tac::VarId alias = newVariable(*parameter).var();
            function_.scope.aliases.push_back({kind, alias, address});
            changedBy_[alias] = ast::Effects::Calls;
            if (parameter->type->isList()) ownership_.declareReference(*parameter, address);
        }
    }
}

/// What a constructor does before its body.
void FunctionBuilder::construct() {
    if (source_->baseCall && source_->baseCall->function) evaluate(*source_->baseCall);
    for (const ast::Decl* member : source_->owner->members)
        if (const auto* field = member->as<ast::Variable>(); field && field->initialiser) initialise(*field);
}

/// What happens when control reaches the end of the body.
void FunctionBuilder::finish() {
    setLine(std::max(source_->body->range.end, source_->body->range.begin + 1) - 1);
    const Type result = function_.result;

    if (source_->resultVariable) {
        leave({scalarOf(*source_->resultVariable)});
    } else if (result == Type::Void || program_.traits.missingResult == ast::MissingResult::IsZero) {
        leave();
    } else {
        callRoutine(tac::Routine::FailNoResult, {lineOperand()});
    }
}

void FunctionBuilder::leave(tac::Operands result) {
    ownership_.beforeReturn();
    out_.emit(Op::Return, function_.result, std::move(result));
}

/// The TAC variable for a scalar, whether that is this function's own or not.
Operand FunctionBuilder::newVariable(const ast::Variable& variable) {
    const Operand operand = newNamed(shared_.valueType(variable.type), std::string(variable.name.text()));
    function_.variables[operand.var()].isByte = shared_.storedType(variable.type) == Type::I8;
    const bool isOwn = source_ && variable.function == source_ && variable.storage != ast::Storage::Static;
    const bool isPrivate = isOwn && !variable.isShared;
    changedBy_.resize(function_.variables.size(), ast::Effects::None);
    changedBy_[operand.var()] = isPrivate ? ast::Effects::Assigns : ast::Effects::Calls;
    if (isOwn) shared_.homes[variable.id].value = operand;
    return operand;
}

Operand FunctionBuilder::newNamed(Type type, std::string name) {
    return function_.use(function_.variables.add({type, function_.names.add(std::move(name))}));
}

} // namespace floorc::lower
