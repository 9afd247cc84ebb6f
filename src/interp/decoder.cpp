// Turns each function into steps. A check becomes a branch to a call of its routine, and the phis of a block
// become copies on each edge that leads to it; both are placed after the function's blocks.
#include "base/internal_error.h"
#include "interp/cells.h"
#include "interp/primitives.h"
#include "interp/program.h"
#include "tac/routines.h"

#include <fmt/format.h>

#include <array>

namespace floorc::interp {
namespace {

using namespace tac;

using Label = Id<struct LabelTag>;
/// The routine of each kind of check, found when first needed.
using Failures = std::array<FunctionId, 4>;

std::int64_t roundUp(std::int64_t size, std::int64_t alignment) {
    return (size + alignment - 1) & -alignment;
}

Code after(Code first, int count) {
    return static_cast<Code>(static_cast<int>(first) + count);
}

class FunctionDecoder {
public:
    FunctionDecoder(const Module& module, const Function& function, Program& program, Failures& failures)
        : module_(module), function_(function), program_(program), failures_(failures),
          cells_(assignCells(function)), frameCells_(cells_.end), labels_(function.blocks.size()),
          edges_(function.blocks.size()), detours_(function.blocks.size()),
          assignedOn_(function.variables.size()) {}

    Callee decode() {
        if (function_.form == Form::Source)
            internalError("the interpreter was given a function in source form");
        const std::int32_t entry = here();
        std::int64_t slotBytes = 0;
        for (const Slot& slot : function_.slots) {
            slotOffsets_.add(slotBytes);
            slotBytes += roundUp(slot.size, 8);
        }
        if (function_.isExternal()) decodePrimitive();
        findEdges();
        for (BlockId id : function_.blocks.ids()) decodeBlock(id);
        for (const auto& [label, check] : failedChecks_) decodeFailure(label, *check);
        for (auto i = static_cast<std::size_t>(entry); i < program_.steps.size(); ++i)
            resolve(program_.steps[i]);
        for (const std::size_t constant : slotConstants_)
            program_.constants[constant] += 8 * std::int64_t{frameCells_};
        program_.mostCells = std::max(program_.mostCells, frameCells_);
        return {entry, frameCells_, 8 * std::int64_t{frameCells_} + slotBytes};
    }

private:
    struct Edge {
        BlockId to;
        std::vector<std::pair<VarId, Operand>> copies{};
    };

    std::int32_t here() const { return static_cast<std::int32_t>(program_.steps.size()); }
    std::int32_t listEnd() const { return static_cast<std::int32_t>(program_.lists.size()); }
    static std::int32_t number(Label label) { return static_cast<std::int32_t>(label.index()); }

    void emit(Step step) {
        step.cost = std::exchange(cost_, 0);
        program_.steps.push_back(step);
        program_.lines.push_back(line_);
    }

    /// A cell that is free until the next instruction.
    Place scratch() {
        frameCells_ = std::max(frameCells_, cells_.end + ++scratchUsed_);
        return cells_.end + scratchUsed_ - 1;
    }

    Place constant(std::int64_t value) {
        program_.constants.push_back(value);
        return -static_cast<Place>(program_.constants.size());
    }

    Place place(const Operand& operand) {
        if (operand.isVariable()) return cells_.ofVariable[operand.var()];
        if (!operand.isSlot()) return constant(program_.valueOf(operand));
        slotConstants_.push_back(program_.constants.size());
        const Place address = scratch();
        emit({.code = Code::Add64,
              .r = address,
              .a = ownFrameCell,
              .b = constant(slotOffsets_[operand.slot()] + operand.value())});
        return address;
    }

    void decodePrimitive() {
        const Place result = scratch();
        emit({.code = Code::Primitive,
              .r = result,
              .x = static_cast<std::int32_t>(primitiveNamed(function_.name))});
        emit({.code = Code::Return, .a = result});
    }

    void findEdges() {
        for (BlockId id : function_.blocks.ids())
            for (const Phi& phi : function_.blocks[id].phis)
                for (const auto& [from, value] : phi.inputs) {
                    if (edges_[from].empty() || edges_[from].back().to != id) edges_[from].push_back({id});
                    edges_[from].back().copies.emplace_back(phi.result, value);
                }
    }

    void decodeBlock(BlockId id) {
        const Block& block = function_.blocks[id];
        labels_[Label(id.index())] = here();
        for (const Edge& edge : edges_[id]) detours_[edge.to] = labels_.add(0);
        for (const Instruction& instruction : block.code) {
            scratchUsed_ = 0;
            cost_ = !function_.inRuntime;
            if (instruction.line != 0) line_ = instruction.line;
            // A jump runs on into the copies of its edge, which come next.
            if (instruction.op == Op::Jump && edges_[id].size() == 1 &&
                edges_[id][0].to == block.successors[0])
                break;
            decodeInstruction(instruction, block);
        }
        for (const Edge& edge : edges_[id]) decodeEdge(edge);
    }

    /// The copies happen at once, so a value that one of them overwrites is first set aside.
    void decodeEdge(const Edge& edge) {
        labels_[std::exchange(detours_[edge.to], Label())] = here();
        scratchUsed_ = 0;
        std::vector<Place> sources;
        for (const auto& [result, value] : edge.copies) {
            sources.push_back(place(value));
            if (value.isVariable() && assignedOn_[value.var()] == &edge) {
                emit({.code = Code::Copy, .r = scratch(), .a = sources.back()});
                sources.back() = program_.steps.back().r;
            }
            assignedOn_[result] = &edge;
        }
        for (std::size_t i = 0; i < sources.size(); ++i)
            emit({.code = Code::Copy, .r = cells_.ofVariable[edge.copies[i].first], .a = sources[i]});
        emit({.code = Code::Jump, .r = number(Label(edge.to.index()))});
    }

    std::int32_t target(BlockId block) const {
        return number(detours_[block] ? detours_[block] : Label(block.index()));
    }

    void decodeInstruction(const Instruction& instruction, const Block& block) {
        if (instruction.op == Op::Keep) return decodeKeep(instruction.a());
        if (instruction.op == Op::Call) return decodeCall(instruction.operands, instruction.result);
        Step step{.condition = instruction.condition, .x = instruction.offset};
        if (instruction.result) step.r = cells_.ofVariable[instruction.result];
        if (!instruction.operands.empty()) step.a = place(instruction.a());
        if (instruction.operands.size() > 1) step.b = place(instruction.b());
        if (isCheck(instruction.op)) return decodeCheck(instruction, step);
        switch (instruction.op) {
        case Op::Jump: return emit({.code = Code::Jump, .r = target(block.successors[0])});
        case Op::Branch:
            step.r = target(block.successors[0]);
            step.x = target(block.successors[1]);
            step.code = Code::IfReal;
            return emit(instruction.type == Type::F64 ? step : integerBranch(step));
        case Op::Switch:
            emit({.code = Code::Switch,
                  .a = step.a,
                  .b = static_cast<Place>(block.successors.size()),
                  .x = listEnd()});
            for (BlockId next : block.successors) program_.lists.push_back(target(next));
            return;
        case Op::Convert:
            if (instruction.type == Type::I32) step.b = constant(0);
            [[fallthrough]];
        default: step.code = codeOf(instruction); return emit(step);
        }
    }

    /// A step that only reads the variable, so that its cell is live until here. It is not counted.
    void decodeKeep(const Operand& kept) {
        if (!kept.isVariable()) return;
        cost_ = 0;
        emit({.code = Code::Copy, .r = place(kept), .a = place(kept)});
    }

    Code codeOf(const Instruction& instruction) const {
        const bool isReal = instruction.type == Type::F64;
        const int size = module_.sizeOf(instruction.type);
        const int arithmetic = static_cast<int>(instruction.op) - static_cast<int>(Op::Add);
        switch (instruction.op) {
        case Op::Copy: return Code::Copy;
        case Op::Compare: return isReal ? Code::CompareReal : Code::Compare;
        case Op::Convert:
            return isReal ? Code::ToReal : instruction.type == Type::I32 ? Code::Add32 : Code::Copy;
        case Op::Element: return Code::Element;
        case Op::Load: return after(Code::Load8, size / 4);
        case Op::Store: return after(Code::Store8, size / 4);
        case Op::StackAllocate: return Code::StackAllocate;
        case Op::StackSave: return Code::StackSave;
        case Op::StackRestore: return Code::StackRestore;
        case Op::Return: return Code::Return;
        case Op::Unreachable: return Code::Unreachable;
        default:
            if (isReal) return instruction.op == Op::Neg ? Code::NegReal : after(Code::AddReal, arithmetic);
            return after(size == 4 ? Code::Add32 : Code::Add64, arithmetic);
        }
    }

    /// Three tests do for all ten conditions, by exchanging the operands or the targets.
    static Step integerBranch(Step step) {
        using enum Condition;
        const Condition given = step.condition;
        if (given == Gt || given == Le || given == Above || given == BelowEq) {
            std::swap(step.a, step.b);
            step.condition = swapped(given);
        }
        if (step.condition == Ne || step.condition == Ge || step.condition == AboveEq) {
            std::swap(step.r, step.x);
            step.condition = negated(step.condition);
        }
        step.code = step.condition == Eq   ? Code::IfEqual
                    : step.condition == Lt ? Code::IfLess
                                           : Code::IfBelow;
        return step;
    }

    void decodeCheck(const Instruction& check, Step step) {
        if (check.op != Op::CheckIndex) step.b = constant(0);
        step.condition = check.op == Op::CheckIndex  ? Condition::Below
                         : check.op == Op::CheckSize ? Condition::Ge
                                                     : Condition::Ne;
        failedChecks_.emplace_back(labels_.add(0), &check);
        step.x = number(failedChecks_.back().first);
        step.r = number(labels_.add(here() + 1));
        emit(integerBranch(step));
    }

    void decodeFailure(Label label, const Instruction& check) {
        labels_[label] = here();
        scratchUsed_ = 0;
        FunctionId& routine =
            failures_[static_cast<std::size_t>(check.op) - static_cast<std::size_t>(Op::CheckIndex)];
        if (!routine) routine = findExported(module_, nameOf(failureOf(check.op)));
        Operands operands{Operand::function(routine)};
        if (check.op == Op::CheckIndex || check.op == Op::CheckSize) operands.append(check.operands);
        operands.push_back(Operand::integer(Type::I32, check.line));
        decodeCall(operands, {});
        emit({.code = Code::Unreachable});
    }

    void decodeCall(const Operands& operands, VarId result) {
        const std::int32_t list = listEnd();
        const auto count = static_cast<Place>(operands.size() - 1);
        for (std::size_t i = 1; i < operands.size(); ++i) program_.lists.push_back(place(operands[i]));
        program_.mostCells = std::max(program_.mostCells, firstParameterCell + count);
        emit({.code = Code::Call,
              .r = result ? cells_.ofVariable[result] : scratch(),
              .a = place(operands[0]),
              .b = count,
              .x = list});
    }

    /// Replaces the step's labels by the steps they mark.
    void resolve(Step& step) {
        const auto mark = [&](std::int32_t& label) {
            label = labels_[Label(static_cast<std::size_t>(label))];
        };
        if (step.code >= Code::Jump && step.code <= Code::IfReal) mark(step.r);
        if (step.code >= Code::IfEqual && step.code <= Code::IfReal) mark(step.x);
        if (step.code == Code::Switch)
            for (std::int32_t i = 0; i < step.b; ++i) mark(program_.lists[step.x + i]);
    }

    const Module& module_;
    const Function& function_;
    Program& program_;
    Failures& failures_;
    Cells cells_;
    Place frameCells_;
    Place scratchUsed_ = 0;
    std::uint8_t cost_ = 0;
    Line line_ = 0;
    /// The first labels are the blocks'.
    IdVector<Label, std::int32_t> labels_;
    /// The edges from each block that carry copies.
    IdVector<BlockId, std::vector<Edge>> edges_;
    /// Where the block in hand must go instead of straight to a successor.
    IdVector<BlockId, Label> detours_;
    /// The last edge on which each variable was assigned.
    IdVector<VarId, const Edge*> assignedOn_;
    std::vector<std::pair<Label, const Instruction*>> failedChecks_;
    IdVector<SlotId, std::int64_t> slotOffsets_;
    /// Slots follow the cells, whose number is known only at the end. These constants are then moved past
    /// them.
    std::vector<std::size_t> slotConstants_;
};

} // namespace

std::int64_t Program::valueOf(const Operand& constant) const {
    if (constant.isFunction()) return std::int64_t{constant.function().index()} + 1;
    return constant.isGlobal() ? globals[constant.global()] + constant.value() : constant.value();
}

FunctionId findExported(const Module& module, std::string_view name) {
    for (FunctionId id : module.functions.ids())
        if (module.functions[id].linkage == Linkage::Exported && module.functions[id].name == name) return id;
    internalError(fmt::format("'{}' is not linked", name));
}

Program decode(const Module& module) {
    Program program;
    program.wordBytes = static_cast<std::size_t>(module.sizeOf(module.word));
    program.firstAddress = module.word == Type::I32 ? firstNarrowAddress : firstWideAddress;
    program.globalsEnd = program.firstAddress;
    for (const Global& global : module.globals) {
        const std::int64_t address = roundUp(program.globalsEnd, global.alignment);
        program.globals.add(address);
        program.globalsEnd = roundUp(address + std::max<std::int64_t>(global.size, 1), 8);
    }
    Failures failures;
    for (const Function& function : module.functions)
        program.functions.add(FunctionDecoder(module, function, program, failures).decode());
    return program;
}

} // namespace floorc::interp
