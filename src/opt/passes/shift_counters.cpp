// The loop passes expect a loop's test to compare its counter itself. Where it compares the counter plus a
// constant, as in `i + 1 < n`, that sum becomes the counter. Moving the constant to the limit instead would be
// wrong if either side wrapped.
//
//     loop: i = phi 0, next                     loop: k = phi 1, last
//           next = add i, 1               =>          i = add k, -1
//           last = add i, 2                           last = add k, 1
//           branch last < n, loop, done               branch last < n, loop, done
//
// Needs: SSA form, and rotated loops. Keeps: SSA form. It gives loops their preheaders.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::int64_t maxShift = 1 << 16;

bool isSmall(Operand value) {
    return value.isInteger() && -maxShift <= value.value() && value.value() <= maxShift;
}

/// Gives the instruction that must start the header, if the counter has changed.
std::optional<Instruction> shiftCounter(const LoopView& loop, Definitions& definitions) {
    Function& function = definitions.function();
    const Instruction& branch = function.blocks[loop.latch].terminator();
    if (branch.op != Op::Branch || !isInteger(branch.type) || branch.condition < Condition::Lt || branch.condition > Condition::Le)
        return std::nullopt;
    const Induction induction(loop, definitions);
    if (induction.isInvariant(branch.a()) == induction.isInvariant(branch.b())) return std::nullopt;
    const Operand tested = induction.isInvariant(branch.a()) ? branch.b() : branch.a();
    Instruction* sum = definitions.instruction(tested, Op::Add);
    const std::optional<Counter> counter = sum && isSmall(sum->b()) ? induction.counter(sum->a()) : std::nullopt;
    if (!counter || !isSmall(counter->step) || sum->b() == counter->step) return std::nullopt;

    const Type type = tested.type();
    const Line line = sum->line;
    const std::int64_t shift = sum->b().value() - counter->step.value();
    const Operand shifted = function.use(function.newVariable(type));
    sum->operands = {shifted, counter->step};
    const Operand start = Emitter(definitions, loop.preheader).add(counter->start, Operand::integer(type, shift));
    *definitions.phi(counter->value) = {shifted.var(), {{loop.preheader, start}, {loop.latch, tested}}};
    return Instruction{.op = Op::Add, .type = type, .result = counter->value.var(), .line = line, .operands = {shifted, Operand::integer(type, -shift)}};
}

/// Changes one loop at a time, since each change makes the definitions stale.
bool shiftOneCounter(Function& function, std::span<const LoopView>& loops) {
    Definitions definitions(function);
    while (!loops.empty()) {
        const LoopView& loop = loops.front();
        loops = loops.subspan(1);
        if (const std::optional<Instruction> old = shiftCounter(loop, definitions)) {
            std::vector<Instruction>& code = function.blocks[loop.header].code;
            code.insert(code.begin(), *old);
            return true;
        }
    }
    return false;
}

} // namespace

void shiftCounters(Function& function, const Tidier& tidier) {
    constexpr int maxChanges = 32;
    const LoopNest nest(function);
    std::span<const LoopView> loops = nest.loops();
    int changes = 0;
    while (changes < maxChanges && shiftOneCounter(function, loops)) ++changes;
    if (changes == 0) return;
    for (const std::string_view pass : {"gvn", "dce"}) tidier.run(pass);
}

} // namespace floorc::opt
