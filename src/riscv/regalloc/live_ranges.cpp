#include "riscv/regalloc/live_ranges.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

/// Thousands of values live through thousands of blocks would take quadratic time. Once the walks have
/// visited this many blocks for each position, any value that lives long goes to memory unexamined.
constexpr std::int64_t visitsPerPosition = 40;
/// A huge function gets fewer: the first figure in all, and the second for each position.
constexpr std::int64_t visitsInHugeFunction = 4'000'000;
constexpr std::int64_t visitsPerHugePosition = 3;
constexpr std::int64_t visitsAlwaysAllowed = 64;
/// Coalescing ranges shifts their segments along, so a range with this many takes in no more.
constexpr std::size_t mostSegments = 2000;
/// A little over one move, as a parameter that leaves its register may push another out of its own.
constexpr float parameterMoveCost = 1.1F;

bool overlap(const Segments& few, const Segments& many) {
    return std::ranges::any_of(few, [&](const Segment& segment) {
        const Segment* next = std::ranges::upper_bound(many, segment.from, {}, &Segment::to);
        return next != many.end() && next->from < segment.to;
    });
}

/// Merges from the back, so that adding later segments to a long range is quick.
void mergeInto(Segments& many, const Segments& few) {
    std::size_t old = many.size();
    std::size_t added = few.size();
    many.append(few);
    for (std::size_t next = many.size(); added > 0;)
        many[--next] = old > 0 && many[old - 1].from > few[added - 1].from ? many[--old] : few[--added];
}

} // namespace

void extend(Segments& segments, Segment segment) {
    if (!segments.empty() && segments.back().to == segment.from)
        segments.back().to = segment.to;
    else
        segments.push_back(segment);
}

LiveRanges::LiveRanges(Function& function, const ControlFlow& flow, Allocation& allocation)
    : ranges(function.registers.size()), function_(function), flow_(flow), allocation_(allocation),
      liveUntil_(function.blocks.size()) {
    for (BlockId block : flow.loops.order()) {
        allocation.blockStarts[block] = size();
        blockAt_.resize(endOf(block) / 2, block);
    }
    for (const Argument& parameter : function.parameters)
        define(parameter.value, {phiPosition(0), parameterMoveCost, parameter.reg});
    for (BlockId block : flow.loops.order()) findOccurrences(block);

    budget_ = std::min(visitsPerPosition * size(), visitsInHugeFunction + visitsPerHugePosition * size());
    for (Reg reg : ranges.ids()) {
        if (ranges[reg].occurrences.empty() || findSegments(reg)) continue;
        const ConstantId constant = function.registers[reg].constant;
        allocation.placements[reg].location =
            constant ? Location::of(constant) : Location::newSlot(function.frame);
    }
    std::ranges::stable_sort(copies_, std::greater(), &Copy::frequency);
    for (const Copy& copy : copies_)
        coalesce(allocation.partAt(copy.result, 0), allocation.partAt(copy.value, 0));
    for (const Copy& copy : copies_) preventSwap(copy);
}

void LiveRanges::findOccurrences(BlockId id) {
    const Block& block = function_.blocks[id];
    const float frequency = block.frequency;
    Position position = readPosition(startOf(id), 0);
    for (const Instruction& instruction : block.code) {
        const float readCost = instruction.op == Op::Keep ? 0 : frequency;
        for (Reg operand : {instruction.rs1, instruction.rs2})
            if (isVirtual(operand)) use(operand, {position, readCost * lengthOfConstant(operand)});
        if (hasTransfer(instruction.op))
            for (const Argument& argument : function_.transfers[instruction.imm].arguments)
                use(argument.value, {position, frequency * lengthOfConstant(argument.value), argument.reg});
        if (const Reg result = instruction.rd; isVirtual(result)) {
            // A constant that gets no register is not computed here at all, which is a saving.
            const float cost = function_.registers[result].constant ? -lengthOfConstant(result) : 1;
            const bool isMove = instruction.op == Op::Mv || instruction.op == Op::Fmv;
            define(result, {position + 1, cost * frequency, isMove ? instruction.rs1 : Reg()});
        }
        position += 2;
    }
    for (const EdgeCopy& copy : block.copies) noteCopy(id, copy);
}

void LiveRanges::noteCopy(BlockId from, const EdgeCopy& copy) {
    const float frequency = function_.blocks[from].frequencyTo(copy.to);
    const Position leaving = endOf(from) - 1;
    const Position arriving = phiPosition(startOf(copy.to));
    if (function_.isUnplaced(copy.value)) {
        const float cost = function_.registers[copy.result].constant ? -lengthOfConstant(copy.value) : 1;
        return define(copy.result, {arriving, cost * frequency});
    }
    define(copy.result, {arriving, frequency, copy.value, leaving});
    use(copy.value, {leaving, frequency, copy.result, arriving});
    copies_.push_back({frequency, copy.result, copy.value, arriving});
}

void LiveRanges::use(Reg reg, Occurrence occurrence) {
    if (isVirtual(reg) && !function_.isUnplaced(reg)) ranges[reg].occurrences.push_back(occurrence);
}

void LiveRanges::define(Reg reg, Occurrence occurrence) {
    ranges[reg].definition = occurrence.position;
    ranges[reg].occurrences.push_back(occurrence);
}

/// 1 for any other value, as that is what loading it takes.
float LiveRanges::lengthOfConstant(Reg reg) const {
    const ConstantId constant = function_.registers[reg].constant;
    return constant ? static_cast<float>(lengthOf(function_.constants[constant])) : 1;
}

/// False if the value lives too long to be examined, and must be spilled.
bool LiveRanges::findSegments(Reg reg) {
    LiveRange& range = ranges[reg];
    const BlockId definingBlock = blockAt(range.definition);
    const auto reach = [&](BlockId block, Position until) {
        if (liveUntil_[block] == 0 && block != definingBlock) liveIn_.push_back(block);
        liveUntil_[block] = std::max(liveUntil_[block], until);
    };
    liveIn_.clear();
    for (const Occurrence& occurrence : range.occurrences)
        reach(blockAt(occurrence.position), occurrence.position + 1);
    if (liveIn_.empty()) {
        range.segments = {{range.definition, std::exchange(liveUntil_[definingBlock], 0)}};
        return true;
    }
    const std::int64_t allowed = std::max(budget_, visitsAlwaysAllowed);
    std::int64_t visited = 0;
    for (; visited < std::ssize(liveIn_) && visited < allowed; ++visited)
        for (BlockId from : flow_.graph.predecessors(liveIn_[visited])) reach(from, endOf(from));
    budget_ -= visited;

    const bool isComplete = visited == std::ssize(liveIn_);
    liveIn_.push_back(definingBlock);
    std::ranges::sort(liveIn_, {}, [&](BlockId block) { return startOf(block); });
    for (BlockId block : liveIn_) {
        if (isComplete)
            extend(range.segments,
                   {block == definingBlock ? range.definition : startOf(block), liveUntil_[block]});
        liveUntil_[block] = 0;
    }
    return isComplete;
}

void LiveRanges::coalesce(Reg a, Reg b) {
    if (ranges[a].occurrences.size() < ranges[b].occurrences.size()) std::swap(a, b);
    LiveRange& kept = ranges[a];
    LiveRange& absorbed = ranges[b];
    if (a == b || kept.segments.empty() || absorbed.segments.empty() ||
        overlap(absorbed.segments, kept.segments))
        return;
    if (kept.segments.size() + absorbed.segments.size() > mostSegments) return;
    mergeInto(kept.segments, absorbed.segments);
    kept.occurrences.append(absorbed.occurrences);
    kept.definition = 0;
    absorbed = {};
    allocation_.placements[b].parts = {{0, a}};
}

/// A value that has to be moved at the end of each iteration should not have the register of another of the
/// header's phis, or the two moves could form a cycle and need a third. Being live where the phis are defined
/// sees to that.
void LiveRanges::preventSwap(const Copy& copy) {
    const Reg value = allocation_.partAt(copy.value, 0);
    Segments& segments = ranges[value].segments;
    const Segments atPhis{{copy.arriving, copy.arriving + 1}};
    if (segments.empty() || segments.front().from < copy.arriving || overlap(atPhis, segments)) return;
    mergeInto(segments, atPhis);
}

} // namespace floorc::riscv
