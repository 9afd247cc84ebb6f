// The Emitter appends instructions to a function, and does the backpatching. A jump to a place that has no
// code yet is left without a target and put on a list. When that place is reached, `backpatch` fills in the
// target of each jump on the list. So one walk over the tree is enough, and blocks are made in the order of
// the source.
#pragma once

#include "tac/module.h"

namespace floorc::lower {

constexpr tac::Operand int32(std::int64_t value) {
    return tac::Operand::integer(tac::Type::I32, value);
}

/// An edge whose target is not yet known.
struct OpenEdge {
    tac::BlockId from;
    std::uint32_t successor;
};
/// A list of jumps that wait for the same target. The textbook's `merge` is `append`.
using Exits = SmallVector<OpenEdge, 2>;

/// Where control goes after a condition: its true list and its false list.
struct Outcome {
    Exits whenTrue{};
    Exits whenFalse{};
};

class Emitter {
public:
    explicit Emitter(tac::Function& function) : function_(function), current_(function.newBlock()) {}

    /// The line of the instructions that follow.
    tac::Line line = 0;

    /// After a terminator, this starts a block that nothing reaches.
    tac::Instruction& emit(tac::Op op, tac::Type type, tac::Operands operands = {});
    /// Emits an instruction whose result is a new temporary.
    tac::Operand compute(tac::Op op, tac::Type type, tac::Operands operands, std::int32_t offset = 0);
    tac::Operand compare(tac::Condition condition, tac::Operand a, tac::Operand b);
    tac::Operand load(tac::Type stored, tac::Operand address, std::int32_t offset = 0,
                      tac::RegionId region = {});
    void store(tac::Type stored, tac::Operand address, tac::Operand value, std::int32_t offset = 0,
               tac::RegionId region = {});
    void copy(tac::Operand variable, tac::Operand value);
    /// Copies the value that the operand has now into a new temporary.
    tac::Operand snapshot(tac::Operand operand) { return compute(tac::Op::Copy, operand.type(), {operand}); }
    /// The same value, if it has that type already.
    tac::Operand convert(tac::Type type, tac::Operand value);
    tac::Operand temporary(tac::Type type) { return function_.use(function_.newVariable(type)); }

    Exits jump();
    void jumpTo(tac::BlockId target) { backpatch(jump(), target); }
    Outcome branch(tac::Condition condition, tac::Operand a, tac::Operand b);
    /// Fills in the target of each jump on the list.
    void backpatch(const Exits& exits, tac::BlockId target);
    /// Starts a block, which the present one runs on into and the exits lead to.
    tac::BlockId startBlock(const Exits& exits = {});
    /// As startBlock, unless there are no exits.
    void join(const Exits& exits) {
        if (!exits.empty()) startBlock(exits);
    }
    /// False after a terminator.
    bool isOpen() const { return static_cast<bool>(current_); }
    std::size_t blockCount() const { return function_.blocks.size(); }

private:
    tac::Operand withResult(tac::Instruction& instruction, tac::Type type);

    tac::Function& function_;
    tac::BlockId current_;
};

} // namespace floorc::lower
