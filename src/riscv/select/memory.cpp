// Selection of addresses, loads and stores. An address stays a register plus a displacement for as long as
// it can, so that the displacement ends up in the load or the store and costs no instruction.
#include "riscv/select/selector.h"

#include <algorithm>
#include <bit>

namespace floorc::riscv {
namespace {

using tac::Operand;
using tac::Type;

/// Leaves the saved registers and the first spill slots, which come next, within an offset's reach.
constexpr std::int64_t lowerAreaLimit = 1536;
/// No stack is this large, so a larger frame may be counted as this one: either overflows.
constexpr std::int64_t largestFrame = std::int64_t{7} << 28;
/// An address that strays this far from its object may not be one that the linker can write.
constexpr std::int64_t strayOffset = 1 << 24;
/// In a function. It keeps the search for an equal one short.
constexpr std::size_t mostAccesses = 128;

bool strays(std::int64_t offset, std::int64_t size) {
    return offset < -strayOffset || offset > size + strayOffset;
}

} // namespace

/// Smallest first, so that most are close to the frame's base.
void Selector::placeFrameObjects() {
    function_.frame.lowerSize = outgoingSize_;
    function_.frame.isAddressed = !source_.slots.empty() || function_.frame.base != reg::sp;
    for (tac::VarId id : source_.variables.ids()) {
        if (!uses_[id].inFrame) continue;
        const int size = program_.module.sizeOf(source_.variables[id].type);
        variables_[id] = placeInFrame(size, size, source_.variables[id].name);
    }
    std::vector<tac::SlotId> slots;
    for (tac::SlotId id : source_.slots.ids()) slots.push_back(id);
    std::stable_sort(slots.begin(), slots.end(), [&](tac::SlotId a, tac::SlotId b) {
        return source_.slots[a].size < source_.slots[b].size;
    });
    for (tac::SlotId id : slots) slots_[id] = placeInFrame(source_.slots[id].size, 8, source_.slots[id].name);
    if (source_.symbols.empty()) return;
    for (const Address& address : variables_)
        function_.frame.variables.add({address.area, address.displacement});
    for (const Address& address : slots_) function_.frame.slots.add({address.area, address.displacement});
}

Selector::Address Selector::placeInFrame(std::int64_t size, std::int64_t alignment, tac::NameId name) {
    Frame& frame = function_.frame;
    const bool isLow = frame.lowerSize + size <= lowerAreaLimit;
    std::int64_t& end = isLow ? frame.lowerSize : frame.upperSize;
    const std::int64_t offset = roundUp(end, alignment);
    end = std::min(offset + size, largestFrame);
    return {frame.base, isLow ? Area::None : Area::Upper, name ? SymbolKind::Name : SymbolKind::None,
            name.index(), offset};
}

Reg Selector::fixedAddress(const Operand& operand) {
    const std::int64_t offset = operand.value();
    if (operand.isSlot()) {
        if (strays(offset, 0)) return add(fixedAddress(operand.withOffset(0)), offset);
        Address address = slots_[operand.slot()];
        address.displacement += offset;
        return constant(address.usedBy(Op::Addi));
    }
    const DatumId id = DataLayout::of(operand.global());
    const Datum& datum = program_.data[id];
    if (strays(offset, datum.size)) return add(fixedAddress(operand.withOffset(0)), offset);
    // RARS cannot add a number to a label, but there everything is at a known distance from gp.
    const bool isFromGp = !datum.inZeroSection && (fitsImmediate(datum.offset + offset) ||
                                                   (program_.target == Target::Rars && offset != 0));
    if (isFromGp)
        return constant(
            Address{reg::gp, Area::None, SymbolKind::Datum, id.index(), datum.offset + offset}.usedBy(
                Op::Addi));
    return constant({.op = Op::La, .kind = SymbolKind::Datum, .symbol = id.index(), .imm = offset});
}

/// Splits an address so that, if it can be done, its displacement still fits an instruction with any offset
/// from `lowest` to `highest` added.
Selector::Address Selector::addressOf(const Operand& operand, std::int64_t lowest, std::int64_t highest) {
    if (operand.isVariable() && !uses_[operand.var()].inFrame) return variables_[operand.var()];
    if (operand.isGlobal()) return addressOfGlobal(operand, lowest, highest);
    if (operand.isSlot() && !strays(operand.value(), 0)) {
        Address address = slots_[operand.slot()];
        if (address.area == Area::Upper) address = {.base = fixedAddress(operand.withOffset(0))};
        address.displacement += operand.value();
        if (fitsImmediate(address.displacement + lowest) && fitsImmediate(address.displacement + highest))
            return address;
    }
    return {.base = value(operand)};
}

Selector::Address Selector::addressOfGlobal(const Operand& operand, std::int64_t lowest,
                                            std::int64_t highest) {
    const DatumId id = DataLayout::of(operand.global());
    const Datum& datum = program_.data[id];
    if (strays(operand.value(), datum.size)) return {.base = fixedAddress(operand)};
    const auto fits = [&](std::int64_t displacement) {
        return fitsImmediate(displacement + lowest) && fitsImmediate(displacement + highest);
    };
    const auto from = [&](Reg base, std::int64_t displacement) {
        return Address{base, Area::None, SymbolKind::Datum, id.index(), displacement};
    };
    const std::int64_t offset = datum.offset + operand.value();
    if (!datum.inZeroSection && fits(offset)) return from(reg::gp, offset);
    if (const std::int64_t low = lowPart(offset); datum.inZeroSection && isOptimised_ && fits(low))
        return from(constant({.op = Op::Page, .imm = offset - low}), low);
    if (fits(operand.value())) return from(fixedAddress(operand.withOffset(0)), operand.value());
    return from(fixedAddress(operand), 0);
}

Selector::Address Selector::accessedBy(const tac::Instruction& instruction) {
    Address address = addressOf(instruction.a(), instruction.offset, instruction.offset);
    address.displacement += instruction.offset;
    const std::int64_t low = lowPart(address.displacement);
    address.base = add(address.base, address.displacement - low);
    address.displacement = low;
    address.access = describeAccess(instruction);
    return address;
}

/// Hands on to the scheduler what the alias analysis knows of a Load or Store.
std::uint16_t Selector::describeAccess(const tac::Instruction& instruction) {
    if (!memory_) return 0;
    Access access{.locations = memory_->locations(instruction)};
    if (const Operand& base = instruction.a(); base.isGlobal() || base.isSlot()) {
        const std::int64_t size = base.isSlot() ? source_.slots[base.slot()].size
                                                : program_.data[DataLayout::of(base.global())].size;
        const std::int64_t offset = base.value() + instruction.offset;
        access.isAlwaysValid = offset >= 0 && offset + program_.module.sizeOf(instruction.type) <= size;
    }
    std::vector<Access>& known = function_.accesses;
    const auto index = static_cast<std::size_t>(std::ranges::find(known, access) - known.begin());
    if (index == mostAccesses) return 0;
    if (index == known.size()) known.push_back(access);
    return static_cast<std::uint16_t>(index);
}

/// Element, and Add for addresses.
void Selector::selectAddressSum(const tac::Instruction& instruction) {
    const VariableUse& use = uses_[instruction.result];
    const std::int64_t scale = instruction.op == tac::Op::Element ? instruction.offset : 1;
    const std::optional<std::int64_t> step = smallDisplacement(instruction);
    if (!use.isOnlyAddress) {
        const Reg base = value(instruction.a());
        return define(instruction.result,
                      step ? add(base, *step)
                           : compute(Op::Add, base, multiply(value(instruction.b()), scale)));
    }
    const std::int64_t known = step.value_or(0);
    Address address = addressOf(instruction.a(), use.lowestOffset + known, use.highestOffset + known);
    address.displacement += known;
    if (!step) address.base = compute(Op::Add, address.base, multiply(value(instruction.b()), scale));
    variables_[instruction.result] = address;
}

Reg Selector::load(Type type, const Address& address) {
    const int size = program_.module.sizeOf(type);
    const Op op = type == Type::F64 ? Op::Fld : size == 8 ? Op::Ld : size == 4 ? Op::Lw : Op::Lbu;
    return compute(address.usedBy(op), type == Type::F64);
}

void Selector::store(Type type, const Address& address, Reg stored) {
    const int size = program_.module.sizeOf(type);
    const Op op = function_.isReal(stored) ? Op::Fsd : size == 8 ? Op::Sd : size == 4 ? Op::Sw : Op::Sb;
    Instruction instruction = address.usedBy(op);
    instruction.rs2 = stored;
    emit(instruction);
}

/// Compares the count with the elements that there is room for, as its size in bytes might wrap. The room
/// for outgoing arguments stays at the bottom of the stack, so the new memory starts above that.
Reg Selector::selectStackAllocate(const tac::Instruction& instruction) {
    const Reg count = value(instruction.a());
    const auto size = static_cast<std::uint32_t>(instruction.offset);
    const Reg room = compute(Op::Sub, reg::sp, reg::tp);
    const Reg fitting = std::has_single_bit(size) ? computeWith(Op::Srai, room, std::countr_zero(size))
                                                  : compute(Op::Div, room, integer(size));
    emit(checkFor(Condition::Gt, count, fitting, tac::Routine::FailStack));
    const Reg bottom = compute(Op::Sub, reg::sp, multiply(count, size));
    emit({.op = Op::Andi, .rd = reg::sp, .rs1 = bottom, .imm = -16});
    return outgoingSize_ == 0 ? compute(Op::Mv, reg::sp) : add(reg::sp, outgoingSize_);
}

} // namespace floorc::riscv
