// Expansion spells out the addresses of elements, and multiplications by powers of two, as
// shifts and additions. The passes after this one can share and move the parts, and those before it see more
// in the whole operations.
//
//                                         w = convert i64 i
//     p = element a, i * 4          =>    bytes = shl w, 2
//                                         p = add ptr a, bytes
//
// A multiplication by one more or one less than a power of two is a shift and an addition, which are done
// sooner than the multiplier is and need no register for the constant.
// Needs: SSA form. Keeps: SSA form and the flow graph.
#include "opt/passes/passes.h"
#include "opt/support/algebra.h"
#include "tac/costs.h"
#include "tac/evaluate.h"

namespace floorc::opt {
namespace {

class Expander {
public:
    Expander(Function& function, const Module& module)
        : function_(function), module_(module), definitions_(function) {}

    void run() {
        // The old code stays whole until the end, as later blocks look up definitions in it.
        IdVector<BlockId, std::vector<Instruction>> expanded;
        for (const Block& block : function_.blocks) {
            code_.reserve(block.code.size());
            for (const Instruction& instruction : block.code) expand(instruction);
            expanded.add(std::exchange(code_, {}));
        }
        for (BlockId id : function_.blocks.ids()) function_.blocks[id].code = std::move(expanded[id]);
    }

private:
    void expand(const Instruction& instruction) {
        line_ = instruction.line;
        if (instruction.op == Op::Element)
            element(instruction.a(), instruction.b(), instruction.offset);
        else if (instruction.op != Op::Mul || !multiplyByShifting(instruction.a(), instruction.b()))
            code_.push_back(instruction);
        code_.back().result = instruction.result;
    }

    void element(Operand base, Operand index, std::int64_t size) {
        // The constant goes last, where a load or store can take it as its offset.
        Sum sum = definitions_.asIndexSum(index);
        constexpr std::int64_t maxOffset = 2000;
        if (std::abs(sum.constant * size) > maxOffset) sum = {index};
        const Operand wide = emit({.op = sum.base.type() == module_.word ? Op::Copy : Op::Convert,
                                   .type = module_.word,
                                   .a = sum.base});
        const Operand bytes = withConstant(Op::Shl, wide, std::countr_zero(static_cast<std::uint64_t>(size)));
        binary(Op::Add, binary(Op::Add, base, bytes), Operand::integer(module_.word, sum.constant * size));
    }

    bool multiplyByShifting(Operand value, Operand factor) {
        static_assert(2 * latency::simple < latency::multiply);
        if (!factor.isInteger() || !value.isVariable()) return false;
        const auto exponent = [&](Op op, std::int64_t a, std::int64_t b) {
            return exponentOfTwo(Operand::integer(factor.type(), evaluateInteger(op, factor.type(), a, b)));
        };
        if (const std::optional<int> shift = exponentOfTwo(factor))
            withConstant(Op::Shl, value, *shift);
        else if (const std::optional<int> below = exponent(Op::Sub, factor.value(), 1))
            binary(Op::Add, withConstant(Op::Shl, value, *below), value);
        else if (const std::optional<int> above = exponent(Op::Add, factor.value(), 1))
            binary(Op::Sub, withConstant(Op::Shl, value, *above), value);
        else if (const std::optional<int> negated = exponent(Op::Sub, 1, factor.value()))
            binary(Op::Sub, value, withConstant(Op::Shl, value, *negated));
        else
            return false;
        return true;
    }

    Operand withConstant(Op op, Operand a, std::int64_t b) {
        return binary(op, a, Operand::integer(a.type(), b));
    }
    Operand binary(Op op, Operand a, Operand b) { return emit({.op = op, .type = a.type(), .a = a, .b = b}); }
    Operand emit(const Expression& expression) {
        code_.push_back(expression.toInstruction(function_.newVariable(expression.type), line_));
        return function_.use(code_.back().result);
    }

    Function& function_;
    const Module& module_;
    const Definitions definitions_;
    std::vector<Instruction> code_;
    Line line_ = 0;
};

} // namespace

void expandOperations(Function& function, const Module& module) {
    Expander(function, module).run();
}

} // namespace floorc::opt
