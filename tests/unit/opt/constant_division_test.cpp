// The code for a division by a constant, run on the dividends where it would first go wrong: those at the
// ends of the range, and those next to a multiple of the divisor.
#include "opt/support/constant_division.h"
#include "tac/evaluate.h"

#include <gtest/gtest.h>

#include <random>

namespace floorc::opt {
namespace {

struct Widths {
    Type type;
    Type word;
};

/// Straight-line code with one input.
class Snippet {
public:
    explicit Snippet(Type type)
        : input(function_.use(function_.newVariable(type))), out(function_, code_, 0) {}

    void run(std::int64_t x) {
        values_.resize(function_.variables.size());
        values_[0] = x;
        for (const Instruction& it : code_) {
            const std::int64_t a = valueOf(it.a());
            values_[it.result.index()] =
                it.op == Op::Convert ? wrap(it.type, static_cast<std::uint64_t>(a))
                                     : evaluateInteger(it.op, it.type, a, valueOf(it.operands.back()));
        }
    }
    std::int64_t valueOf(Operand it) const {
        return it.isVariable() ? values_[it.var().index()] : it.value();
    }
    bool divides() const {
        return std::ranges::any_of(code_,
                                   [](const auto& it) { return isQuotient(it.op) || isRemainder(it.op); });
    }

private:
    Function function_;
    std::vector<Instruction> code_;
    std::vector<std::int64_t> values_;

public:
    const Operand input;
    CodeWriter out;
};

class ConstantDivisor : public testing::TestWithParam<Widths> {
protected:
    std::int64_t plus(std::int64_t a, std::int64_t b) const { return evaluateInteger(Op::Add, type_, a, b); }
    /// Small numbers are as likely as large ones.
    std::int64_t anyNumber() {
        return wrap(type_, random_()) >> random_() % static_cast<unsigned>(CodeWriter::widthOf(type_));
    }

    std::vector<std::int64_t> divisors() {
        std::vector<std::int64_t> all{1'000'000'007, 998'244'353};
        for (std::int64_t d = -100; d <= 1000; ++d) all.push_back(d);
        for (int bit = 7; bit < CodeWriter::widthOf(type_); ++bit)
            for (const std::int64_t step : {-1, 0, 1}) {
                all.push_back(plus(wrap(type_, std::uint64_t{1} << bit), step));
                all.push_back(evaluateInteger(Op::Neg, type_, all.back(), 0));
            }
        for (int i = 0; i < 1000; ++i) all.push_back(anyNumber());
        std::erase_if(all, [](std::int64_t d) { return -1 <= d && d <= 1; });
        return all;
    }

    /// The whole type, its upper half, and one other range.
    std::array<Range, 3> rangesFor(std::int64_t d) {
        const Range all = Range::all(type_);
        const std::int64_t a = anyNumber();
        const std::int64_t b = anyNumber();
        const std::int64_t size = d < 0 ? -(d + 1) : d;
        const Range others[] = {{std::min(a, b), std::max(a, b)},
                                {0, a & all.high},
                                {0, std::max(size, plus(size, size - 1))},
                                {-size, size - 1}};
        return {all, {0, all.high}, others[random_() % std::size(others)]};
    }

    std::vector<std::int64_t> dividends(Range range, std::int64_t d, std::int64_t wanted = 0) {
        std::vector<std::int64_t> all{range.low, range.high, wanted};
        for (const std::int64_t near : {range.low, range.high, std::int64_t{0}, anyNumber()})
            for (const std::int64_t step : {-1, 0, 1}) all.push_back(plus(plus(near / d * d, wanted), step));
        std::erase_if(all, [&](std::int64_t x) { return x < range.low || x > range.high; });
        return all;
    }

    const Type type_ = GetParam().type;
    const Type word_ = GetParam().word;
    std::mt19937_64 random_{1994};
};

TEST_P(ConstantDivisor, GivesWhatTheDividerDoes) {
    for (const std::int64_t d : divisors())
        for (const Range range : rangesFor(d)) {
            Snippet code(type_);
            std::vector<std::pair<Op, Operand>> results;
            const bool hasQuotient = random_() % 4 == 0;
            for (const Op op : {Op::Div, Op::Rem, Op::FloorDiv, Op::FloorRem})
                results.emplace_back(op,
                                     writeDivision(code.out, {op, code.input, range, d, hasQuotient}, word_));
            ASSERT_FALSE(code.divides());
            for (const std::int64_t x : dividends(range, d)) {
                code.run(x);
                for (const auto& [op, result] : results)
                    ASSERT_EQ(code.valueOf(result), evaluateInteger(op, type_, x, d))
                        << x << " by " << d << " from " << range.low << " to " << range.high;
            }
        }
}

TEST_P(ConstantDivisor, TestsARemainderWithoutComputingIt) {
    int tests = 0;
    for (const std::int64_t d : divisors())
        for (const Range range : rangesFor(d)) {
            Snippet code(type_);
            const Op op = random_() % 2 == 0 ? Op::Rem : Op::FloorRem;
            const std::int64_t wanted = random_() % 2 == 0 ? 0 : anyNumber() % d;
            const auto test = writeRemainderTest(code.out, {op, code.input, range, d}, wanted, word_);
            if (!test) continue;
            ++tests;
            for (const std::int64_t x : dividends(range, d, wanted)) {
                code.run(x);
                ASSERT_EQ(holds(test->condition, code.valueOf(test->a), code.valueOf(test->b)),
                          evaluateInteger(op, type_, x, d) == wanted)
                    << x << " by " << d << " leaves " << wanted;
            }
        }
    EXPECT_GT(tests, 1000);
}

TEST_P(ConstantDivisor, FoldsAFactorAndAnAddendIntoARemainder) {
    for (const std::int64_t d : divisors()) {
        const std::int64_t factor = static_cast<std::int64_t>(random_() % 2000) + 2;
        const std::int64_t addend = static_cast<std::int64_t>(random_() % 100'000);
        const Range bases{random_() % 2 == 0 ? 0 : -1000, static_cast<std::int64_t>(random_() % 1'000'000)};
        const Range range{bases.low * factor + addend, bases.high * factor + addend};
        const Op op = random_() % 2 == 0 ? Op::Rem : Op::FloorRem;
        Snippet code(type_);
        const Operand x = code.out.binary(Op::Add, code.out.binary(Op::Mul, code.input, factor), addend);
        const Operand result =
            writeDivision(code.out, {op, x, range, d, false, code.input, factor, addend}, word_);
        for (const std::int64_t base : dividends(bases, d)) {
            code.run(base);
            ASSERT_EQ(code.valueOf(result), evaluateInteger(op, type_, base * factor + addend, d));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Widths, ConstantDivisor,
                         testing::Values(Widths{Type::I32, Type::I32}, Widths{Type::I32, Type::I64},
                                         Widths{Type::I64, Type::I64}));

} // namespace
} // namespace floorc::opt
