// The rows of each scope are gathered from the tree and the quads, and then printed in columns.
#include "views/symbols.h"

#include "base/unicode.h"
#include "views/quads.h"

#include <fmt/format.h>

namespace floorc::views {
namespace {

using namespace ast;

constexpr std::size_t frameHeader = 12;
constexpr std::size_t slotSize = 4;

struct Row {
    std::string name;
    std::string kind;
    std::string place;
    /// Null for a temporary.
    const Decl* decl = nullptr;
};

class SymbolPrinter {
public:
    SymbolPrinter(const Program& program, const tac::Module& module);
    Listing run();

private:
    struct Scope {
        const QuadBlock* block = nullptr;
        int level = 0;
        /// The parameters come first.
        std::vector<const Variable*> variables{};
        std::vector<const Function*> functions{};
    };

    std::vector<Row> frameOf(const Function& function) const;
    Row rowOf(const Function& function) const;
    Row rowOf(const Class& owner) const;
    std::string kindOf(const Variable& variable) const;
    void printFunction(const Function& function);
    void printClass(const Class& owner);
    void printFile(const Unit& unit);
    void print(std::string_view heading, const std::vector<Row>& rows);

    const Program& program_;
    const Quads quads_;
    IdVector<FunctionId, Scope> scopes_;
    Listing listing_;
};

SymbolPrinter::SymbolPrinter(const Program& program, const tac::Module& module)
    : program_(program), quads_(makeQuads(module, program.traits.words.signs)),
      scopes_(program.functions.size()) {
    // The program's functions are the module's first.
    for (const QuadBlock& block : quads_.blocks)
        if (const FunctionId id(block.function.index()); scopes_.contains(id)) scopes_[id].block = &block;
    for (const Variable* variable : program.variables)
        if (variable->function && variable->function->body && variable->storage != Storage::Result)
            scopes_[variable->function->id].variables.push_back(variable);
    for (const Function* function : program.functions) {
        int& level = scopes_[function->id].level;
        level = function->owner ? 2 : function->role == Function::Role::Program ? 0 : 1;
        if (!function->parent) continue;
        level = scopes_[function->parent->id].level + 1;
        scopes_[function->parent->id].functions.push_back(function);
    }
}

Listing SymbolPrinter::run() {
    for (const QuadBlock& block : quads_.blocks)
        if (const FunctionId id(block.function.index()); scopes_.contains(id))
            printFunction(*program_.functions[id]);
    for (const Class* owner : program_.classes) printClass(*owner);
    if (program_.main->role != Function::Role::Program)
        for (const Unit& unit : program_.units) printFile(unit);
    return std::move(listing_);
}

/// The rows that take a slot.
std::vector<Row> SymbolPrinter::frameOf(const Function& function) const {
    const Scope& scope = scopes_[function.id];
    std::vector<Row> rows;
    const auto add = [&](std::string_view name, std::string kind, const Decl* decl = nullptr) {
        rows.push_back({std::string(name), std::move(kind),
                        fmt::format("offset {}", frameHeader + slotSize * rows.size()), decl});
    };
    if (function.owner) add("this", fmt::format("parameter CV {}", function.owner->name.text()));
    for (const Variable* variable : scope.variables)
        if (variable->storage != Storage::Static) add(variable->name.text(), kindOf(*variable), variable);
    for (const tac::VarId temporary : scope.block->temporaries)
        add(scope.block->names[temporary], "temporary");
    return rows;
}

std::string SymbolPrinter::kindOf(const Variable& variable) const {
    constexpr std::string_view kinds[] = {"global", "static", "variable", "parameter", "field"};
    constexpr std::string_view modes[] = {" CV", " REF", " CP"};
    std::string kind(kinds[static_cast<int>(variable.storage)]);
    if (variable.storage == Storage::Parameter)
        kind += modes[static_cast<int>(variable.isArray ? Mode::Reference : variable.mode)];
    // A type is shown where the language has it written.
    if (!variable.typeName.name.range.empty()) kind += " " + program_.spell(variable.type);
    if (variable.length >= 0) kind.insert(kind.size() - 1, std::to_string(variable.length));
    return kind;
}

Row SymbolPrinter::rowOf(const Function& function) const {
    const bool isProcedure = function.result->isVoid() && program_.traits.hasProcedures;
    std::string kind(function.isConstructor() ? "constructor"
                     : isProcedure            ? program_.traits.words.procedure
                                              : "function");
    if (!function.parent && function.role == Function::Role::Ordinary)
        kind += " " + program_.spell(function.result);
    return {program_.spell(function), kind,
            fmt::format("first quad {}, frame length {}", scopes_[function.id].block->firstQuad,
                        frameHeader + slotSize * frameOf(function).size()),
            &function};
}

Row SymbolPrinter::rowOf(const Class& owner) const {
    return {std::string(owner.name.text()),
            owner.base ? fmt::format("class extends {}", owner.baseName.text()) : "class",
            fmt::format("{} bytes", owner.size), &owner};
}

void SymbolPrinter::printFunction(const Function& function) {
    const Scope& scope = scopes_[function.id];
    std::vector<Row> rows = frameOf(function);
    for (const Variable* variable : scope.variables)
        if (variable->storage == Storage::Static)
            rows.push_back({std::string(variable->name.text()), kindOf(*variable), "", variable});
    for (const Function* inner : scope.functions) rows.push_back(rowOf(*inner));
    const std::string_view owner = function.owner ? function.owner->name.text() : "";
    print(fmt::format("{}{}{}: level {}, {}", owner, owner.empty() ? "" : ".", function.name.text(),
                      scope.level, rowOf(function).place),
          rows);
}

void SymbolPrinter::printClass(const Class& owner) {
    std::vector<Row> rows;
    for (const Decl* member : owner.members) {
        const Variable* field = member->as<Variable>();
        rows.push_back(field ? Row{std::string(field->name.text()), kindOf(*field),
                                   fmt::format("offset {}", field->offset), field}
                             : rowOf(member->to<Function>()));
        if (field || !member->to<Function>().isConstructor())
            rows.back().kind.insert(0, member->access == Access::Public ? "public " : "private ");
    }
    print(fmt::format("{}: level 1", owner.name.text()), rows);
}

void SymbolPrinter::printFile(const Unit& unit) {
    std::vector<Row> rows;
    for (const Decl* decl : unit.declarations) {
        if (const Variable* variable = decl->as<Variable>())
            rows.push_back({std::string(variable->name.text()), kindOf(*variable), "", variable});
        else if (const Class* owner = decl->as<Class>())
            rows.push_back(rowOf(*owner));
        else if (decl->to<Function>().body)
            rows.push_back(rowOf(decl->to<Function>()));
    }
    print(fmt::format("{}: level 0", unit.file->name()), rows);
}

void SymbolPrinter::print(std::string_view heading, const std::vector<Row>& rows) {
    // One very long heading of a function should not push every other row out.
    constexpr std::size_t widest = 40;
    std::size_t nameWidth = 0;
    std::size_t kindWidth = 0;
    for (const Row& row : rows) {
        nameWidth = std::max(nameWidth, std::min(countCharacters(row.name), widest));
        kindWidth = std::max(kindWidth, std::min(countCharacters(row.kind), widest));
    }
    listing_.add(fmt::format("{}scope {}", listing_.text().empty() ? "" : "\n", heading));
    for (const Row& row : rows)
        listing_.add(fmt::format("  {:{}}  {:{}}{}{}", row.name, nameWidth, row.kind,
                                 row.place.empty() ? 0 : kindWidth, row.place.empty() ? "" : "  ", row.place),
                     row.decl ? program_.sources.lineAt(row.decl->range.begin) : 0);
}

} // namespace

Listing symbols(const Program& program, const tac::Module& module) {
    return SymbolPrinter(program, module).run();
}

} // namespace floorc::views
