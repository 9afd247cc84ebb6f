// Tail-recursion elimination. Where a call of itself is the last thing that a function does, it assigns its
// parameters and jumps to its own start. `return f(x) + y` and `return f(x) * y` count too: wrapping addition
// and multiplication are associative, so each y can be gathered in an accumulator on the way down.
//
//     top: branch n == 0, done, more          top: branch n == 0, done, more
//     more: m = sub n, 1                      more: product = mul product, n
//           r = call @factorial(m)      =>          n = sub n, 1
//           return r * n                            jump top
//     done: return 1                          done: return product
//
// Needs: SSA form. Keeps: SSA form.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"
#include "tac/flow_graph.h"

#include <algorithm>

namespace floorc::opt {
namespace {

struct TailCall {
    BlockId block;
    std::size_t index;
    /// Add or Mul if the call's result is combined with other values before it is returned, else Copy.
    Op combine = Op::Copy;
};

/// What the function returns if it gets to the end of this block and does nothing more: none for no result,
/// and nothing if it does do more.
std::optional<Operand> returnedAfter(const Function& function, BlockId id) {
    const Block& block = function.blocks[id];
    const Block& last = block.terminator().op == Op::Jump ? function.blocks[block.successors[0]] : block;
    if (last.terminator().op != Op::Return || (&last != &block && last.code.size() > 1)) return std::nullopt;
    if (last.terminator().operands.empty()) return Operand();
    if (&last != &block)
        for (const Phi& phi : last.phis)
            if (function.use(phi.result) == last.terminator().a()) return phi.valueFrom(id);
    return last.terminator().a();
}

std::optional<TailCall> findTailCall(const Function& function, FunctionId self, BlockId id) {
    const std::vector<Instruction>& code = function.blocks[id].code;
    std::size_t index = code.size() - 1;
    while (index > 0 && isPure(code[index - 1].op)) --index;
    if (index-- == 0 || code[index].callee() != self) return std::nullopt;
    const std::optional<Operand> returned = returnedAfter(function, id);
    if (!returned) return std::nullopt;

    // The result must pass along one chain of additions, or of multiplications, to the return.
    TailCall call{id, index};
    std::vector<Operand> chain{code[index].result ? function.use(code[index].result) : Operand()};
    for (const Instruction& next : std::span(code).subspan(index + 1, code.size() - index - 2)) {
        const auto uses = std::ranges::count_if(
            next.operands, [&](Operand operand) { return std::ranges::find(chain, operand) != chain.end(); });
        if (uses == 0) continue;
        const bool extendsChain =
            uses == 1 && std::ranges::count(next.operands, chain.back()) == 1 && chain.size() < 8;
        if (!extendsChain || !isInteger(next.type) || (next.op != Op::Add && next.op != Op::Mul) ||
            (call.combine != Op::Copy && call.combine != next.op))
            return std::nullopt;
        call.combine = next.op;
        chain.push_back(function.use(next.result));
    }
    return *returned == chain.back() ? std::optional(call) : std::nullopt;
}

/// The next iteration of the loop uses the same frame, so no address in it may be in use.
bool canShareFrame(const Function& function) {
    return function.slots.empty() && !allocatesOnStack(function);
}

/// Recursion with no base case is a mistake, and a stack overflow says so where an endless loop would not.
bool hasBaseCase(const Function& function, const std::vector<TailCall>& calls) {
    IdVector<BlockId, BlockList> successors;
    for (const Block& block : function.blocks) successors.add(block.successors);
    IdVector<BlockId, bool> recurs(function.blocks.size());
    for (const TailCall& call : calls) {
        successors[call.block].clear();
        recurs[call.block] = true;
    }
    return std::ranges::any_of(FlowGraph(std::move(successors)).order(), [&](BlockId id) {
        return !recurs[id] && function.blocks[id].successors.empty();
    });
}

class LoopMaker {
public:
    LoopMaker(Function& function, Op combine) : function_(function), combine_(combine) {
        if (combine != Op::Copy) accumulator_ = function.use(function.newVariable(function.result));
    }

    void replace(const TailCall& site) {
        Block& block = function_.blocks[site.block];
        Instruction& place = block.code[site.index];
        const Instruction call = place;
        // With the accumulator in the result's place, the rest of the block computes the next accumulator.
        if (accumulator_) {
            place = makeCopy(call.result, accumulator_, call.line);
            append(block, makeCopy(accumulator_.var(), *returnedAfter(function_, site.block), call.line));
        } else {
            discard(place);
        }
        // The arguments may name the parameters, so all are read before any is assigned.
        std::vector<Operand> arguments;
        for (std::size_t i = 1; i < call.operands.size(); ++i) {
            arguments.push_back(function_.use(function_.newVariable(call.operands[i].type())));
            append(block, makeCopy(arguments.back().var(), call.operands[i], call.line));
        }
        for (std::size_t i = 0; i < arguments.size(); ++i)
            append(block, makeCopy(function_.parameters[i], arguments[i], call.line));
        jumpTo(block, entryBlock);
    }

    void finish() {
        sweep(function_);
        if (accumulator_)
            for (Block& block : function_.blocks)
                if (block.terminator().op == Op::Return) combineResult(block);
        const BlockId top = splitBlock(function_, entryBlock, 0);
        for (Block& block : function_.blocks) replaceSuccessor(block, entryBlock, top);
        Block& entry = function_.blocks[entryBlock];
        entry = {.code = {makeJump(function_.line)}, .successors = {top}};
        if (accumulator_)
            append(entry,
                   makeCopy(accumulator_.var(),
                            Operand::integer(function_.result, combine_ == Op::Mul ? 1 : 0), function_.line));
        rebuildSsa(function_);
    }

private:
    static void append(Block& block, Instruction instruction) {
        block.code.insert(block.code.end() - 1, std::move(instruction));
    }

    void combineResult(Block& block) {
        const VarId total = function_.newVariable(function_.result);
        const Operand value = std::exchange(block.terminator().a(), function_.use(total));
        append(block, {.op = combine_,
                       .type = function_.result,
                       .result = total,
                       .line = block.terminator().line,
                       .operands = {accumulator_, value}});
    }

    Function& function_;
    Op combine_;
    Operand accumulator_;
};

void removeIn(Function& function, FunctionId self) {
    std::vector<TailCall> calls;
    Op combine = Op::Copy;
    for (BlockId id : function.blocks.ids()) {
        const std::optional<TailCall> call = findTailCall(function, self, id);
        if (!call) continue;
        if (combine == Op::Copy) combine = call->combine;
        if (call->combine == Op::Copy || call->combine == combine) calls.push_back(*call);
    }
    if (calls.empty() || !canShareFrame(function) || !hasBaseCase(function, calls)) return;
    LoopMaker maker(function, combine);
    for (const TailCall& call : calls) maker.replace(call);
    maker.finish();
}

} // namespace

void removeTailRecursion(Module& module) {
    for (FunctionId id : module.functions.ids()) removeIn(module.functions[id], id);
}

} // namespace floorc::opt
