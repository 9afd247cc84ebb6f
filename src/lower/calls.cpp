// Calls of the program's functions, of constructors, and of the library.
#include "base/internal_error.h"
#include "lower/function_builder.h"
#include "lower/heap_layout.h"

namespace floorc::lower {

using ast::Builtin;
using ast::Effects;
using tac::Op;
using tac::Operand;
using tac::Routine;
using tac::Type;

Operand FunctionBuilder::lowerCall(const ast::Call& call, bool needsValue) {
    const ast::Function& callee = *call.function;
    tac::Operands arguments;
    // The callee is filled in after the arguments.
    if (callee.builtin == Builtin::None) arguments.push_back({});
    const Operand object = callee.owner ? objectOf(*call.callee, effectsOf(call.arguments)) : Operand();
    if (object) arguments.push_back(object);
    gather(arguments, call.arguments);
    setLine(call.callee->name ? call.callee->name.range.begin : call.range.begin);

    ownership_.beforeCall(call);
    if (callee.builtin == Builtin::None) arguments[0] = calleeOf(call, object);

    Operand result;
    const Type type = shared_.valueType(callee.result);
    if (callee.builtin != Builtin::None)
        result = lowerBuiltin(callee.builtin, arguments);
    else if (type != Type::Void && (needsValue || program_.traits.hasProcedures))
        result = out_.compute(Op::Call, type, std::move(arguments));
    else
        out_.emit(Op::Call, type, std::move(arguments));
    ownership_.afterCall(call);
    return result;
}

Operand FunctionBuilder::calleeOf(const ast::Call& call, Operand object) {
    const ast::Function& method = *call.function;
    if (method.slot < 0) return Operand::function(shared_.idOf(method, call.arguments));
    const ast::Class& receiver =
        call.callee->object ? *call.callee->object->type->objectClass : *source_->owner;
    if (const ast::Function* only = shared_.onlyTarget(receiver, method))
        return Operand::function(ModuleBuilder::idOf(*only));
    const Operand table = out_.load(Type::Ptr, object, layout::table, shared_.tableRegion());
    return out_.load(Type::Ptr, table, method.slot * shared_.module.sizeOf(Type::Ptr), shared_.tableRegion());
}

Operand FunctionBuilder::lowerNew(const ast::New& creation) {
    // The first two operands are filled in once there is an object.
    tac::Operands arguments{Operand(), Operand()};
    if (creation.constructor) gather(arguments, creation.arguments);
    setLine(creation.range.begin);
    const ast::Class& owner = *creation.type->objectClass;
    const Operand object =
        callRoutine(owner.holdsPointers ? Routine::Allocate : Routine::AllocateData, {word(owner.size)});
    if (owner.hasTable)
        out_.store(Type::Ptr, object, shared_.tableOf(owner), layout::table, shared_.tableRegion());
    if (!creation.constructor) return object;
    arguments[0] = Operand::function(ModuleBuilder::idOf(*creation.constructor));
    arguments[1] = object;
    out_.emit(Op::Call, Type::Void, std::move(arguments));
    return object;
}

void FunctionBuilder::gather(tac::Operands& gathered, List<ast::Argument> arguments) {
    // What may happen between each argument and the call, found from the right.
    SmallVector<Effects, 8> later{Effects::None};
    for (std::size_t index = arguments.size(); index-- > 1;)
        later.push_back(std::max(later.back(), arguments[index].value->effects));

    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const Expr& argument = *arguments[index].value;
        const Effects before = later[arguments.size() - 1 - index];
        if (argument.type->isArray()) {
            const Array array = arrayOf(argument, before);
            gathered.append(std::array{array.address, array.length});
        } else if (arguments[index].mode == ast::Mode::Value) {
            gathered.push_back(heldValue(argument, before));
        } else {
            gathered.push_back(addressOf(placeOf(argument, before)));
        }
    }
}

Operand FunctionBuilder::lowerBuiltin(Builtin builtin, const tac::Operands& arguments) {
    switch (builtin) {
    case Builtin::WriteInteger:
        return callRoutine(Routine::WriteInteger, {out_.convert(shared_.module.word, arguments[0])});
    case Builtin::WriteBoolean: return callRoutine(Routine::WriteBoolean, arguments);
    case Builtin::WriteChar: return callRoutine(Routine::WriteChar, arguments);
    case Builtin::WriteReal: return callRoutine(Routine::WriteReal, arguments);
    case Builtin::WriteString: return callRoutine(Routine::WriteString, arguments);
    case Builtin::ReadInteger: return callRoutine(Routine::ReadInteger, {lineOperand()});
    case Builtin::ReadBoolean: return callRoutine(Routine::ReadBoolean, {lineOperand()});
    case Builtin::ReadChar: return callRoutine(Routine::ReadChar, {});
    case Builtin::ReadReal: return callRoutine(Routine::ReadReal, {lineOperand()});
    case Builtin::ReadString: return callRoutine(Routine::ReadString, arguments);
    case Builtin::PrintInteger:
        return callRoutine(Routine::PrintInteger, {out_.convert(shared_.module.word, arguments[0])});
    case Builtin::PrintString: return callRoutine(Routine::PrintString, arguments);
    case Builtin::ReadLine: return callRoutine(Routine::ReadLine, {});
    case Builtin::Stop: return callRoutine(Routine::StopWithError, {});
    default: return lowerMachineOperation(builtin, arguments);
    }
}

Operand FunctionBuilder::lowerMachineOperation(Builtin builtin, const tac::Operands& arguments) {
    const Type integer = shared_.module.word;
    const auto load = [&](Type stored) { return out_.load(stored, out_.convert(Type::Ptr, arguments[0])); };
    const auto store = [&](Type stored) {
        const Operand address = out_.convert(Type::Ptr, arguments[0]);
        out_.store(stored, address, out_.convert(tac::valueType(stored), arguments[1]));
        return Operand();
    };
    switch (builtin) {
    case Builtin::BitAnd: return out_.compute(Op::And, integer, arguments);
    case Builtin::BitOr: return out_.compute(Op::Or, integer, arguments);
    case Builtin::BitXor: return out_.compute(Op::Xor, integer, arguments);
    case Builtin::ShiftLeft: return out_.compute(Op::Shl, integer, arguments);
    case Builtin::ShiftRight: return out_.compute(Op::Shr, integer, arguments);
    case Builtin::IsBelow: return out_.compare(tac::Condition::Below, arguments[0], arguments[1]);
    case Builtin::LoadByte: return out_.convert(integer, load(Type::I8));
    case Builtin::LoadInt32: return out_.convert(integer, load(Type::I32));
    case Builtin::LoadWord: return load(integer);
    case Builtin::LoadReal: return load(Type::F64);
    case Builtin::StoreByte: return store(Type::I8);
    case Builtin::StoreInt32: return store(Type::I32);
    case Builtin::StoreWord: return store(integer);
    case Builtin::StoreReal: return store(Type::F64);
    case Builtin::AddressOf:
    case Builtin::CodeOf: return out_.convert(integer, arguments[0]);
    case Builtin::LengthOf: return out_.convert(integer, arguments[1]);
    case Builtin::WordSize: return word(shared_.module.sizeOf(integer));
    case Builtin::CharOf:
        return out_.compute(Op::And, Type::I32, {out_.convert(Type::I32, arguments[0]), int32(UINT8_MAX)});
    default: internalError("not a built-in function");
    }
}

} // namespace floorc::lower
