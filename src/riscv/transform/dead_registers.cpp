#include "riscv/transform/dead_registers.h"

#include <algorithm>
#include <utility>

namespace floorc::riscv {
namespace {

using RegistersByBlock = IdVector<BlockId, RegisterSet>;

/// It may say yes wrongly: every cycle has an edge that goes back, but not only a cycle does.
bool mayLoop(const tac::Function& function) {
    for (BlockId block : function.blocks.ids())
        for (BlockId next : function.blocks[block].successors)
            if (next.index() <= block.index()) return true;
    return false;
}

RegisterSet liveBefore(const Instruction& instruction, RegisterSet liveAfter) {
    return (liveAfter & ~only(instruction.rd)) | only(instruction.rs1) | only(instruction.rs2);
}

RegisterSet liveAtEnd(const Block& block, const RegistersByBlock& liveIn) {
    RegisterSet live = 0;
    for (BlockId next : block.successors) live |= liveIn[next];
    return live;
}

/// Right only for callee-saved registers, as it leaves out the arguments of calls.
RegistersByBlock findLiveIn(const Function& function, const std::vector<BlockId>& order) {
    RegistersByBlock liveIn(function.blocks.size());
    for (bool changed = true; std::exchange(changed, false);)
        for (auto id = order.rbegin(); id != order.rend(); ++id) {
            const Block& block = function.blocks[*id];
            RegisterSet live = liveAtEnd(block, liveIn);
            for (std::size_t i = block.code.size(); i-- > 0;) live = liveBefore(block.code[i], live);
            changed |= std::exchange(liveIn[*id], live) != live;
        }
    return liveIn;
}

/// The registers that may have been written by the end of each block.
RegistersByBlock findWritten(const Function& function, const std::vector<BlockId>& order) {
    RegistersByBlock written(function.blocks.size());
    for (BlockId id : order)
        for (const Instruction& instruction : function.blocks[id].code) written[id] |= only(instruction.rd);
    for (bool changed = true; std::exchange(changed, false);)
        for (BlockId id : order)
            for (BlockId next : function.blocks[id].successors) {
                changed |= (written[id] & ~written[next]) != 0;
                written[next] |= written[id];
            }
    return written;
}

void insertClears(Code& code, std::size_t place, RegisterSet registers) {
    for (Reg reg : EachRegister(registers))
        code.insert(code.begin() + static_cast<std::ptrdiff_t>(place),
                    Instruction{.op = Op::Li, .rd = reg, .line = code[place].line});
}

/// The edges that enter a loop in which some block collects. In reverse postorder, a loop runs from its
/// header to the last block that goes back there.
template <class Collects>
std::vector<std::pair<BlockId, BlockId>>
findLoopEntries(const Function& function, const std::vector<BlockId>& order, Collects collects) {
    // Places count from 1, so that 0 can mean that no block has collected yet.
    IdVector<BlockId, std::size_t> places(function.blocks.size());
    BlockSet isHeader(function.blocks.size());
    for (std::size_t place = 1, lastCollecting = 0; place <= order.size(); ++place) {
        const Block& block = function.blocks[order[place - 1]];
        places[order[place - 1]] = place;
        if (std::ranges::any_of(block.code, collects)) lastCollecting = place;
        for (BlockId next : block.successors)
            if (places[next] != 0 && places[next] <= lastCollecting) isHeader[next] = true;
    }
    std::vector<std::pair<BlockId, BlockId>> entries;
    for (BlockId from : order)
        for (BlockId to : function.blocks[from].successors)
            if (isHeader[to] && places[from] < places[to]) entries.emplace_back(from, to);
    return entries;
}

} // namespace

DeadRegisters::DeadRegisters(const tac::Module& module)
    : module_(module), unknown_(module.functions.size()), callers_(module.functions.size() + 1),
      mayCollect_(callers_.size()), mayCollectForLong_(callers_.size()) {
    for (const tac::Global& global : module.globals)
        for (const tac::Relocation& relocation : global.relocations)
            if (relocation.target.isFunction()) callers_[relocation.target.function()].push_back(unknown_);
    for (tac::FunctionId id : module.functions.ids()) {
        const tac::Function& function = module.functions[id];
        mayCollect_[id] = function.isExternal() && function.name == "sysFindRoots";
        for (const tac::Block& block : function.blocks)
            for (const tac::Instruction& instruction : block.code)
                if (instruction.op == tac::Op::Call)
                    callers_[instruction.callee() ? instruction.callee() : unknown_].push_back(id);
    }
    addCallers(mayCollect_);
    for (tac::FunctionId id : module.functions.ids())
        mayCollectForLong_[id] =
            mayCollect_[id] && !module.functions[id].inRuntime && mayLoop(module.functions[id]);
    addCallers(mayCollectForLong_);
}

void DeadRegisters::addCallers(FunctionSet& functions) const {
    std::vector<tac::FunctionId> work;
    for (tac::FunctionId id : functions.ids())
        if (functions[id]) work.push_back(id);
    while (!work.empty()) {
        const tac::FunctionId callee = work.back();
        work.pop_back();
        for (tac::FunctionId caller : callers_[callee]) {
            if (!functions[caller]) work.push_back(caller);
            functions[caller] = true;
        }
    }
}

bool DeadRegisters::calls(const Instruction& instruction, const FunctionSet& functions) const {
    if (instruction.op != Op::Call && instruction.op != Op::Stop) return false;
    return functions[instruction.kind == SymbolKind::Function ? tac::FunctionId(instruction.symbol)
                                                              : unknown_];
}

RegisterSet DeadRegisters::keptIn(const Function& function, const Allocation& allocation) {
    RegisterSet kept = 0;
    // A value may be split into parts, each in a register of its own.
    std::vector<Reg> work;
    for (const Block& block : function.blocks)
        for (const Instruction& instruction : block.code)
            if (instruction.op == Op::Keep && instruction.rs1) work.push_back(instruction.rs1);
    IdVector<Reg, bool> isSeen(allocation.placements.size());
    while (!work.empty()) {
        const Reg reg = work.back();
        work.pop_back();
        if (isSeen[reg]) continue;
        isSeen[reg] = true;
        const Placement& placement = allocation.placements[reg];
        if (placement.location.isRegister()) kept |= only(placement.location.reg());
        for (const Part& part : placement.parts) work.push_back(part.reg);
    }
    return kept;
}

void DeadRegisters::clear(Function& function, tac::FunctionId id, RegisterSet kept) const {
    if (!mayCollect_[id] || module_.functions[id].inRuntime) return;
    const RegisterSet roots = calleeSaved & ~realRegisters & ~kept & ~only(function.frame.base);
    const tac::FlowGraph graph = graphOf(function);
    const std::vector<BlockId> order(graph.order().begin(), graph.order().end());
    const RegistersByBlock liveIn = findLiveIn(function, order);
    const RegistersByBlock written = findWritten(function, order);

    for (BlockId block : order) {
        Code& code = function.blocks[block].code;
        RegisterSet stale = 0;
        for (BlockId previous : graph.predecessors(block)) stale |= written[previous];
        std::vector<RegisterSet> live(code.size() + 1, liveAtEnd(function.blocks[block], liveIn));
        for (std::size_t i = code.size(); i-- > 0;) live[i] = liveBefore(code[i], live[i + 1]);
        Code cleared;
        for (std::size_t i = 0; i < code.size(); ++i) {
            cleared.push_back(code[i]);
            if (calls(code[i], mayCollectForLong_)) {
                insertClears(cleared, cleared.size() - 1, roots & stale & ~live[i]);
                stale &= live[i];
            }
            stale |= only(code[i].rd);
        }
        code = std::move(cleared);
    }

    const auto collects = [&](const Instruction& instruction) { return calls(instruction, mayCollect_); };
    for (const auto& [from, header] : findLoopEntries(function, order, collects)) {
        const RegisterSet dead = roots & written[from] & ~liveIn[header];
        // A switch may name the header twice, and the first split has then taken both edges.
        if (dead == 0 || std::ranges::count(function.blocks[from].successors, header) == 0) continue;
        const bool isOnlyEdge = function.blocks[from].terminator().op == Op::Jump;
        const BlockId edge = isOnlyEdge ? from : function.splitEdge(from, header);
        insertClears(function.blocks[edge].code, function.blocks[edge].code.size() - 1, dead);
    }
}

} // namespace floorc::riscv
