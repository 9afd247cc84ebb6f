#include "judge/reference/junk.h"

#include "judge/reference/tree.h"
#include "lower/lower.h"
#include "tac/routines.h"

#include <set>

namespace floorc::judge {
namespace {

using tac::Op;
using tac::Operand;
using tac::Type;

ast::Expr* junkLiteral(ast::Program& program, const ast::Variable& variable) {
    auto* literal = program.arena.make<ast::Literal>();
    literal->range = variable.range;
    literal->isConstant = true;
    literal->type = variable.type;
    literal->value = junkOf(variable.type->isReal()      ? Type::F64
                            : variable.type->isInteger() ? Type::I32
                                                         : Type::I8)
                         .value();
    return literal;
}

/// A variable of a class stays null, since using that is an error anyway.
void giveJunkInitialisers(ast::Program& program) {
    for (ast::Variable* variable : program.variables) {
        const bool isDeclared = variable->storage == ast::Storage::Global ||
                                variable->storage == ast::Storage::Static ||
                                variable->storage == ast::Storage::Local;
        if (isDeclared && !variable->initialiser && !variable->type->isArray() && !variable->type->isObject())
            variable->initialiser = junkLiteral(program, *variable);
    }
}

ast::Stmt* withCounterSpoilt(ast::Program& program, ast::Stmt& loop) {
    auto* assign = program.arena.make<ast::Assign>();
    assign->target = counterOf(loop);
    assign->source = junkLiteral(program, *variableNamedBy(*assign->target));
    assign->type = assign->target->type;
    auto* after = program.arena.make<ast::Evaluate>();
    after->expr = assign;
    auto* block = program.arena.make<ast::Block>();
    block->range = after->range = assign->range = assign->opRange = loop.range;
    for (ast::Stmt* member : {&loop, static_cast<ast::Stmt*>(after)})
        block->statements = program.arena.append(block->statements, member);
    return block;
}

void spoilCounters(ast::Program& program) {
    for (ast::Stmt* statement : statementsIn(program))
        for (ast::Stmt** inner : innerStatementsOf(*statement))
            if (counterOf(**inner)) *inner = withCounterSpoilt(program, **inner);
}

/// A static array's global has its function's name and a dot before its own.
void spoilStaticArrays(const ast::Program& program, tac::Module& module) {
    for (const ast::Variable* variable : program.variables) {
        const bool isStatic =
            variable->storage == ast::Storage::Global || variable->storage == ast::Storage::Static;
        if (!isStatic || !variable->type->isArray()) continue;
        for (tac::Global& global : module.globals)
            if (global.name.substr(global.name.rfind('.') + 1) == variable->name.text())
                global.bytes.resize(static_cast<std::size_t>(global.size), static_cast<char>(junkByte));
    }
}

void spoilVariablesOnEntry(tac::Function& function) {
    std::vector<tac::Instruction> copies;
    for (const tac::VarId variable : function.scope.zeroed)
        copies.push_back({.op = Op::Copy,
                          .type = Type::I32,
                          .result = variable,
                          .line = function.line,
                          .operands = {junkOf(Type::I32)}});
    std::vector<tac::Instruction>& code = function.blocks[tac::entryBlock].code;
    code.insert(code.begin(), copies.begin(), copies.end());
}

/// A local array is cleared by a call, or if it is short by the first store to each of its elements.
void spoilLocalArrays(tac::Function& function, tac::FunctionId fill) {
    std::set<tac::SlotId> filled;
    std::set<std::pair<tac::SlotId, std::int64_t>> stored;
    for (tac::Block& block : function.blocks)
        for (tac::Instruction& instruction : block.code) {
            if (instruction.callee() == fill) {
                instruction.operands.back() = junkOf(Type::I8);
                if (instruction.b().isSlot()) filled.insert(instruction.b().slot());
            }
            if (instruction.op != Op::Store || instruction.type == Type::Ptr || !instruction.a().isSlot())
                continue;
            const tac::SlotId slot = instruction.a().slot();
            if (!filled.contains(slot) &&
                stored.emplace(slot, instruction.a().value() + instruction.offset).second)
                instruction.b() = junkOf(instruction.type);
        }
}

void spoilNewObjects(tac::Block& block, const std::set<tac::FunctionId>& allocators, tac::FunctionId fill) {
    for (std::size_t index = 0; index < block.code.size(); ++index) {
        const tac::Instruction allocation = block.code[index];
        if (!allocators.contains(allocation.callee())) continue;
        const tac::Operands operands{Operand::function(fill), Operand::variable(allocation.result, Type::Ptr),
                                     allocation.b(), junkOf(Type::I8)};
        block.code.insert(block.code.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                          {.op = Op::Call, .line = allocation.line, .operands = operands});
    }
}

} // namespace

Operand junkOf(Type stored) {
    constexpr auto bits = static_cast<std::int64_t>(junkByte * 0x0101'0101'0101'0101U);
    if (stored == Type::F64) return Operand::real(std::bit_cast<double>(bits));
    return Operand::integer(Type::I32, stored == Type::I8 ? junkByte : bits);
}

tac::Module lowerWithJunk(ast::Program& program) {
    giveJunkInitialisers(program);
    spoilCounters(program);
    tac::Module module = lower::lower(program);
    spoilStaticArrays(program, module);
    const tac::FunctionId fill = declareRoutine(module, tac::Routine::FillBytes);
    const std::set allocators{declareRoutine(module, tac::Routine::Allocate),
                              declareRoutine(module, tac::Routine::AllocateData)};
    for (tac::Function& function : module.functions) {
        if (function.isExternal()) continue;
        spoilVariablesOnEntry(function);
        spoilLocalArrays(function, fill);
        for (tac::Block& block : function.blocks) spoilNewObjects(block, allocators, fill);
    }
    return module;
}

} // namespace floorc::judge
