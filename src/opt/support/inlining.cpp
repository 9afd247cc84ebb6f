// Copies a callee's body into its caller, for both of the passes that inline.
#include "opt/support/inlining.h"

#include "opt/support/edges.h"

namespace floorc::opt {
namespace {

/// Copies a callee's names, variables, slots and blocks onto the end of the caller's.
class BodyCopier {
public:
    BodyCopier(Function& caller, const Function& callee)
        : caller_(caller), firstName_(caller.names.size()), firstVariable_(caller.variables.size()),
          firstSlot_(caller.slots.size()), firstBlock_(caller.blocks.size()) {
        for (const std::string& name : callee.names) caller.names.add(name);
        for (const Variable& variable : callee.variables)
            caller.variables.add({.type = variable.type, .name = moved(variable.name)});
        for (const Slot& slot : callee.slots) caller.slots.add({slot.size, moved(slot.name), slot.isDemoted});
        for (const Block& block : callee.blocks) renumber(caller.blocks[caller.blocks.add(block)]);
    }

    NameId moved(NameId name) const { return name ? NameId(firstName_ + name.index()) : name; }
    VarId moved(VarId variable) const {
        return variable ? VarId(firstVariable_ + variable.index()) : variable;
    }
    BlockId moved(BlockId block) const { return BlockId(firstBlock_ + block.index()); }

private:
    void renumber(Block& block) const {
        for (BlockId& successor : block.successors) successor = moved(successor);
        for (Instruction& instruction : block.code) instruction.result = moved(instruction.result);
        for (Phi& phi : block.phis) {
            phi.result = moved(phi.result);
            for (PhiInput& input : phi.inputs) input.from = moved(input.from);
        }
        forEachOperand(block, [&](Operand& operand) {
            if (operand.isVariable()) operand = caller_.use(moved(operand.var()));
            if (operand.isSlot())
                operand = Operand::slot(SlotId(firstSlot_ + operand.slot().index()), operand.value());
        });
    }

    Function& caller_;
    std::size_t firstName_;
    std::size_t firstVariable_;
    std::size_t firstSlot_;
    std::size_t firstBlock_;
};

} // namespace

void inlineCall(Function& caller, BlockId block, std::size_t index, const Function& callee) {
    const BlockId after = splitBlock(caller, block, index + 1);
    const BodyCopier body(caller, callee);
    std::vector<Instruction>& before = caller.blocks[block].code;
    const Instruction call = std::move(before.back());
    before.pop_back();

    for (std::size_t i = 0; i < callee.parameters.size(); ++i)
        before.push_back(makeCopy(body.moved(callee.parameters[i]), call.operands[i + 1], call.line));
    if (allocatesOnStack(callee)) {
        // The return would have given the room back.
        const VarId mark = caller.newVariable(Type::Ptr);
        before.push_back({.op = Op::StackSave, .type = Type::Ptr, .result = mark, .line = call.line});
        std::vector<Instruction>& rest = caller.blocks[after].code;
        rest.insert(
            rest.begin(),
            {.op = Op::StackRestore, .type = Type::Ptr, .line = call.line, .operands = {caller.use(mark)}});
    }
    before.push_back(makeJump(call.line));
    caller.blocks[block].successors = {body.moved(entryBlock)};

    Phi result{call.result, {}};
    for (BlockId id : callee.blocks.ids()) {
        Block& copy = caller.blocks[body.moved(id)];
        if (copy.terminator().op != Op::Return) continue;
        if (call.result) result.inputs.push_back({body.moved(id), copy.terminator().a()});
        jumpTo(copy, after);
    }
    if (call.result) caller.blocks[after].phis.push_back(std::move(result));
}

} // namespace floorc::opt
