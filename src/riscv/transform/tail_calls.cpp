// Tail calls. A call whose result is only returned becomes a jump, and the callee returns straight to this
// function's caller.
//
//     call g
//     mv   v1, a0                 =>    j g
//     ret  v1
//
// The frame is gone when the callee starts, so nothing in it may be an argument or be pointed to. A call of
// the function itself is left alone. The optimiser has made loops of those, except the ones that never end,
// and these should overflow the stack as they do at -O0.
// Needs: SSA form. Keeps: SSA form and the flow graph.
#include "riscv/passes.h"

namespace floorc::riscv {
namespace {

/// Where the call is, if the block ends by returning whatever a call returns.
std::optional<std::size_t> findTailCall(const Function& function, const Code& code) {
    if (code.size() < 2 || code.back().op != Op::Return) return {};
    const auto& returned = function.transfers[code.back().imm].arguments;
    const Instruction& last = code[code.size() - 2];
    if (last.op == Op::Call && returned.empty()) return code.size() - 2;
    const bool passesResultOn = (last.op == Op::Mv || last.op == Op::Fmv) && returned.size() == 1 &&
                                last.rd == returned[0].value && last.rs1 == returned[0].reg;
    return passesResultOn ? std::optional(code.size() - 3) : std::nullopt;
}

} // namespace

void formTailCalls(Function& function, tac::FunctionId self) {
    if (function.frame.isAddressed || function.frame.lowerSize > 0) return;
    for (Block& block : function.blocks) {
        const std::optional<std::size_t> call = findTailCall(function, block.code);
        if (!call) continue;
        if (block.code[*call].kind == SymbolKind::Function && block.code[*call].symbol == self.index())
            continue;
        block.code.resize(*call + 1);
        block.terminator().op = Op::TailCall;
    }
}

} // namespace floorc::riscv
