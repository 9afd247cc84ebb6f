// Rebasing of induction variables. After `next = i + c`, the uses of i are rewritten in terms of `next`,
// where that costs nothing. The two are then not live at once, and can share a register with no move on the
// loop's back edge.
//
//     next = add p, 4                 next = add p, 4
//     x = load [p]              =>    x = load [next - 4]
//
// Needs: SSA form. Keeps: SSA form and the flow graph.
#include "opt/passes/passes.h"
#include "tac/flow.h"

namespace floorc::opt {
namespace {

/// What a load, a store or an addition can hold.
constexpr std::int64_t maxImmediate = 2000;

bool isSmall(std::int64_t value) {
    return -maxImmediate <= value && value <= maxImmediate;
}

/// For each phi, the variable that one of its inputs makes of it by adding a constant.
IdVector<VarId, Sum> findSteps(Function& function) {
    const Definitions definitions(function);
    IdVector<VarId, Sum> steps(function.variables.size());
    for (const Block& block : function.blocks)
        for (const Phi& phi : block.phis)
            for (const PhiInput& input : phi.inputs)
                if (const Sum sum = definitions.asSum(input.value);
                    sum.base == function.use(phi.result) && sum.constant != 0 && isSmall(sum.constant))
                    steps[phi.result] = {input.value, sum.constant};
    return steps;
}

void rebase(Instruction& instruction, const Sum& step) {
    if (accessesMemory(instruction.op) && isSmall(instruction.offset - step.constant)) {
        instruction.offset -= static_cast<std::int32_t>(step.constant);
        instruction.a() = step.base;
    } else if (instruction.op == Op::Add && instruction.b().isInteger() && isSmall(instruction.b().value())) {
        instruction.b() = Operand::integer(instruction.b().type(), instruction.b().value() - step.constant);
        instruction.a() = step.base;
    }
}

} // namespace

void rebaseCounters(Function& function) {
    const IdVector<VarId, Sum> steps = findSteps(function);
    const Flow flow(function);
    const Dominators& dominators = flow.dominators();
    IdVector<VarId, BlockId> definedIn(function.variables.size());
    for (BlockId id : dominators.preorder())
        for (Instruction& instruction : function.blocks[id].code) {
            if (!instruction.operands.empty() && instruction.a().isVariable()) {
                const Sum& step = steps[instruction.a().var()];
                const BlockId steppedIn = step.base ? definedIn[step.base.var()] : BlockId();
                if (steppedIn && dominators.dominates(steppedIn, id)) rebase(instruction, step);
            }
            if (instruction.result) definedIn[instruction.result] = id;
        }
}

} // namespace floorc::opt
