// Register promotion. A loop may store to a global, a field or an element, always through the same invariant
// address. That memory is then loaded before the loop, kept in a variable, and stored at each exit. If a
// check fails in between, the store is never made, but then nothing is left to read it.
//
//     loop: s = load [@sum]                     s = load [@sum]
//           t = add s, i            =>    loop: s = add s, i
//           store [@sum], t               done: store [@sum], s
//
// Needs: SSA form and alias analysis. Keeps: SSA form, by repairing it. It gives loops their preheaders.
#include "opt/analysis/loop_memory.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/promotion.h"
#include "opt/support/ssa_builder.h"

namespace floorc::opt {
namespace {

/// More would only be spilled again.
constexpr std::size_t maxPerLoop = 10;

class Promoter {
public:
    Promoter(Function& function, const Memory& memory)
        : function_(function), memory_(memory), nest_(function), definitions_(function),
          validAddresses_(memory.module(), function, nest_.dominators()), exitBlocks_(nest_.graph().size()) {}

    void run() {
        // Outer loops first: what one of them keeps in a variable, its inner loops no longer access.
        for (auto loop = nest_.loops().rbegin(); loop != nest_.loops().rend(); ++loop) promoteIn(*loop);
        if (!changed_) return;
        // The new blocks would confuse the loops' analysis, so they are made last.
        for (const auto& [edge, store] : stores_) definitions_.append(exitBlock(edge), store);
        rebuildSsa(function_);
    }

private:
    BlockId exitBlock(Edge edge) {
        for (const auto& [to, block] : exitBlocks_[edge.from])
            if (to == edge.to) return block;
        return exitBlocks_[edge.from].emplace_back(edge.to, splitEdge(function_, edge.from, edge.to)).second;
    }

    Instruction& at(const LoopMemory::Site& site) { return function_.blocks[site.block].code[site.index]; }

    /// The accesses that the first iteration is sure to make.
    std::vector<Access> sureAccesses(const LoopView& loop) const {
        std::vector<Access> accesses;
        FirstIteration firstIteration(nest_, loop);
        for (BlockId id : loop.blocks)
            for (const Instruction& instruction : function_.blocks[id].code) {
                if (accessesMemory(instruction.op) && firstIteration.reaches(id))
                    accesses.push_back(memory_.access(instruction, definitions_));
                firstIteration.step(id, instruction);
            }
        return accesses;
    }

    void promoteIn(const LoopView& loop) {
        const LoopMemory loopMemory(loop, definitions_, memory_);
        const std::vector<Access> sure = sureAccesses(loop);
        std::size_t count = 0;
        for (const LoopMemory::Site& site : loopMemory.sites()) {
            const Instruction store = at(site);
            if (store.op != Op::Store || count == maxPerLoop || loop.contains(definitions_.block(store.a())))
                continue;
            const bool isValid =
                validAddresses_.isValid(store, loop.preheader) ||
                std::ranges::any_of(sure, [&](const Access& it) { return it.isSameAs(site.access); });
            if (!isValid || !loopMemory.isOnlyWayTo(site.access)) continue;
            const Operand variable = loadBefore(loop, store);
            for (const LoopMemory::Site& other : loopMemory.sites())
                if (other.access.isSameAs(site.access)) accessVariable(at(other), variable);
            for (const Edge& edge : loop.exits(function_))
                stores_.emplace_back(edge, store).second.b() = variable;
            ++count;
            changed_ = true;
        }
    }

    Operand loadBefore(const LoopView& loop, Instruction access) {
        access.op = Op::Load;
        access.operands.truncate(1);
        return Emitter(definitions_, loop.preheader).emit(access, valueType(access.type));
    }

    Function& function_;
    const Memory& memory_;
    const LoopNest nest_;
    Definitions definitions_;
    const ValidAddresses validAddresses_;
    bool changed_ = false;
    /// To be made at the exits. A loop that only a failed check can end has none.
    std::vector<std::pair<Edge, Instruction>> stores_;
    /// For each block, the new blocks on its edges out of a loop, by their targets.
    IdVector<BlockId, std::vector<std::pair<BlockId, BlockId>>> exitBlocks_;
};

} // namespace

void promoteLoopMemory(Function& function, const Memory& memory) {
    Promoter(function, memory).run();
}

} // namespace floorc::opt
