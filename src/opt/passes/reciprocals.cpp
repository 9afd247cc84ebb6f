// Division by constants. The divider takes some twenty cycles, so a division by a power of two becomes
// shifts, and any other a multiplication by the reciprocal. support/constant_division.h has the arithmetic.
// The less that a dividend's range holds, the shorter the code is.
//
//     # x is not negative              w = convert i64 x
//     q = div i32 x, 10          =>    h = mulHigh w, 1844674407370955162     # 2^64 / 10
//                                      q = convert i32 h
//
// A remainder that is only compared with a constant is not computed, and `x / a / b` is one division. Rare
// blocks, and code that runs only once, keep the division, which is smaller.
// Needs: SSA form. Keeps: SSA form and the flow graph. It leaves copies and dead code for gvn and dce.
#include "opt/analysis/range_analysis.h"
#include "opt/passes/passes.h"
#include "opt/support/constant_division.h"
#include "opt/support/expression_table.h"
#include "tac/flow.h"

namespace floorc::opt {
namespace {

bool isCandidate(const Instruction& it) {
    return (isQuotient(it.op) || isRemainder(it.op)) && it.a().isVariable() && it.b().isInteger() &&
           (it.b().value() > 1 || it.b().value() < -1);
}

bool hasCandidate(const Block& block) {
    return !block.isRare && std::ranges::any_of(block.code, isCandidate);
}

class ConstantDivisions {
public:
    ConstantDivisions(Function& function, Type word)
        : function_(function), word_(word), definitions_(function), uses_(countUses(function)),
          indexes_(function.variables.size()) {}

    void run() {
        find();
        shareQuotients();
        // The old code stays whole until the end, as later blocks look up definitions in it.
        std::vector<std::pair<BlockId, std::vector<Instruction>>> rewritten;
        rewritten.reserve(blocks_.size());
        for (BlockId id : blocks_) {
            std::vector<Instruction> code;
            for (const Instruction& instruction : function_.blocks[id].code) rewrite(instruction, code);
            rewritten.emplace_back(id, std::move(code));
        }
        for (auto& [id, code] : rewritten) function_.blocks[id].code = std::move(code);
    }

private:
    using DivisionId = Id<struct DivisionTag>;

    void find() {
        const Flow flow(function_);
        const FlowGraph& graph = flow.graph();
        const Dominators& dominators = flow.dominators();
        std::optional<Loops> loops;
        if (function_.name == programEntry) loops.emplace(graph, dominators);
        RangeAnalysis ranges(definitions_, graph, dominators);
        ranges.walk([&](BlockId block, const Instruction& it) {
            if (!isCandidate(it) || function_.blocks[block].isRare || (loops && !loops->of(block))) return;
            ConstantDivision division{it.op, it.a(), ranges.rangeOf(it.a()), it.b().value()};
            if (division.range.isEmpty()) return;
            if (isQuotient(it.op)) joinQuotients(division);
            if (isRemainder(it.op)) takeApart(division, ranges);
            indexes_[it.result] = divisions_.add(division);
            if (blocks_.empty() || blocks_.back() != block) blocks_.push_back(block);
        });
    }

    /// Null unless the value is the result of a division that is to be replaced, and has one use.
    const ConstantDivision* usedOnce(Operand value) const {
        if (!value.isVariable() || !indexes_[value.var()] || uses_[value.var()] != 1) return nullptr;
        return &divisions_[indexes_[value.var()]];
    }

    void joinQuotients(ConstantDivision& outer) const {
        const ConstantDivision* inner = usedOnce(outer.dividend);
        if (!inner || inner->op != outer.op || inner->divisor < 0 || outer.divisor < 0 ||
            outer.divisor > Range::all(outer.dividend.type()).high / inner->divisor)
            return;
        outer = {outer.op, inner->dividend, inner->range, inner->divisor * outer.divisor};
    }

    void takeApart(ConstantDivision& division, const RangeAnalysis& ranges) const {
        for (const Op op : {Op::Add, Op::Mul}) {
            const Instruction* step = definitions_.instruction(division.base, op);
            if (!step || !step->b().isInteger() || uses_[step->result] != 1 || ranges.mayWrap(step->result))
                continue;
            (op == Op::Add ? division.addend : division.factor) = step->b().value();
            division.base = step->a();
        }
        // Alone, an addend saves nothing and needs a longer constant.
        if (division.factor == 1)
            division = {division.op, division.dividend, division.range, division.divisor};
    }

    void shareQuotients() {
        const auto keyOf = [](const ConstantDivision& it) {
            return Expression{.op = roundsDown(it.op) ? Op::FloorDiv : Op::Div,
                              .a = it.dividend,
                              .b = Operand::integer(Type::I64, it.divisor)};
        };
        ExpressionTable<bool> quotients(divisions_.size());
        for (const ConstantDivision& it : divisions_)
            if (isQuotient(it.op)) quotients.add(keyOf(it), true);
        for (ConstantDivision& it : divisions_) it.hasQuotient = quotients.find(keyOf(it)) != nullptr;
    }

    void rewrite(const Instruction& instruction, std::vector<Instruction>& code) {
        CodeWriter out(function_, code, instruction.line);
        if (instruction.result && indexes_[instruction.result]) {
            out.copy(instruction.result, writeDivision(out, divisions_[indexes_[instruction.result]], word_));
        } else if (const std::optional<Comparison> test = cheaperTest(instruction, out)) {
            code.push_back(instruction.op == Op::Branch
                               ? makeBranch(*test, instruction.line)
                               : Expression::of(*test).toInstruction(instruction.result, instruction.line));
        } else {
            code.push_back(instruction);
        }
    }

    std::optional<Comparison> cheaperTest(const Instruction& it, CodeWriter& out) const {
        if ((it.op != Op::Compare && it.op != Op::Branch) || !it.b().isInteger() ||
            (it.condition != Condition::Eq && it.condition != Condition::Ne))
            return std::nullopt;
        const ConstantDivision* division = usedOnce(it.a());
        if (!division || !isRemainder(division->op)) return std::nullopt;
        const std::optional<Comparison> test = writeRemainderTest(out, *division, it.b().value(), word_);
        return test && it.condition == Condition::Ne ? test->opposite() : test;
    }

    Function& function_;
    const Type word_;
    const Definitions definitions_;
    const IdVector<VarId, std::uint32_t> uses_;
    IdVector<DivisionId, ConstantDivision> divisions_;
    /// The division that defines each variable, if one does.
    IdVector<VarId, DivisionId> indexes_;
    /// Those that have a division to replace.
    std::vector<BlockId> blocks_;
};

} // namespace

void divideByConstants(Function& function, const Module& module) {
    if (std::ranges::any_of(function.blocks, hasCandidate)) ConstantDivisions(function, module.word).run();
}

} // namespace floorc::opt
