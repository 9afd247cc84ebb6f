// cpy and CutePy. Layout means nothing in them, but it is written as Python needs it, and Python takes their
// declarations and braces for comments.
#include "generator/print/bodies.h"
#include "generator/print/printer.h"

#include <fmt/format.h>

#include <set>

namespace floorc::generator {
namespace {

/// Whether `//` or `%` is among a term's own operators.
bool holdsDivision(const Expr& term) {
    return precedenceOf(term) == Precedence::Product &&
           (term.op != Op::Multiply || holdsDivision(*term.operands[0]));
}

/// Adds the variables that a function's own statements name.
void addNamed(const Function& function, std::set<const Variable*>& named) {
    forEachStmt(function.body, [&](const Stmt& stmt) {
        for (const Expr* expr : stmt.exprs)
            forEachExpr(*expr, [&](const Expr& part) { named.insert(part.variable); });
    });
}

class PythonLikePrinter : public Printer {
protected:
    /// What differs between the two in how a statement is written.
    struct Style {
        const char* end;
        /// Parentheses go round a condition and a result, and brackets round what `not` negates.
        bool encloses;
        bool hasElif;
    };

    PythonLikePrinter(Style style, Layout layout) : Printer(layout), style_(style) {}

    /// The declarations and nested functions.
    virtual void preamble(const Function& function) = 0;

    void definition(const Function& function) {
        line(fmt::format("def {}({}):", function.name, names(function.parameters)));
        line("#{");
        indented([&] {
            preamble(function);
            statements(function.body, Next::Other);
        });
        line("#}");
        line("");
    }

    void nestedFunctions(const Function& function) {
        if (!function.nested.empty()) line("");
        for (const Function* nested : function.nested) definition(*nested);
    }

    void statements(const Body& body, Next next) {
        const Body shown = written(body);
        for (Stmt* stmt : shown) statement(*stmt, next);
        if (!shown.empty()) return;
        // There must be a statement, and there is no `pass`.
        line("while " + enclosed("0 > 1") + ":");
        indented([&] { line(std::string("print(0)") + style_.end); });
    }

private:
    std::string_view symbol(Op op) const override {
        return op == Op::Divide ? "//" : op == Op::And ? "and" : op == Op::Or ? "or" : Printer::symbol(op);
    }

    std::string enclosed(const std::string& text) const { return style_.encloses ? "(" + text + ")" : text; }

    std::string expression(const Expr& expr) override {
        switch (expr.op) {
        case Op::Constant: return std::to_string(expr.integer);
        case Op::Variable: return expr.variable->name;
        case Op::Read: return "int(input())";
        case Op::Assign: return infix(expr);
        case Op::Call:
            return expr.function->name + "(" +
                   listOf(expr.operands, [&](const Expr* it) { return expression(*it); }) + ")";
        case Op::Sign: return signedTerm(expr);
        case Op::Group: return group(expr, expr.type.is(Kind::Boolean));
        case Op::Negate: return "-" + operand(*expr.operands[0], Precedence::Primary);
        case Op::Not:
            return "not " + condition(*expr.operands[0],
                                      style_.encloses ? Precedence::Primary : Precedence::Comparison);
        case Op::And:
        case Op::Or:
            return fmt::format("{} {} {}", condition(*expr.operands[0], precedenceOf(expr)), symbol(expr.op),
                               condition(*expr.operands[1], above(precedenceOf(expr))));
        case Op::Add:
        case Op::Subtract:
            return fmt::format("{} {} {}", expression(*expr.operands[0]), symbol(expr.op),
                               term(*expr.operands[1], false));
        case Op::Multiply:
        case Op::Divide:
        case Op::Remainder: return term(expr, holdsDivision(expr));
        default: return infix(expr);
        }
    }

    std::string condition(const Expr& expr, Precedence least) {
        return precedenceOf(expr) < least ? "[" + expression(expr) + "]" : expression(expr);
    }

    /// A leading `-` belongs to the first factor only in a first term that divides: `-a // 2`.
    std::string term(const Expr& expr, bool mayHaveSign) {
        if (expr.op == Op::Negate && mayHaveSign) return expression(expr);
        if (precedenceOf(expr) != Precedence::Product) return factor(expr);
        return fmt::format("{}{} {} {}", lineBreak(expr), term(*expr.operands[0], mayHaveSign),
                           symbol(expr.op), factor(*expr.operands[1]));
    }

    std::string factor(const Expr& expr) {
        return expr.op == Op::Constant ? expression(expr) : operand(expr, Precedence::Primary);
    }

    void statement(Stmt& stmt, Next next) {
        switch (stmt.action) {
        case Action::Declare: return line(stmt.variable->name + " = " + expressionOf(stmt) + style_.end);
        case Action::Evaluate: return line(expressionOf(stmt) + style_.end);
        case Action::Print: return line("print(" + expressionOf(stmt) + ")" + style_.end);
        case Action::Return: return line("return " + enclosed(expressionOf(stmt)) + style_.end);
        case Action::While: return body("while " + enclosed(expressionOf(stmt)), stmt.body, next);
        default: return branches("if ", stmt, next);
        }
    }

    void branches(const char* keyword, Stmt& stmt, Next next) {
        const Body& rest = stmt.otherwise;
        body(keyword + enclosed(expressionOf(stmt)), stmt.body, rest.empty() ? next : Next::Else);
        if (style_.hasElif && rest.size() == 1 && rest[0]->action == Action::If && !takes(*rest[0], next))
            branches("elif ", *rest[0], next);
        else if (!rest.empty())
            body("else", rest, next);
    }

    void body(const std::string& head, const Body& inner, Next next) {
        const bool isBare = braces_.leavesOut(inner, next);
        line(head + (isBare ? ":" : ": #{"));
        indented([&] { statements(inner, isBare ? next : Next::Other); });
        if (!isBare) line("#}");
    }

    Style style_;
    Braces braces_;
};

class CpyPrinter : PythonLikePrinter {
public:
    CpyPrinter(const Function& main, Layout layout)
        : PythonLikePrinter({.end = "", .encloses = false, .hasElif = true}, layout), main_(main) {}

    /// The variables that functions name must be globals. Of the others, some are.
    std::string print() {
        std::set<const Variable*> named;
        addNamedInside(main_, named);
        std::vector<Variable*> own;
        for (Variable* variable : main_.locals)
            (named.contains(variable) || variable->index % 4 == 1 ? globals_ : own).push_back(variable);
        nameLines("#int", globals_);
        nestedFunctions(main_);
        line("#def main");
        nameLines("#int", own);
        statements(main_.body, Next::Other);
        return finish();
    }

private:
    static void addNamedInside(const Function& function, std::set<const Variable*>& named) {
        for (const Function* nested : function.nested) {
            addNamed(*nested, named);
            addNamedInside(*nested, named);
        }
    }

    /// `global` lines are official both before and after the nested functions.
    void preamble(const Function& function) override {
        std::set<const Variable*> named;
        addNamed(function, named);
        std::vector<Variable*> used = globals_;
        std::erase_if(used, [&](const Variable* it) { return !named.contains(it); });
        const std::size_t before =
            !isVaried() || function.parameters.size() % 2 == 0 ? used.size() : used.size() / 2;
        nameLines("#int", function.locals);
        nameLines("global", std::span(used).first(before));
        nestedFunctions(function);
        nameLines("global", std::span(used).subspan(before));
    }

    const Function& main_;
    std::vector<Variable*> globals_;
};

class CutepyPrinter : PythonLikePrinter {
public:
    explicit CutepyPrinter(Layout layout)
        : PythonLikePrinter({.end = ";", .encloses = true, .hasElif = false}, layout) {}

    std::string print(const Function& whole) {
        for (const Function* main : whole.nested) definition(*main);
        line("if __name__ == \"__main__\":");
        indented([&] { statements(whole.body, Next::Other); });
        return finish();
    }

private:
    /// A `#declare` is official with and without its `;`.
    void preamble(const Function& function) override {
        nameLines("#declare", function.locals, isVaried() && function.parameters.size() % 3 == 1 ? ";" : "");
        nestedFunctions(function);
    }
};

} // namespace

std::string printCpy(Program& program) {
    return CpyPrinter(*program.main, program.layout).print();
}

std::string printCutepy(Program& program) {
    return CutepyPrinter(program.layout).print(*program.main);
}

} // namespace floorc::generator
