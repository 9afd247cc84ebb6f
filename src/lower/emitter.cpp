// Instructions go at the end of the current block. `jump` and `branch` make the lists of open jumps, and
// `backpatch` closes them.
#include "lower/emitter.h"

namespace floorc::lower {

using namespace tac;

Instruction& Emitter::emit(Op op, Type type, Operands operands) {
    if (!current_) current_ = function_.newBlock();
    std::vector<Instruction>& code = function_.blocks[current_].code;
    if (code.empty()) code.reserve(4);
    if (isTerminator(op)) current_ = {};
    return code.emplace_back(
        Instruction{.op = op, .type = type, .line = line, .operands = std::move(operands)});
}

Operand Emitter::withResult(Instruction& instruction, Type type) {
    instruction.result = function_.newVariable(type);
    return Operand::variable(instruction.result, type);
}

Operand Emitter::compute(Op op, Type type, Operands operands, std::int32_t offset) {
    Instruction& instruction = emit(op, type, std::move(operands));
    instruction.offset = offset;
    return withResult(instruction, type);
}

Operand Emitter::compare(Condition condition, Operand a, Operand b) {
    Instruction& instruction = emit(Op::Compare, a.type(), {a, b});
    instruction.condition = condition;
    return withResult(instruction, Type::I32);
}

Operand Emitter::load(Type stored, Operand address, std::int32_t offset, RegionId region) {
    Instruction& instruction = emit(Op::Load, stored, {address});
    instruction.offset = offset;
    instruction.region = region;
    return withResult(instruction, valueType(stored));
}

void Emitter::store(Type stored, Operand address, Operand value, std::int32_t offset, RegionId region) {
    Instruction& instruction = emit(Op::Store, stored, {address, value});
    instruction.offset = offset;
    instruction.region = region;
}

void Emitter::copy(Operand variable, Operand value) {
    emit(Op::Copy, variable.type(), {value}).result = variable.var();
}

Operand Emitter::convert(Type type, Operand value) {
    if (value.type() == type) return value;
    if (value.isInteger() && isInteger(type)) return Operand::integer(type, value.value());
    if (value.isInteger() && type == Type::F64) return Operand::real(static_cast<double>(value.value()));
    return compute(Op::Convert, type, {value});
}

Exits Emitter::jump() {
    if (!current_) current_ = function_.newBlock();
    const BlockId from = current_;
    emit(Op::Jump, Type::Void);
    function_.blocks[from].successors = {BlockId()};
    return {{from, 0}};
}

Outcome Emitter::branch(Condition condition, Operand a, Operand b) {
    if (!current_) current_ = function_.newBlock();
    const BlockId from = current_;
    emit(Op::Branch, a.type(), {a, b}).condition = condition;
    function_.blocks[from].successors = {BlockId(), BlockId()};
    return {{{from, 0}}, {{from, 1}}};
}

void Emitter::backpatch(const Exits& exits, BlockId target) {
    for (const OpenEdge edge : exits) function_.blocks[edge.from].successors[edge.successor] = target;
}

BlockId Emitter::startBlock(const Exits& exits) {
    const BlockId block(function_.blocks.size());
    if (current_) jumpTo(block);
    current_ = function_.newBlock();
    backpatch(exits, block);
    return block;
}

} // namespace floorc::lower
