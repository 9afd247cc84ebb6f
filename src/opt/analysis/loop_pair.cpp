#include "opt/analysis/loop_pair.h"

#include "opt/analysis/loop_tree.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::size_t maxSize = 150;
constexpr int maxDepth = 6;
constexpr std::int64_t maxFactor = 1 << 20;

/// Follows jumps from `first` to `last`. Empty if a branch or a phi is on the way.
std::vector<BlockId> straightPath(const Function& function, const LoopView& loop, BlockId first,
                                  BlockId last) {
    std::vector<BlockId> path;
    for (BlockId id = first; loop.owns(id) && path.size() < loop.blocks.size();) {
        const Block& block = function.blocks[id];
        if (id != loop.header && !block.phis.empty()) break;
        path.push_back(id);
        if (id == last) return path;
        if (block.successors.size() != 1) break;
        id = block.successors[0];
    }
    return {};
}

bool onlyComputes(const Function& function, const LoopView& loop) {
    const auto isPlain = [](const Instruction& it) {
        return isPure(it.op) || accessesMemory(it.op) || isTerminator(it.op);
    };
    return std::ranges::all_of(
        loop.blocks, [&](BlockId id) { return std::ranges::all_of(function.blocks[id].code, isPlain); });
}

std::optional<LoopPair> asPair(const LoopView& outer, const LoopView& inner, const Definitions& definitions) {
    const Function& function = definitions.function();
    if (function.blocks[inner.header].isRare || instructionCount(function, outer.blocks) > maxSize ||
        !onlyComputes(function, outer) || inner.exits(function).size() != 1)
        return std::nullopt;
    const Induction induction(outer, definitions);
    const std::optional<ExitTest> outerTest = induction.exitTest();
    const std::optional<ExitTest> innerTest = Induction(inner, definitions).exitTest();
    if (!outerTest || !innerTest || !outerTest->hasUnitStep() || !innerTest->hasUnitStep() ||
        !induction.isInvariant(innerTest->counter.start) || !induction.isInvariant(innerTest->limit))
        return std::nullopt;
    LoopPair pair{&outer,
                  &inner,
                  *outerTest,
                  *innerTest,
                  straightPath(function, outer, outer.header, inner.preheader),
                  straightPath(function, outer, innerTest->exit, outer.latch)};
    if (pair.before.empty() || pair.after.empty()) return std::nullopt;
    return pair;
}

std::optional<Stride> sum(Stride a, Stride b) {
    if (a.isZero() || b.isZero()) return a.isZero() ? b : a;
    if (a.scale != b.scale) return std::nullopt;
    return Stride{a.factor + b.factor, a.scale};
}

std::optional<Stride> product(Stride stride, Operand by) {
    if (stride.isZero()) return stride;
    if (!by.isInteger()) return stride.scale ? std::nullopt : std::optional(Stride{stride.factor, by});
    if (by.value() < -maxFactor || by.value() > maxFactor || std::abs(stride.factor * by.value()) > maxFactor)
        return std::nullopt;
    return Stride{stride.factor * by.value(), stride.scale};
}

std::optional<Strides> both(std::optional<Stride> outer, std::optional<Stride> inner) {
    if (!outer || !inner) return std::nullopt;
    return Strides{*outer, *inner};
}

std::optional<Strides> product(const std::optional<Strides>& strides, Operand by) {
    return strides ? both(product(strides->outer, by), product(strides->inner, by)) : std::nullopt;
}

/// In `row * width + column`, no two rows share an element while the column is from 0 up to the width.
bool separateRows(Stride row, const ExitTest& column, std::vector<Comparison>& conditions) {
    if (!column.countsUp() || (row.scale && std::abs(row.factor) != 1)) return false;
    const Type type = column.limit.type();
    const Operand width = row.scale ? row.scale : Operand::integer(type, std::abs(row.factor));
    conditions.push_back(column.onEntry());
    conditions.push_back({Condition::Ge, column.counter.start, Operand::zero(type)});
    conditions.push_back({column.isStrict() ? Condition::Le : Condition::Lt, column.limit, width});
    return true;
}

} // namespace

std::vector<LoopPair> findLoopPairs(const LoopNest& nest, const Definitions& definitions) {
    const LoopTree tree(nest);
    std::vector<LoopPair> pairs;
    for (const LoopView& inner : nest.loops())
        if (const LoopView* outer = inner.isInnermost ? tree.parent(inner) : nullptr)
            if (std::optional<LoopPair> pair = asPair(*outer, inner, definitions))
                pairs.push_back(std::move(*pair));
    return pairs;
}

Dependences::Dependences(const LoopNest& nest, const LoopPair& pair, const Definitions& definitions,
                         const Memory& memory)
    : nest_(nest), pair_(pair), definitions_(definitions) {
    for (BlockId id : pair.outer->blocks)
        for (const Instruction& it : definitions.function().blocks[id].code) {
            if (!accessesMemory(it.op)) continue;
            const Access access = memory.access(it, definitions);
            const bool hasFixedBase = !pair.outer->contains(definitions.block(access.base));
            references_.push_back({id, it.op == Op::Store, access,
                                   hasFixedBase ? stridesOf(access.index, maxDepth) : std::nullopt});
        }
}

std::optional<Strides> Dependences::stridesOf(Operand index, int depth) const {
    const Induction induction(*pair_.outer, definitions_);
    if (induction.isInvariant(index)) return Strides{};
    if (index == pair_.outerTest.counter.value) return Strides{.outer = {1}};
    if (index == pair_.innerTest.counter.value) return Strides{.inner = {1}};
    const Instruction* it = definitions_.instruction(index);
    if (!it || depth == 0) return std::nullopt;
    if (it->op == Op::Mul && induction.isInvariant(it->b()))
        return product(stridesOf(it->a(), depth - 1), it->b());
    if (it->op == Op::Mul && induction.isInvariant(it->a()))
        return product(stridesOf(it->b(), depth - 1), it->a());
    if (it->op != Op::Add && it->op != Op::Sub) return std::nullopt;
    const Operand sign = Operand::integer(it->type, it->op == Op::Sub ? -1 : 1);
    const std::optional<Strides> a = stridesOf(it->a(), depth - 1);
    const std::optional<Strides> b = product(stridesOf(it->b(), depth - 1), sign);
    return a && b ? both(sum(a->outer, b->outer), sum(a->inner, b->inner)) : std::nullopt;
}

/// What comes before the inner loop stays in order, and so does what comes after it.
bool Dependences::keepOrder(const Reference& a, const Reference& b) const {
    const auto holdsBoth = [&](const std::vector<BlockId>& part) {
        return std::ranges::count(part, a.block) > 0 && std::ranges::count(part, b.block) > 0;
    };
    return holdsBoth(pair_.before) || holdsBoth(pair_.after);
}

/// The two must name the same element, and the iterations that share it must be in one line of the rectangle.
bool Dependences::isIndependent(const Reference& store, const Reference& other,
                                std::vector<Comparison>& conditions) const {
    if (!store.strides || !store.access.isSameAs(other.access)) return false;
    const auto [outer, inner] = *store.strides;
    const bool isInside = pair_.inner->contains(store.block);
    if (inner.isZero()) return outer.isUnit();
    if (outer.isZero()) return inner.isUnit() && isInside && pair_.inner->contains(other.block);
    // An index that is used on every iteration is always within its array, so it cannot have wrapped.
    if (!nest_.runsEveryIteration(*pair_.inner, store.block)) return false;
    if (inner.isUnit()) return separateRows(outer, pair_.innerTest, conditions);
    return outer.isUnit() && separateRows(inner, pair_.outerTest, conditions);
}

std::optional<std::vector<Comparison>> Dependences::conditionsToReorder() const {
    std::vector<Comparison> conditions;
    for (const Reference& store : references_)
        for (const Reference& other : references_)
            if (store.isStore && overlap(store.access.locations, other.access.locations) &&
                !keepOrder(store, other) && !isIndependent(store, other, conditions))
                return std::nullopt;
    return conditions;
}

} // namespace floorc::opt
