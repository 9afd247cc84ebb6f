// A guard is a check of a divisor, which stops the run when its operand is 0 and reports its line. The guards
// have lines past the end of any source, so the line tells which one it was.
//
//     r = add a, b     =>     r = add a, b
//                             t = compare (real a + real b) == real r
//                             check divisor t
#include "judge/reference/watch.h"

#include "judge/reference/junk.h"
#include "lower/lower.h"

#include <fmt/format.h>

namespace floorc::judge {
namespace {

using tac::Condition;
using tac::Instruction;
using tac::Op;
using tac::Operand;
using tac::Type;

constexpr tac::Line firstGuardLine = 2 * maxSourceBytes;
/// One instruction never gets more guarding instructions than this, unless it is a call with many arguments.
constexpr std::int64_t slowdown = 100;

Operand integer(std::int64_t value) {
    return Operand::integer(Type::I32, value);
}

class Guards {
public:
    Guards(const ast::Traits& traits, const Handout& handout) : traits_(traits), handout_(handout) {}

    void addTo(tac::Function& function) {
        function_ = &function;
        for (tac::Block& block : function.blocks) {
            for (const Instruction& instruction : block.code) guard(instruction);
            block.code = std::exchange(code_, {});
        }
    }

    Doubt clauseAt(tac::Line line) const {
        return line >= firstGuardLine ? Doubt(clauses_.at(line - firstGuardLine)) : std::nullopt;
    }

private:
    void guard(const Instruction& instruction) {
        if (!handout_.promisesZero) guardVariables(instruction);
        if (instruction.op == Op::Return) guardResult(instruction);
        if (instruction.type == Type::I32) guardArithmetic(instruction);
        code_.push_back(instruction);
        if (instruction.op == Op::Load && !handout_.promisesZero)
            requireSet(function_->use(instruction.result), instruction.type,
                       "it reads an element or a field before setting it");
    }

    void guardVariables(const Instruction& instruction) {
        for (const Operand& operand : instruction.operands) {
            if (!operand.isVariable() || operand.type() == Type::Ptr) continue;
            const tac::Variable variable = function_->variables[operand.var()];
            if (!variable.name) continue;
            const std::string& name = function_->names[variable.name];
            const bool isResult = traits_.assignsResultToName && name == ownName();
            requireSet(
                operand, variable.isByte ? Type::I8 : variable.type,
                isResult
                    ? missingResultClause()
                    : fmt::format("it reads '{}' before setting it, or after a loop that it counts", name));
        }
    }

    void guardResult(const Instruction& exit) {
        if (exit.operands.empty() && function_->result != Type::Void && function_->name != tac::programEntry)
            require(integer(0), missingResultClause());
    }

    void guardArithmetic(const Instruction& operation) {
        if (operation.op == Op::Neg)
            return require(compare(Condition::Ne, operation.a(), integer(INT32_MIN)), overflowClause);
        if (operation.op < Op::Add || operation.op > Op::FloorRem) return;
        const Operand a = operation.a();
        const Operand b = operation.b();
        if (operation.op <= Op::Mul) {
            const Operand exact = compute(operation.op, Type::F64, {real(a), real(b)});
            const Operand wrapped = compute(operation.op, Type::I32, {a, b});
            return require(compare(Condition::Eq, exact, real(wrapped)), overflowClause);
        }
        require(
            compute(Op::Or, Type::I32,
                    {compare(Condition::Ne, a, integer(INT32_MIN)), compare(Condition::Ne, b, integer(-1))}),
            overflowClause);
        if (traits_.dividesAsPython) return;
        const Operand isExact = compare(Condition::Eq, compute(Op::Rem, Type::I32, {a, b}), integer(0));
        const Operand hasNoSign = compare(Condition::Ge, compute(Op::Or, Type::I32, {a, b}), integer(0));
        require(compute(Op::Or, Type::I32, {isExact, hasNoSign}), roundingClause);
    }

    std::string ownName() const { return function_->name.substr(function_->name.rfind('.') + 1); }
    std::string missingResultClause() const { return fmt::format("'{}' ends without a result", ownName()); }

    void requireSet(Operand value, Type stored, std::string clause) {
        if (stored == Type::Ptr) value = compute(Op::Convert, Type::I32, {value});
        require(compare(Condition::Ne, value, junkOf(stored)), std::move(clause));
    }

    void require(Operand holds, std::string clause) {
        const auto line = static_cast<tac::Line>(firstGuardLine + clauses_.size());
        code_.push_back({.op = Op::CheckDivisor, .type = Type::I32, .line = line, .operands = {holds}});
        clauses_.push_back(std::move(clause));
    }

    Operand compute(Op op, Type type, tac::Operands operands) {
        const tac::VarId result = function_->newVariable(op == Op::Compare ? Type::I32 : type);
        code_.push_back({.op = op, .type = type, .result = result, .operands = std::move(operands)});
        return function_->use(result);
    }
    Operand compare(Condition condition, Operand a, Operand b) {
        const Operand result = compute(Op::Compare, a.type(), {a, b});
        code_.back().condition = condition;
        return result;
    }
    Operand real(Operand value) { return compute(Op::Convert, Type::F64, {value}); }

    const ast::Traits& traits_;
    const Handout& handout_;
    tac::Function* function_ = nullptr;
    std::vector<Instruction> code_;
    std::vector<std::string> clauses_;
};

/// Reading a line or a character past the end is no error, but now gives something else.
std::string withJunkAfter(std::string_view input) {
    const bool lacksLineEnd = !input.empty() && !input.ends_with('\n');
    return fmt::format("{}{}{}\n", input, lacksLineEnd ? "\n" : "",
                       std::string(8, static_cast<char>(junkByte)));
}

} // namespace

Doubt doubtAboutRun(ast::Program& program, const Handout& handout, std::string_view input,
                    const Interpreted& ordinary) {
    // This holds values to the handout's range, where it gives one.
    program.settings.isPedantic = true;
    tac::Module module = handout.promisesZero ? lower::lower(program) : lowerWithJunk(program);
    Guards guards(program.traits, handout);
    for (tac::Function& function : module.functions) guards.addTo(function);

    const Interpreted watched =
        interpret(std::move(module), withJunkAfter(input), (ordinary.steps + slowdown) * slowdown);
    if (Doubt doubt = guards.clauseAt(watched.line)) return doubt;
    if (watched.ending == Interpreted::Ending::RunTimeError)
        return "it goes beyond what the handout promises: " + watched.error;
    if (watched.ending != Interpreted::Ending::Finished || watched.output != ordinary.output)
        return "what it does depends on input that is not there, or on memory that it has not set";
    return std::nullopt;
}

} // namespace floorc::judge
