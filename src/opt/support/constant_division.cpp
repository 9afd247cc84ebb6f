#include "opt/support/constant_division.h"

#include "tac/evaluate.h"

namespace floorc::opt {
namespace {

__extension__ using Wide = unsigned __int128;

std::uint64_t bitsOf(std::int64_t value) {
    return static_cast<std::uint64_t>(value);
}
std::uint64_t magnitude(std::int64_t value) {
    return value < 0 ? 0 - bitsOf(value) : bitsOf(value);
}
std::uint64_t magnitude(Range range) {
    return std::max(magnitude(range.low), magnitude(range.high));
}

/// `multiplier * divisor` is 2 to the power of `width + shift`, plus `error`.
struct Reciprocal {
    std::uint64_t multiplier;
    int shift;
    std::uint64_t error;
};

/// The least precise one that is exact for dividends up to `largest`. The divisor is not a power of two.
Reciprocal reciprocalOf(std::uint64_t divisor, Wide largest, Type word) {
    for (int shift = 0;; ++shift) {
        const Wide one = Wide{1} << (CodeWriter::widthOf(word) + shift);
        const Wide multiplier = one / divisor + 1;
        const Wide error = multiplier * divisor - one;
        if (error * largest < one)
            return {static_cast<std::uint64_t>(multiplier), shift, static_cast<std::uint64_t>(error)};
    }
}

/// What an odd number must be multiplied by to give 1, in wrapping arithmetic. Each of Newton's steps doubles
/// the number of right bits.
std::uint64_t inverseOf(std::uint64_t odd) {
    std::uint64_t inverse = odd;
    while (inverse * odd != 1) inverse *= 2 - inverse * odd;
    return inverse;
}

class Divider {
public:
    Divider(CodeWriter& out, const ConstantDivision& division, Type word)
        : out_(out), it_(division), x_(division.dividend), type_(x_.type()), word_(word),
          size_(magnitude(division.divisor)), maybeNegative_(division.range.low < 0) {}

    Operand result() {
        const bool wantsQuotient = isQuotient(it_.op);
        if (roundsDown(it_.op) && it_.divisor < 0) return flooredByNegative(wantsQuotient);
        if (roundsDown(it_.op) && maybeNegative_) return floored(wantsQuotient);
        if (!wantsQuotient) return remainder();
        return it_.divisor < 0 ? out_.negate(quotient()) : quotient();
    }

    std::optional<Comparison> test(std::int64_t wanted) {
        if (it_.divisor < 0 || magnitude(wanted) >= size_ || it_.hasQuotient) return std::nullopt;
        if (roundsDown(it_.op) && maybeNegative_ && wanted != 0) return std::nullopt;
        if (isPowerOfTwo()) {
            // A remainder other than zero also tells the dividend's sign.
            const std::uint64_t sign = wanted != 0 ? bitsOf(Range::all(type_).low) : 0;
            const std::uint64_t mask = (size_ - 1) | (maybeNegative_ || wanted < 0 ? sign : 0);
            return Comparison{Condition::Eq, apply(Op::And, x_, mask),
                              constant(type_, bitsOf(wanted) & mask)};
        }
        if (wanted < 0 || it_.range.high < wanted) return std::nullopt;
        if (size_ % 2 == 1) return testByProduct(wanted, type_, inverseOf(size_), 1);
        // With twice the precision, no other dividend's fraction comes near those of the multiples.
        const Wide largest = 2 * (Wide{magnitude(it_.range)} + size_);
        if (largest >> CodeWriter::widthOf(word_) != 0) return std::nullopt;
        const Reciprocal reciprocal = reciprocalOf(size_, largest, word_);
        if (reciprocal.shift > 0) return std::nullopt;
        return testByProduct(wanted, word_, reciprocal.multiplier, reciprocal.error);
    }

private:
    static Operand constant(Type type, std::uint64_t bits) {
        return Operand::integer(type, wrap(type, bits));
    }
    Operand apply(Op op, Operand a, std::uint64_t bits) { return out_.binary(op, a, wrap(a.type(), bits)); }
    bool isPowerOfTwo() const { return std::has_single_bit(size_); }
    bool isUnderTwice() const { return !maybeNegative_ && bitsOf(it_.range.high) / 2 < size_; }

    /// Multiplying `k * divisor` gives `k * step`, and any other number gives something far from those.
    Comparison testByProduct(std::int64_t wanted, Type type, std::uint64_t multiplier, std::uint64_t step) {
        const std::int64_t least = wanted == 0 && maybeNegative_ ? it_.range.low / it_.divisor : 0;
        const std::int64_t most = (it_.range.high - wanted) / it_.divisor;
        const Operand product = apply(Op::Mul, out_.convert(x_, type), multiplier);
        return {Condition::BelowEq,
                apply(Op::Sub, product, bitsOf(wanted) * multiplier + bitsOf(least) * step),
                constant(type, (bitsOf(most) - bitsOf(least)) * step)};
    }

    /// This and `remainder` round toward zero, and divide by the divisor's magnitude.
    Operand quotient() {
        if (isPowerOfTwo())
            return out_.binary(Op::Sar, maybeNegative_ ? out_.binary(Op::Add, x_, bias()) : x_,
                               std::countr_zero(size_));
        const Operand below = upperProduct(x_, magnitude(it_.range), maybeNegative_);
        return maybeNegative_ ? out_.binary(Op::Sub, below, out_.signOf(x_)) : below;
    }

    Operand remainder() {
        if (isPowerOfTwo()) {
            if (!maybeNegative_) return apply(Op::And, x_, size_ - 1);
            const Operand added = bias();
            return out_.binary(Op::Sub, apply(Op::And, out_.binary(Op::Add, x_, added), size_ - 1), added);
        }
        if (isUnderTwice()) return addDivisorIfNegative(apply(Op::Sub, x_, size_));
        const Reciprocal reciprocal = reciprocalOf(size_, magnitude(it_.range), word_);
        if (reciprocal.shift > 0 || it_.hasQuotient) return leftOver(quotient());
        const Operand scaled = fromFraction(reciprocal, 0);
        // A negative dividend's fraction is counted from the other end.
        return maybeNegative_ ? out_.binary(Op::Sub, scaled, apply(Op::And, out_.signOf(x_), size_ - 1))
                              : scaled;
    }

    Operand floored(bool wantsQuotient) {
        if (isPowerOfTwo())
            return wantsQuotient ? out_.binary(Op::Sar, x_, std::countr_zero(size_))
                                 : apply(Op::And, x_, size_ - 1);
        if (!wantsQuotient && Range{-it_.divisor, it_.divisor - 1}.contains(it_.range))
            return addDivisorIfNegative(x_);
        // Adding a multiple of the divisor leaves no dividend negative, if a word has room for that.
        const std::uint64_t times = (magnitude(it_.range.low) - 1) / size_ + 1;
        const Wide largest = Wide{times} * size_ + magnitude(it_.range);
        if (largest >> CodeWriter::widthOf(word_) == 0)
            if (const Reciprocal reciprocal = reciprocalOf(size_, largest, word_); reciprocal.shift == 0) {
                if (!wantsQuotient && !it_.hasQuotient) return fromFraction(reciprocal, times * size_);
                const Operand raised = apply(Op::Add, out_.convert(x_, word_), times * size_);
                const Operand upper = apply(Op::MulHighUnsigned, raised, reciprocal.multiplier);
                const Operand floor = apply(Op::Sub, out_.convert(upper, type_), times);
                return wantsQuotient ? floor : leftOver(floor);
            }
        // For a negative x, the floor of x / d is ~(~x / d), and ~x is not negative.
        const Operand flip = out_.signOf(x_);
        const Operand upper = upperProduct(out_.binary(Op::Xor, x_, flip), magnitude(it_.range), false);
        const Operand floor = out_.binary(Op::Xor, upper, flip);
        return wantsQuotient ? floor : leftOver(floor);
    }

    /// The two roundings differ where the remainder toward zero is positive.
    Operand flooredByNegative(bool wantsQuotient) {
        const Operand truncated = quotient();
        const Operand rest = leftOver(truncated);
        const Operand differs = out_.signOf(out_.negate(rest));
        return wantsQuotient ? out_.binary(Op::Sub, differs, truncated)
                             : out_.binary(Op::Add, rest, out_.binary(Op::And, differs, it_.divisor));
    }

    /// What makes a shift round toward zero: the divisor less one for a negative dividend, and otherwise 0.
    Operand bias() {
        const int bits = std::countr_zero(size_);
        if (bits == 1) return out_.binary(Op::Shr, x_, CodeWriter::widthOf(type_) - 1);
        // The upper half of a widened number is all sign already.
        const Operand signs = type_ == word_ ? out_.signOf(x_) : out_.convert(x_, word_);
        return out_.convert(out_.binary(Op::Shr, signs, CodeWriter::widthOf(word_) - bits), type_);
    }

    /// The floor of the product of a number and the reciprocal.
    Operand upperProduct(Operand number, std::uint64_t largest, bool isSigned) {
        const Reciprocal reciprocal = reciprocalOf(size_, largest, word_);
        const Operand wide = out_.convert(number, word_);
        // A signed multiplication takes such a multiplier to be a whole word less than it is.
        const bool hasTopBit = wrap(word_, reciprocal.multiplier) < 0;
        Operand upper =
            apply(hasTopBit && !isSigned ? Op::MulHighUnsigned : Op::MulHigh, wide, reciprocal.multiplier);
        if (hasTopBit && isSigned) upper = out_.binary(Op::Add, upper, wide);
        return out_.convert(out_.binary(Op::Sar, upper, reciprocal.shift), type_);
    }

    /// The remainder of the dividend plus `raise`, from the lower word of its product.
    Operand fromFraction(const Reciprocal& reciprocal, std::uint64_t raise) {
        // Where the sign is needed the dividend is computed anyway, and an addend would cost one more step.
        const bool isFolded = !maybeNegative_ || roundsDown(it_.op);
        const std::uint64_t factor = isFolded ? bitsOf(it_.factor) : 1;
        const std::uint64_t addend = (isFolded ? bitsOf(it_.addend) : 0) + raise;
        const Operand product =
            apply(Op::Mul, out_.convert(isFolded ? it_.base : x_, word_), factor * reciprocal.multiplier);
        const Operand fraction = apply(Op::Add, product, addend * reciprocal.multiplier);
        return out_.convert(apply(Op::MulHighUnsigned, fraction, size_), type_);
    }

    Operand leftOver(Operand quotient) { return out_.binary(Op::Sub, x_, apply(Op::Mul, quotient, size_)); }
    Operand addDivisorIfNegative(Operand value) {
        return out_.binary(Op::Add, value, apply(Op::And, out_.signOf(value), size_));
    }

    CodeWriter& out_;
    const ConstantDivision& it_;
    const Operand x_;
    const Type type_;
    const Type word_;
    /// The divisor's magnitude.
    const std::uint64_t size_;
    const bool maybeNegative_;
};

} // namespace

Operand writeDivision(CodeWriter& out, const ConstantDivision& division, Type word) {
    return Divider(out, division, word).result();
}

std::optional<Comparison> writeRemainderTest(CodeWriter& out, const ConstantDivision& division,
                                             std::int64_t wanted, Type word) {
    return Divider(out, division, word).test(wanted);
}

} // namespace floorc::opt
