// Redundant-load elimination. A load is replaced by the value that was last stored to its address, or loaded
// from it. This is the analysis of available expressions, applied to memory.
//
//     store [p], a                store [p], a
//     x = load [p]          =>    return a
//     return x
//
// Lattice: at each point, a short set of pairs of an address and the value that it holds. A store or a call
// removes the pairs that it may overwrite. The meet is intersection, with a phi where the paths know
// different values for one address. A loop's header keeps only what the loop cannot write, so one forward
// walk is enough.
// Needs: SSA form and alias analysis. Keeps: SSA form and the flow graph.
#include "opt/passes/passes.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::size_t maxKnown = 20;

struct Content {
    Access access;
    Operand value;
};
using Contents = std::vector<Content>;

const Content* find(const Contents& contents, const Access& access) {
    const auto found =
        std::ranges::find_if(contents, [&](const Content& it) { return it.access.isSameAs(access); });
    return found == contents.end() ? nullptr : &*found;
}

void forget(Contents& contents, const Locations& written) {
    std::erase_if(contents, [&](const Content& it) { return overlap(it.access.locations, written); });
}

class LoadForwarder {
public:
    LoadForwarder(Function& function, const Memory& memory)
        : function_(function), memory_(memory), flow_(function), definitions_(function),
          atEnd_(graph_.size()), readersLeft_(graph_.size()), writtenIn_(loops_.size()) {}

    void run() {
        findLoopWrites();
        for (BlockId id : graph_.order()) {
            Contents contents = atStart(id);
            for (Instruction& instruction : function_.blocks[id].code) visit(instruction, contents);
            atEnd_[id] = std::move(contents);
            readersLeft_[id] = graph_.successors(id).size();
            for (BlockId from : graph_.predecessors(id))
                if (--readersLeft_[from] == 0) atEnd_[from] = Contents();
        }
        substitution_.apply(function_);
    }

private:
    /// Keeping a value in a register across a call of the user's costs more than loading it again.
    Locations clobbered(const Instruction& instruction) const {
        const FunctionId callee = instruction.callee();
        if (instruction.op == Op::Call && !(callee && memory_.module().functions[callee].isExternal()))
            return ~Locations();
        return instruction.op == Op::Load ? Locations() : memory_.effects(instruction).writes;
    }

    void findLoopWrites() {
        for (BlockId id : graph_.order())
            if (const LoopId loop = loops_.of(id))
                for (const Instruction& instruction : function_.blocks[id].code)
                    if (!isPure(instruction.op)) writtenIn_[loop] |= clobbered(instruction);
        for (LoopId loop : loops_.ids())
            if (const LoopId parent = loops_[loop].parent) writtenIn_[parent] |= writtenIn_[loop];
    }

    Contents atStart(BlockId id) {
        std::span<const BlockId> sources = graph_.predecessors(id);
        const std::size_t all = sources.size();
        for (; !sources.empty() && graph_.position(sources.back()) >= graph_.position(id);
             sources = sources.first(sources.size() - 1))
            if (!dominators_.dominates(id, sources.back())) return {};
        if (sources.empty()) return {};
        Contents contents = atEnd_[sources[0]];
        const bool isHeader = sources.size() < all;
        if (isHeader) forget(contents, writtenIn_[loops_.of(id)]);
        if (sources.size() == 1) return contents;
        if (isHeader) return {};
        for (Content& content : contents) content.value = joined(content, id);
        std::erase_if(contents, [](const Content& it) { return !it.value; });
        return contents;
    }

    /// The value at an address on entry to a join, or none if some path does not know it.
    Operand joined(const Content& content, BlockId id) {
        Phi phi;
        bool differs = false;
        for (BlockId from : graph_.predecessors(id)) {
            const Content* other = find(atEnd_[from], content.access);
            if (!other) return {};
            phi.inputs.push_back({from, other->value});
            differs |= other->value != content.value;
        }
        if (!differs) return content.value;
        const VarId result = phi.result = function_.newVariable(content.value.type());
        definitions_.addPhi(id, std::move(phi));
        return function_.use(result);
    }

    void visit(Instruction& instruction, Contents& contents) {
        for (Operand& operand : instruction.operands) operand = substitution_.resolve(operand);
        if (instruction.op == Op::Call) forget(contents, clobbered(instruction));
        if (!accessesMemory(instruction.op)) return;
        const Access access = memory_.access(instruction, definitions_);
        if (instruction.op == Op::Store) {
            std::erase_if(contents, [&](const Content& it) { return it.access.mayOverlap(access); });
            // A byte reads back as it was stored only if it was a byte.
            const Operand value = instruction.b();
            if (access.type == Type::I8 && !(value.isInteger() && (value.value() & ~UINT8_MAX) == 0)) return;
            contents.push_back({access, value});
        } else if (const Content* known = find(contents, access)) {
            substitution_.set(instruction.result, known->value);
        } else {
            contents.push_back({access, function_.use(instruction.result)});
        }
        if (contents.size() > maxKnown) contents.erase(contents.begin());
    }

    Function& function_;
    const Memory& memory_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    const Dominators& dominators_ = flow_.dominators();
    const Loops& loops_ = flow_.loops();
    Definitions definitions_;
    Substitution substitution_;
    IdVector<BlockId, Contents> atEnd_;
    IdVector<BlockId, std::size_t> readersLeft_;
    IdVector<LoopId, Locations> writtenIn_;
};

} // namespace

void forwardLoads(Function& function, const Memory& memory) {
    LoadForwarder(function, memory).run();
}

} // namespace floorc::opt
