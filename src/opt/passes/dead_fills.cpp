// A local array starts as zeros, but most programs then fill it themselves. The clearing is dropped if every
// element is stored before any is read, whether by a loop or by a row of stores.
//
//     call @fillBytes(a, n * 4, 0)
//     for i in 0 .. n: a[i] = i         =>    for i in 0 .. n: a[i] = i
//
// Needs: SSA form, rotated loops and alias analysis. Keeps: SSA form. It gives loops their preheaders.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "tac/routines.h"

#include <algorithm>
#include <map>

namespace floorc::opt {
namespace {

/// In instructions. It bounds the search from each fill.
constexpr std::size_t maxDistance = 2000;

class Fill {
public:
    Fill(const LoopNest& nest, const Definitions& definitions, const Memory& memory, BlockId block,
         std::size_t index)
        : nest_(nest), definitions_(definitions), function_(definitions.function()), memory_(memory),
          block_(block), rest_(std::span(function_.blocks[block].code).subspan(index + 1)),
          array_(function_.blocks[block].code[index].operands[1]),
          bytes_(function_.blocks[block].code[index].operands[2]), locations_(memory.targets(array_)) {}

    bool isDead() const {
        return isCoveredByStores() ||
               std::ranges::any_of(nest_.loops(), [&](const LoopView& loop) { return isCoveredBy(loop); });
    }

private:
    bool reads(const Instruction& instruction) const {
        return !isPure(instruction.op) && overlap(memory_.effects(instruction).reads, locations_);
    }

    bool isCoveredByStores() const {
        if (!array_.isSlot() || !bytes_.isInteger()) return false;
        std::map<std::int64_t, int> sizes;
        for (const Instruction& it : rest_.first(std::min(rest_.size(), maxDistance))) {
            if (reads(it)) break;
            if (it.op == Op::Store && it.a().isSlot() && it.a().slot() == array_.slot())
                sizes[it.a().value() + it.offset - array_.value()] = memory_.module().sizeOf(it.type);
        }
        std::int64_t covered = 0;
        while (sizes.contains(covered)) covered += sizes[covered];
        return covered >= bytes_.value();
    }

    /// Whether that many elements of this size are the whole array.
    bool isLength(Sum count, std::int64_t size) const {
        if (count.base.isInteger())
            return bytes_.isInteger() && count.base.value() < INT32_MAX &&
                   count.base.value() >= bytes_.value() / size - count.constant && bytes_.value() % size == 0;
        Operand length = bytes_;
        if (size > 1) {
            const Instruction* product = definitions_.instruction(bytes_, Op::Mul);
            if (!product || !product->b().isInteger(size)) return false;
            length = product->a();
        }
        const Instruction* widening = definitions_.instruction(length, Op::Convert);
        if (widening && widening->a().type() == Type::I32) length = widening->a();
        return definitions_.asSum(length) == count;
    }

    bool isCoveredBy(const LoopView& loop) const {
        if (!loop.isInnermost || loop.contains(block_) || !nest_.dominators().dominates(block_, loop.header))
            return false;
        const std::optional<ExitTest> exit = Induction(loop, definitions_).exitTest();
        if (!exit || !exit->counter.start.isInteger(0) || !exit->counter.step.isInteger(1)) return false;
        Sum count = definitions_.asSum(exit->limit);
        count.constant += exit->isStrict() ? 0 : 1;
        for (BlockId id : loop.blocks)
            for (const Instruction& it : function_.blocks[id].code) {
                const Instruction* element =
                    it.op == Op::Store ? definitions_.instruction(it.a(), Op::Element) : nullptr;
                if (element && element->a() == array_ && element->b() == exit->counter.value &&
                    it.offset == 0 && element->offset == memory_.module().sizeOf(it.type) &&
                    nest_.runsEveryIteration(loop, id) && isLength(count, element->offset))
                    return !isReadBefore(loop, *exit);
            }
        return false;
    }

    /// An edge on which the loop's first test has failed, so that the array is empty.
    bool skipsLoop(BlockId from, BlockId to, const ExitTest& exit) const {
        const std::optional<bool> answer = answerOnEdge(function_.blocks[from], to);
        if (!answer) return false;
        Comparison test = comparisonOf(function_.blocks[from].terminator());
        if (test.a == exit.limit) test = test.mirrored();
        return test.a == exit.counter.start && test.b == exit.limit &&
               test.condition == (*answer ? negated(exit.condition) : exit.condition);
    }

    /// Follows every path from the fill to the loop's end.
    bool isReadBefore(const LoopView& loop, const ExitTest& exit) const {
        std::vector<BlockId> reached{block_};
        std::size_t distance = 0;
        for (std::size_t i = 0; i < reached.size(); ++i) {
            const BlockId id = reached[i];
            const std::span<const Instruction> code = i == 0 ? rest_ : std::span(function_.blocks[id].code);
            distance += code.size();
            if (distance > maxDistance ||
                std::ranges::any_of(code, [&](const Instruction& it) { return reads(it); }))
                return true;
            if (id == loop.latch) continue;
            for (BlockId next : function_.blocks[id].successors)
                if (!skipsLoop(id, next, exit) &&
                    std::find(reached.begin() + 1, reached.end(), next) == reached.end())
                    reached.push_back(next);
        }
        return false;
    }

    const LoopNest& nest_;
    const Definitions& definitions_;
    const Function& function_;
    const Memory& memory_;
    const BlockId block_;
    const std::span<const Instruction> rest_;
    const Operand array_;
    const Operand bytes_;
    const Locations locations_;
};

} // namespace

void removeDeadFills(Function& function, const Memory& memory) {
    constexpr int maxFills = 64;
    bool hasFills = false;
    forEachInstruction(function, [&](const Instruction& it) {
        hasFills |= callsRoutine(memory.module(), it, Routine::FillBytes);
    });
    if (!hasFills) return;
    const LoopNest nest(function);
    const Definitions definitions(function);
    int fills = 0;
    for (BlockId id : function.blocks.ids())
        for (std::size_t i = 0; i < function.blocks[id].code.size(); ++i) {
            Instruction& it = function.blocks[id].code[i];
            if (!callsRoutine(memory.module(), it, Routine::FillBytes) || ++fills > maxFills) continue;
            // Only this function's own arrays are out of sight once it has returned.
            const bool isLocal =
                it.operands[1].isSlot() || definitions.instruction(it.operands[1], Op::StackAllocate);
            if (isLocal && Fill(nest, definitions, memory, id, i).isDead()) discard(it);
        }
    sweep(function);
}

} // namespace floorc::opt
