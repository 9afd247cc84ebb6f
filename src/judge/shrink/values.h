// A fault often shows only for certain values, so the best constant to put for an expression is the value
// that it had. That is found as a student would find it: by printing it, and running the program.
#pragma once

#include "judge/shrink/draft.h"

#include <optional>

namespace floorc::judge::shrinker {

/// Which of the times that an expression is evaluated.
enum class Moment : std::uint8_t { First, Last };

class Values {
public:
    explicit Values(const Draft& draft);

    /// The value of an integer expression just before its statement, in decimal. None if it is not known.
    std::optional<std::string> of(const Expression& expression, Moment moment);
    /// The first value that a statement reads.
    std::optional<std::string> readBy(const Statement& read);

    /// The program shows how its language prints an integer.
    bool canPrint() const { return !beforePrinted_.empty(); }
    /// A whole statement.
    std::string printing(std::string_view expression) const;

private:
    const std::vector<std::string>& watch(const ast::Expr& expr, const ast::Stmt& statement);

    const Draft& draft_;
    std::string beforePrinted_;
    std::string afterPrinted_;
    std::map<const ast::Expr*, std::vector<std::string>> watched_;
};

/// A value as it can be written in the place of an expression.
std::string constantFor(const Expression& expression, const std::string& value);

/// The shortest start of the program's input, in whole lines, with which it does the same.
std::string inputReadBy(const Program& program);

} // namespace floorc::judge::shrinker
