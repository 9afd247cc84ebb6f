// The first steps find which variables are used from nested functions, and which functions need a link to
// each. Then `addStaticLinks` makes the links.
#include "lower/static_links.h"

#include "lower/debug/describe.h"

#include <fmt/format.h>

#include <array>
#include <bitset>
#include <map>

namespace floorc::lower {
namespace {

using namespace tac;

/// The most extra parameters that any function is given.
constexpr std::size_t mostPassed = 8;
/// A set of passed variables. Those of the functions around a function are numbered from the outside in, so a
/// number means the same to a function and to all that are nested in it.
using Passed = std::bitset<mostPassed>;
/// For each passed variable, by its number: its address, or its value if that cannot change.
using StaticLinks = std::array<Operand, mostPassed>;

/// A variable that a function nested in its owner uses.
struct Capture {
    enum class Way : std::uint8_t { Global, StaticLink, Display };

    FunctionId owner;
    VarId variable;
    /// Something other than its owner's own code may change it, so a copy of its value would not do.
    bool isShared = false;
    Way way = Way::Global;
    /// The variable itself, or its entry in the display.
    GlobalId global{};
    std::size_t number = 0;
};

struct Scope {
    /// The passed variables of the functions around this one, and then its own, by their numbers.
    SmallVector<const Capture*, mostPassed> passed{};
    Passed outside{};
    Passed needed{};
    std::vector<FunctionId> callers{};
};

template <class Action>
void forEachInstruction(Function& function, Action action) {
    for (Block& block : function.blocks)
        for (Instruction& instruction : block.code) action(instruction);
}

Instruction make(const Function& function, Op op, Type type, VarId result, Operands operands) {
    return {.op = op,
            .type = type,
            .result = result,
            .line = prologueLine(function),
            .operands = std::move(operands)};
}

void prepend(Function& function, const std::vector<Instruction>& code) {
    if (code.empty()) return;
    std::vector<Instruction>& entry = function.blocks[entryBlock].code;
    entry.insert(entry.begin(), code.begin(), code.end());
}

class LambdaLifter {
public:
    explicit LambdaLifter(Module& module) : module_(module), scopes_(module.functions.size()) {}
    void run();

private:
    Capture& captureOf(const Alias& alias);
    void findSharing(FunctionId id);
    void chooseWays(FunctionId id);
    void findNeeds();
    StaticLinks addStaticLinks(FunctionId id);
    void resolveAliases(Function& function, const StaticLinks& links);
    void updateGlobalsAndDisplay(FunctionId id);
    std::vector<Capture*> capturesOf(FunctionId owner);

    Module& module_;
    std::map<std::pair<FunctionId, VarId>, Capture> captures_;
    IdVector<FunctionId, Scope> scopes_;
};

void LambdaLifter::run() {
    for (const Function& function : module_.functions)
        for (const Alias& alias : function.scope.aliases)
            if (alias.kind == Alias::Kind::Outer) captureOf(alias);
    if (captures_.empty()) return;
    for (const FunctionId id : module_.functions.ids()) findSharing(id);
    for (const FunctionId id : module_.functions.ids()) chooseWays(id);
    findNeeds();
    for (const FunctionId id : module_.functions.ids()) {
        const StaticLinks links = addStaticLinks(id);
        resolveAliases(module_.functions[id], links);
        updateGlobalsAndDisplay(id);
    }
}

std::vector<Capture*> LambdaLifter::capturesOf(FunctionId owner) {
    std::vector<Capture*> own;
    for (auto at = captures_.lower_bound({owner, VarId(0)});
         at != captures_.end() && at->second.owner == owner; ++at)
        own.push_back(&at->second);
    return own;
}

Capture& LambdaLifter::captureOf(const Alias& alias) {
    const VarId variable = alias.address.var();
    return captures_.try_emplace({alias.owner, variable}, Capture{alias.owner, variable}).first->second;
}

/// Also notes who calls whom.
void LambdaLifter::findSharing(FunctionId id) {
    Function& function = module_.functions[id];
    IdVector<VarId, Capture*> captures(function.variables.size());
    for (Capture* capture : capturesOf(id)) captures[capture->variable] = capture;
    for (const Alias& alias : function.scope.aliases) {
        if (alias.kind == Alias::Kind::Outer) captures[alias.variable] = &captureOf(alias);
        if (alias.kind == Alias::Kind::Reference && captures[alias.variable])
            captures[alias.variable]->isShared = true;
    }
    forEachInstruction(function, [&](const Instruction& instruction) {
        if (Capture* written = instruction.result ? captures[instruction.result] : nullptr)
            written->isShared |= written->owner != id;
        for (const Operand operand : instruction.operands)
            if (operand.kind() == Operand::Kind::VarAddress && captures[operand.var()])
                captures[operand.var()]->isShared = true;
        if (const FunctionId callee = instruction.callee()) scopes_[callee].callers.push_back(id);
    });
}

void LambdaLifter::chooseWays(FunctionId id) {
    const Function& function = module_.functions[id];
    Scope& scope = scopes_[id];
    if (function.scope.parent) scope.passed = scopes_[function.scope.parent].passed;
    for (std::size_t number = 0; number < scope.passed.size(); ++number) scope.outside.set(number);

    for (Capture* own : capturesOf(id)) {
        Capture& capture = *own;
        const Variable& variable = function.variables[capture.variable];
        const std::string& name = function.names[variable.name];
        if (function.linkage == Linkage::Exported) {
            const int size = module_.sizeOf(variable.type);
            capture.global = module_.globals.add({.name = name, .size = size, .alignment = size});
        } else if (scope.passed.size() < mostPassed) {
            capture.way = Capture::Way::StaticLink;
            capture.number = scope.passed.size();
            scope.passed.push_back(&capture);
        } else {
            const int size = module_.sizeOf(Type::Ptr);
            capture.way = Capture::Way::Display;
            capture.global = module_.globals.add(
                {.name = fmt::format("{}.{}.address", function.name, name), .size = size, .alignment = size});
        }
    }
}

/// A function needs what it names, and what its callees need from outside it.
void LambdaLifter::findNeeds() {
    std::vector<FunctionId> work;
    for (const FunctionId id : module_.functions.ids()) {
        for (const Alias& alias : module_.functions[id].scope.aliases)
            if (alias.kind == Alias::Kind::Outer && captureOf(alias).way == Capture::Way::StaticLink)
                scopes_[id].needed.set(captureOf(alias).number);
        work.push_back(id);
    }
    while (!work.empty()) {
        const Scope& callee = scopes_[work.back()];
        work.pop_back();
        for (const FunctionId id : callee.callers) {
            Scope& caller = scopes_[id];
            const Passed added = callee.needed & caller.outside & ~caller.needed;
            caller.needed |= added;
            if (added.any()) work.push_back(id);
        }
    }
}

/// Here the static links are made. The function gets a parameter for each that it needs, and each of its
/// calls gets an argument for each that the callee needs. Returns the function's own links, by their numbers.
StaticLinks LambdaLifter::addStaticLinks(FunctionId id) {
    Function& function = module_.functions[id];
    const Scope& scope = scopes_[id];
    // A link to one of the function's own variables starts here. Any other comes from its caller.
    StaticLinks links{};
    for (const Capture* capture : scope.passed) {
        if (capture->owner == id) {
            links[capture->number] =
                capture->isShared ? Operand::addressOf(capture->variable) : function.use(capture->variable);
        } else if (scope.needed[capture->number]) {
            const Function& owner = module_.functions[capture->owner];
            const Variable& original = owner.variables[capture->variable];
            const NameId name =
                function.names.add(fmt::format("{}.{}", owner.name, owner.names[original.name]));
            function.parameters.push_back(
                function.variables.add({capture->isShared ? Type::Ptr : original.type, name}));
            links[capture->number] = function.use(function.parameters.back());
        }
    }
    forEachInstruction(function, [&](Instruction& instruction) {
        for (std::size_t number = 0; instruction.callee() && number < mostPassed; ++number)
            if (scopes_[instruction.callee()].needed[number]) instruction.operands.push_back(links[number]);
    });
    return links;
}

/// Turns each Outer alias into one of another kind, or into a plain copy of a parameter.
void LambdaLifter::resolveAliases(Function& function, const StaticLinks& links) {
    std::vector<Instruction> entry;
    for (Alias& alias : function.scope.aliases) {
        if (alias.kind != Alias::Kind::Outer) continue;
        const Capture& capture = captureOf(alias);
        if (capture.way == Capture::Way::Global) {
            alias = {Alias::Kind::Global, alias.variable, Operand::global(capture.global)};
        } else if (capture.way == Capture::Way::Display) {
            const VarId address = function.newVariable(Type::Ptr);
            entry.push_back(make(function, Op::Load, Type::Ptr, address, {Operand::global(capture.global)}));
            alias = {Alias::Kind::Reference, alias.variable, function.use(address)};
        } else if (const Operand operand = links[capture.number]; capture.isShared) {
            alias = {Alias::Kind::Reference, alias.variable, operand};
        } else {
            entry.push_back(make(function, Op::Copy, operand.type(), alias.variable, {operand}));
        }
    }
    std::erase_if(function.scope.aliases,
                  [](const Alias& alias) { return alias.kind == Alias::Kind::Outer; });
    prepend(function, entry);
}

/// Puts a function's own captured variables where the functions inside it look for them.
void LambdaLifter::updateGlobalsAndDisplay(FunctionId id) {
    Function& function = module_.functions[id];
    std::vector<Instruction> entry;
    std::vector<Instruction> exit;
    for (const Capture* own : capturesOf(id)) {
        const Capture& capture = *own;
        const Operand global = Operand::global(capture.global);
        if (capture.way == Capture::Way::Global)
            function.scope.aliases.push_back({Alias::Kind::Global, capture.variable, global});
        if (capture.way != Capture::Way::Display) continue;
        // An earlier call of this function may still be running.
        const VarId earlier = function.newVariable(Type::Ptr);
        entry.push_back(make(function, Op::Load, Type::Ptr, earlier, {global}));
        entry.push_back(
            make(function, Op::Store, Type::Ptr, {}, {global, Operand::addressOf(capture.variable)}));
        exit.push_back(make(function, Op::Store, Type::Ptr, {}, {global, function.use(earlier)}));
    }
    prepend(function, entry);
    for (Block& block : function.blocks)
        if (block.terminator().op == Op::Return)
            block.code.insert(block.code.end() - 1, exit.begin(), exit.end());
}

} // namespace

void makeStaticLinks(Module& module) {
    LambdaLifter(module).run();
}

} // namespace floorc::lower
