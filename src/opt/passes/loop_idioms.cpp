// Recognition of loop idioms. A loop that only fills an array with one byte, or copies one array to another,
// calls the runtime instead, which works by whole words. A short run would not repay the call, and stays with
// the loop.
//
//     loop: store a[i], 0                       if n >= 32: call @fillBytes(a, n * 4, 0)
//           i = add i, 1                  =>    else: the original loop
//           branch i < n, loop, done
//
// Needs: SSA form, rotated loops, alias analysis, and elements not yet expanded. Keeps: SSA form.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "tac/routines.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::int64_t minElements = 32;

/// The byte that every byte of a stored value is, or none.
Operand repeatedByte(Operand value, Type stored) {
    if (stored == Type::I8) return value;
    const bool isUniform = value.isNumber() && (value.value() == 0 || value.value() == -1);
    return isUniform ? Operand::integer(Type::I32, value.value() & UINT8_MAX) : Operand();
}

Operand routineIn(const Module& module, Routine routine) {
    // They were declared last, so this is quick.
    std::size_t index = module.functions.size() - 1;
    while (!module.functions[FunctionId(index)].isExternal() ||
           module.functions[FunctionId(index)].name != nameOf(routine))
        --index;
    return Operand::function(FunctionId(index));
}

class IdiomFinder {
public:
    IdiomFinder(const LoopView& loop, Definitions& definitions, const Memory& memory)
        : loop_(loop), definitions_(definitions), function_(definitions.function()), memory_(memory),
          induction_(loop, definitions) {}

    void run() {
        const std::optional<ExitTest> exit = induction_.exitTest();
        const Block& body = function_.blocks[loop_.header];
        if (!exit || !exit->countsUp() || !exit->hasUnitStep() || loop_.blocks.size() > 1 ||
            body.phis.size() > 1 || body.isRare || exit->tripCount().value_or(minElements) < minElements)
            return;
        const Instruction* store = soleStore(body);
        const Instruction* to = store ? walkedElement(*store) : nullptr;
        if (!to) return;

        const Operand value = store->b();
        if (const Operand byte =
                induction_.isInvariant(value) ? repeatedByte(value, store->type) : Operand()) {
            replace(*exit, *to, [&](Emitter& emit, Operand start, Operand bytes) {
                emit.emit({.op = Op::Call,
                           .operands = {routineIn(memory_.module(), Routine::FillBytes), start, bytes, byte}},
                          Type::Void);
            });
            return;
        }
        const Instruction* load =
            induction_.isInvariant(value) ? nullptr : definitions_.instruction(value, Op::Load);
        const Instruction* from = load && load->type == store->type ? walkedElement(*load) : nullptr;
        if (!from || overlap(memory_.targets(from->a()), memory_.targets(to->a()))) return;
        replace(*exit, *to, [&, source = *from](Emitter& emit, Operand start, Operand bytes) {
            const Operand origin = firstAddress(source, *exit, emit);
            emit.emit({.op = Op::Call,
                       .operands = {routineIn(memory_.module(), Routine::CopyBytes), start, origin, bytes}},
                      Type::Void);
        });
    }

private:
    /// Null unless that store, and a load of the value it stores, are all that the loop does with memory.
    static const Instruction* soleStore(const Block& body) {
        const Instruction* store = nullptr;
        for (const Instruction& it : body.code) {
            if (isPure(it.op) || it.op == Op::Load || it.op == Op::Branch) continue;
            if (store || it.op != Op::Store) return nullptr;
            store = &it;
        }
        for (const Instruction& it : body.code)
            if (store && it.op == Op::Load && !(store->b().isVariable() && store->b().var() == it.result))
                return nullptr;
        return store;
    }

    /// The Element that an access uses, if it moves up by one element an iteration.
    const Instruction* walkedElement(const Instruction& access) const {
        const Instruction* element = definitions_.instruction(access.a(), Op::Element);
        if (!element || access.offset != 0 || element->offset != memory_.module().sizeOf(access.type) ||
            !induction_.isInvariant(element->a()))
            return nullptr;
        const std::optional<Linear> index = induction_.linear(element->b());
        return index && index->factor == 1 ? element : nullptr;
    }

    Operand firstAddress(const Instruction& element, const ExitTest& exit, Emitter& emit) const {
        const Operand index = induction_.valueAt(element.b(), exit.counter.start, emit);
        return emit.address(element.a(), index, element.offset, memory_.module().word);
    }

    /// After the call, the loop still makes its last iteration. That changes nothing in memory, and leaves
    /// every variable as the code after the loop expects it.
    template <class EmitCall>
    void replace(const ExitTest& exit, const Instruction& element, const EmitCall& emitCall) {
        const Type type = exit.limit.type();
        const BlockId shortRun = splitEdge(function_, loop_.preheader, loop_.header);
        function_.blocks[loop_.preheader].successors = {loop_.header};
        function_.blocks[loop_.header].phis[0].inputs.push_back({loop_.preheader, exit.counter.start});

        Emitter before(definitions_, loop_.preheader);
        const Operand last = exit.lastValue(before);
        const Operand count =
            before.add(before.subtract(last, exit.counter.start), Operand::integer(type, 1));
        BlockId block = addGuard(function_, loop_.preheader, exit.onEntry(), shortRun);
        block =
            addGuard(function_, block, {Condition::Ge, count, Operand::integer(type, minElements)}, shortRun);

        Emitter emit(definitions_, block);
        const Operand start = firstAddress(element, exit, emit);
        emitCall(emit, start, emit.multiply(emit.convert(count, memory_.module().word), element.offset));
        function_.blocks[loop_.header].phis[0].valueFrom(block) = last;
    }

    const LoopView& loop_;
    Definitions& definitions_;
    Function& function_;
    const Memory& memory_;
    const Induction induction_;
};

} // namespace

void declareIdiomRoutines(Module& module) {
    declareRoutine(module, Routine::FillBytes);
    declareRoutine(module, Routine::CopyBytes);
}

void replaceLoopIdioms(Function& function, const Memory& memory) {
    // The runtime is where those routines are written.
    if (function.inRuntime) return;
    const LoopNest nest(function);
    Definitions definitions(function);
    for (const LoopView& loop : nest.loops()) IdiomFinder(loop, definitions, memory).run();
}

} // namespace floorc::opt
