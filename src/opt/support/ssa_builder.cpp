// SSA construction by Cytron et al. (1991): put phis where each variable's assignments meet, then rename
// along the dominator tree. A variable whose one definition already dominates its uses is left alone, which
// makes the same code a cheap repair after a pass has copied blocks.
#include "opt/support/ssa_builder.h"

#include "opt/analysis/phi_placer.h"
#include "opt/support/demotion.h"
#include "opt/support/edges.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

class SsaBuilder {
public:
    explicit SsaBuilder(Function& function)
        : function_(function), flow_(function), facts_(function.variables.size()),
          assignedIn_(function.variables.size()), readIn_(function.variables.size()),
          inputsFrom_(graph_.size()), oldPhiCount_(graph_.size()) {
        for (VarId parameter : function_.parameters) noteAssignment(parameter, entryBlock);
        for (Block& block : function_.blocks)
            for (Phi& phi : block.phis) noteInputs(phi);
        for (BlockId block : graph_.order()) survey(block);
    }

    /// False, with the function unchanged, if placing the phis takes more than so many steps.
    bool run(std::size_t allowance) {
        if (!placePhis(allowance)) return false;
        rename();
        dropUnusedPhis();
        function_.form = Form::Ssa;
        return true;
    }

    /// The variables whose phis take more than an equal share of so many steps.
    std::vector<VarId> findCostlyVariables(std::size_t allowance) const {
        PhiPlacer placer(graph_, dominators_, allowance);
        std::vector<VarId> variables = variablesToPlace();
        const std::size_t share = allowance / variables.size();
        std::erase_if(variables, [&](VarId variable) {
            placer.allow(share);
            return placer.place(assignedIn_[variable], readIn_[variable]).has_value();
        });
        return variables;
    }

private:
    struct Facts {
        BlockId lastAssignedIn{};
        bool needsRenaming = false;
        Operand current{};
    };

    void noteAssignment(VarId variable, BlockId block) {
        Facts& facts = facts_[variable];
        if (facts.lastAssignedIn) facts.needsRenaming = true;
        if (facts.lastAssignedIn != block) assignedIn_.add(variable, block);
        facts.lastAssignedIn = block;
    }

    void noteUse(Operand operand, BlockId block) {
        if (!operand.isVariable()) return;
        Facts& facts = facts_[operand.var()];
        if (facts.lastAssignedIn == block) return;
        readIn_.add(operand.var(), block);
        if (!facts.lastAssignedIn || !dominators_.dominates(facts.lastAssignedIn, block))
            facts.needsRenaming = true;
    }

    void survey(BlockId id) {
        const Block& block = function_.blocks[id];
        oldPhiCount_[id] = block.phis.size();
        for (const Phi& phi : block.phis) noteAssignment(phi.result, id);
        for (const Instruction& instruction : block.code) {
            for (Operand operand : instruction.operands) noteUse(operand, id);
            if (instruction.result) noteAssignment(instruction.result, id);
        }
        for (const Operand* input : inputsFrom_[id]) noteUse(*input, id);
    }

    /// A phi's input is read at the end of the block that it comes from.
    void noteInputs(Phi& phi) {
        for (PhiInput& input : phi.inputs) inputsFrom_.add(input.from, &input.value);
    }

    std::vector<VarId> variablesToPlace() const {
        std::vector<VarId> variables;
        for (VarId variable : facts_.ids())
            if (facts_[variable].needsRenaming && !readIn_[variable].empty()) variables.push_back(variable);
        return variables;
    }

    bool placePhis(std::size_t allowance) {
        const std::vector<VarId> variables = variablesToPlace();
        if (variables.empty()) return true;
        PhiPlacer placer(graph_, dominators_, allowance);
        IdVector<BlockId, VarId> hasPhiFor(graph_.size());
        const Lists<VarId, BlockId> oldPhis = findOldPhis();
        std::vector<std::pair<BlockId, VarId>> planned;
        for (VarId variable : variables) {
            const auto joins = placer.place(assignedIn_[variable], readIn_[variable]);
            if (!joins) return false;
            for (BlockId block : oldPhis[variable]) hasPhiFor[block] = variable;
            for (BlockId join : *joins)
                if (hasPhiFor[join] != variable) planned.emplace_back(join, variable);
        }
        for (const auto& [join, variable] : planned) addPhi(join, variable);
        return true;
    }

    Lists<VarId, BlockId> findOldPhis() const {
        Lists<VarId, BlockId> blocks(facts_.size());
        for (BlockId id : graph_.order())
            for (const Phi& phi : function_.blocks[id].phis) blocks.add(phi.result, id);
        return blocks;
    }

    void addPhi(BlockId block, VarId variable) {
        Phi& phi = function_.blocks[block].phis.emplace_back(Phi{variable, {}});
        phi.inputs.reserve(graph_.predecessors(block).size());
        for (BlockId from : graph_.predecessors(block)) phi.inputs.push_back({from, function_.use(variable)});
        noteInputs(phi);
    }

    void rename() {
        // No path that runs reads an unassigned variable, so any value will do for it.
        for (VarId variable : facts_.ids())
            facts_[variable].current = Operand::zero(function_.variables[variable].type);
        for (VarId parameter : function_.parameters) facts_[parameter].current = function_.use(parameter);

        std::vector<std::size_t> undoMarks;
        for (BlockId block : dominators_.preorder()) {
            for (; undoMarks.size() > dominators_.depth(block); undoMarks.pop_back())
                for (; undo_.size() > undoMarks.back(); undo_.pop_back())
                    facts_[undo_.back().first].current = undo_.back().second;
            undoMarks.push_back(undo_.size());
            renameBlock(block);
        }
    }

    void renameBlock(BlockId id) {
        Block& block = function_.blocks[id];
        for (Phi& phi : block.phis) renameResult(phi.result);
        for (Instruction& instruction : block.code) {
            for (Operand& operand : instruction.operands) renameUse(operand);
            if (instruction.result) renameResult(instruction.result);
        }
        for (Operand* input : inputsFrom_[id]) renameUse(*input);
    }

    void renameUse(Operand& operand) {
        if (operand.isVariable() && facts_[operand.var()].needsRenaming)
            operand = facts_[operand.var()].current;
    }

    void renameResult(VarId& result) {
        Facts& facts = facts_[result];
        if (!facts.needsRenaming) return;
        undo_.emplace_back(result, facts.current);
        result = function_.variables.add(function_.variables[result]);
        facts.current = function_.use(result);
    }

    /// Most phis were placed without asking where the variable is live, so drop the new ones that nothing
    /// reads.
    void dropUnusedPhis() {
        IdVector<VarId, const Phi*> unused(function_.variables.size());
        for (BlockId id : graph_.order())
            for (const Phi& phi : std::span(function_.blocks[id].phis).subspan(oldPhiCount_[id]))
                unused[phi.result] = &phi;
        std::vector<const Phi*> work;
        const auto use = [&](Operand operand) {
            if (operand.isVariable() && unused[operand.var()])
                work.push_back(std::exchange(unused[operand.var()], nullptr));
        };
        for (BlockId id : graph_.order()) {
            for (const Phi& phi : std::span(function_.blocks[id].phis).first(oldPhiCount_[id]))
                work.push_back(&phi);
            for (const Instruction& instruction : function_.blocks[id].code)
                for (Operand operand : instruction.operands) use(operand);
        }
        while (!work.empty()) {
            const Phi* phi = work.back();
            work.pop_back();
            for (const PhiInput& input : phi->inputs) use(input.value);
        }
        for (Block& block : function_.blocks)
            std::erase_if(block.phis, [&](const Phi& phi) { return unused[phi.result] != nullptr; });
    }

    Function& function_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    const Dominators& dominators_ = flow_.dominators();
    IdVector<VarId, Facts> facts_;
    Lists<VarId, BlockId> assignedIn_;
    /// The blocks that may read the value that they were entered with. With none, no phi is needed.
    Lists<VarId, BlockId> readIn_;
    /// These point into the phis' own vectors, which stay put when a block's phis move.
    Lists<BlockId, Operand*> inputsFrom_;
    IdVector<BlockId, std::size_t> oldPhiCount_;
    std::vector<std::pair<VarId, Operand>> undo_;
};

} // namespace

void rebuildSsa(Function& function) {
    // Enough for a million phi inputs, and for several more with each instruction.
    constexpr std::size_t alwaysAllowed = 20'000'000;
    constexpr std::size_t allowedPerInstruction = 100;
    const std::size_t allowance = alwaysAllowed + allowedPerInstruction * instructionCount(function);
    dropUnreachable(function);
    SsaBuilder builder(function);
    if (builder.run(allowance)) return;
    demoteToSlots(function, builder.findCostlyVariables(allowance));
    rebuildSsaAtAnyCost(function);
}

void rebuildSsaAtAnyCost(Function& function) {
    dropUnreachable(function);
    SsaBuilder(function).run(SIZE_MAX);
}

bool isTangled(const Function& function) {
    return std::ranges::any_of(function.slots, &Slot::isDemoted);
}

} // namespace floorc::opt
