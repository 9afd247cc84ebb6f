#include "opt/analysis/derived_addresses.h"

#include "opt/analysis/call_graph.h"
#include "opt/support/lists.h"
#include "tac/flow_graph.h"

#include <optional>

namespace floorc::opt {
namespace {

/// A stretch of the program with no collection in it, named by where it starts: after a collecting call, or
/// at a block where different stretches meet. If a definition and its use are in the same stretch, no
/// collection comes between them.
struct Stretch {
    BlockId block{};
    std::size_t index = 0;

    bool operator==(const Stretch&) const = default;
};

class ExposureFinder {
public:
    ExposureFinder(const Function& function, const CollectingCalls& calls)
        : function_(function), calls_(calls), graph_(function), isDerived_(findDerivedAddresses(function)),
          atStart_(graph_.size()), afterLastCall_(graph_.size()), definedIn_(function.variables.size()),
          inputsFrom_(graph_.size()) {}

    std::vector<ExposedUse> run() {
        for (BlockId id : graph_.order()) survey(id);
        while (spreadStretches()) {
        }
        // Reverse postorder reaches each definition before its uses.
        for (BlockId id : graph_.order()) findUsesIn(id);
        return std::move(uses_);
    }

private:
    void survey(BlockId id) {
        const Block& block = function_.blocks[id];
        for (const Phi& phi : block.phis)
            for (const PhiInput& input : phi.inputs) inputsFrom_.add(input.from, input.value);
        for (std::size_t i = 0; i < block.code.size(); ++i)
            if (calls_.includes(block.code[i])) afterLastCall_[id] = Stretch{id, i + 1};
    }

    /// One round of a forward data-flow analysis. A block starts in no stretch yet, then in the one that all
    /// its predecessors end in, and finally, if they disagree, in one of its own. True if anything changed.
    bool spreadStretches() {
        bool changed = false;
        for (BlockId id : graph_.order()) {
            const Stretch own{id, 0};
            if (atStart_[id] == own) continue;
            const Stretch start = commonStretchBefore(id).value_or(own);
            changed |= std::exchange(atStart_[id], start) != start;
        }
        return changed;
    }

    std::optional<Stretch> commonStretchBefore(BlockId id) const {
        std::optional<Stretch> common;
        for (BlockId from : graph_.predecessors(id)) {
            const Stretch end = afterLastCall_[from].value_or(atStart_[from]);
            if (!end.block) continue;
            if (common && *common != end) return std::nullopt;
            common = end;
        }
        return common;
    }

    void findUsesIn(BlockId id) {
        const Block& block = function_.blocks[id];
        Stretch now = atStart_[id];
        std::size_t lastCollection = 0;
        const auto use = [&](Operand value, std::size_t index) {
            if (value.isVariable() && isDerived_[value.var()] && definedIn_[value.var()] != now)
                uses_.push_back({id, index, lastCollection, value});
        };
        for (const Phi& phi : block.phis) definedIn_[phi.result] = now;
        for (std::size_t i = 0; i < block.code.size(); ++i) {
            const Instruction& instruction = block.code[i];
            for (Operand operand : instruction.operands) use(operand, i);
            if (calls_.includes(instruction)) {
                lastCollection = i + 1;
                now = {id, lastCollection};
            }
            if (instruction.result) definedIn_[instruction.result] = now;
        }
        for (Operand input : inputsFrom_[id]) use(input, block.code.size() - 1);
    }

    const Function& function_;
    const CollectingCalls& calls_;
    const FlowGraph graph_;
    const IdVector<VarId, bool> isDerived_;
    IdVector<BlockId, Stretch> atStart_;
    IdVector<BlockId, std::optional<Stretch>> afterLastCall_;
    IdVector<VarId, Stretch> definedIn_;
    Lists<BlockId, Operand> inputsFrom_;
    std::vector<ExposedUse> uses_;
};

} // namespace

CollectingCalls::CollectingCalls(const Module& module) : mayCollect_(module.functions.size()) {
    std::vector<FunctionId> work;
    const auto mark = [&](FunctionId id) {
        if (!mayCollect_[id]) work.push_back(id);
        mayCollect_[id] = true;
    };
    for (FunctionId id : module.functions.ids()) {
        const Effect effect = module.functions[id].effect;
        if (effect == Effect::Allocates || effect == Effect::ChangesHeap) mark(id);
    }
    exist_ = !work.empty();
    if (!exist_) return;

    const CallGraph graph(module);
    for (FunctionId id : module.functions.ids())
        if (graph[id].callsIndirectly) mark(id);
    while (!work.empty()) {
        const FunctionId id = work.back();
        work.pop_back();
        for (FunctionId caller : graph[id].callers) mark(caller);
    }
}

bool CollectingCalls::includes(const Instruction& instruction) const {
    if (instruction.op != Op::Call) return false;
    return instruction.callee() ? mayCollect_[instruction.callee()] : exist_;
}

bool derivesAddress(const Instruction& instruction) {
    const Op op = instruction.op;
    return instruction.type == Type::Ptr && (op == Op::Add || op == Op::Element || op == Op::Copy);
}

IdVector<VarId, bool> findDerivedAddresses(const Function& function) {
    IdVector<VarId, bool> isDerived(function.variables.size());
    std::vector<VarId> work;
    const auto mark = [&](VarId variable) {
        if (!isDerived[variable]) work.push_back(variable);
        isDerived[variable] = true;
    };
    Lists<VarId, VarId> phisUsing(function.variables.size());
    for (const Block& block : function.blocks) {
        for (const Phi& phi : block.phis)
            for (const PhiInput& input : phi.inputs)
                if (input.value.isVariable()) phisUsing.add(input.value.var(), phi.result);
        for (const Instruction& instruction : block.code)
            if (derivesAddress(instruction)) mark(instruction.result);
    }
    while (!work.empty()) {
        const VarId variable = work.back();
        work.pop_back();
        for (VarId phi : phisUsing[variable]) mark(phi);
    }
    return isDerived;
}

std::vector<ExposedUse> findExposedUses(const Function& function, const CollectingCalls& calls) {
    bool collects = false;
    forEachInstruction(function, [&](const Instruction& it) { collects |= calls.includes(it); });
    return collects ? ExposureFinder(function, calls).run() : std::vector<ExposedUse>();
}

} // namespace floorc::opt
