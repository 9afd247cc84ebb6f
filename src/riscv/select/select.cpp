// Instruction selection. One walk over a function replaces each three-address instruction with a short
// sequence of machine instructions. These use virtual registers, of which there are as many as are wanted.
//
//     p = element a, i * 4              slli v1, i, 2
//     x = load i32 [p]            =>    add  v2, a, v1
//     y = add i32 x, 1                  lw   v3, 0(v2)
//                                       addiw v4, v3, 1
//
// A copy makes no code, as its result shares its operand's register. In optimised code a constant makes none
// either, until transform/place_constants.cpp places it. In unoptimised code the variables live in the frame.
// Needs: TAC in plain or SSA form, and the layout of the data. Gives: machine code in SSA form.
#include "base/internal_error.h"
#include "riscv/select/selector.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

using tac::Operand;
using tac::Type;

/// Rewrites a comparison with 1 or -1 as one with zero, which is always in a register.
void preferZero(Condition& condition, Operand& b) {
    using enum Condition;
    const Condition before = condition;
    if (b.isInteger(1)) {
        if (before == Lt) condition = Le;
        if (before == Ge) condition = Gt;
        if (before == Below) condition = Eq;
        if (before == AboveEq) condition = Ne;
    } else if (b.isInteger(-1)) {
        if (before == Gt) condition = Ge;
        if (before == Le) condition = Lt;
    }
    if (condition != before) b = Operand::zero(b.type());
}

} // namespace

Function selectInstructions(const Program& program, tac::FunctionId id) {
    return Selector(program, id).run();
}

Selector::Selector(const Program& program, tac::FunctionId id)
    : program_(program), source_(program.module.functions[id]), isOptimised_(source_.form == tac::Form::Ssa),
      graph_(source_), uses_(findUses(source_, graph_)), variables_(source_.variables.size()),
      slots_(source_.slots.size()) {
    if (program.aliasing && !source_.inRuntime) memory_.emplace(*program.aliasing, id);
}

Function Selector::run() {
    function_.isWide = program_.target == Target::Rv64;
    function_.isOptimised = isOptimised_;
    function_.line = source_.line;
    // For a debugger, the code that stores the parameters has no line. See debug/annotator.cpp.
    line_ = source_.symbols.empty() ? source_.line : 0;
    function_.blocks.resize(source_.blocks.size());
    measureCalls();
    placeFrameObjects();
    gatherPhis();
    receiveParameters();
    for (BlockId block : graph_.order()) selectBlock(block);
    return std::move(function_);
}

void Selector::gatherPhis() {
    for (BlockId block : graph_.order())
        for (const tac::Phi& phi : source_.blocks[block].phis) {
            const Reg result = function_.newRegister(source_.variables[phi.result].type == Type::F64);
            define(phi.result, result);
            for (const tac::PhiInput& input : phi.inputs)
                phiInputs_.push_back({input.from, block, result, input.value});
        }
    std::stable_sort(phiInputs_.begin(), phiInputs_.end(), [&](const PhiInput& a, const PhiInput& b) {
        return graph_.position(a.from) < graph_.position(b.from);
    });
}

void Selector::selectBlock(BlockId id) {
    const tac::Block& block = source_.blocks[id];
    block_ = &function_.blocks[id];
    block_->successors = block.successors;
    block_->isCold = block.isRare;
    for (std::size_t i = 0; i + 1 < block.code.size(); ++i) {
        const tac::Instruction& instruction = block.code[i];
        line_ = instruction.line;
        if (instruction.op == tac::Op::Call)
            selectCall(instruction, block.code[i + 1].op == tac::Op::Unreachable);
        else
            select(instruction);
    }
    for (; nextPhiInput_ < phiInputs_.size() && phiInputs_[nextPhiInput_].from == id; ++nextPhiInput_) {
        const PhiInput& input = phiInputs_[nextPhiInput_];
        block_->copies.push_back({input.to, input.result, value(input.value)});
    }
    line_ = block.terminator().line;
    select(block.terminator());
    // What follows a call that never returns is selected all the same, so that its variables have registers.
    if (const auto stop = std::ranges::find(code_, Op::Stop, &Instruction::op); stop != code_.end()) {
        code_.erase(stop + 1, code_.end());
        block_->successors.clear();
        block_->copies.clear();
    }
    block_->code = code_;
    code_.clear();
}

void Selector::select(const tac::Instruction& instruction) {
    using enum tac::Op;
    const tac::VarId result = instruction.result;
    const Type type = instruction.type;
    switch (instruction.op) {
    case Copy: return define(result, value(instruction.a()));
    case Convert: return define(result, selectConvert(instruction));
    case Element: return selectAddressSum(instruction);
    case Compare: {
        if (type != Type::F64)
            return define(result, compareIntegers(instruction.condition, instruction.a(), instruction.b()));
        const Reg flag = compareReals(instruction.condition, instruction.a(), instruction.b());
        return define(result, instruction.condition == Condition::Ne ? computeWith(Op::Xori, flag, 1) : flag);
    }
    case Load: return define(result, load(type, accessedBy(instruction)));
    case Store: {
        const Address address = accessedBy(instruction);
        return store(type, address, value(instruction.b()));
    }
    case StackAllocate: return define(result, selectStackAllocate(instruction));
    case StackSave: return define(result, compute(Op::Mv, reg::sp));
    case StackRestore: return emit({.op = Op::Mv, .rd = reg::sp, .rs1 = value(instruction.a())});
    case Keep:
        if (instruction.a().isVariable() && !uses_[instruction.a().var()].inFrame)
            emit({.op = Op::Keep, .rs1 = value(instruction.a())});
        return;
    case Jump: return emit({.op = Op::Jump});
    case Branch: return selectBranch(instruction);
    case Switch: return selectSwitch(instruction);
    case Return: return selectReturn(instruction);
    case Unreachable: return emit({.op = Op::Unreachable});
    default: break;
    }
    if (tac::isCheck(instruction.op)) return selectCheck(instruction);
    if (instruction.op == Add && type == Type::Ptr) return selectAddressSum(instruction);
    define(result, type == Type::F64 ? selectReal(instruction) : selectInteger(instruction));
}

void Selector::selectBranch(const tac::Instruction& instruction) {
    if (block_->successors[0] == block_->successors[1]) {
        block_->successors.truncate(1);
        return emit({.op = Op::Jump});
    }
    Condition condition = instruction.condition;
    Operand a = instruction.a();
    Operand b = instruction.b();
    if (instruction.type == Type::F64) {
        return emit({.op = Op::Branch,
                     .condition = condition == Condition::Ne ? Condition::Eq : Condition::Ne,
                     .rs1 = compareReals(condition, a, b),
                     .rs2 = reg::zero});
    }
    if (a.isInteger()) {
        std::swap(a, b);
        condition = tac::swapped(condition);
    }
    preferZero(condition, b);
    emit({.op = Op::Branch, .condition = condition, .rs1 = value(a), .rs2 = value(b)});
}

/// All code lies below 2 GiB, so a table's entries are 32-bit addresses.
void Selector::selectSwitch(const tac::Instruction& instruction) {
    const std::uint32_t table = function_.tableCount++;
    const Reg offset = computeWith(Op::Slli, value(instruction.a()), 2);
    const Reg entry =
        compute(Op::Add, offset, constant({.op = Op::La, .kind = SymbolKind::Table, .symbol = table}));
    emit(
        {.op = Op::Switch, .kind = SymbolKind::Table, .symbol = table, .rs1 = computeWith(Op::Lw, entry, 0)});
}

void Selector::selectCheck(const tac::Instruction& instruction) {
    const tac::Routine routine = tac::failureOf(instruction.op);
    const Reg a = value(instruction.a());
    if (instruction.op == tac::Op::CheckIndex)
        return emit(checkFor(Condition::AboveEq, a, value(instruction.b()), routine));
    emit(checkFor(instruction.op == tac::Op::CheckSize ? Condition::Lt : Condition::Eq, a, reg::zero,
                  routine));
}

Reg Selector::value(const Operand& operand) {
    switch (operand.kind()) {
    case Operand::Kind::Variable: {
        const Address& variable = variables_[operand.var()];
        return uses_[operand.var()].inFrame ? load(operand.type(), variable) : variable.base;
    }
    case Operand::Kind::Integer: return integer(operand.value());
    case Operand::Kind::Real: {
        if (operand.value() == 0) return constant({.op = Op::FcvtW, .rs1 = reg::zero}, true);
        const DatumId datum = program_.data.ofReal(operand.value());
        const Address pooled{reg::gp, Area::None, SymbolKind::Datum, datum.index(),
                             program_.data[datum].offset};
        return constant(pooled.usedBy(Op::Fld), true);
    }
    case Operand::Kind::Global:
    case Operand::Kind::Slot: return fixedAddress(operand);
    case Operand::Kind::Function:
        return constant({.op = Op::La, .kind = SymbolKind::Function, .symbol = operand.function().index()});
    default: internalError("the back end was given an operand that lowering should have removed");
    }
}

Reg Selector::integer(std::int64_t number) {
    return constant({.op = Op::Li, .imm = function_.isWide ? number : static_cast<std::int32_t>(number)});
}

/// In optimised code, equal constants get the same register, so that they can be shared.
Reg Selector::constant(const Instruction& recipe, bool isReal) {
    const auto make = [&] {
        return function_.registers.add(
            {.isReal = isReal, .constant = function_.constants.add(recipe), .isUnplaced = true});
    };
    if (!isOptimised_) return make();
    const std::uint32_t symbol = recipe.op == Op::La ? recipe.symbol : 0;
    Reg& known = constants_[{recipe.imm, recipe.op, recipe.rs1, recipe.area, recipe.kind, symbol}];
    if (!known) known = make();
    return known;
}

void Selector::define(tac::VarId variable, Reg reg) {
    if (uses_[variable].inFrame)
        store(source_.variables[variable].type, variables_[variable], reg);
    else
        variables_[variable] = {.base = reg};
}

void Selector::emit(Instruction instruction) {
    instruction.rs1 = readable(instruction.rs1);
    instruction.rs2 = readable(instruction.rs2);
    instruction.line = line_;
    code_.push_back(instruction);
}

Reg Selector::readable(Reg reg) {
    if (!function_.isUnplaced(reg)) return reg;
    const Instruction& recipe = function_.constants[function_.registers[reg].constant];
    if (recipe.op == Op::Li && recipe.imm == 0) return reg::zero;
    return isOptimised_ ? reg : compute(recipe, function_.isReal(reg));
}

Reg Selector::compute(Instruction instruction, bool isReal) {
    instruction.rd = function_.newRegister(isReal);
    emit(instruction);
    return instruction.rd;
}

Reg Selector::compute(Op op, Reg a, Reg b) {
    return compute({.op = op, .rs1 = a, .rs2 = b}, false);
}

Reg Selector::computeWith(Op op, Reg a, std::int64_t immediate) {
    return compute({.op = op, .rs1 = a, .imm = immediate}, false);
}

} // namespace floorc::riscv
