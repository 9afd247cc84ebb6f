// Inner functions are written before the one around them. A jump gets its target once the blocks of its
// function have their numbers.
#include "views/quads.h"

#include "lower/lower.h"
#include "tac/routines.h"

#include <fmt/format.h>

#include <unordered_map>

namespace floorc::views {
namespace {

using namespace tac;
using Kind = Quad::Kind;

/// Inner functions first. A function's id is lower than those of all the functions inside it.
std::vector<FunctionId> listingOrder(const Module& module) {
    std::vector<FunctionId> order;
    std::vector<FunctionId> open;
    const auto closeUpTo = [&](FunctionId parent) {
        for (; !open.empty() && open.back() != parent; open.pop_back()) order.push_back(open.back());
    };
    for (const FunctionId id : module.functions.ids()) {
        if (module.functions[id].isExternal()) continue;
        closeUpTo(module.functions[id].scope.parent);
        open.push_back(id);
    }
    closeUpTo({});
    return order;
}

std::string_view operatorOf(const Instruction& instruction, const ast::Signs& signs) {
    const std::string_view relations[] = {signs.equal, signs.notEqual, "<",   ">=", ">",
                                          "<=",        "<u",           ">=u", ">u", "<=u"};
    constexpr std::string_view comparisons[] = {"eq", "ne",  "lt",  "ge",  "gt",
                                                "le", "ltu", "geu", "gtu", "leu"};
    switch (instruction.op) {
    case Op::Add: return "+";
    case Op::Sub:
    case Op::Neg: return "-";
    case Op::Mul: return "*";
    case Op::Div:
    case Op::FloorDiv: return signs.divide;
    case Op::Rem:
    case Op::FloorRem: return "%";
    case Op::And: return "&";
    case Op::Compare: return comparisons[static_cast<int>(instruction.condition)];
    case Op::Branch: return relations[static_cast<int>(instruction.condition)];
    case Op::Convert: return "real";
    case Op::Element: return "array";
    case Op::StackAllocate: return "alloc";
    case Op::StackSave: return "mark";
    case Op::StackRestore: return "release";
    default: return ":=";
    }
}

std::string quoted(std::string_view bytes) {
    constexpr std::string_view special("\n\t\r\0\\\"", 6);
    std::string text = "\"";
    for (const char byte : bytes) {
        const std::size_t index = special.find(byte);
        text += index == std::string_view::npos ? std::string(1, byte) : std::string{'\\', "ntr0\\\""[index]};
    }
    return text + '"';
}

class Lister {
public:
    Lister(const Module& module, const ast::Signs& signs);
    Quads run();

private:
    void list(FunctionId id);
    void add(const Instruction& instruction);
    void addTerminator(BlockId id);
    void addCall(const Instruction& call);
    Quad& add(Kind kind, const Instruction* instruction, std::string_view op, Operand x = {}, Operand y = {},
              Operand z = {});
    Quad::Mode modeOf(const Function& callee, std::size_t index) const;
    std::string nameOf(Operand operand);
    Operand shown(Operand operand) const {
        return operand && operand == widened_.first ? widened_.second : operand;
    }

    const Module& module_;
    const ast::Signs& signs_;
    IdVector<FunctionId, std::string> functionNames_;
    Quads quads_;
    const Function* function_ = nullptr;
    std::size_t temporaryCount_ = 0;
    /// The block that each jump of this function goes to, by the index of its quad.
    std::vector<std::pair<std::size_t, BlockId>> jumps_;
    std::vector<const Instruction*> checks_;
    /// The last integer that was made as wide as a word for the runtime's sake, and what it was before.
    std::pair<Operand, Operand> widened_;
};

Lister::Lister(const Module& module, const ast::Signs& signs) : module_(module), signs_(signs) {
    std::unordered_map<std::string_view, int> overloads;
    for (const Function& function : module.functions) {
        const int count =
            function.scope.parent || function.linkage != Linkage::Private ? 1 : ++overloads[function.name];
        const std::string& name = function.scope.title.empty() ? function.name : function.scope.title;
        functionNames_.add(count == 1 ? name : fmt::format("{}#{}", name, count));
    }
}

Quads Lister::run() {
    for (const FunctionId id : listingOrder(module_)) list(id);
    return std::move(quads_);
}

void Lister::list(FunctionId id) {
    function_ = &module_.functions[id];
    QuadBlock& block = quads_.blocks.emplace_back(QuadBlock{id, quads_.list.size() + 1});
    for (const Variable& variable : function_->variables)
        block.names.add(variable.name ? function_->names[variable.name] : "");
    widened_ = {Operand(), Operand()};

    add(Kind::BeginBlock, nullptr, "begin_block", Operand::function(id));
    IdVector<BlockId, std::size_t> starts;
    for (const BlockId blockId : function_->blocks.ids()) {
        starts.add(quads_.list.size() + 1);
        const std::vector<Instruction>& code = function_->blocks[blockId].code;
        for (std::size_t index = 0; index + 1 < code.size(); ++index) add(code[index]);
        addTerminator(blockId);
    }
    if (function_->linkage == Linkage::Exported) add(Kind::Halt, nullptr, "halt");
    add(Kind::EndBlock, nullptr, "end_block", Operand::function(id));

    for (const auto& [index, target] : jumps_) {
        quads_.list[index].target = starts[target];
        quads_.list[index].fields[3] = std::to_string(starts[target]);
    }
    jumps_.clear();
}

void Lister::add(const Instruction& instruction) {
    const Op op = instruction.op;
    const Operand result = instruction.result ? function_->use(instruction.result) : Operand();
    const auto operand = [&](std::size_t index) {
        return index < instruction.operands.size() ? instruction.operands[index] : Operand();
    };
    const auto dereference = [&](std::string& field) {
        field = instruction.offset == 0 ? fmt::format("[{}]", field)
                                        : fmt::format("[{}+{}]", field, instruction.offset);
    };
    if (op == Op::Call) return addCall(instruction);
    if (isCheck(op)) return checks_.push_back(&instruction);
    if (op == Op::Convert && isInteger(instruction.type)) {
        widened_ = {result, instruction.a()};
    } else if (op == Op::Neg) {
        add(Kind::Operation, &instruction, "-", Operand::zero(instruction.type), operand(0), result);
    } else if (op == Op::Store) {
        dereference(add(Kind::Operation, &instruction, ":=", operand(1), {}, operand(0)).fields[3]);
    } else {
        Quad& quad = add(Kind::Operation, &instruction, operatorOf(instruction, signs_), operand(0),
                         operand(1), result);
        if (op == Op::Load) dereference(quad.fields[1]);
        if (op == Op::StackAllocate) quad.fields[2] = std::to_string(instruction.offset);
    }
}

void Lister::addTerminator(BlockId id) {
    const Block& block = function_->blocks[id];
    const Instruction& last = block.terminator();
    const BlockId next(id.index() + 1);
    const auto jump = [&](BlockId target) {
        jumps_.emplace_back(quads_.list.size(), target);
        add(Kind::Jump, &last, "jump");
    };
    if (last.op == Op::Branch) {
        jumps_.emplace_back(quads_.list.size(), block.successors[0]);
        add(Kind::Relation, &last, operatorOf(last, signs_), last.a(), last.b());
        jump(block.successors[1]);
    } else if (last.op == Op::Jump && block.successors[0] != next) {
        jump(block.successors[0]);
    } else if (last.op == Op::Return && !last.operands.empty()) {
        add(Kind::Return, &last, "retv", last.a());
    } else if (last.op == Op::Return && function_->blocks.contains(next)) {
        add(Kind::Return, &last, "ret");
    }
}

void Lister::addCall(const Instruction& call) {
    // A virtual call has no one callee, and passes everything by value.
    const Function* callee = call.callee() ? &module_.functions[call.callee()] : nullptr;
    const auto is = [&](Routine routine) {
        return callee && callee->isExternal() && callee->name == tac::nameOf(routine);
    };
    const Operand result = call.result ? function_->use(call.result) : Operand();
    if (is(Routine::CheckRange)) return quads_.list.back().checksAfter.push_back(&call);
    if (is(Routine::PrintInteger)) {
        add(Kind::Out, &call, "out", call.b());
        return;
    }
    if (is(Routine::ReadInteger) || is(Routine::ReadWord)) {
        add(Kind::In, &call, "in", result);
        return;
    }
    const auto pass = [&](Operand operand, Quad::Mode mode) {
        constexpr std::string_view names[] = {"CV", "REF", "CP", "RET"};
        Quad& quad = add(Kind::Parameter, &call, "par", operand);
        quad.mode = mode;
        quad.fields[2] = names[static_cast<int>(mode)];
    };
    const bool takesOnlyLine = is(Routine::ReadBoolean) || is(Routine::ReadReal) || is(Routine::FailNoResult);
    for (std::size_t index = 1; index < call.operands.size() && !takesOnlyLine; ++index)
        pass(call.operands[index], callee ? modeOf(*callee, index - 1) : Quad::Mode::Value);
    if (result) pass(result, Quad::Mode::Result);
    add(Kind::Call, &call, "call", call.a());
}

Quad::Mode Lister::modeOf(const Function& callee, std::size_t index) const {
    const Operand parameter = callee.use(callee.parameters[index]);
    if (parameter.type() != Type::Ptr) return Quad::Mode::Value;
    for (const Alias& alias : callee.scope.aliases)
        if (alias.address == parameter)
            return alias.kind == Alias::Kind::Copy ? Quad::Mode::Copy : Quad::Mode::Reference;
    // What is left is an array, which is followed by its length, or an object.
    const bool isArray =
        callee.isExternal() ||
        (index + 1 < callee.parameters.size() &&
         callee.names[callee.variables[callee.parameters[index + 1]].name].ends_with(lower::lengthSuffix));
    return isArray ? Quad::Mode::Reference : Quad::Mode::Value;
}

Quad& Lister::add(Kind kind, const Instruction* instruction, std::string_view op, Operand x, Operand y,
                  Operand z) {
    Quad quad{kind, quads_.blocks.back().function, instruction, shown(x), shown(y), z};
    quad.checksBefore = std::exchange(checks_, {});
    quad.fields = {std::string(op), nameOf(quad.x), nameOf(quad.y), nameOf(quad.z)};
    return quads_.list.emplace_back(std::move(quad));
}

/// A temporary is given its number when it is first named.
std::string Lister::nameOf(Operand operand) {
    QuadBlock& block = quads_.blocks.back();
    switch (operand.kind()) {
    case Operand::Kind::None: break;
    case Operand::Kind::Integer: return std::to_string(operand.value());
    case Operand::Kind::Real: return fmt::format("{:#}", operand.real());
    case Operand::Kind::Function: return functionNames_[operand.function()];
    case Operand::Kind::Slot: return function_->names[function_->slots[operand.slot()].name];
    case Operand::Kind::Global: {
        const Global& global = module_.globals[operand.global()];
        if (!global.name.starts_with(lower::stringPrefix)) return global.name;
        return global.relocations.empty() ? quoted(global.bytes) : nameOf(global.relocations[0].target);
    }
    case Operand::Kind::Variable:
    case Operand::Kind::VarAddress:
        if (block.names[operand.var()].empty()) {
            block.names[operand.var()] = fmt::format("t@{}", ++temporaryCount_);
            block.temporaries.push_back(operand.var());
        }
        return block.names[operand.var()];
    }
    return "_";
}

} // namespace

Quads makeQuads(const Module& module, const ast::Signs& signs) {
    return Lister(module, signs).run();
}

std::string textOf(const Quads& quads, std::size_t number) {
    const auto& fields = quads.list[number - 1].fields;
    return fmt::format("{} : {} , {} , {} , {}", number, fields[0], fields[1], fields[2], fields[3]);
}

tac::Line lineOf(const tac::Module& module, const Quad& quad) {
    if (quad.instruction) return quad.instruction->line;
    return quad.kind == Quad::Kind::BeginBlock ? module.functions[quad.function].line : 0;
}

Listing quads(const tac::Module& module, const ast::Signs& signs) {
    const Quads all = makeQuads(module, signs);
    Listing listing;
    for (std::size_t number = 1; number <= all.list.size(); ++number)
        listing.add(textOf(all, number), lineOf(module, all.list[number - 1]));
    return listing;
}

} // namespace floorc::views
