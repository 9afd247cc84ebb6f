// Global value numbering (GVN), over the dominator tree (Briggs, Cooper and Simpson, 1997). Each expression
// is simplified, and then looked up among those that the blocks above it have computed. The outcomes of the
// branches and checks on the way down are remembered too, and decide later ones. This also propagates copies,
// and drops a phi that has only one value.
//
//     x = add a, b                x = add a, b
//     y = add b, a          =>    r = mul x, x
//     z = copy y
//     r = mul x, z
//
// Needs: SSA form. Keeps: SSA form.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/expression_table.h"
#include "tac/flow.h"
#include "tac/routines.h"

#include <algorithm>

namespace floorc::opt {
namespace {

class ValueNumbering final : Surroundings {
public:
    ValueNumbering(Function& function, const Module& module)
        : function_(function), module_(module), flow_(function), definitions_(function.variables.size()),
          values_(function.variables.size()), relations_(instructionCount(function) / 2) {}

    void run() {
        const Dominators& dominators = flow_.dominators();
        std::vector<std::pair<std::size_t, std::size_t>> marks;
        for (BlockId id : dominators.preorder()) {
            if (const std::size_t depth = dominators.depth(id); marks.size() > depth) {
                values_.undoTo(marks[depth].first);
                relations_.undoTo(marks[depth].second);
                marks.resize(depth);
            }
            marks.emplace_back(values_.mark(), relations_.mark());
            visitBlock(id);
        }
        // Only now is what comes along back edges known.
        for (Block& block : function_.blocks) simplifyPhis(block);
        substitution_.apply(function_);
        if (foldedBranch_) dropUnreachable(function_);
    }

private:
    void visitBlock(BlockId id) {
        Block& block = function_.blocks[id];
        if (graph_.predecessors(id).size() == 1) {
            const Block& from = function_.blocks[graph_.predecessors(id)[0]];
            if (const std::optional<bool> answer = answerOnEdge(from, id))
                learn(comparisonOf(from.terminator()), *answer);
        }
        simplifyPhis(block);
        line_ = block.code.front().line;
        std::erase_if(block.phis, [&](const Phi& phi) { return mergeSteps(phi); });
        for (Instruction& instruction : block.code) {
            line_ = instruction.line;
            for (Operand& operand : instruction.operands) operand = substitution_.resolve(operand);
            if (!(isPure(instruction.op) ? visitPure(instruction) : visitImpure(block, instruction)))
                discard(instruction);
            madeBefore_.resize(made_.size(), &instruction);
        }
        if (!made_.empty()) insertMade(block);
        sweep(block);
    }

    void insertMade(Block& block) {
        std::vector<Instruction> code;
        code.reserve(block.code.size() + made_.size());
        std::size_t next = 0;
        for (Instruction& instruction : block.code) {
            while (next < made_.size() && madeBefore_[next] == &instruction)
                code.push_back(std::move(made_[next++]));
            code.push_back(std::move(instruction));
        }
        block.code = std::move(code);
        made_.clear();
        madeBefore_.clear();
    }

    void simplifyPhis(Block& block) {
        std::erase_if(block.phis, [&](const Phi& phi) {
            const Operand sole = soleValue(phi, substitution_, function_.use(phi.result));
            if (sole) substitution_.set(phi.result, sole);
            return static_cast<bool>(sole);
        });
    }

    /// Where each path has made the same `i + 1`, as before a `continue`, the join makes it instead. The loop
    /// passes can then see that i is a counter.
    bool mergeSteps(const Phi& phi) {
        const auto stepOf = [&](const PhiInput& input) {
            return definition(substitution_.resolve(input.value), Op::Add);
        };
        const Expression* step = stepOf(phi.inputs[0]);
        if (!step || !step->b.isInteger() || !isInteger(step->type)) return false;
        for (const PhiInput& input : phi.inputs)
            if (const Expression* other = stepOf(input); !other || *other != *step) return false;
        substitution_.set(phi.result, make(*step));
        return true;
    }

    /// Gives the value that the expression already has. If none, simplifies it and records that `result` has
    /// it.
    Operand number(Expression& expression, VarId result) {
        if (const Operand same = simplify(expression, *this)) return same;
        if (expression.op == Op::Compare)
            if (const std::optional<bool> answer = known(expression.comparison()))
                return Operand::integer(Type::I32, *answer ? 1 : 0);
        if (const Operand* same = values_.find(expression)) return *same;
        values_.add(expression, function_.use(result));
        definitions_[result] = expression;
        return {};
    }

    /// These two give false if the instruction is not needed.
    bool visitPure(Instruction& instruction) {
        Expression expression = Expression::of(instruction);
        const Operand same = number(expression, instruction.result);
        if (same)
            substitution_.set(instruction.result, same);
        else if (expression != Expression::of(instruction))
            instruction = expression.toInstruction(instruction.result, line_);
        return !same;
    }

    bool visitImpure(Block& block, Instruction& instruction) {
        if (isCheck(instruction.op)) {
            const Comparison test = comparisonOf(instruction);
            if (known(test) == true) return false;
            learn(test, true);
        } else if (accessesMemory(instruction.op)) {
            foldOffset(instruction);
        } else if (instruction.op == Op::Branch) {
            visitBranch(block);
        } else if (instruction.result && callsRoutine(module_, instruction, Routine::Allocate)) {
            learn({Condition::Ne, function_.use(instruction.result), Operand::zero(Type::Ptr)}, true);
        }
        return true;
    }

    void foldOffset(Instruction& access) const {
        constexpr std::int64_t maxOffset = 2000; // What a load or store can hold.
        const Expression* sum = definition(access.a(), Op::Add);
        if (!sum || !sum->b.isInteger() || sum->b.value() < -maxOffset - access.offset ||
            sum->b.value() > maxOffset - access.offset)
            return;
        access.offset += static_cast<std::int32_t>(sum->b.value());
        access.a() = sum->a;
    }

    void visitBranch(Block& block) {
        Expression test = Expression::of(comparisonOf(block.terminator()));
        const Operand constant = simplify(test, *this);
        const std::optional<bool> answer = constant ? constant.isInteger(1) : known(test.comparison());
        if (answer) {
            foldBranch(block, *answer);
            foldedBranch_ = true;
        } else {
            block.terminator() = makeBranch(test.comparison(), line_);
        }
    }

    static Comparison ordered(const Comparison& test) {
        return test.b.isVariable() && (!test.a.isVariable() || test.b.var() < test.a.var()) ? test.mirrored()
                                                                                            : test;
    }
    static Expression keyOf(const Comparison& test) { return {.a = test.a, .b = test.b}; }

    void learn(const Comparison& fact, bool answer) {
        const Comparison test = ordered(fact);
        const Outcomes* before = relations_.find(keyOf(test));
        relations_.add(keyOf(test),
                       Outcomes(test.condition, test.a.type(), answer) & (before ? *before : Outcomes()));
    }

    std::optional<bool> known(const Comparison& question) const {
        if (const std::optional<bool> answer = decide(question)) return answer;
        const Comparison test = ordered(question);
        const Outcomes* outcomes = relations_.find(keyOf(test));
        return outcomes ? outcomes->decide(test.condition) : std::nullopt;
    }

    const Expression* definition(Operand value, Op op) const override {
        return value.isVariable() && definitions_[value.var()].op == op ? &definitions_[value.var()]
                                                                        : nullptr;
    }

    Operand make(Expression expression) override {
        const VarId result = function_.newVariable(expression.type);
        definitions_.add({});
        if (const Operand same = number(expression, result)) return same;
        made_.push_back(expression.toInstruction(result, line_));
        return function_.use(result);
    }

    bool isKnownMultiple(Operand value, std::int64_t powerOfTwo) override {
        const Type type = value.type();
        const Operand* lowBits = values_.find(
            {.op = Op::And, .type = type, .a = value, .b = Operand::integer(type, powerOfTwo - 1)});
        return lowBits && known({Condition::Eq, *lowBits, Operand::zero(type)}) == true;
    }

    Type word() const override { return module_.word; }

    Function& function_;
    const Module& module_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    IdVector<VarId, Expression> definitions_;
    ExpressionTable<Operand> values_;
    ExpressionTable<Outcomes> relations_;
    Substitution substitution_;
    /// New instructions for the block being visited, and the instruction that each goes before.
    std::vector<Instruction> made_;
    std::vector<const Instruction*> madeBefore_;
    Line line_ = 0;
    bool foldedBranch_ = false;
};

} // namespace

void numberValues(Function& function, const Module& module) {
    ValueNumbering(function, module).run();
}

} // namespace floorc::opt
