// The operands of a call are the callee, then the object if there is one, and then the arguments.
#include "lower/translate/calls.h"

#include "lower/heap_layout.h"
#include "lower/translate/builtins.h"
#include "lower/translate/expressions.h"

namespace floorc::lower {

using ast::Builtin;
using ast::Effects;
using tac::Op;
using tac::Operand;
using tac::Routine;
using tac::Type;

Operand CallTranslator::lowerCall(const ast::Call& call, bool needsValue) {
    const ast::Function& callee = *call.function;
    tac::Operands arguments;
    // The callee is filled in after the arguments.
    if (callee.builtin == Builtin::None) arguments.push_back({});
    const Operand object =
        callee.owner ? expressions_.objectOf(*call.callee, effectsOf(call.arguments)) : Operand();
    if (object) arguments.push_back(object);
    gather(arguments, call.arguments);
    context_.setLine(call.callee->name ? call.callee->name.range.begin : call.range.begin);

    ownership_.beforeCall(call);
    if (callee.builtin == Builtin::None) arguments[0] = calleeOf(call, object);

    Operand result;
    const Type type = shared_.valueType(callee.result);
    if (callee.builtin != Builtin::None)
        result = lowerBuiltin(context_, callee.builtin, arguments);
    else if (type != Type::Void && (needsValue || context_.program.traits.hasProcedures))
        result = out_.compute(Op::Call, type, std::move(arguments));
    else
        out_.emit(Op::Call, type, std::move(arguments));
    ownership_.afterCall(call);
    return result;
}

Operand CallTranslator::calleeOf(const ast::Call& call, Operand object) {
    const ast::Function& method = *call.function;
    if (method.slot < 0) return Operand::function(shared_.idOf(method, call.arguments));
    const ast::Class& receiver =
        call.callee->object ? *call.callee->object->type->objectClass : *context_.source->owner;
    if (const ast::Function* only = shared_.methods.onlyTarget(receiver, method))
        return Operand::function(ModuleBuilder::idOf(*only));
    const Operand table = out_.load(Type::Ptr, object, layout::table, shared_.methods.region());
    return out_.load(Type::Ptr, table, method.slot * shared_.module.sizeOf(Type::Ptr),
                     shared_.methods.region());
}

Operand CallTranslator::lowerNew(const ast::New& creation) {
    // The first two operands are filled in once there is an object.
    tac::Operands arguments{Operand(), Operand()};
    if (creation.constructor) gather(arguments, creation.arguments);
    context_.setLine(creation.range.begin);
    const ast::Class& owner = *creation.type->objectClass;
    const Operand object = context_.callRoutine(
        owner.holdsPointers ? Routine::Allocate : Routine::AllocateData, {context_.word(owner.size)});
    if (owner.hasTable)
        out_.store(Type::Ptr, object, shared_.methods.tableOf(owner), layout::table,
                   shared_.methods.region());
    if (!creation.constructor) return object;
    arguments[0] = Operand::function(ModuleBuilder::idOf(*creation.constructor));
    arguments[1] = object;
    out_.emit(Op::Call, Type::Void, std::move(arguments));
    return object;
}

void CallTranslator::gather(tac::Operands& gathered, List<ast::Argument> arguments) {
    // What may happen between each argument and the call, found from the right.
    SmallVector<Effects, 8> later{Effects::None};
    for (std::size_t index = arguments.size(); index-- > 1;)
        later.push_back(std::max(later.back(), arguments[index].value->effects));

    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const ast::Expr& argument = *arguments[index].value;
        const Effects before = later[arguments.size() - 1 - index];
        if (argument.type->isArray()) {
            const Array array = expressions_.arrayOf(argument, before);
            gathered.append(std::array{array.address, array.length});
        } else if (arguments[index].mode == ast::Mode::Value) {
            gathered.push_back(expressions_.heldValue(argument, before));
        } else {
            gathered.push_back(addressOf(context_, expressions_.placeOf(argument, before)));
        }
    }
}

} // namespace floorc::lower
