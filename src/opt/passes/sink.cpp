// Code sinking (Click, 1995). Each pure instruction moves down to the last block that dominates all its uses,
// but never into a loop. The paths that do not need a value then do not compute it.
//
//         t = mul a, b                        branch c != 0, yes, no
//         branch c != 0, yes, no        =>    yes: t = mul a, b
//     yes: return t                                return t
//
// Needs: SSA form. Keeps: SSA form. It splits the edges that lead to phis.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

class Sinker {
public:
    explicit Sinker(Function& function)
        : function_(function), flow_(function), neededIn_(function.variables.size()),
          arrived_(graph_.size()) {}

    void run() {
        for (const Block& block : function_.blocks)
            for (const Phi& phi : block.phis)
                for (const PhiInput& input : phi.inputs) use(input.value, input.from);
        // Backward, so that an instruction's users have found their places before it does.
        for (auto id = graph_.order().rbegin(); id != graph_.order().rend(); ++id) {
            std::vector<Instruction>& code = function_.blocks[*id].code;
            for (auto instruction = code.rbegin(); instruction != code.rend(); ++instruction)
                place(*instruction, *id);
        }
        for (BlockId id : graph_.order()) {
            std::vector<Instruction>& code = function_.blocks[id].code;
            code.insert(code.begin(), arrived_[id].rbegin(), arrived_[id].rend());
        }
        sweep(function_);
    }

private:
    void use(Operand value, BlockId block) {
        if (!value.isVariable()) return;
        BlockId& needed = neededIn_[value.var()];
        needed = needed ? dominators_.common(needed, block) : block;
    }

    void place(Instruction& instruction, BlockId origin) {
        const BlockId target = isPure(instruction.op) && neededIn_[instruction.result]
                                   ? lowestPlace(instruction, origin)
                                   : origin;
        for (Operand operand : instruction.operands) use(operand, target);
        if (target == origin) return;
        arrived_[target].push_back(std::move(instruction));
        discard(instruction);
    }

    BlockId lowestPlace(const Instruction& instruction, BlockId origin) const {
        BlockId target = neededIn_[instruction.result];
        while (loops_.of(target) && !loops_.contains(loops_.of(target), origin))
            target = dominators_.parent(loops_[loops_.of(target)].header);
        // A join may well run as often as `origin`, and the move would only keep the operands alive for
        // longer.
        const bool savesWork =
            graph_.predecessors(target).size() == 1 || loops_.of(target) != loops_.of(origin);
        return savesWork ? target : origin;
    }

    Function& function_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    const Dominators& dominators_ = flow_.dominators();
    const Loops& loops_ = flow_.loops();
    IdVector<VarId, BlockId> neededIn_;
    IdVector<BlockId, std::vector<Instruction>> arrived_;
};

} // namespace

void sinkCode(Function& function) {
    splitEdgesIntoPhis(function, BackEdges::Keep);
    Sinker(function).run();
}

} // namespace floorc::opt
