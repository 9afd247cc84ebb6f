#include "tac/verifier.h"

#include "base/internal_error.h"
#include "tac/dominators.h"
#include "tac/printer.h"

#include <fmt/format.h>

#include <unordered_set>

namespace floorc::tac {
namespace {

struct Fault {
    const char* rule;
};

void require(bool holds, const char* rule) {
    if (!holds) throw Fault{rule};
}

constexpr bool isValue(Type type) {
    return type != Type::Void && type != Type::I8;
}

class FunctionVerifier {
public:
    FunctionVerifier(const Module& module, const Function& function) : module_(module), function_(function) {}

    std::optional<std::string> findFault() {
        try {
            check();
            return std::nullopt;
        } catch (const Fault& fault) {
            std::string where;
            if (instruction_) where = fmt::format(", at `{}`", print(module_, function_, *instruction_));
            return fmt::format("{}{}, in\n{}", fault.rule, where, print(module_, function_));
        }
    }

private:
    /// Parameters are defined at position 0 of the entry, phis at 0 of their block, and instructions from 1.
    struct Point {
        BlockId block{};
        std::size_t position = 0;
    };

    void check() {
        definitions_.resize(function_.variables.size());
        for (VarId parameter : function_.parameters) {
            require(!definitions_.contains(parameter) || !definitions_[parameter].block,
                    "a parameter is repeated");
            define(parameter, {entryBlock, 0});
        }
        require(function_.result == Type::Void || exists(function_.result),
                "the result's type is not a value's");
        require(function_.isExternal() == function_.blocks.empty(), "only external functions have no blocks");
        if (function_.isExternal()) return;
        for (const Block& block : function_.blocks)
            for (BlockId next : block.successors)
                require(function_.blocks.contains(next), "a successor does not exist");

        const FlowGraph graph(function_);
        require(graph.predecessors(entryBlock).empty(), "an edge leads to the entry");
        if (function_.form == Form::Ssa) dominators_.emplace(graph);
        for (BlockId block : graph.order()) defineAll(block);
        awaited_.resize(function_.blocks.size());
        for (BlockId block : graph.order()) {
            for (const Phi& phi : function_.blocks[block].phis) checkPhi(graph, block, phi);
            checkCode(block);
        }
    }

    bool exists(Type type) const { return isValue(type) && (type != Type::I64 || module_.word == Type::I64); }
    bool isIndex(Type type) const { return type == Type::I32 || type == module_.word; }

    void define(VarId variable, Point point) {
        require(function_.variables.contains(variable), "an assigned variable does not exist");
        require(exists(function_.variables[variable].type), "a variable's type is not a value's");
        require(function_.form != Form::Ssa || !definitions_[variable].block, "a variable is defined twice");
        definitions_[variable] = point;
    }

    void defineAll(BlockId id) {
        const Block& block = function_.blocks[id];
        for (const Phi& phi : block.phis) define(phi.result, {id, 0});
        for (std::size_t i = 0; i < block.code.size(); ++i) {
            instruction_ = &block.code[i];
            if (instruction_->result) define(instruction_->result, {id, i + 1});
        }
        instruction_ = nullptr;
    }

    void checkOperand(const Operand& operand, Point use) const {
        require(exists(operand.type()), "an operand's type is not a value's");
        if (operand.isInteger()) require(operand.type() != Type::F64, "an integer constant has type f64");
        if (operand.isGlobal())
            require(module_.globals.contains(operand.global()), "a global does not exist");
        if (operand.isSlot()) require(function_.slots.contains(operand.slot()), "a slot does not exist");
        if (operand.isFunction())
            require(module_.functions.contains(operand.function()), "a function does not exist");
        if (operand.kind() == Operand::Kind::VarAddress) {
            require(function_.form == Form::Source, "a variable's address is taken");
            require(function_.variables.contains(operand.var()), "a variable does not exist");
        }
        if (!operand.isVariable()) return;
        require(function_.variables.contains(operand.var()), "a variable does not exist");
        require(function_.variables[operand.var()].type == operand.type(),
                "an operand's type is not its variable's");
        if (!dominators_) return;
        const Point definition = definitions_[operand.var()];
        require(bool(definition.block), "a variable is used but never defined");
        require(definition.block == use.block ? definition.position < use.position
                                              : dominators_->dominates(definition.block, use.block),
                "a definition does not dominate a use");
    }

    void checkPhi(const FlowGraph& graph, BlockId block, const Phi& phi) {
        require(function_.form == Form::Ssa, "there is a phi outside SSA form");
        for (BlockId predecessor : graph.predecessors(block)) awaited_[predecessor] = true;
        for (const PhiInput& input : phi.inputs) {
            require(function_.blocks.contains(input.from), "a phi names a block that does not exist");
            if (!graph.isReachable(input.from)) continue;
            require(awaited_[input.from], "a phi names a block twice, or one that is not a predecessor");
            awaited_[input.from] = false;
            checkOperand(input.value, {input.from, SIZE_MAX});
            require(input.value.type() == function_.variables[phi.result].type,
                    "a phi's input has the wrong type");
        }
        for (BlockId predecessor : graph.predecessors(block))
            require(!awaited_[predecessor], "a phi has no input for a predecessor");
    }

    void checkCode(BlockId id) {
        const Block& block = function_.blocks[id];
        require(!block.code.empty() && isTerminator(block.terminator().op), "a block has no terminator");
        for (std::size_t i = 0; i < block.code.size(); ++i) {
            const Instruction& instruction = *(instruction_ = &block.code[i]);
            require(!isTerminator(instruction.op) || i + 1 == block.code.size(), "a terminator is not last");
            for (const Operand& operand : instruction.operands) checkOperand(operand, {id, i + 1});
            require(!instruction.region || module_.regions.contains(instruction.region),
                    "a region does not exist");
            checkResult(instruction, checkOperation(instruction));
        }
        const Op op = block.terminator().op;
        const std::size_t edges = block.successors.size();
        require(op == Op::Switch ? edges > 0
                                 : edges == (op == Op::Branch ? 2
                                             : op == Op::Jump ? 1
                                                              : 0),
                "a terminator has the wrong number of successors");
        instruction_ = nullptr;
    }

    void checkResult(const Instruction& instruction, Type type) const {
        if (instruction.result)
            require(function_.variables[instruction.result].type == type, "the result has the wrong type");
        else
            require(type == Type::Void || instruction.op == Op::Call, "the result is missing");
    }

    static void takes(const Instruction& instruction, std::initializer_list<Type> types) {
        require(instruction.operands.size() == types.size(), "the number of operands is wrong");
        const Operand* operand = instruction.operands.begin();
        for (const Type type : types) require((operand++)->type() == type, "an operand has the wrong type");
    }

    /// The type that an operand has if it may be an I32 or a word.
    Type indexType(const Instruction& instruction, std::size_t index) const {
        const bool isWord =
            index < instruction.operands.size() && instruction.operands[index].type() == module_.word;
        return isWord ? module_.word : Type::I32;
    }

    /// Returns the type of the result.
    Type checkOperation(const Instruction& instruction) const {
        const Type type = instruction.type;
        const Type index = indexType(instruction, 0);
        if (isPure(instruction.op)) return checkPure(instruction);
        switch (instruction.op) {
        case Op::Load: takes(instruction, {Type::Ptr}); return valueType(type);
        case Op::Store: takes(instruction, {Type::Ptr, valueType(type)}); break;
        case Op::StackAllocate:
            require(instruction.offset > 0, "the element size is not positive");
            takes(instruction, {index});
            return Type::Ptr;
        case Op::StackSave: takes(instruction, {}); return Type::Ptr;
        case Op::StackRestore:
        case Op::Keep:
        case Op::CheckNull: takes(instruction, {Type::Ptr}); break;
        case Op::Call: checkCall(instruction); return type;
        case Op::CheckIndex: takes(instruction, {index, index}); break;
        case Op::CheckDivisor:
        case Op::CheckSize: takes(instruction, {index}); break;
        case Op::Branch: checkComparison(instruction); break;
        case Op::Switch:
            require(isInteger(type), "a switch is not on an integer");
            takes(instruction, {type});
            break;
        case Op::Return:
            // In Form::Source, a function may return nothing, which gives zero.
            function_.result == Type::Void || (function_.form == Form::Source && instruction.operands.empty())
                ? takes(instruction, {})
                : takes(instruction, {function_.result});
            break;
        default: takes(instruction, {});
        }
        return Type::Void;
    }

    Type checkPure(const Instruction& instruction) const {
        const Type type = instruction.type;
        switch (instruction.op) {
        case Op::Copy: takes(instruction, {type}); break;
        case Op::Add: takes(instruction, {type, type == Type::Ptr ? module_.word : type}); break;
        case Op::Sub:
        case Op::Mul:
        case Op::Div:
        case Op::Neg:
            require(type != Type::Ptr, "the operation is not for addresses");
            instruction.op == Op::Neg ? takes(instruction, {type}) : takes(instruction, {type, type});
            break;
        case Op::MulHigh:
        case Op::MulHighUnsigned:
            require(type == module_.word, "the operation is for words only");
            takes(instruction, {type, type});
            break;
        case Op::Compare: checkComparison(instruction); return Type::I32;
        case Op::Convert:
            require(instruction.operands.size() == 1, "the number of operands is wrong");
            require(converts(instruction.a().type(), type), "there is no such conversion");
            break;
        case Op::Element:
            require(type == Type::Ptr, "an element's address is not a ptr");
            require(instruction.offset == 1 || instruction.offset == 4 || instruction.offset == 8,
                    "the element size is not 1, 4 or 8");
            takes(instruction, {Type::Ptr, indexType(instruction, 1)});
            break;
        default:
            require(isInteger(type), "the operation is for integers only");
            takes(instruction, {type, type});
        }
        return type;
    }

    bool converts(Type from, Type to) const {
        if (from == Type::Ptr) return to == module_.word;
        return to == Type::Ptr ? from == module_.word : isInteger(from) && from != to;
    }

    static void checkComparison(const Instruction& instruction) {
        takes(instruction, {instruction.type, instruction.type});
        require(instruction.type != Type::F64 || instruction.condition < Condition::Below,
                "the condition is not for reals");
    }

    void checkCall(const Instruction& call) const {
        require(!call.operands.empty() && call.a().type() == Type::Ptr, "a call has no callee");
        if (!call.callee()) return;
        const Function& callee = module_.functions[call.callee()];
        // The runtime sees every integer and address as a word.
        const auto fitsWord = [&](Type type) { return isIndex(type) || type == Type::Ptr; };
        const auto agree = [&](Type a, Type b) {
            return a == b || (callee.inRuntime != function_.inRuntime && fitsWord(a) && fitsWord(b));
        };
        require(agree(call.type, callee.result), "a call's type is not its callee's result's");
        require(call.operands.size() == callee.parameters.size() + 1, "the number of arguments is wrong");
        for (std::size_t i = 0; i < callee.parameters.size(); ++i)
            require(callee.variables.contains(callee.parameters[i]) &&
                        agree(call.operands[i + 1].type(), callee.variables[callee.parameters[i]].type),
                    "an argument has the wrong type");
    }

    const Module& module_;
    const Function& function_;
    const Instruction* instruction_ = nullptr;
    std::optional<Dominators> dominators_;
    IdVector<VarId, Point> definitions_;
    /// The predecessors that the phi in hand has not named yet.
    IdVector<BlockId, bool> awaited_;
};

void checkGlobal(const Module& module, const Global& global) {
    require(std::ssize(global.bytes) <= global.size, "it has more bytes than its size");
    require(std::has_single_bit(static_cast<std::uint64_t>(global.alignment)),
            "its alignment is not a power of two");
    const int wordSize = module.sizeOf(Type::Ptr);
    for (const auto& [offset, target] : global.relocations) {
        require(offset >= 0 && offset % wordSize == 0 && offset + wordSize <= global.size,
                "a relocation is not one of its words");
        require((target.isGlobal() && module.globals.contains(target.global())) ||
                    (target.isFunction() && module.functions.contains(target.function())),
                "a relocation's target does not exist");
    }
}

} // namespace

std::optional<std::string> findFault(const Module& module) {
    for (const Global& global : module.globals) {
        try {
            checkGlobal(module, global);
        } catch (const Fault& fault) {
            return fmt::format("global '{}': {}", global.name, fault.rule);
        }
    }
    std::unordered_set<std::string_view> linked;
    for (const Function& function : module.functions) {
        if (function.linkage != Linkage::Private && !linked.insert(function.name).second)
            return fmt::format("two functions link by the name '{}'", function.name);
        if (std::optional<std::string> fault = FunctionVerifier(module, function).findFault()) return fault;
    }
    return std::nullopt;
}

void verify(const Module& module, std::string_view stage) {
    if (const std::optional<std::string> fault = findFault(module))
        internalError(fmt::format("faulty code after {}: {}", stage, *fault));
}

} // namespace floorc::tac
