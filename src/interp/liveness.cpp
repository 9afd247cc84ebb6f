#include "interp/liveness.h"

#include <algorithm>
#include <span>

namespace floorc::interp {
namespace {

std::span<const std::int32_t> listOf(const Program& program, const Step& step) {
    return std::span(program.lists)
        .subspan(static_cast<std::size_t>(step.x), static_cast<std::size_t>(step.b));
}

/// An operand that a step does not use is 0, which is a cell of the header.
bool reads(const Program& program, const Step& step, Place cell) {
    if (step.a == cell) return true;
    if (step.code == Code::Call) return std::ranges::count(listOf(program, step), cell) != 0;
    return step.code != Code::Switch && step.b == cell;
}

bool isBranch(Code code) {
    return code >= Code::IfEqual && code <= Code::IfReal;
}

/// In a jump or a branch, r is a step and not a cell.
bool writes(const Step& step, Place cell) {
    return step.r == cell && step.code != Code::Jump && !isBranch(step.code);
}

void addSuccessors(const Program& program, std::int32_t index, std::vector<std::int32_t>& steps) {
    const Step& step = program.steps[index];
    if (step.code == Code::Jump)
        steps.push_back(step.r);
    else if (isBranch(step.code))
        steps.insert(steps.end(), {step.r, step.x});
    else if (step.code == Code::Switch)
        std::ranges::copy(listOf(program, step), std::back_inserter(steps));
    else if (step.code != Code::Return && step.code != Code::Unreachable)
        steps.push_back(index + 1);
}

} // namespace

Place Liveness::cellsAt(std::int32_t step) const {
    const auto startsLater = [](std::int32_t index, const Callee& callee) { return index < callee.entry; };
    return std::prev(
               std::upper_bound(program_.functions.begin(), program_.functions.end(), step, startsLater))
        ->cells;
}

bool Liveness::isLiveDuring(std::int32_t call, Place cell) {
    const auto [answer, isNew] = answers_.try_emplace(std::int64_t{call} << 32 | cell);
    if (isNew) answer->second = !writes(program_.steps[call], cell) && isReadLater(call + 1, cell);
    return answer->second;
}

bool Liveness::isReadLater(std::int32_t first, Place cell) {
    reachedBy_.resize(program_.steps.size());
    ++searches_;
    std::vector<std::int32_t> waiting{first};
    while (!waiting.empty()) {
        const std::int32_t index = waiting.back();
        waiting.pop_back();
        if (std::exchange(reachedBy_[index], searches_) == searches_) continue;
        if (reads(program_, program_.steps[index], cell)) return true;
        if (!writes(program_.steps[index], cell)) addSuccessors(program_, index, waiting);
    }
    return false;
}

} // namespace floorc::interp
