// The module is made to print four numbers at each event: the number of the probe, and three values.
#include "judge/quads/trace.h"

#include "judge/quads/scopes.h"
#include "judge/quads/translation.h"
#include "judge/reference/interpret.h"
#include "tac/routines.h"

#include <algorithm>
#include <utility>

namespace floorc::judge::quads {
namespace {

using tac::Instruction;
using tac::Op;
using tac::Operand;
using tac::Type;
using Kind = Probe::Kind;

constexpr std::size_t numbersPerEvent = 4;
constexpr Operand zero = Operand::zero(Type::I32);
/// A fault that shows later than this is not looked for.
constexpr std::int64_t mostSteps = 1'000'000;

class Instrumenter {
public:
    Instrumenter(tac::Module& module, const ast::Traits& traits)
        : module_(module), traits_(traits), print_(tac::declareRoutine(module, tac::Routine::PrintInteger)) {}

    std::vector<Probe> run();

private:
    void watch(const Instruction& instruction);
    void watchCall(const Instruction& call);
    void watchResult(const Instruction& instruction);
    void record(Probe probe, Operand value, Operand a = zero, Operand b = zero);
    Operand compute(Instruction instruction);
    Operand snapshot(Operand operand) {
        return compute({.op = Op::Copy, .type = Type::I32, .operands = {operand}});
    }
    tac::Function& function() { return module_.functions[id_]; }

    tac::Module& module_;
    const ast::Traits& traits_;
    tac::FunctionId print_;
    tac::FunctionId id_;
    std::vector<Probe> probes_;
    std::vector<Instruction> code_;
    /// The line that last set each unnamed variable. For an argument of a student's call, that is its `par`.
    IdVector<tac::VarId, tac::Line> setAt_;
};

std::vector<Probe> Instrumenter::run() {
    for (const tac::FunctionId id : module_.functions.ids()) {
        id_ = id;
        setAt_ = IdVector<tac::VarId, tac::Line>(function().variables.size());
        for (tac::Block& block : function().blocks) {
            for (const Instruction& instruction : block.code) watch(instruction);
            block.code = std::exchange(code_, {});
        }
    }
    return std::move(probes_);
}

void Instrumenter::watch(const Instruction& instruction) {
    const tac::Line line = instruction.line;
    if (instruction.callee() == print_) return record({.kind = Kind::Print, .line = line}, instruction.b());
    if (instruction.callee() && !module_.functions[instruction.callee()].isExternal()) watchCall(instruction);
    if (instruction.result) return watchResult(instruction);
    if (instruction.op == Op::Return) {
        const bool isMain = function().linkage == tac::Linkage::Exported;
        record({.kind = isMain ? Kind::End : Kind::Return, .name = function().name, .line = line},
               instruction.operands.empty() ? zero : instruction.a());
    } else if (instruction.op == Op::Branch) {
        Instruction comparison = instruction;
        comparison.op = Op::Compare;
        record({.kind = Kind::Test, .line = line, .condition = instruction.condition}, compute(comparison),
               instruction.a(), instruction.b());
    }
    code_.push_back(instruction);
}

void Instrumenter::watchCall(const Instruction& call) {
    const tac::Function& callee = module_.functions[call.callee()];
    record({.kind = Kind::Call, .name = callee.name, .line = call.line}, zero);
    for (std::size_t index = 0; index < callee.parameters.size(); ++index) {
        const Operand argument = call.operands[index + 1];
        if (argument.type() != Type::I32) continue;
        const tac::Line line = argument.isVariable() ? setAt_[argument.var()] : 0;
        record({.kind = Kind::Pass,
                .name = callee.names[callee.variables[callee.parameters[index]].name],
                .line = line == 0 ? call.line : line},
               argument);
    }
}

void Instrumenter::watchResult(const Instruction& instruction) {
    const Operand result = function().use(instruction.result);
    const tac::NameId name = function().variables[instruction.result].name;
    const Operand old = name ? snapshot(result) : zero;
    const bool isNegation = instruction.op == Op::Neg;
    if (instruction.op >= Op::Add && instruction.op <= Op::Neg)
        record({.kind = Kind::Compute, .line = instruction.line, .op = isNegation ? Op::Sub : instruction.op},
               compute(instruction), isNegation ? zero : instruction.a(), instruction.operands.back());
    code_.push_back(instruction);
    if (!name) {
        setAt_[instruction.result] = instruction.line;
        return;
    }
    const Kind kind = holdsResult(module_, id_, instruction.result, traits_) ? Kind::SetResult : Kind::Write;
    record({.kind = kind, .name = function().names[name], .line = instruction.line}, result, old);
}

void Instrumenter::record(Probe probe, Operand value, Operand a, Operand b) {
    for (const Operand number : {Operand::integer(Type::I32, std::ssize(probes_)), a, b, value})
        code_.push_back(
            {.op = Op::Call, .line = probe.line, .operands = {Operand::function(print_), number}});
    probes_.push_back(std::move(probe));
}

/// Adds a pure instruction, with a new variable for its result.
Operand Instrumenter::compute(Instruction instruction) {
    instruction.result = function().newVariable(Type::I32);
    return function().use(code_.emplace_back(std::move(instruction)).result);
}

} // namespace

std::vector<Event> trace(tac::Module module, const ast::Traits& traits, std::string_view input,
                         std::int64_t maxSteps) {
    const std::vector<Probe> probes = Instrumenter(module, traits).run();
    const std::int64_t steps =
        std::min(maxSteps, mostSteps / std::int64_t{numbersPerEvent}) * std::int64_t{numbersPerEvent};
    const std::vector<std::int64_t> numbers = integersIn(interpret(std::move(module), input, steps).output);
    std::vector<Event> events;
    for (std::size_t at = 0; at + numbersPerEvent <= numbers.size(); at += numbersPerEvent)
        events.push_back({probes.at(static_cast<std::size_t>(numbers[at])), numbers[at + 1], numbers[at + 2],
                          numbers[at + 3]});
    return events;
}

} // namespace floorc::judge::quads
