#include "judge/quads/scopes.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge::quads {
namespace {

using tac::Alias;
using tac::Function;
using tac::FunctionId;
using tac::Module;
using tac::VarId;

using Blocks = std::vector<const QuadBlock*>;

bool isSubprogram(const Function& function) {
    return function.linkage == tac::Linkage::Private;
}

/// The order in which a one-pass compiler finishes them. A function's id is lower than those inside it.
std::vector<FunctionId> innerFirst(const Module& module) {
    std::vector<FunctionId> order;
    std::vector<FunctionId> open;
    for (const FunctionId id : module.functions.ids()) {
        if (!isSubprogram(module.functions[id])) continue;
        for (; !open.empty() && open.back() != module.functions[id].scope.parent; open.pop_back())
            order.push_back(open.back());
        open.push_back(id);
    }
    order.insert(order.end(), open.rbegin(), open.rend());
    return order;
}

/// The block that halts, else the last with the program's name, else the last of all.
const QuadBlock* mainBlockOf(const Blocks& blocks, const Function& entry) {
    const QuadBlock* named = nullptr;
    for (const QuadBlock* block : blocks) {
        if (block->halts) return block;
        if (block->name == entry.scope.title) named = block;
    }
    return named ? named : blocks.back();
}

/// Orders the functions as the blocks are, if their names allow it. Names may repeat, so an order that a
/// compiler is likely to follow is tried first.
bool putInOrder(std::vector<FunctionId>& functions, const Blocks& blocks, const Module& module) {
    const auto nameOf = [&](FunctionId id) -> const std::string& { return module.functions[id].name; };
    const auto fits = [&] { return std::ranges::equal(functions, blocks, {}, nameOf, &QuadBlock::name); };
    if (fits()) return true;
    std::ranges::sort(functions);
    if (fits()) return true;
    std::vector<FunctionId> byName;
    for (const QuadBlock* block : blocks) {
        if (std::ranges::count(functions, block->name, nameOf) != 1 ||
            std::ranges::count(blocks, block->name, &QuadBlock::name) != 1)
            return false;
        byName.push_back(*std::ranges::find(functions, block->name, nameOf));
    }
    if (byName.size() != functions.size()) return false;
    functions = std::move(byName);
    return true;
}

VarId ownVariable(const Function& function, const std::string& name, const Quad& quad) {
    VarId found;
    for (const VarId id : function.variables.ids()) {
        const tac::NameId own = function.variables[id].name;
        if (!own || function.names[own] != name || function.variables[id].type != tac::Type::I32) continue;
        if (found) throw Doubt{fmt::format("'{}' could mean two variables here", name), quad.place()};
        found = id;
    }
    return found;
}

/// The alias of a variable that belongs to another function, or to none.
const Alias* outsideAlias(const Function& function, VarId variable) {
    for (const Alias& alias : function.scope.aliases)
        if (alias.variable == variable &&
            (alias.kind == Alias::Kind::Outer || alias.kind == Alias::Kind::Global))
            return &alias;
    return nullptr;
}

} // namespace

IdVector<FunctionId, const QuadBlock*> matchBlocks(const Module& module, const Listing& listing) {
    Blocks blocks;
    for (const QuadBlock& block : listing.blocks) {
        if (!block.isClosed && !block.halts)
            throw Doubt{"this block has no 'end_block'", listing.quads[block.quads.front()].place()};
        blocks.push_back(&block);
    }
    // A compiler may begin a block before those inside it, but it still ends them first.
    std::ranges::sort(blocks, {}, [](const QuadBlock* block) { return block->quads.back(); });
    const Place first = listing.quads[listing.blocks.front().quads.front()].place();

    IdVector<FunctionId, const QuadBlock*> matched(module.functions.size());
    for (const FunctionId id : module.functions.ids()) {
        if (module.functions[id].linkage != tac::Linkage::Exported) continue;
        matched[id] = mainBlockOf(blocks, module.functions[id]);
        std::erase(blocks, matched[id]);
    }
    std::vector<FunctionId> functions = innerFirst(module);
    if (!putInOrder(functions, blocks, module))
        throw Doubt{"the blocks are not one for each subprogram of the source, by its name, and one for the "
                    "main program",
                    first};
    for (std::size_t index = 0; index < blocks.size(); ++index) matched[functions[index]] = blocks[index];
    return matched;
}

VarId findVariable(Module& module, FunctionId user, const std::string& name, const Quad& quad) {
    Function& function = module.functions[user];
    if (const VarId own = ownVariable(function, name, quad)) return own;
    for (FunctionId owner = function.scope.parent; owner; owner = module.functions[owner].scope.parent) {
        const VarId outer = ownVariable(module.functions[owner], name, quad);
        if (!outer) continue;
        const Alias* further = outsideAlias(module.functions[owner], outer);
        Alias alias =
            further ? *further : Alias{Alias::Kind::Outer, {}, tac::Operand::addressOf(outer), owner};
        alias.variable = function.variables.add({tac::Type::I32, function.names.add(name)});
        function.scope.aliases.push_back(alias);
        return alias.variable;
    }
    return {};
}

FunctionId findCallee(const Module& module, FunctionId caller, std::string_view name) {
    const auto isNamed = [&](FunctionId id) {
        return id && isSubprogram(module.functions[id]) && module.functions[id].name == name;
    };
    // The source's own calls settle the finer rules, such as whether a later sibling hides an outer function.
    for (const tac::Block& block : module.functions[caller].blocks)
        for (const tac::Instruction& instruction : block.code)
            if (isNamed(instruction.callee())) return instruction.callee();
    for (FunctionId scope = caller; scope; scope = module.functions[scope].scope.parent)
        for (const FunctionId id : module.functions.ids())
            if (isNamed(id) && module.functions[id].scope.parent == scope) return id;
    return {};
}

bool isAssigned(const Module& module, FunctionId owner, VarId variable) {
    for (const FunctionId id : module.functions.ids()) {
        VarId own = id == owner ? variable : VarId();
        for (const Alias& alias : module.functions[id].scope.aliases)
            if (alias.owner == owner && alias.address.var() == variable) own = alias.variable;
        for (const tac::Block& block : module.functions[id].blocks)
            if (own && std::ranges::count(block.code, own, &tac::Instruction::result) > 0) return true;
    }
    return false;
}

VarId resultVariableOf(const Function& function, const ast::Traits& traits) {
    if (!traits.assignsResultToName || !isSubprogram(function) || function.result == tac::Type::Void)
        return {};
    // It is declared after the locals, so it is the last with the function's name.
    VarId result;
    for (const VarId id : function.scope.zeroed)
        if (function.variables[id].name && function.names[function.variables[id].name] == function.name)
            result = id;
    return result;
}

bool holdsResult(const Module& module, FunctionId user, VarId variable, const ast::Traits& traits) {
    const Alias* alias = outsideAlias(module.functions[user], variable);
    if (alias && alias->kind == Alias::Kind::Outer)
        return alias->address.var() == resultVariableOf(module.functions[alias->owner], traits);
    return variable == resultVariableOf(module.functions[user], traits);
}

} // namespace floorc::judge::quads
