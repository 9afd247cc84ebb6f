// C-imple, Starlet, greek++, case++ and minimal++. They share their expressions, and put `;` between
// statements.
#include "generator/print/bodies.h"
#include "generator/print/printer.h"

#include <fmt/format.h>

#include <utility>

namespace floorc::generator {
namespace {

class CoursePrinter : public Printer {
public:
    using Printer::Printer;

protected:
    /// Any statement but an assignment.
    virtual void statement(Stmt& stmt) = 0;
    virtual std::string inputStatement(const std::string& name) const = 0;
    /// What goes before an argument.
    virtual std::string_view mark(Passing passing) const {
        return passing == Passing::Value ? "in " : passing == Passing::Reference ? "inout " : "inandout ";
    }

    std::string_view symbol(Op op) const override {
        switch (op) {
        case Op::Equal: return "=";
        case Op::NotEqual: return "<>";
        case Op::And: return "and";
        case Op::Or: return "or";
        case Op::Not: return "not";
        default: return Printer::symbol(op);
        }
    }

    std::string expression(const Expr& expr) override {
        switch (expr.op) {
        case Op::Constant: return std::to_string(expr.integer);
        case Op::Variable: return expr.variable->name;
        case Op::Reference: return expression(*expr.operands[0]);
        case Op::Sign: return signedTerm(expr);
        case Op::Group: return group(expr, expr.type.is(Kind::Boolean));
        case Op::Negate: return "-" + operand(*expr.operands[0], Precedence::Primary);
        case Op::Not: return fmt::format("{} [{}]", symbol(Op::Not), expression(*expr.operands[0]));
        case Op::Call: return call(expr);
        default: return binary(expr);
        }
    }

    void statements(const Body& body) {
        indented([&] {
            bool isFirst = true;
            for (Stmt* stmt : written(body)) {
                if (!std::exchange(isFirst, false)) append(";");
                if (stmt->action == Action::Declare)
                    assignment(*stmt, *stmt->variable, *stmt->exprs[0]);
                else if (stmt->action == Action::Evaluate && stmt->exprs[0]->op == Op::Assign)
                    assignment(*stmt, *stmt->exprs[0]->operands[0]->variable, *stmt->exprs[0]->operands[1]);
                else
                    statement(*stmt);
            }
        });
    }

    /// The head, the body indented, and the tail unless it is empty.
    void enclosed(const std::string& head, const Body& body, const std::string& tail = "") {
        line(head);
        statements(body);
        if (!tail.empty()) line(tail);
    }

    void declarations(const Function& function, const std::string& keyword, const char* end) {
        std::vector<Variable*> declared = function.locals;
        std::erase(declared, function.resultVariable);
        nameLines(keyword, declared, end);
    }

    std::string heading(const Function& function) const {
        const auto formal = [&](const Variable* it) { return std::string(mark(it->passing)) + it->name; };
        return fmt::format("{} {}({})", function.result.is(Kind::Void) ? "procedure" : "function",
                           function.name, listOf(function.parameters, formal));
    }

private:
    void assignment(Stmt& stmt, const Variable& target, const Expr& value) {
        noteLine(stmt);
        line(value.op == Op::Read ? inputStatement(target.name) : target.name + " := " + expression(value));
    }

    std::string call(const Expr& expr) {
        std::size_t next = 0;
        const auto actual = [&](const Expr* argument) {
            return std::string(mark(expr.function->parameters[next++]->passing)) + expression(*argument);
        };
        return expr.function->name + "(" + listOf(expr.operands, actual) + ")";
    }

    std::string binary(const Expr& expr) {
        const Precedence own = precedenceOf(expr);
        const auto side = [&](std::size_t index) {
            const Expr& part = *expr.operands[index];
            const Precedence precedence = precedenceOf(part);
            std::string text = expression(part);
            // A sign belongs to a whole first term, or else to a constant.
            const bool hasLooseSign = precedence == Precedence::Prefix && part.op != Op::Not &&
                                      own >= Precedence::Sum && (index == 0) == (own == Precedence::Product);
            const bool isStraySign = part.op == Op::Negate && index == 1 && own >= Precedence::Sum;
            if (precedence >= (index == 0 ? own : above(own)) && !hasLooseSign && !isStraySign) return text;
            return part.type.is(Kind::Boolean) ? "[" + text + "]" : "(" + text + ")";
        };
        return fmt::format("{}{} {} {}", lineBreak(expr), side(0), symbol(expr.op), side(1));
    }
};

class CimplePrinter : CoursePrinter {
public:
    using CoursePrinter::CoursePrinter;

    std::string print(const Function& main) {
        line("program generated");
        block(main);
        append(".");
        return finish();
    }

private:
    std::string inputStatement(const std::string& name) const override { return "input(" + name + ")"; }

    /// Both editions of a block are official. In a varied layout, the choice depends on nothing that matters.
    void block(const Function& function) {
        const bool declaresInside =
            isVaried() ? function.parameters.size() % 3 != 1 : layout() == Layout::Plain;
        if (declaresInside) line("{");
        indented([&] {
            declarations(function, "declare", ";");
            for (const Function* nested : function.nested) {
                line("");
                line(heading(*nested));
                block(*nested);
            }
        });
        if (!function.nested.empty()) line("");
        if (!declaresInside) line("{");
        statements(function.body);
        line("}");
    }

    void statement(Stmt& stmt) override {
        switch (stmt.action) {
        case Action::Evaluate: return line("call " + expressionOf(stmt));
        case Action::Print: return line("print(" + expressionOf(stmt) + ")");
        case Action::Return: return line("return(" + expressionOf(stmt) + ")");
        case Action::While: return enclosed("while (" + expressionOf(stmt) + ") {", stmt.body, "}");
        case Action::If:
            enclosed("if (" + expressionOf(stmt) + ") {", stmt.body);
            if (!stmt.otherwise.empty()) enclosed("} else {", stmt.otherwise);
            return line("}");
        default: return cases(stmt);
        }
    }

    void cases(const Stmt& stmt) {
        line(stmt.action == Action::SwitchCase ? "switchcase"
             : stmt.action == Action::InCase   ? "incase"
                                               : "forcase");
        indented([&] {
            for (Stmt* arm : stmt.body) enclosed("case (" + expressionOf(*arm) + ") {", arm->body, "}");
            if (stmt.action != Action::InCase) enclosed("default {", stmt.otherwise, "}");
        });
    }
};

class StarletPrinter : CoursePrinter {
public:
    std::string print(const Function& main) {
        block("program generated", main, "endprogram");
        return finish();
    }

private:
    std::string inputStatement(const std::string& name) const override { return "input " + name; }

    void block(const std::string& head, const Function& function, const std::string& tail) {
        line(head);
        indented([&] {
            declarations(function, "declare", ";");
            for (const Function* nested : function.nested) {
                line("");
                block(heading(*nested), *nested, "endfunction");
            }
        });
        if (!function.nested.empty()) line("");
        statements(function.body);
        line(tail);
    }

    void statement(Stmt& stmt) override {
        switch (stmt.action) {
        case Action::Print: return line("print " + expressionOf(stmt));
        case Action::Return: return line("return " + expressionOf(stmt));
        case Action::Exit: return line("exit");
        case Action::Loop: return enclosed("loop", stmt.body, "endloop");
        case Action::While: return enclosed("while (" + expressionOf(stmt) + ")", stmt.body, "endwhile");
        case Action::DoWhile:
            enclosed("dowhile", stmt.body);
            return line("enddowhile (" + expressionOf(stmt) + ")");
        case Action::If:
            enclosed("if (" + expressionOf(stmt) + ") then", stmt.body);
            if (!stmt.otherwise.empty()) enclosed("else", stmt.otherwise);
            return line("endif");
        default: return cases(stmt);
        }
    }

    void cases(const Stmt& stmt) {
        const std::string keyword = stmt.action == Action::InCase ? "incase" : "forcase";
        line(keyword);
        indented([&] {
            for (Stmt* arm : stmt.body) enclosed("when (" + expressionOf(*arm) + "):", arm->body);
            if (stmt.action != Action::InCase) enclosed("default:", stmt.otherwise, "enddefault");
        });
        line("end" + keyword);
    }
};

class GreekPrinter : CoursePrinter {
public:
    using CoursePrinter::CoursePrinter;

    std::string print(const Function& main) {
        line(isVaried() ? "πρόγραμμα τυχαίο" : "πρόγραμμα generated");
        block(main, "προγράμματος");
        return finish();
    }

private:
    std::string inputStatement(const std::string& name) const override { return "διάβασε " + name; }
    std::string_view mark(Passing passing) const override { return passing == Passing::Value ? "" : "%"; }

    std::string_view symbol(Op op) const override {
        return op == Op::And ? "και" : op == Op::Or ? "ή" : op == Op::Not ? "όχι" : CoursePrinter::symbol(op);
    }

    void block(const Function& function, const std::string& genitive) {
        indented([&] {
            declarations(function, "δήλωση", "");
            for (const Function* nested : function.nested) subprogram(*nested);
        });
        enclosed("αρχή_" + genitive, function.body, "τέλος_" + genitive);
    }

    void subprogram(const Function& function) {
        const bool isProcedure = function.result.is(Kind::Void);
        line("");
        line(fmt::format("{} {}({})", isProcedure ? "διαδικασία" : "συνάρτηση", function.name,
                         names(function.parameters)));
        indented([&] {
            line("διαπροσωπεία");
            for (const Passing passing : {Passing::Value, Passing::Reference}) {
                std::vector<Variable*> listed = function.parameters;
                std::erase_if(listed, [&](const Variable* it) { return it->passing != passing; });
                if (!listed.empty())
                    line((passing == Passing::Value ? "είσοδος " : "έξοδος ") + names(listed));
            }
        });
        block(function, isProcedure ? "διαδικασίας" : "συνάρτησης");
    }

    void statement(Stmt& stmt) override {
        switch (stmt.action) {
        case Action::Evaluate: return line("εκτέλεσε " + expressionOf(stmt));
        case Action::Print: return line("γράψε " + expressionOf(stmt));
        case Action::While:
            return enclosed("όσο " + expressionOf(stmt) + " επανάλαβε", stmt.body, "όσο_τέλος");
        case Action::RepeatUntil:
            enclosed("επανάλαβε", stmt.body);
            return line("μέχρι " + expressionOf(stmt));
        case Action::Count:
            return enclosed(fmt::format("για {} := {} έως {}{} επανάλαβε", stmt.variable->name,
                                        expressionOf(stmt, 0), expressionOf(stmt, 1),
                                        stmt.exprs.size() > 2 ? " με_βήμα " + expressionOf(stmt, 2) : ""),
                            stmt.body, "για_τέλος");
        default:
            enclosed("εάν " + expressionOf(stmt) + " τότε", stmt.body);
            if (!stmt.otherwise.empty()) enclosed("αλλιώς", stmt.otherwise);
            return line("εάν_τέλος");
        }
    }
};

/// What case++ and minimal++ share: a body is one statement, or several in braces.
class BracedPrinter : protected CoursePrinter {
public:
    std::string print(const Function& main) {
        block("program generated", main);
        return finish();
    }

protected:
    /// The statements of a program or subprogram.
    virtual void blockBody(const Body& body) = 0;
    virtual std::string condition(Stmt& stmt) = 0;
    virtual void emptyBody() {}

    /// `next` is the word that will come after it.
    void body(const std::string& head, const Body& inner, Next next) {
        const bool isBare = braces_.leavesOut(inner, next);
        const Next outer = std::exchange(next_, isBare ? next : Next::Other);
        line(isBare ? head : head.empty() ? "{" : head + " {");
        statements(inner);
        if (written(inner).empty()) indented([&] { emptyBody(); });
        if (!isBare) line("}");
        next_ = outer;
    }

    void lastBody(const std::string& head, const Body& inner) { body(head, inner, next_); }

    void branches(const std::string& head, const Stmt& stmt) {
        if (stmt.action == Action::If && stmt.otherwise.empty()) return lastBody(head, stmt.body);
        body(head, stmt.body, Next::Else);
        lastBody("else", stmt.otherwise);
    }

    void cases(const std::string& head, Stmt& stmt) {
        const bool endsWithArm = takes(stmt, Next::When);
        line(head);
        indented([&] {
            for (Stmt* arm : stmt.body)
                body("when " + condition(*arm) + ":", arm->body,
                     arm != stmt.body.back() ? Next::When
                     : endsWithArm           ? next_
                                             : Next::Other);
            if (stmt.action == Action::UntilCase)
                line("until " + condition(stmt));
            else if (!endsWithArm)
                lastBody("default:", stmt.otherwise);
        });
    }

private:
    void block(const std::string& head, const Function& function) {
        line(head);
        line("{");
        indented([&] {
            declarations(function, "declare", ";");
            for (const Function* nested : function.nested) {
                line("");
                block(heading(*nested), *nested);
            }
        });
        if (!function.nested.empty()) line("");
        blockBody(function.body);
        line("}");
    }

    Braces braces_;
    /// What will come after the statement being written.
    Next next_ = Next::Other;
};

class CaseppPrinter : public BracedPrinter {
    std::string inputStatement(const std::string& name) const override { return "input " + name; }
    void blockBody(const Body& inner) override { statements(inner); }
    std::string condition(Stmt& stmt) override { return expressionOf(stmt); }

    void statement(Stmt& stmt) override {
        switch (stmt.action) {
        case Action::Print: return line("print " + expressionOf(stmt));
        case Action::Return: return line("return " + expressionOf(stmt));
        case Action::If: return branches("if " + condition(stmt), stmt);
        case Action::While: return lastBody("while " + condition(stmt), stmt.body);
        case Action::SwitchCase: return cases("switchcase", stmt);
        case Action::RepeatCases: return cases("whilecase", stmt);
        case Action::InCase: return cases("incase", stmt);
        case Action::UntilCase: return cases("untilcase", stmt);
        default: return cases("forcase " + stmt.variable->name + " = " + expressionOf(stmt), stmt);
        }
    }
};

class MinimalppPrinter : public BracedPrinter {
    std::string inputStatement(const std::string& name) const override { return "input(" + name + ")"; }
    std::string condition(Stmt& stmt) override { return "(" + expressionOf(stmt) + ")"; }
    /// Braces must hold a statement, and one with no arms does nothing.
    void emptyBody() override { line("incase"); }

    void blockBody(const Body& inner) override {
        if (written(inner).size() == 1) return statements(inner);
        indented([&] { lastBody("", inner); });
    }

    void statement(Stmt& stmt) override {
        switch (stmt.action) {
        case Action::Evaluate: return line("call " + expressionOf(stmt));
        case Action::Print: return line("print(" + expressionOf(stmt) + ")");
        case Action::Return: return line("return " + expressionOf(stmt));
        case Action::Exit: return line("exit");
        case Action::If: return branches("if " + condition(stmt) + " then", stmt);
        case Action::DoubleWhile: return branches("doublewhile " + condition(stmt), stmt);
        case Action::While: return lastBody("while " + condition(stmt), stmt.body);
        case Action::Loop: return lastBody("loop", stmt.body);
        default: return cases(stmt.action == Action::InCase ? "incase" : "forcase", stmt);
        }
    }
};

} // namespace

std::string printCasepp(Program& program) {
    return CaseppPrinter().print(*program.main);
}

std::string printMinimalpp(Program& program) {
    return MinimalppPrinter().print(*program.main);
}

std::string printCimple(Program& program) {
    return CimplePrinter(program.layout).print(*program.main);
}

std::string printStarlet(Program& program) {
    return StarletPrinter().print(*program.main);
}

std::string printGreekpp(Program& program) {
    return GreekPrinter(program.layout).print(*program.main);
}

} // namespace floorc::generator
