#include "interp/cells.h"

namespace floorc::interp {
namespace {

using namespace tac;

struct Lifetime {
    BlockId block{};
    const Instruction* last = nullptr;
    bool leavesBlock = false;
};

template <class Visit>
void forEachVariable(const Instruction& instruction, Visit visit) {
    for (const Operand& operand : instruction.operands)
        if (operand.isVariable()) visit(operand.var(), false);
    if (instruction.result) visit(instruction.result, true);
}

IdVector<VarId, Lifetime> findLifetimes(const Function& function) {
    IdVector<VarId, Lifetime> lifetimes(function.variables.size());
    for (VarId parameter : function.parameters) lifetimes[parameter].leavesBlock = true;
    for (BlockId id : function.blocks.ids()) {
        for (const Phi& phi : function.blocks[id].phis) {
            lifetimes[phi.result].leavesBlock = true;
            for (const PhiInput& input : phi.inputs)
                if (input.value.isVariable()) lifetimes[input.value.var()].leavesBlock = true;
        }
        for (const Instruction& instruction : function.blocks[id].code)
            forEachVariable(instruction, [&](VarId variable, bool isAssigned) {
                Lifetime& lifetime = lifetimes[variable];
                if (!lifetime.block && isAssigned) lifetime.block = id;
                if (lifetime.block != id) lifetime.leavesBlock = true;
                lifetime.last = &instruction;
            });
    }
    return lifetimes;
}

} // namespace

Cells assignCells(const Function& function) {
    Cells cells{IdVector<VarId, Place>(function.variables.size())};
    IdVector<VarId, Lifetime> lifetimes = findLifetimes(function);
    for (VarId parameter : function.parameters) cells.ofVariable[parameter] = cells.end++;
    for (VarId variable : lifetimes.ids())
        if (lifetimes[variable].leavesBlock && cells.ofVariable[variable] == 0)
            cells.ofVariable[variable] = cells.end++;

    std::vector<Place> unused;
    const auto take = [&](VarId variable) {
        if (unused.empty()) unused.push_back(cells.end++);
        cells.ofVariable[variable] = unused.back();
        unused.pop_back();
    };
    for (const Block& block : function.blocks)
        for (const Instruction& instruction : block.code)
            forEachVariable(instruction, [&](VarId variable, bool) {
                Lifetime& lifetime = lifetimes[variable];
                if (cells.ofVariable[variable] == 0) take(variable);
                if (lifetime.leavesBlock || lifetime.last != &instruction) return;
                unused.push_back(cells.ofVariable[variable]);
                lifetime.last = nullptr;
            });
    return cells;
}

} // namespace floorc::interp
