// Turns a generated program into source text. This class has what all the languages share: indented lines,
// and infix expressions with no more parentheses than they need.
#pragma once

#include "generator/model.h"

#include <span>
#include <string_view>

namespace floorc::generator {

std::string printFloor2009(Program& program);
std::string printCimple(Program& program);
std::string printStarlet(Program& program);
std::string printGreekpp(Program& program);
std::string printLatteFlat(Program& program);
std::string printLatte(Program& program);
std::string printCasepp(Program& program);
std::string printMinimalpp(Program& program);
std::string printCpy(Program& program);
std::string printCutepy(Program& program);

enum class Precedence : std::uint8_t { Assignment, Or, And, Comparison, Sum, Product, Prefix, Primary };

Precedence precedenceOf(const Expr& expr);
Precedence above(Precedence precedence);

/// The items' texts with commas between.
template <class Items, class Text>
std::string listOf(const Items& items, const Text& text) {
    std::string list;
    for (const auto& item : items) list += (list.empty() ? "" : ", ") + text(item);
    return list;
}

std::string names(std::span<Variable* const> variables);

class Printer {
public:
    explicit Printer(Layout layout = Layout::Varied) : layout_(layout) {}
    virtual ~Printer() = default;

protected:
    Layout layout() const { return layout_; }
    bool isVaried() const { return layout_ == Layout::Varied; }
    virtual std::string expression(const Expr& expr) = 0;
    /// By default, as in C.
    virtual std::string_view symbol(Op op) const;

    /// In parentheses if it binds less tightly than `least`.
    std::string operand(const Expr& expr, Precedence least);
    std::string infix(const Expr& expr);
    std::string signedTerm(const Expr& expr);
    std::string group(const Expr& expr, bool hasBrackets);
    /// A line end if the expression starts a line, or else nothing.
    static std::string lineBreak(const Expr& expr) { return expr.startsLine ? "\n" : ""; }
    /// The statement's expressions are to go on the next line written.
    void noteLine(Stmt& stmt) const { stmt.line = lineCount_ + 1; }
    /// Calls `noteLine`.
    std::string expressionOf(Stmt& stmt, std::size_t index = 0);

    /// What follows a line end within the text is indented further.
    void line(const std::string& text);
    /// As many lines as the variables' names need, each between a keyword and an end.
    void nameLines(const std::string& keyword, std::span<Variable* const> variables, const char* end = "");
    /// Adds to the last line.
    void append(std::string_view text);
    void indented(const std::function<void()>& write);
    std::string finish() { return std::move(text_); }

private:
    Layout layout_;
    std::string text_;
    int lineCount_ = 0;
    std::size_t indent_ = 0;
};

} // namespace floorc::generator
