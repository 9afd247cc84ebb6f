// The parts that translate a function are made afresh for each one, so nothing but the module is carried from
// one to the next.
#include "lower/translate/function.h"

#include "lower/lower.h"
#include "lower/translate/statements.h"

namespace floorc::lower {

using tac::Op;
using tac::Operand;
using tac::Type;

namespace {

/// Holds the parts that translate one function.
class FunctionBuilder {
public:
    FunctionBuilder(ModuleBuilder& shared, const ast::Function* source) : context_(shared, source) {}

    tac::Function build(std::span<const ast::Mode> modes);
    tac::Function buildEntry(std::span<const ast::Variable* const> globals);

private:
    void declareParameters(std::span<const ast::Mode> modes);

    FunctionContext context_;
    tac::Function& function_ = context_.function;
    Emitter& out_ = context_.out;
    DebugScopes debug_{context_};
    Environment environment_{context_, debug_};
    Ownership ownership_{context_.shared, out_};
    StatementTranslator statements_{context_, debug_, environment_, ownership_};
};

tac::Function FunctionBuilder::build(std::span<const ast::Mode> modes) {
    const ast::Function& source = *context_.source;
    context_.setLine(source.name.range.begin);
    function_.name = fullName(source);
    function_.line = out_.line;
    function_.result = context_.shared.valueType(source.result);
    function_.inRuntime = context_.program.traits.isRuntime;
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
        for (tac::Variable& parameter : function_.variables) parameter.isByte = false;
        function_.blocks = {};
        function_.scope = {};
        return std::move(function_);
    }

    for (const ast::Decl* local : source.locals)
        if (local->is<ast::Variable>())
            function_.scope.zeroed.push_back(environment_.newVariable(local->to<ast::Variable>()).var());
    if (source.resultVariable)
        function_.scope.zeroed.push_back(environment_.newVariable(*source.resultVariable).var());
    debug_.describeHeading(environment_.self());
    statements_.lowerBody();
    return std::move(function_);
}

tac::Function FunctionBuilder::buildEntry(std::span<const ast::Variable* const> globals) {
    function_.name = tac::programEntry;
    function_.linkage = tac::Linkage::Exported;
    function_.result = Type::I32;
    for (const ast::Variable* global : globals) statements_.initialise(*global);
    context_.setLine(context_.program.main->name.range.begin);
    function_.line = out_.line;
    const Operand main = Operand::function(ModuleBuilder::idOf(*context_.program.main));
    if (context_.program.main->result->isVoid()) {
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
    if (context_.source->owner) add(environment_.newSelf());
    for (std::size_t index = 0; index < context_.source->parameters.size(); ++index) {
        const ast::Variable* parameter = context_.source->parameters[index];
        const ast::Mode mode = modes.empty() ? parameter->mode : modes[index];
        if (mode != parameter->mode) function_.name += ".&" + std::string(parameter->name.text());
        const std::string name(parameter->name.text());
        if (parameter->type->isArray()) {
            context_.shared.locations[parameter->id] = {
                add(context_.newNamed(Type::Ptr, name)),
                add(context_.newNamed(Type::I32, name + lengthSuffix))};
        } else if (mode == ast::Mode::Value) {
            add(environment_.newVariable(*parameter));
            if (parameter->type->isList()) ownership_.declare(*parameter);
        } else {
            const auto kind = mode == ast::Mode::Copy ? tac::Alias::Kind::Copy : tac::Alias::Kind::Reference;
            const Operand address = add(context_.newNamed(Type::Ptr, name + ".address"));
            environment_.newAlias(*parameter, kind, address);
            if (parameter->type->isList()) ownership_.declareReference(*parameter, address);
        }
    }
}

} // namespace

tac::Function lowerFunction(ModuleBuilder& shared, const ast::Function& source,
                            std::span<const ast::Mode> modes) {
    return FunctionBuilder(shared, &source).build(modes);
}

tac::Function lowerEntry(ModuleBuilder& shared, std::span<const ast::Variable* const> globals) {
    return FunctionBuilder(shared, nullptr).buildEntry(globals);
}

} // namespace floorc::lower
