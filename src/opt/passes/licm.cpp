// Loop-invariant code motion (LICM). An instruction whose operands do not change inside a loop is moved to
// the loop's preheader, so that it runs once. Inner loops are done first.
//
//     loop: t = mul a, b                t = mul a, b
//           s = add s, t        =>      loop: s = add s, t
//
// `hoistFrom` finds the instructions whose operands are invariant, and `canMove` decides about each:
//  - A pure instruction moves.
//  - A load moves if the loop cannot write its memory, and either its address is known to be valid or the
//    first iteration is sure to reach it.
//  - A check, or a call that changes nothing, moves only if the first iteration is sure to reach it, so that
//    the same error comes after the same output.
// A loop that is marked as rare is left alone.
// Needs: SSA form and alias analysis. Keeps: SSA form. It gives loops their preheaders.
#include "opt/analysis/induction.h"
#include "opt/analysis/loop_memory.h"
#include "opt/passes/passes.h"

namespace floorc::opt {
namespace {

class Hoister {
public:
    Hoister(Function& function, const Memory& memory)
        : function_(function), memory_(memory), nest_(function), definitions_(function),
          validAddresses_(memory.module(), function, nest_.dominators()), uses_(countUses(function)) {}

    void run() {
        for (const LoopView& loop : nest_.loops())
            if (!function_.blocks[loop.header].isRare) hoistFrom(loop);
        sweep(function_);
    }

private:
    void hoistFrom(const LoopView& loop) {
        const LoopMemory loopMemory(loop, definitions_, memory_);
        const Induction induction(loop, definitions_);
        FirstIteration firstIteration(nest_, loop);
        for (BlockId id : loop.blocks)
            for (Instruction& instruction : function_.blocks[id].code) {
                const bool isInvariant = !instruction.operands.empty() &&
                                         std::ranges::all_of(instruction.operands, [&](Operand it) {
                                             return induction.isInvariant(it);
                                         });
                if (isInvariant && canMove(instruction, firstIteration.reaches(id), loop, loopMemory)) {
                    definitions_.append(loop.preheader, instruction);
                    discard(instruction);
                    continue;
                }
                if (!isInvariant) regroup(instruction, loop, induction);
                firstIteration.step(id, instruction);
            }
    }

    bool canMove(const Instruction& instruction, bool isSureToRun, const LoopView& loop,
                 const LoopMemory& loopMemory) const {
        if (memory_.isRepeatable(instruction))
            return isSureToRun && !loopMemory.mayWrite(memory_.effects(instruction).reads);
        if (instruction.op != Op::Load)
            return isPure(instruction.op) || (isCheck(instruction.op) && isSureToRun);
        return (isSureToRun || validAddresses_.isValid(instruction, loop.preheader)) &&
               !loopMemory.mayWrite(memory_.access(instruction, definitions_));
    }

    /// A sum or difference of a varying and an invariant value, as `±varying ± invariant`.
    struct Terms {
        Operand varying;
        Operand invariant;
        bool subtractsVarying;
        bool subtractsInvariant;
    };

    static std::optional<Terms> termsOf(const Instruction* it, const Induction& induction) {
        if (!it || (it->op != Op::Add && it->op != Op::Sub) || !isInteger(it->type) ||
            induction.isInvariant(it->a()) == induction.isInvariant(it->b()))
            return std::nullopt;
        const bool subtracts = it->op == Op::Sub;
        return induction.isInvariant(it->b()) ? Terms{it->a(), it->b(), false, subtracts}
                                              : Terms{it->b(), it->a(), subtracts, false};
    }

    /// (x + a) + b becomes x + (a + b) when a and b are invariant, and likewise with subtractions.
    void regroup(Instruction& instruction, const LoopView& loop, const Induction& induction) {
        const std::optional<Terms> outer = termsOf(&instruction, induction);
        // A constant on the outside is left there, for a load or store to take as its offset.
        if (!outer || outer->invariant.isInteger() || outer->subtractsVarying) return;
        if (!uses_.contains(outer->varying.var()) || uses_[outer->varying.var()] != 1) return;
        const std::optional<Terms> inner = termsOf(definitions_.instruction(outer->varying), induction);
        if (!inner) return;
        Emitter emit(definitions_, loop.preheader);
        const Operand first =
            inner->subtractsInvariant ? emit.multiply(inner->invariant, -1) : inner->invariant;
        instruction.operands = {
            emit.binary(outer->subtractsInvariant ? Op::Sub : Op::Add, first, outer->invariant),
            inner->varying};
        instruction.op = inner->subtractsVarying ? Op::Sub : Op::Add;
    }

    Function& function_;
    const Memory& memory_;
    const LoopNest nest_;
    Definitions definitions_;
    const ValidAddresses validAddresses_;
    const IdVector<VarId, std::uint32_t> uses_;
};

} // namespace

void hoistInvariants(Function& function, const Memory& memory) {
    Hoister(function, memory).run();
}

} // namespace floorc::opt
