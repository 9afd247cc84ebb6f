// Selection of parameters, calls and returns.
#include "riscv/calling_convention.h"
#include "riscv/select/selector.h"

#include <algorithm>

namespace floorc::riscv {

using tac::Type;

/// Finds the room that arguments need at the bottom of the frame, and whether sp moves.
void Selector::measureCalls() {
    for (BlockId block : graph_.order())
        for (const tac::Instruction& instruction : source_.blocks[block].code) {
            if (instruction.op == tac::Op::StackAllocate) function_.frame.base = reg::s0;
            if (instruction.op != tac::Op::Call) continue;
            ArgumentPlacer placer(function_.isWide);
            for (std::size_t i = 1; i < instruction.operands.size(); ++i)
                placer.next(instruction.operands[i].type());
            outgoingSize_ = std::max(outgoingSize_, roundUp(placer.stackBytes(), 16));
        }
}

void Selector::receiveParameters() {
    ArgumentPlacer placer(function_.isWide);
    std::vector<std::pair<tac::VarId, std::int64_t>> onStack;
    for (tac::VarId parameter : source_.parameters) {
        const Type type = source_.variables[parameter].type;
        const ArgumentPlace place = placer.next(type);
        if (!place.reg) {
            onStack.emplace_back(parameter, place.offset);
        } else if (isOptimised_) {
            function_.parameters.push_back({function_.newRegister(type == Type::F64), place.reg});
            define(parameter, function_.parameters.back().value);
        } else {
            define(parameter, place.reg);
        }
    }
    // These come last, as loading one may take a register that held another parameter.
    for (const auto& [parameter, offset] : onStack)
        define(parameter,
               load(source_.variables[parameter].type,
                    {.base = function_.frame.base, .area = Area::Incoming, .displacement = offset}));
}

void Selector::selectCall(const tac::Instruction& instruction, bool isLast) {
    Transfer transfer;
    ArgumentPlacer placer(function_.isWide);
    for (std::size_t i = 1; i < instruction.operands.size(); ++i) {
        const Type type = instruction.operands[i].type();
        const Reg argument = value(instruction.operands[i]);
        if (const ArgumentPlace place = placer.next(type); place.reg)
            transfer.arguments.push_back({argument, place.reg});
        else
            store(type == Type::F64 ? type : Type::Ptr, {.base = reg::sp, .displacement = place.offset},
                  argument);
    }

    Instruction call{.op = Op::Call};
    std::optional<Callee> known;
    if (const tac::FunctionId callee = instruction.callee()) {
        call.kind = SymbolKind::Function;
        call.symbol = callee.index();
        known = program_.callees[callee];
    } else {
        transfer.arguments.push_back({value(instruction.a()), reg::t1});
    }
    transfer.clobbers = known ? known->clobbers : callerSaved;
    transfer.mayRecurse = !known;
    for (const Argument& argument : transfer.arguments) transfer.clobbers |= only(argument.reg);

    // Recursion that never returns must still use up the stack, so it stays an ordinary call.
    if (known && (isLast || !known->mayReturn) && placer.stackBytes() == 0) call.op = Op::Stop;
    emitTransfer(call, std::move(transfer));
    if (!instruction.result) return;
    const bool isReal = instruction.type == Type::F64;
    define(instruction.result,
           compute({.op = isReal ? Op::Fmv : Op::Mv, .rs1 = resultRegister(instruction.type)}, isReal));
}

void Selector::selectReturn(const tac::Instruction& instruction) {
    Transfer transfer;
    for (const tac::Operand& result : instruction.operands)
        transfer.arguments.push_back({value(result), resultRegister(result.type())});
    emitTransfer({.op = Op::Return}, std::move(transfer));
}

void Selector::emitTransfer(Instruction instruction, Transfer transfer) {
    instruction.imm = std::ssize(function_.transfers);
    function_.transfers.push_back(std::move(transfer));
    emit(instruction);
}

} // namespace floorc::riscv
