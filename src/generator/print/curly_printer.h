// The syntax that Floor2009 and the two Lattes take from C.
#pragma once

#include "generator/print/printer.h"

namespace floorc::generator {

class CurlyPrinter : public Printer {
public:
    using Printer::Printer;

protected:
    std::string expression(const Expr& expr) override;
    virtual std::string typeName(Type type) const = 0;
    /// Without the last semicolon, as are the next two.
    virtual std::string printStatement(Type type, const std::string& value) const = 0;
    virtual std::string declaration(Stmt& stmt);
    virtual std::string parameter(const Variable& variable) const;

    std::string arguments(std::span<Expr* const> operands);
    std::string receiver(const Expr& expr) { return operand(*expr.operands[0], Precedence::Primary); }
    std::string parameters(const Function& function) const;
    std::string heading(const Function& function) const;
    std::string heading(const Class& it) const;
    /// Writes `head {`, the body and `}`.
    void braced(const std::string& head, const Body& body);
    void statements(const Body& body);

private:
    void statement(Stmt& stmt);
    void conditional(Stmt& stmt);
    /// Null unless the statement fits on a line.
    std::optional<std::string> simpleStatement(Stmt& stmt);
};

} // namespace floorc::generator
