// Each built-in function is one case of a switch: the first is for machine operations, and the second for the
// libraries.
#include "lower/translate/builtins.h"

#include "base/internal_error.h"

namespace floorc::lower {

using ast::Builtin;
using tac::Op;
using tac::Operand;
using tac::Routine;
using tac::Type;

namespace {

Operand lowerMachineOperation(FunctionContext& context, Builtin builtin, const tac::Operands& arguments) {
    Emitter& out = context.out;
    const Type integer = context.shared.module.word;
    const auto load = [&](Type stored) { return out.load(stored, out.convert(Type::Ptr, arguments[0])); };
    const auto store = [&](Type stored) {
        const Operand address = out.convert(Type::Ptr, arguments[0]);
        out.store(stored, address, out.convert(tac::valueType(stored), arguments[1]));
        return Operand();
    };
    switch (builtin) {
    case Builtin::BitAnd: return out.compute(Op::And, integer, arguments);
    case Builtin::BitOr: return out.compute(Op::Or, integer, arguments);
    case Builtin::BitXor: return out.compute(Op::Xor, integer, arguments);
    case Builtin::ShiftLeft: return out.compute(Op::Shl, integer, arguments);
    case Builtin::ShiftRight: return out.compute(Op::Shr, integer, arguments);
    case Builtin::IsBelow: return out.compare(tac::Condition::Below, arguments[0], arguments[1]);
    case Builtin::LoadByte: return out.convert(integer, load(Type::I8));
    case Builtin::LoadInt32: return out.convert(integer, load(Type::I32));
    case Builtin::LoadWord: return load(integer);
    case Builtin::LoadReal: return load(Type::F64);
    case Builtin::StoreByte: return store(Type::I8);
    case Builtin::StoreInt32: return store(Type::I32);
    case Builtin::StoreWord: return store(integer);
    case Builtin::StoreReal: return store(Type::F64);
    case Builtin::AddressOf:
    case Builtin::CodeOf: return out.convert(integer, arguments[0]);
    case Builtin::LengthOf: return out.convert(integer, arguments[1]);
    case Builtin::WordSize: return context.word(context.shared.module.sizeOf(integer));
    case Builtin::CharOf:
        return out.compute(Op::And, Type::I32, {out.convert(Type::I32, arguments[0]), int32(UINT8_MAX)});
    default: internalError("not a built-in function");
    }
}

} // namespace

Operand lowerBuiltin(FunctionContext& context, Builtin builtin, const tac::Operands& arguments) {
    switch (builtin) {
    case Builtin::WriteInteger:
        return context.callRoutine(Routine::WriteInteger,
                                   {context.out.convert(context.shared.module.word, arguments[0])});
    case Builtin::WriteBoolean: return context.callRoutine(Routine::WriteBoolean, arguments);
    case Builtin::WriteChar: return context.callRoutine(Routine::WriteChar, arguments);
    case Builtin::WriteReal: return context.callRoutine(Routine::WriteReal, arguments);
    case Builtin::WriteString: return context.callRoutine(Routine::WriteString, arguments);
    case Builtin::ReadInteger: return context.callRoutine(Routine::ReadInteger, {context.lineOperand()});
    case Builtin::ReadBoolean: return context.callRoutine(Routine::ReadBoolean, {context.lineOperand()});
    case Builtin::ReadChar: return context.callRoutine(Routine::ReadChar, {});
    case Builtin::ReadReal: return context.callRoutine(Routine::ReadReal, {context.lineOperand()});
    case Builtin::ReadString: return context.callRoutine(Routine::ReadString, arguments);
    case Builtin::PrintInteger:
        return context.callRoutine(Routine::PrintInteger,
                                   {context.out.convert(context.shared.module.word, arguments[0])});
    case Builtin::PrintString: return context.callRoutine(Routine::PrintString, arguments);
    case Builtin::ReadLine: return context.callRoutine(Routine::ReadLine, {});
    case Builtin::Stop: return context.callRoutine(Routine::StopWithError, {});
    default: return lowerMachineOperation(context, builtin, arguments);
    }
}

} // namespace floorc::lower
