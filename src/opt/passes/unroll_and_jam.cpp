// Unroll and jam. Several iterations of an outer loop are made at once, with their inner loops fused into
// one. They then share the loads that are the same for all, and their sums do not wait for each other. That
// is the only way to speed up a sum of reals, whose own additions must keep their order.
//
//     for j in 0 .. n:                          for j in 0 .. n - 1, by 2:
//         s = 0                                     s = 0; t = 0
//         for k in 0 .. n:                =>        for k in 0 .. n:
//             s += a[k] * b[k * n + j]                  s += a[k] * b[k * n + j]; t += a[k] * b[k * n + j +
//             1]
//         c[j] = s                                  c[j] = s; c[j + 1] = t
//
// The original nest makes the iterations that are left over.
// Needs: SSA form, rotated loops and alias analysis. Keeps: SSA form, by repairing it.
#include "opt/analysis/loop_pair.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"

#include <algorithm>
#include <map>

namespace floorc::opt {
namespace {

constexpr std::int64_t minTripCount = 8;

bool pays(const LoopPair& pair, const Dependences& dependences, const Function& function) {
    const auto isShared = [&](const Dependences::Reference& it) {
        return it.block == pair.inner->header && it.strides && !it.strides->inner.isZero() &&
               (it.strides->outer.isZero() || (it.strides->outer.isUnit() && !it.strides->inner.isUnit()));
    };
    const auto isReal = [&](const Phi& phi) { return function.variables[phi.result].type == Type::F64; };
    return std::ranges::any_of(dependences.references(), isShared) ||
           std::ranges::any_of(function.blocks[pair.inner->header].phis, isReal);
}

/// What an iteration leaves for the next is not ready until after the inner loop, so only the counter may be
/// used earlier.
bool startsAfresh(const LoopPair& pair, const Definitions& definitions) {
    bool isFresh = true;
    const auto check = [&](Operand operand) {
        isFresh &= operand == pair.outerTest.counter.value || !definitions.phi(operand) ||
                   definitions.block(operand) != pair.outer->header;
    };
    const Function& function = definitions.function();
    for (BlockId id : pair.before)
        for (const Instruction& it : function.blocks[id].code) std::ranges::for_each(it.operands, check);
    forEachOperand(function.blocks[pair.inner->header], check);
    return isFresh;
}

std::size_t copiesFor(const LoopPair& pair, const Function& function) {
    if (pair.inner->blocks.size() > 1 || pair.outerTest.limit.type() == Type::Ptr ||
        pair.outerTest.tripCount().value_or(minTripCount) < minTripCount ||
        pair.innerTest.tripCount().value_or(minTripCount) < minTripCount)
        return 1;
    const std::size_t size = function.blocks[pair.inner->header].code.size();
    return size <= 20 ? 4 : size <= 36 ? 2 : 1;
}

/// Builds the jammed nest out of three blocks: before, inside and after its inner loop.
class Jammer {
public:
    Jammer(Function& function, const LoopPair& pair, std::size_t copies)
        : function_(function), pair_(pair), names_(copies),
          line_(function.blocks[pair.outer->latch].terminator().line), before_(function.newBlock()),
          inside_(function.newBlock()), after_(function.newBlock()) {}

    void run(Definitions& definitions, std::span<const Comparison> conditions) {
        const ExitTest& test = pair_.outerTest;
        // While the counter passes the test against this nearer limit, it has enough iterations to go.
        Emitter emit(definitions, pair_.outer->preheader);
        const Operand nearLimit =
            emit.add(test.limit, emit.multiply(test.counter.step, 1 - std::ssize(names_)));
        const BlockId entry = addEntry(nearLimit, conditions);
        for (std::size_t copy = 0; copy < names_.size(); ++copy) writeStart(copy);
        for (std::size_t copy = 0; copy < names_.size(); ++copy) writeRest(copy);
        for (const Phi& phi : headerPhis())
            function_.blocks[before_].phis.push_back(
                {nameOf(phi.result, 0),
                 {{entry, phi.valueFrom(shortRun_)}, {after_, phi.valueFrom(pair_.outer->latch)}}});
        function_.blocks[before_].code.push_back(makeJump(line_));
        function_.blocks[before_].successors = {inside_};
        const ExitTest& inner = pair_.innerTest;
        endWith(inside_, {inner.condition, inner.counter.next, inner.limit}, inside_, after_);
        endWith(after_, {test.condition, test.counter.next, nearLimit}, before_, addExit());
    }

private:
    const std::vector<Phi>& headerPhis() const { return function_.blocks[pair_.outer->header].phis; }

    /// The last copy keeps the original variables, so that the code after the nest finds its values in them.
    /// All share the inner counter.
    VarId nameOf(VarId variable, std::size_t copy) {
        if (copy + 1 == names_.size() || variable == pair_.innerTest.counter.value.var()) return variable;
        VarId& name = names_[copy][variable];
        if (!name) name = function_.variables.add(Variable(function_.variables[variable]));
        return name;
    }

    /// A variable that the copy has not assigned is from outside the nest.
    Operand valueOf(Operand operand, std::size_t copy) const {
        const auto found = operand.isVariable() ? names_[copy].find(operand.var()) : names_[copy].end();
        return found == names_[copy].end() ? operand : function_.use(found->second);
    }

    void copyCode(BlockId from, BlockId to, std::size_t copy) {
        for (Instruction it : function_.blocks[from].code) {
            if (isTerminator(it.op)) break;
            for (Operand& operand : it.operands) operand = valueOf(operand, copy);
            if (it.result) it.result = nameOf(it.result, copy);
            function_.blocks[to].code.push_back(std::move(it));
        }
    }

    void writeStart(std::size_t copy) {
        for (const Phi& phi : headerPhis()) nameOf(phi.result, copy);
        const Counter& counter = pair_.outerTest.counter;
        if (copy > 0)
            function_.blocks[before_].code.push_back(
                {.op = Op::Add,
                 .type = counter.value.type(),
                 .result = nameOf(counter.value.var(), copy),
                 .line = line_,
                 .operands = {valueOf(counter.value, copy - 1), counter.step}});
        for (BlockId id : pair_.before) copyCode(id, before_, copy);
    }

    void writeRest(std::size_t copy) {
        const LoopView& inner = *pair_.inner;
        for (const Phi& phi : function_.blocks[inner.header].phis) nameOf(phi.result, copy);
        copyCode(inner.header, inside_, copy);
        for (const Phi& phi : function_.blocks[inner.header].phis)
            if (copy + 1 == names_.size() || phi.result != pair_.innerTest.counter.value.var())
                function_.blocks[inside_].phis.push_back(
                    {nameOf(phi.result, copy),
                     {{before_, valueOf(phi.valueFrom(inner.preheader), copy)},
                      {inside_, valueOf(phi.valueFrom(inner.latch), copy)}}});
        for (const Phi& phi : headerPhis())
            if (copy > 0 && phi.result != pair_.outerTest.counter.value.var())
                function_.blocks[after_].code.push_back(makeCopy(
                    nameOf(phi.result, copy), valueOf(phi.valueFrom(pair_.outer->latch), copy - 1), line_));
        for (BlockId id : pair_.after) copyCode(id, after_, copy);
    }

    /// Gives the block that enters the jammed nest.
    BlockId addEntry(Operand nearLimit, std::span<const Comparison> conditions) {
        const ExitTest& test = pair_.outerTest;
        BlockId entry = pair_.outer->preheader;
        shortRun_ = splitEdge(function_, entry, pair_.outer->header);
        function_.blocks[entry].successors = {before_};
        entry = addGuard(function_, entry, {test.condition, test.counter.start, nearLimit}, shortRun_);
        entry = addGuard(function_, entry,
                         {test.countsUp() ? Condition::Lt : Condition::Gt, nearLimit, test.limit}, shortRun_);
        for (const Comparison& condition : conditions)
            entry = addGuard(function_, entry, condition, shortRun_);
        return entry;
    }

    /// A copy of the outer loop's test decides whether the original nest has any iterations left.
    BlockId addExit() {
        const BlockId latch = pair_.outer->latch;
        const BlockId rest = copyBlocks(function_, {&latch, 1})[0];
        std::vector<Instruction>& code = function_.blocks[rest].code;
        code.erase(code.begin(), code.end() - 1);
        return rest;
    }

    void endWith(BlockId block, const Comparison& test, BlockId again, BlockId done) {
        function_.blocks[block].code.push_back(makeBranch(test, line_));
        function_.blocks[block].successors = {again, done};
    }

    Function& function_;
    const LoopPair& pair_;
    /// For each copy, the variables that it has in place of the original's.
    std::vector<std::map<VarId, VarId>> names_;
    const Line line_;
    const BlockId before_;
    const BlockId inside_;
    const BlockId after_;
    BlockId shortRun_;
};

} // namespace

void unrollAndJam(Function& function, const Memory& memory, const Tidier& tidier) {
    const LoopNest nest(function);
    if (nest.loops().size() < 2) return;
    Definitions definitions(function);
    bool changed = false;
    for (const LoopPair& pair : findLoopPairs(nest, definitions)) {
        const std::size_t copies = copiesFor(pair, function);
        if (copies == 1 || !startsAfresh(pair, definitions)) continue;
        const Dependences dependences(nest, pair, definitions, memory);
        const std::optional<std::vector<Comparison>> conditions = dependences.conditionsToReorder();
        if (!conditions || !pays(pair, dependences, function)) continue;
        Jammer(function, pair, copies).run(definitions, *conditions);
        changed = true;
    }
    if (!changed) return;
    rebuildSsa(function);
    for (const std::string_view pass : {"gvn", "dce"}) tidier.run(pass);
}

} // namespace floorc::opt
