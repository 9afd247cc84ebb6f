// Floor2009. It writes no comments, as C++ would not read them.
#include "generator/print/curly_printer.h"

#include <fmt/format.h>

namespace floorc::generator {
namespace {

class FloorPrinter : CurlyPrinter {
public:
    using CurlyPrinter::CurlyPrinter;

    std::string print(Program& program) {
        for (Stmt* global : program.globals) line(declaration(*global) + ";");
        for (const Function* function : program.functions)
            if (function->needsPrototype) line(heading(*function) + ";");
        for (const Class& it : program.classes) printClass(it);
        for (const Function* function : program.functions) printFunction("", *function);
        printFunction("", *program.main);
        return finish();
    }

private:
    std::string expression(const Expr& expr) override {
        if (expr.op == Op::Read) return fmt::format("read{}()", libraryName(expr.type));
        if (expr.op == Op::NewArray) return expression(*expr.operands[1]);
        if (expr.op != Op::New) return CurlyPrinter::expression(expr);
        return "new " + expr.type.objectClass->name + arguments(expr.operands);
    }

    /// Of an array, its elements' type.
    std::string typeName(Type type) const override {
        switch (type.kind) {
        case Kind::Integer: return "integer";
        case Kind::Boolean: return "boolean";
        case Kind::Char: return "char";
        case Kind::Real: return "float";
        case Kind::Object: return type.objectClass->name;
        default: return "void";
        }
    }

    /// What the library's functions call a type.
    static const char* libraryName(Type type) {
        return type.is(Kind::Integer)   ? "Integer"
               : type.is(Kind::Boolean) ? "Boolean"
               : type.is(Kind::Char)    ? "Char"
               : type.is(Kind::Real)    ? "Real"
                                        : "String";
    }

    std::string printStatement(Type type, const std::string& value) const override {
        return fmt::format("write{}({}); writeChar('\\n')", libraryName(type), value);
    }

    std::string declaration(Stmt& stmt) override {
        const Variable& variable = *stmt.variable;
        if (!variable.type.isArray())
            return (variable.storage == Storage::Static ? "static " : "") + CurlyPrinter::declaration(stmt);
        noteLine(stmt);
        const std::vector<Expr*>& parts = stmt.exprs[0]->operands;
        return fmt::format("{} {}[{}]{}", typeName(variable.type), variable.name, expression(*parts[0]),
                           parts.size() > 1 ? " = " + expression(*parts[1]) : "");
    }

    std::string parameter(const Variable& variable) const override {
        return fmt::format("{} {}{}{}", typeName(variable.type),
                           variable.passing == Passing::Reference ? "&" : "", variable.name,
                           variable.type.isArray() ? "[]" : "");
    }

    void printFunction(const std::string& access, const Function& function) {
        line("");
        braced(access + heading(function), function.body);
    }

    void printConstructor(const Function& constructor) {
        line("");
        line(constructor.name + parameters(constructor) + " {");
        if (constructor.baseCall && constructor.baseCall->isQualified)
            indented([&] { line(expression(*constructor.baseCall) + ";"); });
        statements(constructor.body);
        line("}");
    }

    void printClass(const Class& it) {
        line("");
        line(heading(it) + " {");
        indented([&] {
            for (Stmt* field : it.fields)
                line((field->variable->isPrivate ? "private " : "public ") + declaration(*field) + ";");
            for (const Function* constructor : it.constructors) printConstructor(*constructor);
            for (const Function* method : it.methods) printFunction("public ", *method);
        });
        line("}");
    }
};

} // namespace

std::string printFloor2009(Program& program) {
    return FloorPrinter(program.layout).print(program);
}

} // namespace floorc::generator
