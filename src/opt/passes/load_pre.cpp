// Partial-redundancy elimination (PRE) for loads whose address depends on a phi. On each way into the phi's
// block the address is another one, whose value may be at hand. The load becomes a phi of those values, and
// is made on the ways that lack one. Across a back edge, this carries a value from one iteration to the next.
//
//     x = load a[i]; y = load a[j]            x = load a[i]; y = load a[j]
//     ...                               =>    ...
//     k = phi i, j                            z = phi x, y
//     z = load a[k]
//
// Needs: SSA form and alias analysis. Keeps: SSA form. It splits the edges that lead to phis.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// How many instructions a search may look at.
constexpr int searchBudget = 120;
constexpr std::size_t maxWaysIn = 4;

class LoadCarrier {
public:
    LoadCarrier(Function& function, const Memory& memory)
        : function_(function), memory_(memory), flow_(function), definitions_(function),
          uses_(countUses(function)) {}

    void run() {
        for (BlockId id : graph_.order())
            for (std::size_t i = 0; i < function_.blocks[id].code.size() && !function_.blocks[id].isRare; ++i)
                if (const Instruction& it = function_.blocks[id].code[i];
                    it.op == Op::Load && uses_.contains(it.result))
                    carry(id, i);
        addresses_.apply(function_);
    }

private:
    /// The block whose phis give the address its only parts that are not known before that block.
    BlockId joinOf(const Access& access) const {
        const bool indexIsLater = dominators_.depth(definitions_.block(access.index)) >=
                                  dominators_.depth(definitions_.block(access.base));
        const BlockId join = definitions_.block(indexIsLater ? access.index : access.base);
        for (Operand part : {access.base, access.index})
            if (definitions_.block(part) == join && !definitions_.phi(part)) return {};
        return graph_.predecessors(join).size() <= maxWaysIn ? join : BlockId();
    }

    /// The same access as it is written at the end of `from`.
    Access translated(Access access, BlockId join, BlockId from) const {
        const auto isPhiOfJoin = [&](Operand part) {
            return definitions_.block(part) == join && definitions_.phi(part);
        };
        if (isPhiOfJoin(access.base))
            access.setBase(definitions_.phi(access.base)->valueFrom(from), definitions_);
        if (isPhiOfJoin(access.index))
            access.setIndex(definitions_.phi(access.index)->valueFrom(from), definitions_);
        return access;
    }

    bool mayChange(const Instruction& instruction, const Access& access) const {
        return instruction.op == Op::Call ||
               (instruction.op == Op::Store && memory_.access(instruction, definitions_).mayOverlap(access));
    }

    /// Whether control goes from the start of `join` to the load without fail, and without changing its
    /// memory.
    bool leadsStraightTo(BlockId join, BlockId block, std::size_t index, const Access& access) {
        const std::size_t first = graph_.position(join);
        const std::size_t last = graph_.position(block);
        for (std::size_t position = first; position <= last; ++position) {
            const Block& between = function_.blocks[graph_.order()[position]];
            for (const Instruction& it :
                 std::span(between.code).first(position == last ? index : between.code.size()))
                if (--budget_ < 0 || isCheck(it.op) || it.op == Op::StackAllocate || mayChange(it, access))
                    return false;
            const auto staysBetween = [&](BlockId next) {
                return position < graph_.position(next) && graph_.position(next) <= last;
            };
            const auto comesFromBetween = [&](BlockId from) {
                return first <= graph_.position(from) && graph_.position(from) < position;
            };
            if (position != last &&
                (between.successors.empty() || !std::ranges::all_of(between.successors, staysBetween)))
                return false;
            if (position != first &&
                !std::ranges::all_of(graph_.predecessors(graph_.order()[position]), comesFromBetween))
                return false;
        }
        return true;
    }

    /// The value at the address at the end of a block, if the code has it.
    Operand valueAtEnd(BlockId id, const Access& access) {
        const std::vector<Instruction>& code = function_.blocks[id].code;
        for (auto it = code.rbegin(); it != code.rend(); ++it) {
            if (--budget_ < 0 || (it->result && (function_.use(it->result) == access.base ||
                                                 function_.use(it->result) == access.index)))
                return {};
            if (accessesMemory(it->op) && memory_.access(*it, definitions_).isSameAs(access))
                return it->op == Op::Load        ? function_.use(it->result)
                       : access.type == Type::I8 ? Operand()
                                                 : it->b();
            if (mayChange(*it, access)) return {};
        }
        const std::span<const BlockId> sources = graph_.predecessors(id);
        if (sources.empty() || graph_.position(sources.back()) >= graph_.position(id)) return {};
        std::vector<PhiInput> inputs;
        for (BlockId from : sources)
            if (!inputs.emplace_back(PhiInput{from, valueAtEnd(from, translated(access, id, from))}).value)
                return {};
        return inputs.size() == 1 ? inputs[0].value : addPhi(id, std::move(inputs));
    }

    Operand addPhi(BlockId id, std::vector<PhiInput> inputs) {
        const VarId result = function_.newVariable(inputs[0].value.type());
        definitions_.addPhi(id, {result, std::move(inputs)});
        return function_.use(result);
    }

    /// The address of an access, less `offset`.
    Operand addressAtEnd(BlockId id, const Access& access, std::int64_t offset) {
        Emitter emit(definitions_, id);
        const Type word = memory_.module().word;
        const Operand start =
            access.index ? emit.address(access.base, access.index, access.scale, word) : access.base;
        return emit.add(start, Operand::integer(word, access.offset - offset));
    }

    void carry(BlockId block, std::size_t index) {
        const Instruction load = function_.blocks[block].code[index];
        const Access access = memory_.access(load, definitions_);
        const BlockId join = joinOf(access);
        budget_ = searchBudget;
        if (!join || !leadsStraightTo(join, block, index, access)) return;
        std::vector<PhiInput> values;
        for (BlockId from : graph_.predecessors(join))
            values.push_back({from, valueAtEnd(from, translated(access, join, from))});
        // Into a loop, only the back edge counts.
        const auto isKnown = [](const PhiInput& input) { return static_cast<bool>(input.value); };
        const bool isHeader = graph_.position(values.back().from) >= graph_.position(join);
        if (isHeader ? !isKnown(values.back()) : std::ranges::none_of(values, isKnown)) return;

        std::vector<PhiInput> addresses;
        for (auto& [from, value] : values) {
            addresses.push_back({from, addressAtEnd(from, translated(access, join, from), load.offset)});
            Instruction early = load;
            early.a() = addresses.back().value;
            if (!value) value = Emitter(definitions_, from).emit(early, valueType(load.type));
        }
        function_.blocks[block].code[index] =
            makeCopy(load.result, addPhi(join, std::move(values)), load.line);
        // If the element is stored to as well, its address is as much at hand as its value.
        if (const Instruction* element = definitions_.instruction(load.a(), Op::Element);
            element && uses_[element->result] > 1)
            addresses_.set(element->result, addPhi(join, std::move(addresses)));
    }

    Function& function_;
    const Memory& memory_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    const Dominators& dominators_ = flow_.dominators();
    Definitions definitions_;
    const IdVector<VarId, std::uint32_t> uses_;
    /// Made last, since the searches need the Elements.
    Substitution addresses_;
    int budget_ = 0;
};

} // namespace

void carryLoads(Function& function, const Memory& memory) {
    splitEdgesIntoPhis(function, BackEdges::Split);
    LoadCarrier(function, memory).run();
}

} // namespace floorc::opt
