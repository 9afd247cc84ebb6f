// The start, the bound and the step have been checked, so those that are constants have their values.
#include "sema/counted_loops.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

bool mayMeetBound(const Count& count) {
    if (count.step && count.step->isConstant && count.step->value == 0) return false;
    const Expr& first = *count.start->source;
    if (!first.isConstant || !count.bound->isConstant || (count.step && !count.step->isConstant)) return true;
    const std::int64_t distance = count.bound->value - first.value;
    const std::int64_t step = count.step ? count.step->value : 1;
    return distance % step == 0 && distance / step >= 0;
}

void warnIfCounterWraps(Context& context, const Count& count) {
    if (!count.bound->isConstant || (count.step && !count.step->isConstant)) return;
    const std::int64_t step = count.step ? count.step->value : 1;
    if (step == 0 || context.program.integerBits() != 32) return;
    // A loop that counts down is mirrored, so that all of these count up.
    const std::int64_t sign = step > 0 ? 1 : -1;
    const std::int64_t limit = step > 0 ? INT32_MAX : INT32_MIN;
    const std::int64_t stride = sign * step;
    const std::int64_t highest =
        sign * count.bound->value - (context.program.settings.forBound == ForBound::Inclusive ? 0 : 1);
    const Expr& start = *count.start->source;
    if (start.isConstant && sign * start.value > highest) return;
    const std::int64_t last = start.isConstant ? highest - (highest - sign * start.value) % stride : highest;
    if (last + stride <= sign * limit) return;
    const bool isCertain = start.isConstant || highest == sign * limit;
    context.report(Code::CounterWraps, count.bound->range, step, isCertain ? "takes" : "can take",
                   context.textOf(count.start->target->range), step > 0 ? "largest" : "smallest", limit);
}

} // namespace floorc::sema
