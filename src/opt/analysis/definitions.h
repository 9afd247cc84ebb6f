// Where each variable of a function in SSA form is defined, and a way to add code that keeps this known.
#pragma once

#include "opt/support/edit.h"

namespace floorc::opt {

/// A value seen as `base + constant`.
struct Sum {
    Operand base;
    std::int64_t constant = 0;

    bool operator==(const Sum&) const = default;
};

/// Holds positions, so it stays true while instructions are discarded, or added at the ends of blocks.
class Definitions {
public:
    explicit Definitions(Function& function);

    Function& function() const { return function_; }

    /// The entry for a parameter or a constant.
    BlockId block(Operand value) const { return value.isVariable() ? sites_[value.var()].block : entryBlock; }
    /// Null unless an instruction defines the value.
    Instruction* instruction(Operand value) const {
        if (!value.isVariable()) return nullptr;
        const Site& site = sites_[value.var()];
        return site.kind == Kind::Instruction ? &function_.blocks[site.block].code[site.index] : nullptr;
    }
    /// Null unless an instruction with this operation defines the value.
    Instruction* instruction(Operand value, Op op) const {
        Instruction* found = instruction(value);
        return found && found->op == op ? found : nullptr;
    }
    /// Null unless a phi defines the value.
    Phi* phi(Operand value) const;

    /// Takes a constant off a value that adds one.
    Sum asSum(Operand value) const {
        const Instruction* add = instruction(value, Op::Add);
        return add && add->b().isInteger() ? Sum{add->a(), add->b().value()} : Sum{value};
    }
    /// The same for an array index, and only for a small constant. Near a valid index that sum cannot have
    /// wrapped.
    Sum asIndexSum(Operand index) const;

    /// Puts an instruction just before a block's terminator.
    void append(BlockId block, Instruction instruction);
    void addPhi(BlockId block, Phi phi);

private:
    enum class Kind : std::uint8_t { Parameter, Phi, Instruction };
    struct Site {
        BlockId block = entryBlock;
        std::uint32_t index = 0;
        Kind kind = Kind::Parameter;
    };

    void record(VarId variable, BlockId block, std::size_t index, Kind kind) {
        if (!sites_.contains(variable)) sites_.resize(function_.variables.size());
        sites_[variable] = {block, static_cast<std::uint32_t>(index), kind};
    }

    Function& function_;
    IdVector<VarId, Site> sites_;
};

/// Adds integer and address arithmetic at the end of a block, folding what is constant.
class Emitter {
public:
    Emitter(Definitions& definitions, BlockId block) : definitions_(definitions), block_(block) {}

    /// The result has a's type.
    Operand binary(Op op, Operand a, Operand b);
    Operand add(Operand a, Operand b) { return binary(Op::Add, a, b); }
    Operand subtract(Operand a, Operand b) { return binary(Op::Sub, a, b); }
    Operand multiply(Operand a, std::int64_t factor) {
        return binary(Op::Mul, a, Operand::integer(a.type(), factor));
    }
    Operand convert(Operand a, Type type);
    /// `base + index * size`, whether or not that is within the array.
    Operand address(Operand base, Operand index, std::int64_t size, Type word);
    /// Gives the instruction a result of this type, unless that is Void, and the block's line.
    Operand emit(Instruction instruction, Type result);

private:
    Definitions& definitions_;
    BlockId block_;
};

} // namespace floorc::opt
