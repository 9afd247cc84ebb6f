// Describes the source's variables and their types for a debugger.
#pragma once

#include "ast/program.h"
#include "tac/module.h"

#include <unordered_map>

namespace floorc::lower {

struct Home;

class Describer {
public:
    Describer(const ast::Program& program, tac::Module& module);

    tac::Symbol describe(const ast::Variable& variable, const Home& home);
    tac::Symbol describeSelf(const ast::Class& owner, tac::Operand self);

    tac::SourceTypeId typeOf(const ast::Type* type);

private:
    tac::SourceType translate(const ast::Type& type);
    void describeFields(const ast::Class& source);

    const ast::Program& program_;
    tac::Module& module_;
    std::unordered_map<const ast::Type*, tac::SourceTypeId> types_;
    IdVector<ast::ClassId, tac::SourceTypeId> records_;
};

} // namespace floorc::lower
