// Dead-code elimination (DCE), by mark and sweep. The instructions that have an effect are marked, then all
// that they use, and the rest is removed. So values that only feed each other round a loop go too. The
// variables that are left are renumbered, which keeps the tables of every other pass small.
//
//     x = add a, b                x = add a, b
//     y = mul x, x          =>    return x
//     return x
//
// Needs: SSA form. Keeps: SSA form and the flow graph, but not the ids of variables.
#include "opt/passes/passes.h"

namespace floorc::opt {
namespace {

class DeadCode {
public:
    explicit DeadCode(Function& function)
        : function_(function), definitions_(function), hasAllocations_(allocatesOnStack(function)),
          newIds_(function.variables.size()) {}

    void run() {
        work_.reserve(newIds_.size());
        for (VarId parameter : function_.parameters) mark(function_.use(parameter));
        forEachInstruction(function_, [&](const Instruction& instruction) {
            if (!hasEffect(instruction)) return;
            for (Operand operand : instruction.operands) mark(operand);
            // Only a call may do without its result.
            if (instruction.op == Op::StackAllocate) mark(function_.use(instruction.result));
        });
        while (!work_.empty()) {
            const Operand value = work_.back();
            work_.pop_back();
            if (const Instruction* instruction = definitions_.instruction(value))
                for (Operand operand : instruction->operands) mark(operand);
            else if (const Phi* phi = definitions_.phi(value))
                for (const PhiInput& input : phi->inputs) mark(input.value);
        }
        compact();
    }

private:
    bool hasEffect(const Instruction& instruction) const {
        if (instruction.op == Op::StackRestore) return hasAllocations_;
        return !isPure(instruction.op) && instruction.op != Op::Load && instruction.op != Op::StackSave;
    }

    /// A live variable is marked by keeping its id.
    void mark(Operand value) {
        if (!value.isVariable() || newIds_[value.var()]) return;
        newIds_[value.var()] = value.var();
        work_.push_back(value);
    }

    void compact() {
        IdVector<VarId, Variable> variables;
        variables.reserve(newIds_.size());
        for (VarId id : newIds_.ids())
            if (newIds_[id]) newIds_[id] = variables.add(function_.variables[id]);
        function_.variables = std::move(variables);
        for (VarId& parameter : function_.parameters) parameter = newIds_[parameter];
        for (Block& block : function_.blocks) compact(block);
    }

    void compact(Block& block) {
        for (Phi& phi : block.phis) phi.result = newIds_[phi.result];
        std::erase_if(block.phis, [](const Phi& phi) { return !phi.result; });
        for (Instruction& instruction : block.code)
            if (instruction.result) instruction.result = newIds_[instruction.result];
        std::erase_if(block.code, [&](const Instruction& it) { return !it.result && !hasEffect(it); });
        forEachOperand(block, [&](Operand& operand) {
            if (operand.isVariable()) operand = Operand::variable(newIds_[operand.var()], operand.type());
        });
    }

    Function& function_;
    const Definitions definitions_;
    const bool hasAllocations_;
    IdVector<VarId, VarId> newIds_;

    std::vector<Operand> work_;
};

} // namespace

void removeDeadCode(Function& function) {
    DeadCode(function).run();
}

} // namespace floorc::opt
