#include "generator/print/printer.h"

#include "base/internal_error.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::generator {

Precedence precedenceOf(const Expr& expr) {
    switch (expr.op) {
    case Op::Assign:
    case Op::Update: return Precedence::Assignment;
    case Op::Or: return Precedence::Or;
    case Op::And: return Precedence::And;
    case Op::Less:
    case Op::LessOrEqual:
    case Op::Greater:
    case Op::GreaterOrEqual:
    case Op::Equal:
    case Op::NotEqual: return Precedence::Comparison;
    case Op::Add:
    case Op::Subtract:
    case Op::Sign:
    case Op::Join: return Precedence::Sum;
    case Op::Multiply:
    case Op::Divide:
    case Op::Remainder: return Precedence::Product;
    case Op::Negate:
    case Op::Not:
    case Op::PreStep:
    case Op::PostStep:
    case Op::New:
    case Op::NewArray: return Precedence::Prefix;
    case Op::Constant: return expr.integer < 0 ? Precedence::Prefix : Precedence::Primary;
    case Op::ToReal: return precedenceOf(*expr.operands[0]);
    default: return Precedence::Primary;
    }
}

Precedence above(Precedence precedence) {
    return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

std::string names(std::span<Variable* const> variables) {
    return listOf(variables, [](const Variable* it) { return it->name; });
}

std::string_view Printer::symbol(Op op) const {
    switch (op) {
    case Op::Add:
    case Op::Join: return "+";
    case Op::Subtract: return "-";
    case Op::Multiply: return "*";
    case Op::Divide: return "/";
    case Op::Remainder: return "%";
    case Op::Less: return "<";
    case Op::LessOrEqual: return "<=";
    case Op::Greater: return ">";
    case Op::GreaterOrEqual: return ">=";
    case Op::Equal: return "==";
    case Op::NotEqual: return "!=";
    case Op::And: return "&&";
    case Op::Or: return "||";
    case Op::Assign: return "=";
    default: internalError("an operation that the language does not have");
    }
}

std::string Printer::operand(const Expr& expr, Precedence least) {
    return precedenceOf(expr) < least ? "(" + expression(expr) + ")" : expression(expr);
}

std::string Printer::infix(const Expr& expr) {
    const std::string_view sign = symbol(expr.op);
    const Precedence own = precedenceOf(expr);
    const bool groupsLeft = own != Precedence::Assignment && own != Precedence::Comparison;
    return fmt::format("{}{} {} {}", lineBreak(expr),
                       operand(*expr.operands[0], groupsLeft ? own : above(own)), sign,
                       operand(*expr.operands[1], own == Precedence::Assignment ? own : above(own)));
}

std::string Printer::signedTerm(const Expr& expr) {
    return std::string(symbol(expr.combine)) + operand(*expr.operands[0], Precedence::Product);
}

std::string Printer::group(const Expr& expr, bool hasBrackets) {
    const std::string inner = expression(*expr.operands[0]);
    return hasBrackets ? "[" + inner + "]" : "(" + inner + ")";
}

std::string Printer::expressionOf(Stmt& stmt, std::size_t index) {
    noteLine(stmt);
    return expression(*stmt.exprs[index]);
}

void Printer::line(const std::string& text) {
    if (!text.empty()) text_.append(4 * indent_, ' ');
    for (const char letter : text) {
        if (letter == '\n' && text_.back() == ' ') text_.pop_back();
        text_ += letter;
        if (letter != '\n') continue;
        text_.append(4 * (indent_ + 2), ' ');
        ++lineCount_;
    }
    text_ += '\n';
    ++lineCount_;
}

void Printer::nameLines(const std::string& keyword, std::span<Variable* const> variables, const char* end) {
    constexpr std::size_t perLine = 10;
    for (std::size_t first = 0; first < variables.size(); first += perLine)
        line(keyword + " " + names(variables.subspan(first, std::min(perLine, variables.size() - first))) +
             end);
}

void Printer::append(std::string_view text) {
    text_.insert(text_.size() - 1, text);
}

void Printer::indented(const std::function<void()>& write) {
    ++indent_;
    write();
    --indent_;
}

} // namespace floorc::generator
