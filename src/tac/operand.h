// The types of three-address code, and the values that an instruction can name.
#pragma once

#include "base/id.h"

#include <bit>
#include <cstdint>

namespace floorc::tac {

using VarId = Id<struct VarTag>;
using BlockId = Id<struct BlockTag>;
using SlotId = Id<struct SlotTag>;
using GlobalId = Id<struct GlobalTag>;
using FunctionId = Id<struct FunctionTag>;
using RegionId = Id<struct RegionTag>;

enum class Type : std::uint8_t {
    Void,
    I8,  ///< Only in memory: a load gives an I32 from 0 to 255, and a store takes an I32's low byte.
    I32, ///< Also booleans (0 or 1) and characters. Held sign-extended wherever registers are wider.
    I64, ///< Only in modules whose word is I64.
    F64,
    Ptr, ///< As wide as the module's word.
};

constexpr bool isInteger(Type type) {
    return type == Type::I32 || type == Type::I64;
}

/// The type of a variable that holds what a load of `stored` reads.
constexpr Type valueType(Type stored) {
    return stored == Type::I8 ? Type::I32 : stored;
}

/// A variable, a constant or a fixed address. Two operands are the same value exactly when they are equal.
class Operand {
public:
    enum class Kind : std::uint8_t {
        None,
        Variable,
        Integer,    ///< Of type I32 (sign-extended), I64 or Ptr (null).
        Real,       ///< Compared by its bits, so NaN equals itself and 0.0 differs from -0.0.
        Global,     ///< The address of a global, plus an offset.
        Slot,       ///< The address of a slot in this call's frame, plus an offset.
        Function,   ///< The address of a function.
        VarAddress, ///< The address of a variable. Only in Form::Source.
    };

    constexpr Operand() = default;
    static constexpr Operand variable(VarId id, Type type) { return {Kind::Variable, type, id.index(), 0}; }
    static constexpr Operand integer(Type type, std::int64_t value) {
        return {Kind::Integer, type, 0, type == Type::I32 ? static_cast<std::int32_t>(value) : value};
    }
    static constexpr Operand real(double value) {
        return {Kind::Real, Type::F64, 0, std::bit_cast<std::int64_t>(value)};
    }
    static constexpr Operand zero(Type type) { return type == Type::F64 ? real(0) : integer(type, 0); }
    static constexpr Operand global(GlobalId id, std::int64_t offset = 0) {
        return {Kind::Global, Type::Ptr, id.index(), offset};
    }
    static constexpr Operand slot(SlotId id, std::int64_t offset = 0) {
        return {Kind::Slot, Type::Ptr, id.index(), offset};
    }
    static constexpr Operand function(FunctionId id) { return {Kind::Function, Type::Ptr, id.index(), 0}; }
    static constexpr Operand addressOf(VarId id) { return {Kind::VarAddress, Type::Ptr, id.index(), 0}; }

    constexpr Kind kind() const { return kind_; }
    constexpr Type type() const { return type_; }
    constexpr explicit operator bool() const { return kind_ != Kind::None; }
    constexpr bool isVariable() const { return kind_ == Kind::Variable; }
    constexpr bool isInteger() const { return kind_ == Kind::Integer; }
    constexpr bool isInteger(std::int64_t value) const { return isInteger() && value_ == value; }
    constexpr bool isReal() const { return kind_ == Kind::Real; }
    constexpr bool isGlobal() const { return kind_ == Kind::Global; }
    constexpr bool isSlot() const { return kind_ == Kind::Slot; }
    constexpr bool isFunction() const { return kind_ == Kind::Function; }
    constexpr bool isNumber() const { return isInteger() || isReal(); }

    constexpr VarId var() const { return VarId(id_); }
    constexpr GlobalId global() const { return GlobalId(id_); }
    constexpr SlotId slot() const { return SlotId(id_); }
    constexpr FunctionId function() const { return FunctionId(id_); }
    /// An integer's value, a real's bits, or an address's offset.
    constexpr std::int64_t value() const { return value_; }
    constexpr double real() const { return std::bit_cast<double>(value_); }

    /// The same global's or slot's address with another offset.
    constexpr Operand withOffset(std::int64_t offset) const { return {kind_, type_, id_, offset}; }

    constexpr bool operator==(const Operand&) const = default;
    constexpr std::uint64_t hash() const {
        const std::uint64_t head = std::uint64_t{id_} << 8 | static_cast<std::uint64_t>(kind_);
        return (head * 0x9E3779B97F4A7C15U) ^ (static_cast<std::uint64_t>(value_) * 0xC2B2AE3D27D4EB4FU);
    }

private:
    constexpr Operand(Kind kind, Type type, std::uint32_t id, std::int64_t value)
        : kind_(kind), type_(type), id_(id), value_(value) {}

    Kind kind_ = Kind::None;
    Type type_ = Type::Void;
    std::uint32_t id_ = 0;
    std::int64_t value_ = 0;
};

} // namespace floorc::tac
