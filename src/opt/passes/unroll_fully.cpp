// Full unrolling. A small loop with a small constant number of iterations becomes that many copies of its
// body. Its counter is then a constant in each copy, which folds addresses and tests, and lets small arrays
// become variables.
//
//     loop: call @f(i)                          call @f(0)
//           i = add i, 1                  =>    call @f(1)
//           branch i < 3, loop, done            call @f(2)
//
// The bounds may also be constant distances from one variable.
// A loop is judged by what will be left of the copies after that folding. A nest is unrolled from the inside
// out. Code that runs only a few times is unrolled only if it hardly grows.
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it.
#include "opt/analysis/induction.h"
#include "opt/analysis/loop_tree.h"
#include "opt/passes/passes.h"
#include "opt/support/algebra.h"
#include "opt/support/ssa_builder.h"
#include "opt/support/unrolling.h"

namespace floorc::opt {
namespace {

constexpr std::int64_t maxIterations = 32;
constexpr int maxLevels = 3;
// Sizes, in instructions.
constexpr std::size_t maxCopiedSize = 1200;
constexpr std::size_t negligibleGrowth = 16;
constexpr std::size_t maxSizeWithCalls = 48;
constexpr std::size_t maxSize = 160;
constexpr std::size_t maxSizeIfMuchFolds = 400;
constexpr std::size_t maxFunctionGrowth = 2000;

/// Runs through a loop's iterations with only its constants, and counts the instructions that do not fold.
class Rehearsal {
public:
    explicit Rehearsal(const Function& function)
        : function_(function), constants_(function.variables.size()), ways_(function.blocks.size()) {}

    std::size_t sizeOf(const LoopView& loop, std::int64_t iterations) {
        std::size_t size = 0;
        for (std::int64_t i = 0; i < iterations; ++i) {
            for (BlockId id : loop.blocks) ways_[id] = {};
            ways_[loop.header] = {1, i == 0 ? loop.preheader : loop.latch};
            for (BlockId id : loop.blocks)
                if (ways_[id].count > 0) size += visit(id);
        }
        for (BlockId id : loop.blocks) forget(function_.blocks[id]);
        return size;
    }

private:
    /// The edges into a block that this iteration may take.
    struct Ways {
        int count = 0;
        BlockId last{};
    };

    Operand valueOf(Operand operand) const {
        return operand.isVariable() && constants_[operand.var()] ? constants_[operand.var()] : operand;
    }

    void forget(const Block& block) {
        for (const Phi& phi : block.phis) constants_[phi.result] = {};
        for (const Instruction& it : block.code)
            if (it.result) constants_[it.result] = {};
    }

    void visitPhis(const Block& block, Ways ways) {
        SmallVector<Operand, 8> values;
        for (const Phi& phi : block.phis)
            values.push_back(ways.count == 1 ? valueOf(phi.valueFrom(ways.last)) : Operand());
        for (std::size_t i = 0; i < values.size(); ++i)
            constants_[block.phis[i].result] = values[i].isNumber() ? values[i] : Operand();
    }

    std::optional<bool> answerOf(const Instruction& instruction) const {
        if (instruction.op != Op::Branch && !isCheck(instruction.op)) return std::nullopt;
        const Comparison test = comparisonOf(instruction);
        return decide({test.condition, valueOf(test.a), valueOf(test.b)});
    }

    bool folds(const Instruction& instruction) {
        if (!isPure(instruction.op)) return instruction.op == Op::Jump || answerOf(instruction).has_value();
        Expression expression = Expression::of(instruction);
        expression.a = valueOf(expression.a);
        expression.b = valueOf(expression.b);
        constants_[instruction.result] = fold(expression);
        // A constant index becomes the offset of a load or store.
        return constants_[instruction.result] || (instruction.op == Op::Element && expression.b.isInteger());
    }

    std::size_t visit(BlockId id) {
        const Block& block = function_.blocks[id];
        visitPhis(block, ways_[id]);
        std::size_t size = 0;
        for (const Instruction& instruction : block.code) size += folds(instruction) ? 0 : 1;
        const std::optional<bool> answer = answerOf(block.terminator());
        for (std::size_t i = 0; i < block.successors.size(); ++i) {
            Ways& ways = ways_[block.successors[i]];
            if (!answer || *answer == (i == 0)) ways = {ways.count + 1, id};
        }
        return size;
    }

    const Function& function_;
    IdVector<VarId, Operand> constants_;
    IdVector<BlockId, Ways> ways_;
};

class FullUnroller {
public:
    FullUnroller(Function& function, std::size_t& budget)
        : function_(function), nest_(function), tree_(nest_), definitions_(function), budget_(budget) {}

    /// Unrolls innermost loops. True if a loop around one of them may be next.
    bool run() {
        std::vector<Plan> plans;
        bool hasMore = false;
        for (const LoopView& loop : nest_.loops()) {
            const std::optional<Plan> plan = loop.isInnermost ? planFor(loop) : std::nullopt;
            if (!plan || !pays(*plan)) continue;
            plans.push_back(*plan);
            hasMore |= tree_.parent(loop) && planFor(*tree_.parent(loop));
        }
        for (const Plan& plan : plans) unroll(plan);
        if (!plans.empty()) rebuildSsa(function_);
        return hasMore;
    }

private:
    struct Plan {
        const LoopView* loop;
        std::int64_t iterations;
        ExitTest test;
    };

    void unroll(const Plan& plan) {
        const LoopView& loop = *plan.loop;
        const bool isConstant = plan.test.tripCount().has_value();
        const Chain chain = chainCopies(function_, loop, plan.iterations - (isConstant ? 0 : 1));
        if (isConstant) {
            moveEdge(function_, loop.preheader, loop.header, chain.header);
            jumpTo(function_.blocks[chain.latch], plan.test.exit);
            return;
        }
        // The first copy keeps its test, in case the start or the limit has wrapped.
        const Chain first = chainCopies(function_, loop, 1);
        moveEdge(function_, loop.preheader, loop.header, first.header);
        moveEdge(function_, first.latch, first.header, chain.header);
        if (plan.test.isStrict()) {
            jumpTo(function_.blocks[chain.latch], plan.test.exit);
            return;
        }
        // So does the last, as `i <= limit` holds for ever if the limit is the greatest integer.
        moveEdge(function_, chain.latch, chain.lastHeader, loop.header);
        jumpTo(function_.blocks[loop.latch], loop.header);
        for (BlockId id : loop.blocks) function_.blocks[id].isRare = true;
    }

    /// The usual count of a loop such as the one from `x - 1` to `x + 1`.
    std::optional<std::int64_t> relativeTripCount(const ExitTest& test) const {
        const Sum start = definitions_.asSum(test.counter.start);
        const Sum limit = definitions_.asSum(test.limit);
        if (!test.hasUnitStep() || !isInteger(test.limit.type()) || !start.base.isVariable() ||
            start.base != limit.base || std::max(start.constant, limit.constant) > maxIterations ||
            std::min(start.constant, limit.constant) < -maxIterations)
            return std::nullopt;
        const std::int64_t count =
            (limit.constant - start.constant) * test.counter.step.value() + (test.isStrict() ? 0 : 1);
        return count >= 2 ? std::optional(count) : std::nullopt;
    }

    std::optional<Plan> planFor(const LoopView& loop) const {
        const std::optional<ExitTest> exit = Induction(loop, definitions_).exitTest();
        if (!exit) return std::nullopt;
        const std::optional<std::int64_t> iterations =
            exit->tripCount() ? exit->tripCount() : relativeTripCount(*exit);
        if (!iterations || *iterations > maxIterations) return std::nullopt;
        return Plan{&loop, *iterations, *exit};
    }

    bool pays(const Plan& plan) {
        const LoopView& loop = *plan.loop;
        const std::size_t before = instructionCount(function_, loop.blocks);
        const std::size_t copied = before * static_cast<std::size_t>(plan.iterations);
        if (copied > maxCopiedSize) return false;
        if (!rehearsal_) rehearsal_.emplace(function_);
        const std::size_t after = rehearsal_->sizeOf(loop, plan.iterations);
        if (after <= before + negligibleGrowth) return true;
        if (tree_.isSeldomEntered(loop, definitions_) || after - before > budget_) return false;
        const bool muchFolds = 4 * after <= 3 * copied;
        if (after > (loop.hasCalls(function_) ? maxSizeWithCalls : muchFolds ? maxSizeIfMuchFolds : maxSize))
            return false;
        budget_ -= after - before;
        return true;
    }

    Function& function_;
    const LoopNest nest_;
    const LoopTree tree_;
    const Definitions definitions_;
    std::optional<Rehearsal> rehearsal_;
    std::size_t& budget_;
};

} // namespace

void unrollFully(Function& function, const Tidier& tidier) {
    std::size_t budget = maxFunctionGrowth;
    for (int level = 1; FullUnroller(function, budget).run() && level < maxLevels; ++level)
        for (const char* pass : {"gvn", "vrp", "dce", "simplify-cfg"}) tidier.run(pass);
}

} // namespace floorc::opt
