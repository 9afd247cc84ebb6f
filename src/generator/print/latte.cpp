// Latte and Latte♭.
#include "generator/print/curly_printer.h"

#include <fmt/format.h>

namespace floorc::generator {
namespace {

class LatteFamilyPrinter : public CurlyPrinter {
public:
    using CurlyPrinter::CurlyPrinter;

    std::string print(Program& program) {
        // The order of definitions is free, so `main` comes before what it uses.
        braced(heading(*program.main), program.main->body);
        for (const Function* function : program.functions) printFunction(*function);
        for (const Class& it : program.classes) {
            line("");
            line(heading(it) + " {");
            indented([&] {
                for (Stmt* field : it.fields) line(declaration(*field) + ";");
                for (const Function* method : it.methods) printFunction(*method);
            });
            line("}");
        }
        return finish();
    }

protected:
    virtual std::string arrayOf(const std::string& element) const = 0;

    std::string typeName(Type type) const override {
        if (type.isArray()) return arrayOf(typeName(type.element()));
        switch (type.kind) {
        case Kind::Integer: return "int";
        case Kind::Boolean: return "boolean";
        case Kind::String: return "string";
        case Kind::Object: return type.objectClass->name;
        default: return "void";
        }
    }

private:
    void printFunction(const Function& function) {
        line("");
        braced(heading(function), function.body);
    }
};

class LattePrinter : public LatteFamilyPrinter {
public:
    using LatteFamilyPrinter::LatteFamilyPrinter;

private:
    std::string arrayOf(const std::string& element) const override { return element + "[]"; }

    std::string printStatement(Type type, const std::string& value) const override {
        return fmt::format("print{}({})", type.is(Kind::String) ? "String" : "Int", value);
    }

    std::string expression(const Expr& expr) override {
        switch (expr.op) {
        case Op::Null: return "(" + typeName(expr.type) + ")null";
        case Op::Read: return expr.type.is(Kind::String) ? "readString()" : "readInt()";
        case Op::Stop: return "error()";
        case Op::Self: return "self";
        case Op::Length: return receiver(expr) + ".length";
        case Op::New: return "new " + typeName(expr.type);
        case Op::NewArray:
            return fmt::format("new {}[{}]", typeName(expr.type.element()), expression(*expr.operands[0]));
        default: return CurlyPrinter::expression(expr);
        }
    }
};

class LatteFlatPrinter : public LatteFamilyPrinter {
public:
    using LatteFamilyPrinter::LatteFamilyPrinter;

private:
    std::string arrayOf(const std::string& element) const override { return "[" + element + "]"; }
    std::string printStatement(Type type, const std::string& value) const override {
        return (isVaried() || type.is(Kind::String) ? "print(" : "show(") + value + ")";
    }
    std::string_view symbol(Op op) const override { return op == Op::Join ? "++" : Printer::symbol(op); }

    std::string expression(const Expr& expr) override {
        const auto method = [&](const char* name) {
            return receiver(expr) + lineBreak(expr) + name + arguments(std::span(expr.operands).subspan(1));
        };
        switch (expr.op) {
        case Op::Reference: return "&" + receiver(expr);
        case Op::Length: return receiver(expr) + ".len";
        case Op::Element: return method(".get");
        case Op::Set: return method(".set");
        case Op::Push: return method(".push");
        case Op::Remove: return method(".remove");
        default: return CurlyPrinter::expression(expr);
        }
    }
};

/// The handout's `print` takes only strings, so a plain program spells its integers out with this.
std::string showFunction() {
    std::string digits;
    for (int digit = 0; digit < 10; ++digit)
        digits += fmt::format("        if (digit == {0}) {{ text = \"{0}\" ++ text; }}\n", digit);
    return R"(
void show(int number) {
    string sign = "";
    string text = "";
    if (number == 0) { text = "0"; }
    if (number < 0) { sign = "-"; number = 0 - number; }
    while (0 < number) {
        int digit = number % 10;
)" + digits +
           R"(        number = number / 10;
    }
    print(sign ++ text);
}
)";
}

} // namespace

std::string printLatte(Program& program) {
    return LattePrinter(program.layout).print(program);
}

std::string printLatteFlat(Program& program) {
    const std::string text = LatteFlatPrinter(program.layout).print(program);
    return text.find(" show(") == text.npos ? text : text + showFunction();
}

} // namespace floorc::generator
