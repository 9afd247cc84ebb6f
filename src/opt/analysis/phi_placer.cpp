#include "opt/analysis/phi_placer.h"

#include <algorithm>

namespace floorc::opt {

using tac::BlockId;

namespace {

constexpr std::size_t firstTurn = 64;
// What takes memory counts as several steps, and a phi's input most, since every later pass works on it too.
constexpr std::size_t stepsPerFrontierEntry = 4;
constexpr std::size_t stepsPerInput = 16;

} // namespace

PhiPlacer::PhiPlacer(const tac::FlowGraph& graph, const tac::Dominators& dominators, std::size_t allowance)
    : graph_(graph), allowance_(allowance), frontiers_(graph.size()), marks_(graph.size()) {
    hasFrontiers_ = findFrontiers(dominators);
}

bool PhiPlacer::findFrontiers(const tac::Dominators& dominators) {
    IdVector<BlockId, BlockId> lastJoin(graph_.size());
    for (BlockId join : graph_.order())
        for (BlockId up : graph_.predecessors(join))
            for (; up != dominators.parent(join) && lastJoin[up] != join; up = dominators.parent(up)) {
                if (allowance_ == 0) return false;
                spend(stepsPerFrontierEntry);
                frontiers_.add(up, join);
                lastJoin[up] = join;
            }
    return true;
}

std::optional<std::span<const BlockId>> PhiPlacer::place(Blocks assigning, Blocks reading) {
    if (!hasFrontiers_) return std::nullopt;
    for (std::size_t steps = firstTurn; allowance_ > 0; steps *= 4) {
        ++search_;
        if (findJoins(assigning, Pruning::None, steps)) break;
        ++search_;
        if (findLiveness(assigning, reading, steps) && findJoins(assigning, Pruning::ByLiveness, SIZE_MAX))
            break;
    }
    for (BlockId join : joins_) spend(stepsPerInput * graph_.predecessors(join).size());
    if (allowance_ == 0) return std::nullopt;
    return joins_;
}

bool PhiPlacer::findJoins(Blocks assigning, Pruning pruning, std::size_t steps) {
    joins_.clear();
    work_.clear();
    for (BlockId block : assigning) work_.push_back(block);
    while (!work_.empty()) {
        const BlockId block = work_.back();
        work_.pop_back();
        for (BlockId join : frontiers_[block]) {
            if (allowance_ == 0) return false;
            spend(1);
            Marks& marks = marks_[join];
            const bool isNew =
                marks.hasPhi != search_ && (pruning == Pruning::None || marks.isLive == search_);
            const std::size_t cost = isNew ? graph_.predecessors(join).size() : 1;
            if (cost > steps) return false;
            steps -= cost;
            if (!isNew) continue;
            marks.hasPhi = search_;
            joins_.push_back(join);
            work_.push_back(join);
        }
    }
    return true;
}

/// Marks the blocks that the variable is live on entry to.
bool PhiPlacer::findLiveness(Blocks assigning, Blocks reading, std::size_t steps) {
    work_.clear();
    const auto reach = [&](BlockId block) {
        if (std::exchange(marks_[block].isLive, search_) != search_) work_.push_back(block);
    };
    for (BlockId block : assigning) marks_[block].assigns = search_;
    for (BlockId block : reading) reach(block);
    while (!work_.empty()) {
        const std::span<const BlockId> predecessors = graph_.predecessors(work_.back());
        work_.pop_back();
        if (predecessors.size() > steps) return false;
        steps -= predecessors.size();
        spend(predecessors.size());
        for (BlockId from : predecessors)
            if (marks_[from].assigns != search_) reach(from);
    }
    return true;
}

void PhiPlacer::spend(std::size_t steps) {
    allowance_ -= std::min(steps, allowance_);
}

} // namespace floorc::opt
