// Loop deletion. A loop that has no effect, gives no value to the code after it, and is sure to end, loses
// its back edge. What is left of it is plain dead code, for dce.
//
//     loop: i = add i, 1                        i = add i, 1
//           branch i < n, loop, done      =>    jump done
//
// Needs: SSA form, and rotated loops. Keeps: SSA form. It gives loops their preheaders.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"

namespace floorc::opt {
namespace {

bool isEmpty(const Function& function, const LoopNest& nest, const LoopView& loop, const Induction& induction,
             const IdVector<VarId, std::uint32_t>& uses) {
    // Every use of the loop's variables is inside it if those inside add up to all there are.
    std::int64_t usesOutside = 0;
    for (BlockId id : loop.blocks) {
        const Block& block = function.blocks[id];
        for (const Phi& phi : block.phis) usesOutside += uses[phi.result];
        for (const Instruction& instruction : block.code) {
            if (!isPure(instruction.op) && instruction.op != Op::Load && !isTerminator(instruction.op))
                return false;
            if (instruction.result) usesOutside += uses[instruction.result];
        }
        forEachOperand(block,
                       [&](Operand operand) { usesOutside -= induction.isInvariant(operand) ? 0 : 1; });
        for (BlockId next : block.successors)
            if (id != loop.latch &&
                (!loop.contains(next) || nest.graph().position(next) <= nest.graph().position(id)))
                return false;
    }
    return usesOutside == 0;
}

} // namespace

void removeEmptyLoops(Function& function) {
    const LoopNest nest(function);
    const Definitions definitions(function);
    const IdVector<VarId, std::uint32_t> uses = countUses(function);
    for (const LoopView& loop : nest.loops()) {
        const Induction induction(loop, definitions);
        const std::optional<ExitTest> exit = loop.isInnermost ? induction.exitTest() : std::nullopt;
        const bool ends = exit && ((exit->hasUnitStep() && exit->isStrict()) || exit->tripCount());
        // Left to run once, it is plain dead code.
        if (ends && isEmpty(function, nest, loop, induction, uses))
            jumpTo(function.blocks[loop.latch], exit->exit);
    }
    dropUnreachable(function);
}

} // namespace floorc::opt
