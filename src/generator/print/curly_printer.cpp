#include "generator/print/curly_printer.h"

#include <fmt/format.h>

namespace floorc::generator {
namespace {

std::string quoted(std::string_view text, char quote) {
    constexpr std::string_view special("\n\t\0\\\"'", 6);
    constexpr std::string_view escapes = "nt0\\\"'";
    std::string result{quote};
    for (const char letter : text) {
        const std::size_t at = special.find(letter);
        result += at == special.npos ? std::string{letter} : std::string{'\\', escapes[at]};
    }
    return result + quote;
}

std::string constant(const Expr& expr) {
    switch (expr.type.kind) {
    case Kind::Boolean: return expr.integer ? "true" : "false";
    case Kind::Char: return quoted(std::string{static_cast<char>(expr.integer)}, '\'');
    case Kind::Real: return expr.text.empty() ? "0.0" : expr.text;
    case Kind::String: return quoted(expr.text, '"');
    default: return std::to_string(expr.integer);
    }
}

/// The name of the variable or function.
std::string nameIn(const Expr& expr) {
    const std::string& name = expr.function ? expr.function->name : expr.variable->name;
    if (!expr.isQualified) return name;
    return (expr.function ? expr.function->owner : expr.variable->owner)->name + "::" + name;
}

} // namespace

std::string CurlyPrinter::expression(const Expr& expr) {
    const std::span<Expr* const> operands = expr.operands;
    const char* step = expr.combine == Op::Add ? "++" : "--";
    switch (expr.op) {
    case Op::Constant: return constant(expr);
    case Op::Variable: return nameIn(expr);
    case Op::Field: return receiver(expr) + "." + nameIn(expr);
    case Op::Element:
        return fmt::format("{}{}[{}]", lineBreak(expr), receiver(expr), expression(*operands[1]));
    case Op::Sign: return signedTerm(expr);
    case Op::Group: return group(expr, false);
    case Op::Negate: return "-" + receiver(expr);
    case Op::Not: return "!" + receiver(expr);
    case Op::ToReal:
    case Op::Reference:
    case Op::InPlace: return expression(*operands[0]);
    case Op::Update:
        return fmt::format("{} {}= {}", receiver(expr), symbol(expr.combine), expression(*operands[1]));
    case Op::PreStep: return step + receiver(expr);
    case Op::PostStep: return receiver(expr) + step;
    case Op::Call: return nameIn(expr) + arguments(operands);
    case Op::MethodCall: return receiver(expr) + "." + nameIn(expr) + arguments(operands.subspan(1));
    default: return infix(expr);
    }
}

std::string CurlyPrinter::arguments(std::span<Expr* const> operands) {
    return "(" + listOf(operands, [&](const Expr* it) { return expression(*it); }) + ")";
}

std::string CurlyPrinter::declaration(Stmt& stmt) {
    const std::string head = typeName(stmt.variable->type) + " " + stmt.variable->name;
    return stmt.exprs.empty() ? head : head + " = " + expressionOf(stmt);
}

std::string CurlyPrinter::parameter(const Variable& variable) const {
    return typeName(variable.type) + " " + variable.name;
}

std::string CurlyPrinter::parameters(const Function& function) const {
    return "(" + listOf(function.parameters, [&](const Variable* it) { return parameter(*it); }) + ")";
}

std::string CurlyPrinter::heading(const Function& function) const {
    return typeName(function.result) + " " + function.name + parameters(function);
}

std::string CurlyPrinter::heading(const Class& it) const {
    return "class " + it.name + (it.base ? " extends " + it.base->name : "");
}

void CurlyPrinter::braced(const std::string& head, const Body& body) {
    line(head.empty() ? "{" : head + " {");
    statements(body);
    line("}");
}

void CurlyPrinter::statements(const Body& body) {
    indented([&] {
        for (Stmt* stmt : body) statement(*stmt);
    });
}

std::optional<std::string> CurlyPrinter::simpleStatement(Stmt& stmt) {
    switch (stmt.action) {
    case Action::Evaluate: return expressionOf(stmt) + ";";
    case Action::Return: return stmt.exprs.empty() ? "return;" : "return " + expressionOf(stmt) + ";";
    case Action::Break: return "break;";
    case Action::Continue: return "continue;";
    case Action::Goto: return "goto " + stmt.label->name + ";";
    default: return std::nullopt;
    }
}

void CurlyPrinter::statement(Stmt& stmt) {
    if (const std::optional<std::string> text = simpleStatement(stmt)) return line(*text);
    switch (stmt.action) {
    case Action::Declare: return line(declaration(stmt) + ";");
    case Action::Print: return line(printStatement(stmt.exprs[0]->type, expressionOf(stmt)) + ";");
    case Action::Label: return line(stmt.name + ":;");
    case Action::If: return conditional(stmt);
    case Action::While: return braced("while (" + expressionOf(stmt) + ")", stmt.body);
    case Action::For:
        return braced(fmt::format("for ({}{}; {}; {})",
                                  stmt.variable ? typeName(stmt.variable->type) + " " : "",
                                  expressionOf(stmt, 0), expressionOf(stmt, 1), expressionOf(stmt, 2)),
                      stmt.body);
    case Action::ForEach:
        return braced(fmt::format("for ({} : {})", parameter(*stmt.variable), expressionOf(stmt)), stmt.body);
    default: return braced("", stmt.body);
    }
}

void CurlyPrinter::conditional(Stmt& stmt) {
    const std::string head = "if (" + expressionOf(stmt) + ")";
    if (isVaried() && stmt.body.size() == 1 && stmt.otherwise.empty())
        if (const std::optional<std::string> text = simpleStatement(*stmt.body[0]))
            return line(head + " " + *text);
    line(head + " {");
    statements(stmt.body);
    const Body* rest = &stmt.otherwise;
    for (; rest->size() == 1 && rest->front()->action == Action::If; rest = &rest->front()->otherwise) {
        line("} else if (" + expressionOf(*rest->front()) + ") {");
        statements(rest->front()->body);
    }
    if (rest->empty()) return line("}");
    braced("} else", *rest);
}

} // namespace floorc::generator
