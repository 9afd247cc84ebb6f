// Reassociation. Integer sums and products may be grouped in any way, since they wrap. In a loop, the two
// operands that are ready first are taken first. That shortens the chain of instructions that wait for each
// other, and brings invariants together so that licm can move them out.
//
//     x = load [p]                      x = load [p]
//     t = mul x, rows             =>    t = mul rows, columns
//     r = mul t, columns                r = mul x, t
//
// Needs: SSA form. Keeps: SSA form and the flow graph.
#include "opt/analysis/definitions.h"
#include "opt/passes/passes.h"
#include "tac/costs.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

class Regrouper {
public:
    explicit Regrouper(Function& function)
        : function_(function), flow_(function), uses_(countUses(function)),
          values_(function.variables.size()) {}

    void run() {
        for (BlockId id : graph_.order()) {
            block_ = id;
            Block& block = function_.blocks[id];
            for (const Phi& phi : block.phis) values_[phi.result] = {.block = id};
            const LoopId loop = loops_.of(id);
            const bool isHot = loop && loops_[loop].isInnermost && !block.isRare;
            code_.clear();
            for (Instruction& instruction : block.code) {
                if (isHot) regroup(instruction);
                append(std::move(instruction));
            }
            block.code.swap(code_);
        }
        sweep(function_);
    }

private:
    struct Value {
        BlockId block = entryBlock;
        /// Where its instruction is in the block. A phi has none.
        std::optional<std::size_t> position{};
        /// In cycles from the start of the block.
        int ready = 0;
    };

    static constexpr int beforeLoop = -1;

    int readyTime(Operand operand) const {
        if (!operand.isVariable()) return beforeLoop;
        const Value& value = values_[operand.var()];
        if (value.block == block_) return value.ready;
        return loops_.contains(loops_.of(block_), value.block) ? 0 : beforeLoop;
    }

    void append(Instruction instruction) {
        if (instruction.result) {
            int start = isPure(instruction.op) ? beforeLoop : 0;
            if (loops_.of(block_))
                for (Operand operand : instruction.operands) start = std::max(start, readyTime(operand));
            const int ready =
                start == beforeLoop ? start : start + latencyOf(instruction.op, instruction.type);
            values_[instruction.result] = {block_, code_.size(), ready};
        }
        code_.push_back(std::move(instruction));
    }

    /// The instruction in this block that gives an operand, if it is of the same kind and serves nothing
    /// else.
    Instruction* partOf(const Instruction& whole, Operand operand) {
        if (!operand.isVariable() || uses_[operand.var()] != 1) return nullptr;
        const Value& value = values_[operand.var()];
        if (value.block != block_ || !value.position || code_[*value.position].op != whole.op) return nullptr;
        return &code_[*value.position];
    }

    void regroup(Instruction& whole) {
        if ((whole.op != Op::Add && whole.op != Op::Mul) || !isInteger(whole.type)) return;
        const std::size_t side = readyTime(whole.a()) >= readyTime(whole.b()) ? 0 : 1;
        Instruction* part = partOf(whole, whole.operands[side]);
        if (!part) return;
        const std::size_t lateSide = readyTime(part->a()) >= readyTime(part->b()) ? 0 : 1;
        const Operand late = part->operands[lateSide];
        const Operand early = part->operands[1 - lateSide];
        const Operand other = whole.operands[1 - side];
        if (std::max(readyTime(early), readyTime(other)) >= readyTime(late) ||
            (early.isInteger() && other.isInteger()))
            return;
        Instruction first = *part;
        discard(*part);
        // The part has another value now, so a debugger must not know it by its old name.
        function_.variables[first.result].name = {};
        first.operands = early.isInteger() ? Operands{other, early} : Operands{early, other};
        whole.operands = {late, function_.use(first.result)};
        append(std::move(first));
    }

    Function& function_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    const Loops& loops_ = flow_.loops();
    const IdVector<VarId, std::uint32_t> uses_;
    IdVector<VarId, Value> values_;
    BlockId block_;
    std::vector<Instruction> code_;
};

} // namespace

void reassociate(Function& function) {
    Regrouper(function).run();
}

} // namespace floorc::opt
