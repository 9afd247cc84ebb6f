// Global register allocation by priority (after Chow and Hennessy, 1990). Live ranges take their turn by how
// much they are used for their length, and none is ever evicted. Each takes the cheapest place open to it,
// in instructions expected to run:
//  - a register costs the moves that it does not save, a store and a load around each call that changes it,
//    and a save in the prologue if it is the first to use a callee-saved one;
//  - memory costs a load or a store at each mention.
// Where both are dear, the range is split, so that each loop that uses it can decide for itself. A range is
// also split where the function's calls begin, so that a path without calls needs no frame.
#include "riscv/call_sites.h"
#include "riscv/passes.h"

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
constexpr float priceOfFrame = 6;

class Allocator {
public:
    Allocator(Function& function, const Flow& flow)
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
            place(reg);
        }
        connectParts();
        return std::move(allocation_);
    }

private:
    struct State {
        /// The range that this one was first split from, or itself. The parts share that one's home.
        Reg whole{};
        Location home{};
        int splits = 0;
        bool isOutsideFrame = false;
        /// The physical register that it is moved to or from most.
        Reg wish{};
    };
    struct Turn {
        float priority;
        Reg reg;
        bool operator<(const Turn& other) const {
            return std::tie(priority, other.reg) < std::tie(other.priority, reg);
        }
    };
    using Crossed = CallSites::Crossed;
    struct Choice {
        Reg reg{};
        float cost = impossible;
    };
    struct Crossing {
        BlockId from;
        BlockId to;
        Reg reg;
    };

    void enqueue(Reg reg) {
        const LiveRange& range = live_.ranges[reg];
        Position length = 0;
        for (Segment segment : range.segments) length += segment.to - segment.from;
        float strongest = 0;
        for (const Mention& mention : range.mentions)
            if (isPhysical(mention.partner) && mention.cost > strongest) {
                strongest = mention.cost;
                states_[reg].wish = mention.partner;
            }
        queue_.push({costInMemory(reg) / std::sqrt(static_cast<float>(length)), reg});
    }

    /// The range that a mention moves the value to or from; none if it is no move.
    Reg partnerOf(const Mention& mention) const {
        return mention.partner ? allocation_.partAt(mention.partner, mention.partnerPosition) : Reg();
    }

    float costInMemory(Reg reg) const {
        float cost = states_[reg].isOutsideFrame && !function_.registers[reg].constant ? priceOfFrame : 0;
        for (const Mention& mention : live_.ranges[reg].mentions) {
            const Reg partner = partnerOf(mention);
            if (partner == reg) continue;
            // Between two parts that are both in memory there is nothing to move.
            if (!partner || !isInMemory(partner) || states_[partner].whole != states_[reg].whole)
                cost += mention.cost;
        }
        return cost;
    }

    bool isInMemory(Reg reg) const {
        const Location location = allocation_.placements[reg].location;
        return location && !location.isRegister();
    }

    void place(Reg reg) {
        const Crossed crossed = calls_.crossedBy(live_.ranges[reg].segments);
        const Choice choice = cheapestRegister(reg, crossed);
        const float inMemory = costInMemory(reg);
        const bool isUndisturbed = choice.reg && !(only(choice.reg) & crossed.clobbers);
        if (!(isUndisturbed && choice.cost <= inMemory) && splitAtLoops(reg, std::min(choice.cost, inMemory)))
            return;
        if (choice.cost <= inMemory)
            assign(reg, choice.reg, !isUndisturbed);
        else
            allocation_.placements[reg].location = homeOf(reg);
    }

    Choice cheapestRegister(Reg reg, const Crossed& crossed) {
        RegisterSet free = function_.allocatable(reg);
        for (Segment segment : live_.ranges[reg].segments)
            free &= ~allocation_.taken.within(segment.from, segment.to);

        float moves = 0;
        RegisterSet hinted = 0;
        // What other parts of the same value that have yet to choose are likely to want.
        RegisterSet wished = 0;
        for (const Mention& mention : live_.ranges[reg].mentions) {
            const Reg partner = partnerOf(mention);
            const Location there = partner ? allocation_.placements[partner].location : Location();
            if (there) moves += mention.cost;
            if (partner && !there && states_[partner].whole == states_[reg].whole)
                wished |= only(states_[partner].wish);
            if (!there.isRegister()) continue;
            movesSaved_[there.index] =
                mention.cost + (hinted & only(there.reg()) ? movesSaved_[there.index] : 0);
            hinted |= only(there.reg());
        }

        Choice best;
        const auto consider = [&](RegisterSet alike) {
            if (!alike) return;
            const Reg candidate = preferred(alike & wished ? alike & wished : alike);
            const float cost = priceOf(candidate, reg, crossed) + moves -
                               (alike & hinted ? movesSaved_[candidate.index()] : 0);
            if (cost < best.cost) best = {candidate, cost};
        };
        for (Reg candidate : EachRegister(free & hinted)) consider(only(candidate));
        free &= ~hinted;
        consider(free & callerSaved & ~crossed.clobbers);
        consider(free & saved_);
        consider(free & calleeSaved & ~saved_);
        consider(free & crossed.clobbers);
        return best;
    }

    float priceOf(Reg candidate, Reg reg, const Crossed& crossed) const {
        if (only(candidate) & crossed.clobbers)
            return crossed.frequency * (function_.registers[reg].constant ? 1.0F : 2.0F);
        if (only(candidate) & callerSaved) return 0;
        if (states_[reg].isOutsideFrame) return priceOfFrame;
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
                    saves_.push_back({{call.position, segment.to, physical, homeOf(reg), false}, reg});
        }
    }

    Location homeOf(Reg reg) {
        if (const ConstantId constant = function_.registers[reg].constant) return Location::of(constant);
        Location& home = states_[states_[reg].whole].home;
        if (!home) home = Location::newSlot(function_.frame);
        return home;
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
        for (const Mention& mention : range.mentions) {
            const BlockId block = live_.blockAt(mention.position);
            if (mention.partner || (!loops.empty() && flow_.loops.contains(loops.back(), block))) continue;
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
        for (const Mention& mention : range.mentions)
            live_.ranges[allocation_.partAt(reg, mention.position)].mentions.push_back(mention);
        forEachBlock(range.segments, [&](BlockId block, Segment piece) {
            if (piece.from != live_.startOf(block)) return;
            for (BlockId from : flow_.graph.predecessors(block))
                noteCrossing({from, block, reg}, range.segments);
        });
        return firstPart;
    }

    /// Records an edge on which a range that was just split passes from one of its parts to another.
    void noteCrossing(const Crossing& crossing, const Segments& segments) {
        const Position leaving = live_.endOf(crossing.from) - 1;
        const Position arriving = live_.startOf(crossing.to);
        const Segment* around = std::ranges::upper_bound(segments, leaving, {}, &Segment::to);
        if (around == segments.end() || around->from > leaving) return; // An earlier split has recorded it.
        const Reg before = allocation_.partAt(crossing.reg, leaving);
        const Reg after = allocation_.partAt(crossing.reg, arriving);
        if (before == after) return;
        const float frequency = function_.blocks[crossing.from].frequencyTo(crossing.to);
        live_.ranges[before].mentions.push_back({leaving, frequency, after, arriving});
        live_.ranges[after].mentions.push_back({arriving, frequency, before, leaving});
        crossings_.push_back(crossing);
    }

    void enqueueFrom(Reg firstPart) {
        for (std::size_t part = firstPart.index(); part < live_.ranges.size(); ++part)
            if (!live_.ranges[Reg(part)].segments.empty()) enqueue(Reg(part));
    }

    /// A value whose one definition writes to memory is there from then on, and need not be stored again.
    bool isAlwaysAtHome(Reg reg) const {
        const Reg whole = states_[reg].whole;
        const Position definition = live_.ranges[whole].definition;
        return function_.registers[reg].constant ||
               (definition && allocation_.locate(whole, definition).isSlot());
    }

    void connectParts() {
        for (const auto& [from, to, reg] : crossings_)
            if (!isAlwaysAtHome(reg) || allocation_.locate(reg, live_.startOf(to)).isRegister())
                function_.blocks[from].copies.push_back({to, reg, reg});
        for (auto& [save, reg] : saves_) {
            save.isAtHomeAlready = isAlwaysAtHome(reg);
            allocation_.saves.push_back(save);
        }
        std::ranges::stable_sort(allocation_.saves, {}, &CallerSave::call);
    }

    Function& function_;
    const Flow& flow_;
    Allocation allocation_;
    LiveRanges live_;
    IdVector<Reg, State> states_;
    const CallSites calls_;
    std::priority_queue<Turn> queue_;

    /// The callee-saved registers in use so far.
    RegisterSet saved_ = 0;
    std::array<float, physicalCount> movesSaved_{};

    std::vector<Crossing> crossings_;
    std::vector<std::pair<CallerSave, Reg>> saves_;
};

} // namespace

Allocation allocateRegisters(Function& function, const Flow& flow) {
    return Allocator(function, flow).run();
}

} // namespace floorc::riscv
