// Global register allocation by priority, after Chow and Hennessy (1990). Each virtual register is given a
// physical register, or is spilled: kept in a slot of the frame. `assignOrSpill` makes that choice.
//
//     add  v1, v2, v3                   v1: t0      v2: a0
//     mul  v4, v1, v5             =>    v3: a1      v4: a0
//                                       v5: spill slot 0
//
// Live ranges are taken in order of how much they are used for their length, and none is ever evicted. Each
// gets its cheapest location, counted in instructions that are expected to run:
//  - a register costs the moves that it does not save, a store and a load around each call that changes it,
//    and a save in the prologue if this is the first use of a callee-saved one;
//  - a spill costs a load at each use and a store at each definition.
// Where both cost much, the range is split, so that each loop that uses it can decide for itself. A range is
// also split where the function's calls begin, so that a path without calls needs no frame.
// Needs: SSA form, loops and block frequencies. Keeps: the instructions, which spill_code.cpp then rewrites.
#include "riscv/passes.h"
#include "riscv/regalloc/call_sites.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <queue>

namespace floorc::riscv {
namespace {

constexpr float impossible = 1e30F;
/// A split goes one loop deeper. This many keep the time linear in a very deep nest.
constexpr int mostSplits = 6;
/// What it is taken to cost if a path that could have done without a frame needs one after all.
constexpr float costOfFrame = 6;

class Allocator {
public:
    Allocator(Function& function, const ControlFlow& flow)
        : function_(function), flow_(flow), allocation_(function), live_(function, flow, allocation_),
          states_(function.registers.size()), calls_(function, flow, live_) {}

    Allocation run() {
        allocation_.taken = RegisterMap(live_.size());
        for (Reg reg : live_.ranges.ids()) states_[reg].whole = reg;
        for (Reg reg : live_.ranges.ids())
            if (!live_.ranges[reg].segments.empty() && !splitAtFrame(reg)) enqueue(reg);
        while (!queue_.empty()) {
            const Reg reg = queue_.top().reg;
            queue_.pop();
            assignOrSpill(reg);
        }
        connectParts();
        return std::move(allocation_);
    }

private:
    struct State {
        /// The range that this one was first split from, or itself. The parts share one spill slot.
        Reg whole{};
        Location spillSlot{};
        int splits = 0;
        bool isOutsideFrame = false;
        /// The physical register that it is moved to or from most, and so would best be given.
        Reg hint{};
    };
    struct QueueEntry {
        float priority;
        Reg reg;
        bool operator<(const QueueEntry& other) const {
            return std::tie(priority, other.reg) < std::tie(other.priority, reg);
        }
    };
    using Crossed = CallSites::Crossed;
    struct Choice {
        Reg reg{};
        float cost = impossible;
    };
    struct SplitEdge {
        BlockId from;
        BlockId to;
        Reg reg;
    };

    void enqueue(Reg reg) {
        const LiveRange& range = live_.ranges[reg];
        Position length = 0;
        for (Segment segment : range.segments) length += segment.to - segment.from;
        float strongest = 0;
        for (const Occurrence& occurrence : range.occurrences)
            if (isPhysical(occurrence.partner) && occurrence.cost > strongest) {
                strongest = occurrence.cost;
                states_[reg].hint = occurrence.partner;
            }
        queue_.push({spillCostOf(reg) / std::sqrt(static_cast<float>(length)), reg});
    }

    /// The range that an occurrence moves the value to or from; none if it is no move.
    Reg partnerOf(const Occurrence& occurrence) const {
        return occurrence.partner ? allocation_.partAt(occurrence.partner, occurrence.partnerPosition)
                                  : Reg();
    }

    /// The loads and stores that are expected to run if the range is spilled.
    float spillCostOf(Reg reg) const {
        float cost = states_[reg].isOutsideFrame && !function_.registers[reg].constant ? costOfFrame : 0;
        for (const Occurrence& occurrence : live_.ranges[reg].occurrences) {
            const Reg partner = partnerOf(occurrence);
            if (partner == reg) continue;
            // Between two parts that are both in memory there is nothing to move.
            if (!partner || !isSpilled(partner) || states_[partner].whole != states_[reg].whole)
                cost += occurrence.cost;
        }
        return cost;
    }

    bool isSpilled(Reg reg) const {
        const Location location = allocation_.placements[reg].location;
        return location && !location.isRegister();
    }

    /// This is where a spill is chosen: the range is spilled if that costs less than its cheapest register,
    /// or if no register is free. Unless it can have a register that no call changes, splitting is tried
    /// first.
    void assignOrSpill(Reg reg) {
        const Crossed crossed = calls_.crossedBy(live_.ranges[reg].segments);
        const Choice choice = cheapestRegister(reg, crossed);
        const float spillCost = spillCostOf(reg);
        const bool survivesCalls = choice.reg && !(only(choice.reg) & crossed.clobbers);
        const bool prefersRegister = choice.cost <= spillCost;
        if (!(survivesCalls && prefersRegister) && splitAtLoops(reg, std::min(choice.cost, spillCost)))
            return;
        if (prefersRegister)
            assign(reg, choice.reg, !survivesCalls);
        else
            spill(reg);
    }

    void spill(Reg reg) { allocation_.placements[reg].location = spillLocationOf(reg); }

    Choice cheapestRegister(Reg reg, const Crossed& crossed) {
        RegisterSet free = function_.allocatable(reg);
        for (Segment segment : live_.ranges[reg].segments)
            free &= ~allocation_.taken.within(segment.from, segment.to);

        float moves = 0;
        // The registers of values that this one is moved to or from. Sharing one saves the move.
        RegisterSet moveRelated = 0;
        // The hints of the parts of the same value that have no location yet.
        RegisterSet hinted = 0;
        for (const Occurrence& occurrence : live_.ranges[reg].occurrences) {
            const Reg partner = partnerOf(occurrence);
            const Location there = partner ? allocation_.placements[partner].location : Location();
            if (there) moves += occurrence.cost;
            if (partner && !there && states_[partner].whole == states_[reg].whole)
                hinted |= only(states_[partner].hint);
            if (!there.isRegister()) continue;
            movesSaved_[there.index] =
                occurrence.cost + (moveRelated & only(there.reg()) ? movesSaved_[there.index] : 0);
            moveRelated |= only(there.reg());
        }

        Choice best;
        const auto consider = [&](RegisterSet alike) {
            if (!alike) return;
            const Reg candidate = preferred(alike & hinted ? alike & hinted : alike);
            const float cost = costOf(candidate, reg, crossed) + moves -
                               (alike & moveRelated ? movesSaved_[candidate.index()] : 0);
            if (cost < best.cost) best = {candidate, cost};
        };
        for (Reg candidate : EachRegister(free & moveRelated)) consider(only(candidate));
        free &= ~moveRelated;
        consider(free & callerSaved & ~crossed.clobbers);
        consider(free & saved_);
        consider(free & calleeSaved & ~saved_);
        consider(free & crossed.clobbers);
        return best;
    }

    float costOf(Reg candidate, Reg reg, const Crossed& crossed) const {
        if (only(candidate) & crossed.clobbers)
            return crossed.frequency * (function_.registers[reg].constant ? 1.0F : 2.0F);
        if (only(candidate) & callerSaved) return 0;
        if (states_[reg].isOutsideFrame) return costOfFrame;
        return only(candidate) & saved_ ? 0 : 2 * calls_.prologueFrequency();
    }

    void assign(Reg reg, Reg physical, bool needsSaving) {
        allocation_.placements[reg].location = Location::of(physical);
        saved_ |= only(physical) & calleeSaved;
        for (Segment segment : live_.ranges[reg].segments) {
            allocation_.taken.add(segment.from, segment.to, only(physical));
            if (!needsSaving) continue;
            for (const CallSites::Site& call : calls_.within(segment))
                if (call.clobbers & only(physical))
                    saves_.push_back(
                        {{call.position, segment.to, physical, spillLocationOf(reg), false}, reg});
        }
    }

    /// A constant needs no spill slot. It is rematerialised: computed again wherever it is used.
    Location spillLocationOf(Reg reg) {
        if (const ConstantId constant = function_.registers[reg].constant) return Location::of(constant);
        Location& slot = states_[states_[reg].whole].spillSlot;
        if (!slot) slot = Location::newSlot(function_.frame);
        return slot;
    }

    /// Calls `visit(block, piece)` for each piece of a range that lies in one block.
    template <class Visit>
    void forEachBlock(const Segments& segments, Visit visit) const {
        for (Segment segment : segments)
            for (Position from = segment.from; from < segment.to;) {
                const BlockId block = live_.blockAt(from);
                const Position to = std::min(segment.to, live_.endOf(block));
                visit(block, Segment{from, to});
                from = to;
            }
    }

    bool splitAtFrame(Reg reg) {
        if (calls_.framed().empty()) return false;
        bool isPartlyOutside = false;
        forEachBlock(live_.ranges[reg].segments,
                     [&](BlockId block, Segment) { isPartlyOutside |= !calls_.framed()[block]; });
        states_[reg].isOutsideFrame = isPartlyOutside;
        if (!isPartlyOutside || !calls_.crossedBy(live_.ranges[reg].segments).clobbers) return false;
        const Reg outside = split(reg, 2, [&](BlockId block) { return calls_.framed()[block] ? 1 : 0; });
        states_[Reg(outside.index() + 1)].isOutsideFrame = false;
        enqueueFrom(outside);
        return true;
    }

    /// Makes a part for each of the largest loops that use the range without containing all of it, if the
    /// moves at their borders would cost less than the range does as it is.
    bool splitAtLoops(Reg reg, float costAsItIs) {
        if (states_[reg].splits == mostSplits) return false;
        const std::vector<LoopId> loops = loopsUsing(live_.ranges[reg]);
        float borders = 0;
        for (LoopId loop : loops) borders += flow_.entries[loop];
        if (loops.empty() || borders >= costAsItIs) return false;

        enqueueFrom(split(reg, loops.size() + 1, [&](BlockId block) {
            const auto after = std::ranges::upper_bound(loops, function_.blocks[block].rank, {},
                                                        [&](LoopId loop) { return flow_.loops[loop].first; });
            return after != loops.begin() && flow_.loops.contains(after[-1], block) ? after - loops.begin()
                                                                                    : 0;
        }));
        return true;
    }

    /// In the order of their positions.
    std::vector<LoopId> loopsUsing(const LiveRange& range) const {
        const BlockId first = live_.blockAt(range.segments.front().from);
        const BlockId last = live_.blockAt(range.segments.back().to - 1);
        std::vector<LoopId> loops;
        for (const Occurrence& occurrence : range.occurrences) {
            const BlockId block = live_.blockAt(occurrence.position);
            if (occurrence.partner || (!loops.empty() && flow_.loops.contains(loops.back(), block))) continue;
            LoopId largest;
            for (LoopId loop = flow_.loops.of(block); loop; loop = flow_.loops[loop].parent) {
                if (flow_.loops.contains(loop, first) && flow_.loops.contains(loop, last)) break;
                largest = loop;
            }
            if (largest) loops.push_back(largest);
        }
        std::ranges::sort(loops, {}, [&](LoopId loop) { return flow_.loops[loop].first; });
        loops.erase(std::unique(loops.begin(), loops.end()), loops.end());
        return loops;
    }

    /// Shares a range out among `count` new ones, by `partOf(block)`. Returns the first of them.
    template <class PartOf>
    Reg split(Reg reg, std::size_t count, PartOf partOf) {
        const Reg firstPart(function_.registers.size());
        ++states_[reg].splits;
        for (std::size_t i = 0; i < count; ++i) {
            function_.registers.add(function_.registers[reg]);
            states_.add(states_[reg]);
            live_.ranges.add({});
            allocation_.placements.add({});
        }
        const LiveRange range = std::move(live_.ranges[reg]);
        auto& parts = allocation_.placements[reg].parts;
        forEachBlock(range.segments, [&](BlockId block, Segment piece) {
            const Reg part(firstPart.index() + partOf(block));
            extend(live_.ranges[part].segments, piece);
            if (parts.empty() || parts.back().reg != part) parts.push_back({piece.from, part});
        });
        for (const Occurrence& occurrence : range.occurrences)
            live_.ranges[allocation_.partAt(reg, occurrence.position)].occurrences.push_back(occurrence);
        forEachBlock(range.segments, [&](BlockId block, Segment piece) {
            if (piece.from != live_.startOf(block)) return;
            for (BlockId from : flow_.graph.predecessors(block))
                noteSplitEdge({from, block, reg}, range.segments);
        });
        return firstPart;
    }

    /// Records an edge on which a range that was just split passes from one of its parts to another.
    void noteSplitEdge(const SplitEdge& edge, const Segments& segments) {
        const Position leaving = live_.endOf(edge.from) - 1;
        const Position arriving = live_.startOf(edge.to);
        const Segment* around = std::ranges::upper_bound(segments, leaving, {}, &Segment::to);
        if (around == segments.end() || around->from > leaving) return; // An earlier split has recorded it.
        const Reg before = allocation_.partAt(edge.reg, leaving);
        const Reg after = allocation_.partAt(edge.reg, arriving);
        if (before == after) return;
        const float frequency = function_.blocks[edge.from].frequencyTo(edge.to);
        live_.ranges[before].occurrences.push_back({leaving, frequency, after, arriving});
        live_.ranges[after].occurrences.push_back({arriving, frequency, before, leaving});
        splitEdges_.push_back(edge);
    }

    void enqueueFrom(Reg firstPart) {
        for (std::size_t part = firstPart.index(); part < live_.ranges.size(); ++part)
            if (!live_.ranges[Reg(part)].segments.empty()) enqueue(Reg(part));
    }

    /// A value whose one definition writes to memory is there from then on, and need not be stored again.
    bool isSpilledAtDefinition(Reg reg) const {
        const Reg whole = states_[reg].whole;
        const Position definition = live_.ranges[whole].definition;
        return function_.registers[reg].constant ||
               (definition && allocation_.locate(whole, definition).isSlot());
    }

    void connectParts() {
        for (const auto& [from, to, reg] : splitEdges_)
            if (!isSpilledAtDefinition(reg) || allocation_.locate(reg, live_.startOf(to)).isRegister())
                function_.blocks[from].copies.push_back({to, reg, reg});
        for (auto& [save, reg] : saves_) {
            save.isAlreadySpilled = isSpilledAtDefinition(reg);
            allocation_.saves.push_back(save);
        }
        std::ranges::stable_sort(allocation_.saves, {}, &CallerSave::call);
    }

    Function& function_;
    const ControlFlow& flow_;
    Allocation allocation_;
    LiveRanges live_;
    IdVector<Reg, State> states_;
    const CallSites calls_;
    std::priority_queue<QueueEntry> queue_;

    /// The callee-saved registers in use so far.
    RegisterSet saved_ = 0;
    std::array<float, physicalCount> movesSaved_{};

    std::vector<SplitEdge> splitEdges_;
    std::vector<std::pair<CallerSave, Reg>> saves_;
};

} // namespace

Allocation allocateRegisters(Function& function, const ControlFlow& flow) {
    return Allocator(function, flow).run();
}

} // namespace floorc::riscv
