// The loop passes expect a loop's test to compare its counter itself. Where it compares the counter plus a
// constant, as in `i + 2 <= n`, that sum becomes the counter. Moving the constant to the limit instead would
// be wrong if either side wrapped.
//
//     loop: i = phi 0, next                     loop: k = phi 2, last
//           next = add i, 1               =>          i = add k, -2
//           last = add i, 3                           last = add k, 1
//           branch last <= n, loop, done              branch last <= n, loop, done
//
// Any other variable that keeps a constant distance from the counter is also computed from it.
// Needs: SSA form, and rotated loops. Keeps: SSA form. It has gvn and dce tidy up.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::int64_t maxShift = 1 << 16;

bool isSmall(std::int64_t value) {
    return -maxShift <= value && value <= maxShift;
}

/// A phi that is to give way to an instruction.
struct Replacement {
    BlockId header;
    Instruction sum;
};

class Shifter {
public:
    Shifter(const LoopView& loop, Definitions& definitions, std::vector<Replacement>& replacements)
        : loop_(loop), definitions_(definitions), function_(definitions.function()),
          induction_(loop, definitions), replacements_(replacements) {}

    void run() {
        const Instruction& branch = function_.blocks[loop_.latch].terminator();
        if (branch.op != Op::Branch || !isInteger(branch.type) || branch.condition < Condition::Lt ||
            branch.condition > Condition::Le ||
            induction_.isInvariant(branch.a()) == induction_.isInvariant(branch.b()))
            return;
        const Operand tested = induction_.isInvariant(branch.a()) ? branch.b() : branch.a();
        const Sum sum = definitions_.asSum(tested);
        const std::optional<Counter> counter = induction_.counter(sum.base);
        if (!counter || !counter->step.isInteger() || !isSmall(counter->step.value()) ||
            !isSmall(sum.constant) || sum.constant == 0)
            return;
        for (const Phi& phi : function_.blocks[loop_.header].phis)
            if (const std::optional<std::int64_t> distance = distanceFrom(*counter, phi))
                replace(phi.result, counter->value, *distance);
        if (sum.constant != counter->step.value())
            shift(*counter, tested, sum.constant - counter->step.value());
    }

private:
    Sum asSum(Operand value) const {
        return value.isInteger() ? Sum{{}, value.value()} : definitions_.asSum(value);
    }

    std::optional<std::int64_t> distanceFrom(const Counter& counter, const Phi& phi) const {
        const Operand value = function_.use(phi.result);
        if (value == counter.value || value.type() != counter.value.type()) return std::nullopt;
        const Sum start = asSum(phi.valueFrom(loop_.preheader));
        const Sum origin = asSum(counter.start);
        if (start.base != origin.base || !isSmall(start.constant) || !isSmall(origin.constant))
            return std::nullopt;
        const std::int64_t distance = start.constant - origin.constant;
        const Sum next = asSum(phi.valueFrom(loop_.latch));
        const std::int64_t step = counter.step.value();
        if (next != Sum{value, step} && next != Sum{counter.value, step + distance}) return std::nullopt;
        return distance;
    }

    void shift(const Counter& counter, Operand tested, std::int64_t distance) {
        const Operand shifted = function_.use(function_.newVariable(tested.type()));
        definitions_.instruction(tested)->operands = {shifted, counter.step};
        const Operand start = Emitter(definitions_, loop_.preheader)
                                  .add(counter.start, Operand::integer(tested.type(), distance));
        definitions_.addPhi(loop_.header, {shifted.var(), {{loop_.preheader, start}, {loop_.latch, tested}}});
        replace(counter.value.var(), shifted, -distance);
    }

    void replace(VarId variable, Operand base, std::int64_t distance) {
        const Line line = function_.blocks[loop_.latch].terminator().line;
        replacements_.push_back({loop_.header,
                                 {.op = Op::Add,
                                  .type = base.type(),
                                  .result = variable,
                                  .line = line,
                                  .operands = {base, Operand::integer(base.type(), distance)}}});
    }

    const LoopView& loop_;
    Definitions& definitions_;
    Function& function_;
    const Induction induction_;
    std::vector<Replacement>& replacements_;
};

} // namespace

void shiftCounters(Function& function, const Tidier& tidier) {
    const LoopNest nest(function);
    Definitions definitions(function);
    std::vector<Replacement> replacements;
    for (const LoopView& loop : nest.loops()) Shifter(loop, definitions, replacements).run();
    if (replacements.empty()) return;
    // The counter's own sum comes last for its loop, and so ends up before those that use it.
    for (const Replacement& replacement : replacements) {
        Block& header = function.blocks[replacement.header];
        std::erase_if(header.phis, [&](const Phi& phi) { return phi.result == replacement.sum.result; });
        header.code.insert(header.code.begin(), replacement.sum);
    }
    for (const std::string_view pass : {"gvn", "dce"}) tidier.run(pass);
}

} // namespace floorc::opt
