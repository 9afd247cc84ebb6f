// Takes a compiled module apart into its globals and functions, and notes which of them each one uses.
#include "link/index.h"
#include "link/precompile/precompile.h"
#include "tac/flow_graph.h"
#include "tac/printer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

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

/// Adds a part to the end of the whole, and writes the Slice that says where it is.
template <class Sequence>
std::string addSlice(Sequence& whole, const Sequence& part) {
    const std::size_t start = whole.size();
    whole.insert(whole.end(), part.begin(), part.end());
    return fmt::format("{{{}, {}}}", start, part.size());
}

/// Defines the constant `editionN`, and the arrays that it refers to.
std::string writeEdition(const CompiledEdition& edition, std::size_t number) {
    std::string text;
    Uses uses;
    std::string declarations;
    for (const Entry& entry : entriesFor(edition.module)) {
        const std::string name = addSlice(text, entry.name);
        const std::string code = addSlice(text, entry.code);
        declarations += fmt::format("{{{}, {}, {}}},\n", name, code, addSlice(uses, entry.uses));
    }
    const std::string heading = print(Module{.word = edition.module.word});
    return fmt::format("constexpr Declaration declarations{0}[] = {{\n{1}}};\n"
                       "constexpr DeclarationIndex uses{0}[] = {{{2}}};\n"
                       "constexpr Edition edition{0}{{{3}, {4}, declarations{0}, {5}, uses{0}}};\n",
                       number, declarations, fmt::join(uses, ", "), literal(edition.name), literal(heading),
                       literal(text));
}

} // namespace

std::string writeIndex(std::span<const CompiledEdition> editions) {
    std::string tables;
    std::string list;
    for (std::size_t i = 0; i < editions.size(); ++i) {
        tables += writeEdition(editions[i], i);
        list += fmt::format("edition{}, ", i);
    }
    return fmt::format("{}constexpr Edition editions[] = {{{}}};\n", tables, list);
}

} // namespace floorc::link
