#include "opt/analysis/definitions.h"

#include "tac/evaluate.h"

namespace floorc::opt {

Definitions::Definitions(Function& function) : function_(function), sites_(function.variables.size()) {
    for (BlockId id : function.blocks.ids()) {
        const Block& block = function.blocks[id];
        for (std::size_t i = 0; i < block.phis.size(); ++i) record(block.phis[i].result, id, i, Kind::Phi);
        for (std::size_t i = 0; i < block.code.size(); ++i)
            if (block.code[i].result) record(block.code[i].result, id, i, Kind::Instruction);
    }
}

Phi* Definitions::phi(Operand value) const {
    if (!value.isVariable()) return nullptr;
    const Site& site = sites_[value.var()];
    return site.kind == Kind::Phi ? &function_.blocks[site.block].phis[site.index] : nullptr;
}

Sum Definitions::asIndexSum(Operand index) const {
    constexpr std::int64_t small = 1 << 16;
    const Sum sum = asSum(index);
    return -small <= sum.constant && sum.constant <= small ? sum : Sum{index};
}

void Definitions::append(BlockId block, Instruction instruction) {
    std::vector<Instruction>& code = function_.blocks[block].code;
    if (instruction.result) record(instruction.result, block, code.size() - 1, Kind::Instruction);
    code.insert(code.end() - 1, std::move(instruction));
}

void Definitions::addPhi(BlockId block, Phi phi) {
    std::vector<Phi>& phis = function_.blocks[block].phis;
    record(phi.result, block, phis.size(), Kind::Phi);
    phis.push_back(std::move(phi));
}

Operand Emitter::binary(Op op, Operand a, Operand b) {
    if (a.isInteger() && b.isInteger() && isInteger(a.type()))
        return Operand::integer(a.type(), evaluateInteger(op, a.type(), a.value(), b.value()));
    if (b.isInteger(op == Op::Mul ? 1 : 0) && (op == Op::Add || op == Op::Sub || op == Op::Mul)) return a;
    return emit({.op = op, .type = a.type(), .operands = {a, b}}, a.type());
}

Operand Emitter::convert(Operand a, Type type) {
    if (a.type() == type) return a;
    if (a.isInteger()) return Operand::integer(type, a.value());
    return emit({.op = Op::Convert, .type = type, .operands = {a}}, type);
}

Operand Emitter::address(Operand base, Operand index, std::int64_t size, Type word) {
    return add(base, multiply(convert(index, word), size));
}

Operand Emitter::emit(Instruction instruction, Type result) {
    Function& function = definitions_.function();
    const VarId variable = result == Type::Void ? VarId() : function.newVariable(result);
    instruction.result = variable;
    instruction.line = function.blocks[block_].terminator().line;
    definitions_.append(block_, std::move(instruction));
    return variable ? function.use(variable) : Operand();
}

} // namespace floorc::opt
