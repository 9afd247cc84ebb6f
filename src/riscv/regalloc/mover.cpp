#include "riscv/regalloc/mover.h"

#include <algorithm>

namespace floorc::riscv {

void Mover::emit(Instruction instruction) {
    forget(only(instruction.rd));
    // Should its offset turn out to be far, such an access will take a scratch register for the address.
    if (isStore(instruction.op) || instruction.op == Op::Fld) forget(only(reg::t6) | only(reg::ra));
    instruction.line = line;
    code_.push_back(instruction);
}

void Mover::move(const Move& move) {
    const auto [to, from, isReal] = move;
    if (to == from || to.isConstant()) return;
    if (to.isRegister()) return load(to.reg(), from);
    if (from.isRegister()) return store(to, from.reg());
    if (from.isConstant()) {
        const Instruction& recipe = function_.constants[ConstantId(from.index)];
        if (recipe.op == Op::Li && recipe.imm == 0) return store(to, reg::zero);
    }
    const Reg scratch = isReal ? reg::ft10 : reg::t6;
    load(scratch, from);
    store(to, scratch);
}

void Mover::load(Reg to, Location from) {
    const bool isReal = function_.isReal(to);
    if (from.isRegister()) {
        const bool fromReal = function_.isReal(from.reg());
        const Op op = isReal ? (fromReal ? Op::Fmv : Op::FmvToReal) : (fromReal ? Op::FmvToInteger : Op::Mv);
        return emit({.op = op, .rd = to, .rs1 = from.reg()});
    }
    if (registerCaching(from, only(to))) return;
    if (from.isSlot()) {
        emit({.op = function_.loadOp(isReal),
              .area = Area::Spills,
              .rd = to,
              .rs1 = function_.frame.base,
              .imm = from.index * spillSlotSize});
    } else {
        Instruction recipe = function_.constants[ConstantId(from.index)];
        // A real that is passed in an integer register is made from the same bits.
        if (!isReal && recipe.op == Op::Fld) recipe.op = Op::Ld;
        if (!isReal && recipe.op == Op::FcvtW) recipe = {.op = Op::Li};
        recipe.rd = to;
        emit(recipe);
    }
    remember(to, from);
}

void Mover::store(Location to, Reg from) {
    if (registerCaching(to, only(from))) return;
    while (const Reg stale = registerCaching(to, caching_)) forget(only(stale));
    emit({.op = function_.storeOp(function_.isReal(from)),
          .area = Area::Spills,
          .rs1 = function_.frame.base,
          .rs2 = from,
          .imm = to.index * spillSlotSize});
    remember(from, to);
}

void Mover::remember(Reg reg, Location location) {
    cached_[reg.index()] = location;
    caching_ |= only(reg);
}

Reg Mover::registerCaching(Location location, RegisterSet among) const {
    for (Reg reg : EachRegister(caching_ & among))
        if (cached_[reg.index()] == location) return reg;
    return {};
}

/// A far jump or the making of a frame may come between the blocks, and change the others.
Mover::Cache Mover::lastingCache() const {
    Cache cache;
    for (Reg reg : EachRegister(caching_ & callerSaved & ~scratchRegisters))
        cache.push_back({reg, cached_[reg.index()]});
    return cache;
}

void Mover::finish(Code& code) {
    code = code_;
    code_.clear();
    caching_ = 0;
}

/// A move can be made once no other still reads its destination. What is left after that is cycles. The
/// constants come last, as they read nothing.
void Mover::moveInParallel(std::vector<Move>& moves) {
    std::erase_if(moves, [](const Move& move) { return move.to == move.from || move.to.isConstant(); });
    traffic_.resize(physicalCount + function_.frame.spillCount + 1);
    for (std::size_t i = 0; i < moves.size(); ++i) {
        if (moves[i].from.isConstant()) continue;
        ++traffic_[keyOf(moves[i].from)].readers;
        traffic_[keyOf(moves[i].to)].writer = i + 1;
    }
    const auto isPending = [&](std::size_t i) { return traffic_[keyOf(moves[i].to)].writer == i + 1; };
    for (std::size_t i = 0; i < moves.size(); ++i)
        if (isPending(i)) moveWhenFree(moves, i);
    for (std::size_t i = 0; i < moves.size(); ++i)
        if (isPending(i)) breakCycle(moves, i);
    for (const Move& last : moves)
        if (last.from.isConstant()) move(last);
    moves.clear();
}

std::size_t Mover::keyOf(Location location) {
    return location.isSlot() ? physicalCount + location.index : location.index;
}

/// Makes a move if it can be made, and then the move that was waiting for its source, and so on.
void Mover::moveWhenFree(std::vector<Move>& moves, std::size_t first) {
    for (Traffic* place = &traffic_[keyOf(moves[first].to)]; place->writer && place->readers == 0;) {
        const Move& next = moves[std::exchange(place->writer, 0) - 1];
        move(next);
        place = &traffic_[keyOf(next.from)];
        --place->readers;
    }
}

/// Sets one value of the cycle aside. A move that touches memory may need both integer scratch registers,
/// so in a cycle with such a move the value waits in a slot.
void Mover::breakCycle(std::vector<Move>& moves, std::size_t first) {
    bool touchesMemory = false;
    std::size_t member = first;
    do {
        touchesMemory |= moves[member].from.isSlot();
        member = traffic_[keyOf(moves[member].from)].writer - 1;
    } while (member != first);

    Move& broken = moves[first];
    Location aside = Location::of(broken.isReal ? reg::ft11 : reg::t6);
    if (touchesMemory && !broken.isReal) {
        if (!spareSlot_) spareSlot_ = Location::newSlot(function_.frame);
        aside = spareSlot_;
    }
    move({aside, broken.from, broken.isReal});
    Traffic& freed = traffic_[keyOf(broken.from)];
    --freed.readers;
    ++traffic_[keyOf(aside)].readers;
    broken.from = aside;
    moveWhenFree(moves, freed.writer - 1);
}

} // namespace floorc::riscv
