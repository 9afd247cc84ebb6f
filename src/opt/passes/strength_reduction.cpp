// Strength reduction. An element whose index is linear in an induction variable is reached by a pointer that
// steps through the array, in place of a shift and an addition on each iteration. If the counter is then
// needed only to end the loop, the pointer does that too (linear-function test replacement).
//
//     loop: p = element a, i * 4                end = add ptr a, n * 4
//           x = load [p]                  =>    loop: x = load [p]
//           i = add i, 1                              p = add ptr p, 4
//           branch i < n, loop, done                  branch p < end, loop, done
//
// An index wraps at 32 bits and a pointer does not, so the two must be shown to agree wherever memory is
// accessed.
// Needs: SSA form, rotated loops, and elements not yet expanded. Keeps: SSA form.
#include "base/limits.h"
#include "opt/analysis/induction.h"
#include "opt/analysis/range_analysis.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"

#include <algorithm>

namespace floorc::opt {
namespace {

// Each pointer takes a register, and across a call one that must be saved.
constexpr std::size_t maxPointers = 12;
constexpr std::size_t maxPointersAcrossCalls = 4;

/// The Elements of one array whose indexes differ by constants. One pointer serves them all.
struct Walk {
    Operand base;
    Operand index;
    std::int64_t size;
    Linear linear;
    std::vector<Operand> elements{};
    /// Accessed on every iteration. Two indexes in a row are then both within the array, so the step did not
    /// wrap.
    bool isSteady = false;
    bool isInLoop = false;
    Operand start{};
    Operand next{};
};

class StrengthReducer {
public:
    StrengthReducer(Function& function, Type word)
        : function_(function), word_(word), nest_(function), definitions_(function),
          ranges_(definitions_, nest_.graph(), nest_.dominators()), uses_(countUses(function)),
          elementsIndexedIn_(nest_.graph().size()), accessedIn_(function.variables.size()) {}

    void run() {
        ranges_.walk({});
        for (BlockId id : nest_.graph().order())
            for (const Instruction& it : function_.blocks[id].code) {
                if (it.op == Op::Element)
                    elementsIndexedIn_.add(definitions_.block(definitions_.asIndexSum(it.b()).base),
                                           function_.use(it.result));
                if (accessesMemory(it.op) && it.a().isVariable()) accessedIn_.add(it.a().var(), id);
            }
        for (const LoopView& loop : nest_.loops())
            if (!function_.blocks[loop.header].isRare) reduce(loop);
    }

private:
    void reduce(const LoopView& loop) {
        const Induction induction(loop, definitions_);
        std::vector<Walk> walks = findWalks(loop, induction);
        const bool hasCalls = loop.hasCalls(function_);
        std::vector<Walk> chosen;
        for (const Walk& walk : walks)
            if (walk.isInLoop && isExact(walk, walks) && (walk.isSteady || (loop.isInnermost && !hasCalls)))
                chosen.push_back(walk);
        std::stable_partition(chosen.begin(), chosen.end(), [](const Walk& walk) { return walk.isSteady; });
        chosen.resize(std::min(chosen.size(), hasCalls ? maxPointersAcrossCalls : maxPointers), {});
        for (Walk& walk : chosen) addPointer(walk, loop, induction);
        if (const std::optional<ExitTest> exit = induction.exitTest()) replaceExitTest(*exit, chosen, loop);
    }

    std::vector<Walk> findWalks(const LoopView& loop, const Induction& induction) const {
        std::vector<Walk> walks;
        for (BlockId id : loop.blocks)
            for (const Operand address : elementsIndexedIn_[id]) {
                const Instruction* element = definitions_.instruction(address, Op::Element);
                if (!element || !induction.isInvariant(element->a())) continue;
                const Operand index = definitions_.asIndexSum(element->b()).base;
                const std::optional<Linear> linear = induction.linear(index);
                if (!linear) continue;
                auto walk = std::ranges::find_if(walks, [&](const Walk& it) {
                    return it.base == element->a() && it.index == index && it.size == element->offset;
                });
                if (walk == walks.end() && walks.size() > 4 * maxPointers) continue;
                if (walk == walks.end())
                    walk = walks.insert(walk, {element->a(), index, element->offset, *linear});
                walk->elements.push_back(address);
                walk->isInLoop |= !induction.isInvariant(address);
                for (const BlockId block : accessedIn_[address.var()])
                    walk->isSteady |= nest_.runsEveryIteration(loop, block);
            }
        return walks;
    }

    /// How far an index moves on each iteration, if that is a constant small enough to reason about.
    static std::optional<std::int64_t> distanceOf(const Walk& walk) {
        const auto isSmall = [](std::int64_t value) { return -(1 << 10) <= value && value <= (1 << 10); };
        const Linear& linear = walk.linear;
        if (!linear.factor || !linear.counter.step.isInteger() || !isSmall(*linear.factor) ||
            !isSmall(linear.counter.step.value()))
            return std::nullopt;
        return std::abs(*linear.factor * linear.counter.step.value());
    }

    bool isExact(const Walk& walk, const std::vector<Walk>& all) const {
        if (walk.isSteady || walk.index.type() == word_) return true;
        if (walk.linear.cost == 0 && !ranges_.mayWrap(walk.linear.counter.next.var())) return true;
        // A steady walk ends within maxArrayLength. One that is no faster cannot wrap round to a valid index
        // by then.
        const std::optional<std::int64_t> distance = distanceOf(walk);
        return distance && std::ranges::any_of(all, [&](const Walk& other) {
                   return other.isSteady && distanceOf(other) >= distance;
               });
    }

    void addPointer(Walk& walk, const LoopView& loop, const Induction& induction) {
        Emitter before(definitions_, loop.preheader);
        walk.start = before.address(
            walk.base, induction.valueAt(walk.index, walk.linear.counter.start, before), walk.size, word_);
        const Operand stride =
            before.multiply(before.convert(induction.stepOf(walk.index, before), word_), walk.size);
        const Operand pointer = function_.use(function_.newVariable(Type::Ptr));
        walk.next = Emitter(definitions_, loop.latch)
                        .emit({.op = Op::Add, .type = Type::Ptr, .operands = {pointer, stride}}, Type::Ptr);
        definitions_.addPhi(loop.header,
                            {pointer.var(), {{loop.preheader, walk.start}, {loop.latch, walk.next}}});
        for (Operand address : walk.elements) {
            Instruction& element = *definitions_.instruction(address);
            const Operand index = element.b();
            element.op = Op::Add;
            element.offset = 0;
            element.operands = {pointer,
                                Operand::integer(word_, definitions_.asIndexSum(index).constant * walk.size)};
            release(index);
        }
    }

    /// Counts one use less, and so on up through what that leaves unused.
    void release(Operand value) {
        std::vector<Operand> work{value};
        while (!work.empty()) {
            const Operand next = work.back();
            work.pop_back();
            if (!next.isVariable() || !uses_.contains(next.var()) || --uses_[next.var()] > 0) continue;
            if (const Instruction* instruction = definitions_.instruction(next);
                instruction && isPure(instruction->op))
                work.insert(work.end(), instruction->operands.begin(), instruction->operands.end());
        }
    }

    /// Only with 64-bit addresses and a 32-bit counter, where no limit can make the end pointer overflow.
    void replaceExitTest(const ExitTest& exit, const std::vector<Walk>& walks, const LoopView& loop) {
        const Counter& counter = exit.counter;
        if (word_ == counter.value.type() || ranges_.mayWrap(counter.next.var()) ||
            uses_[counter.value.var()] != 1 || uses_[counter.next.var()] != 2)
            return;
        const auto walk = std::ranges::find_if(walks, [&](const Walk& it) {
            return it.linear.counter.value == counter.value && (it.linear.factor == 1 || distanceOf(it) > 0);
        });
        if (walk == walks.end()) return;
        const std::int64_t scale = *walk->linear.factor * walk->size;
        Emitter before(definitions_, loop.preheader);
        const Operand limit = before.convert(exit.limit, word_);
        const Operand end =
            walk->linear.cost == 0
                ? before.address(walk->base, limit, scale, word_)
                : before.address(walk->start, before.subtract(limit, before.convert(counter.start, word_)),
                                 scale, word_);
        Block& latch = function_.blocks[loop.latch];
        latch.terminator() = makeBranch(
            {scale > 0 ? exit.condition : swapped(exit.condition), walk->next, end}, latch.terminator().line);
        latch.successors = {loop.header, exit.exit};
    }

    Function& function_;
    const Type word_;
    const LoopNest nest_;
    Definitions definitions_;
    RangeAnalysis ranges_;
    IdVector<VarId, std::uint32_t> uses_;
    /// By the block that defines the index. Elements after the loop are among them, and use the pointer too.
    Lists<BlockId, Operand> elementsIndexedIn_;
    Lists<VarId, BlockId> accessedIn_;
};

} // namespace

void reduceStrength(Function& function, const Module& module) {
    StrengthReducer(function, module.word).run();
}

} // namespace floorc::opt
