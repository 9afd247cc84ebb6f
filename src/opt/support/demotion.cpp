// Demotion is the opposite of mem2reg: it moves variables to memory, where they need no phis.
#include "opt/support/demotion.h"

#include "opt/support/lists.h"

namespace floorc::opt {
namespace {

/// Enough for a value of any type.
constexpr std::int64_t slotSize = 8;

class Demoter {
public:
    Demoter(Function& function, std::span<const VarId> variables)
        : function_(function), slots_(function.variables.size()), inputsFrom_(function.blocks.size()) {
        for (VarId variable : variables)
            slots_[variable] = function.slots.add(
                {.size = slotSize, .name = function.variables[variable].name, .isDemoted = true});
        for (Block& block : function.blocks)
            for (Phi& phi : block.phis)
                for (PhiInput& input : phi.inputs) inputsFrom_.add(input.from, &input.value);
    }

    void rewrite(BlockId id) {
        Block& block = function_.blocks[id];
        line_ = block.code.front().line;
        if (id == entryBlock)
            for (VarId parameter : function_.parameters) store(parameter);
        for (const Phi& phi : block.phis) store(phi.result);
        for (Instruction& instruction : block.code) {
            line_ = instruction.line;
            for (Operand& operand : instruction.operands) load(operand);
            // A phi's input is read at the end of the block that it comes from.
            if (isTerminator(instruction.op))
                for (Operand* input : inputsFrom_[id]) load(*input);
            code_.push_back(instruction);
            if (instruction.result) store(instruction.result);
        }
        block.code = std::exchange(code_, {});
    }

private:
    void store(VarId variable) {
        if (!slots_[variable]) return;
        const Operand value = function_.use(variable);
        code_.push_back({.op = Op::Store,
                         .type = value.type(),
                         .line = line_,
                         .operands = {Operand::slot(slots_[variable]), value}});
    }

    void load(Operand& use) {
        if (!use.isVariable() || !slots_[use.var()]) return;
        const VarId loaded = function_.newVariable(use.type());
        code_.push_back({.op = Op::Load,
                         .type = use.type(),
                         .result = loaded,
                         .line = line_,
                         .operands = {Operand::slot(slots_[use.var()])}});
        use = function_.use(loaded);
    }

    Function& function_;
    IdVector<VarId, SlotId> slots_;
    Lists<BlockId, Operand*> inputsFrom_;
    /// The new code of the block being rewritten.
    std::vector<Instruction> code_;
    Line line_ = 0;
};

} // namespace

void demoteToSlots(Function& function, std::span<const VarId> variables) {
    Demoter demoter(function, variables);
    for (BlockId id : function.blocks.ids()) demoter.rewrite(id);
}

} // namespace floorc::opt
