// Takes a compiled module apart into its globals and functions, and notes which of them each one uses.
#include "link/index.h"
#include "link/precompile/precompile.h"
#include "tac/flow_graph.h"
#include "tac/printer.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace floorc::link {
namespace {

using namespace tac;
using Uses = std::vector<DeclarationIndex>;

struct Entry {
    std::string name;
    std::string code;
    Uses uses{};
};

/// The globals are numbered first, and then the functions. The uses are in the order of the printed code,
/// which does not depend on the ids of blocks. It becomes the order of the routines in a program's assembly.
Uses usesOf(const Module& module, const Function& function) {
    Uses uses;
    if (function.isExternal()) return uses;
    const auto note = [&](const Operand& operand) {
        if (!operand.isGlobal() && !operand.isFunction()) return;
        const auto index = static_cast<DeclarationIndex>(operand.isGlobal() ? operand.global().index()
                                                                            : module.globals.size() +
                                                                                  operand.function().index());
        if (std::ranges::count(uses, index) == 0) uses.push_back(index);
    };
    const FlowGraph graph(function);
    for (const BlockId id : graph.order()) {
        for (Phi phi : function.blocks[id].phis) {
            std::ranges::sort(phi.inputs, {},
                              [&](const PhiInput& input) { return graph.position(input.from); });
            for (const PhiInput& input : phi.inputs) note(input.value);
        }
        for (const Instruction& instruction : function.blocks[id].code)
            std::ranges::for_each(instruction.operands, note);
    }
    return uses;
}

/// A global is printed as a module of its own, so it must not name another.
Entry entryFor(const Global& global) {
    if (!global.relocations.empty())
        throw std::runtime_error("the runtime's global '" + global.name + "' must not start as an address");
    Module alone;
    alone.globals.add(global);
    return {global.name, print(alone)};
}

std::vector<Entry> entriesFor(const Module& module) {
    std::vector<Entry> entries;
    for (const Global& global : module.globals) entries.push_back(entryFor(global));
    for (const Function& function : module.functions)
        entries.push_back(
            {function.name, print(module, function, {.lines = false}), usesOf(module, function)});
    return entries;
}

std::string literal(std::string_view text) {
    return fmt::format("R\"embedded({})embedded\"sv", text);
}

/// Defines the array `declarationsN`, and `usesN`, in which each declaration has a stretch.
std::string writeDeclarations(const Module& module, std::size_t number) {
    std::string uses;
    std::string declarations;
    std::size_t useCount = 0;
    for (const Entry& entry : entriesFor(module)) {
        declarations += fmt::format("{{{}, {}, std::span(uses{}).subspan({}, {})}},\n", literal(entry.name),
                                    literal(entry.code), number, useCount, entry.uses.size());
        for (const DeclarationIndex used : entry.uses) uses += fmt::format("{}, ", used);
        useCount += entry.uses.size();
    }
    return fmt::format("constexpr DeclarationIndex uses{0}[] = {{{1}}};\n"
                       "constexpr Declaration declarations{0}[] = {{\n{2}}};\n",
                       number, uses, declarations);
}

} // namespace

std::string writeIndex(std::span<const CompiledEdition> editions) {
    std::string tables;
    std::string rows;
    for (std::size_t i = 0; i < editions.size(); ++i) {
        const Module& module = editions[i].module;
        tables += writeDeclarations(module, i);
        rows += fmt::format("{{{}, {}, declarations{}}},\n", literal(editions[i].name),
                            literal(print(Module{.word = module.word})), i);
    }
    return fmt::format("{}constexpr Edition editions[] = {{\n{}}};\n", tables, rows);
}

} // namespace floorc::link
