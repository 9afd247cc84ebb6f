#include "riscv/regalloc/call_sites.h"

#include "riscv/transform/shrink_wrapping.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

/// However deep in loops a function's recursive calls are, they average less than one for each call of the
/// function, since each is such a call. Some of those return early and make no frame.
constexpr float recursionsPerPrologue = 1.5F;

} // namespace

CallSites::CallSites(const Function& function, const ControlFlow& flow, const LiveRanges& live) {
    std::vector<BlockId> calling;
    std::vector<bool> isRecursive;
    float recursions = 0;
    for (BlockId id : flow.loops.order()) {
        const Block& block = function.blocks[id];
        for (std::size_t i = 0; i < block.code.size(); ++i) {
            const Instruction& call = block.code[i];
            if (call.op != Op::Call) continue;
            const Transfer& transfer = function.transfers[call.imm];
            sites_.push_back({readPosition(live.startOf(id), i), transfer.clobbers});
            calling.push_back(id);
            isRecursive.push_back(transfer.mayRecurse && call.kind == SymbolKind::Function);
            if (isRecursive.back()) recursions += block.frequency;
        }
    }
    if (!calling.empty()) findFramed(function, flow, calling);

    const float mostRecursions = recursionsPerPrologue * prologueFrequency_;
    const float damping = mostRecursions / std::max(recursions, mostRecursions);
    clobbered_ = RegisterMap(static_cast<Position>(calling.size()));
    sites_.push_back({live.size(), 0});
    for (Position i = 0; i < calling.size(); ++i) {
        clobbered_.add(i, i + 1, sites_[i].clobbers);
        sites_[i + 1].frequencyBefore = sites_[i].frequencyBefore + function.blocks[calling[i]].frequency *
                                                                        (isRecursive[i] ? damping : 1);
    }
}

void CallSites::findFramed(const Function& function, const ControlFlow& flow,
                           const std::vector<BlockId>& calling) {
    BlockSet region = framedRegion(function, flow.graph, calling);
    if (region[tac::entryBlock]) return;
    prologueFrequency_ = 0;
    for (BlockId block : flow.graph.order())
        for (BlockId next : flow.graph.successors(block))
            if (!region[block] && region[next])
                prologueFrequency_ += function.blocks[block].frequencyTo(next);
    framed_ = std::move(region);
}

std::span<const CallSites::Site> CallSites::within(Segment segment) const {
    const auto first = std::ranges::lower_bound(sites_, segment.from, {}, &Site::position);
    if (first->position >= segment.to - 1) return {};
    return {first, std::ranges::lower_bound(first, sites_.end(), segment.to - 1, {}, &Site::position)};
}

CallSites::Crossed CallSites::crossedBy(const Segments& segments) const {
    Crossed crossed;
    for (Segment segment : segments) {
        const std::span<const Site> sites = within(segment);
        if (sites.empty()) continue;
        const auto first = static_cast<Position>(sites.data() - sites_.data());
        const auto end = static_cast<Position>(first + sites.size());
        crossed.clobbers |= clobbered_.within(first, end);
        crossed.frequency += static_cast<float>(sites_[end].frequencyBefore - sites_[first].frequencyBefore);
    }
    return crossed;
}

} // namespace floorc::riscv
