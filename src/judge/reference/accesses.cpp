// Both tables start empty, and are worked out again until nothing is added.
#include "judge/reference/accesses.h"

#include <algorithm>

namespace floorc::judge {
namespace {

using namespace ast;

const Variable* placeOf(const Expr& expr) {
    const Variable* variable = variableNamedBy(expr);
    return variable && variable->storage != Storage::Field ? variable : nullptr;
}

} // namespace

void Accesses::add(const Accesses& more) {
    reads.insert(more.reads.begin(), more.reads.end());
    writes.insert(more.writes.begin(), more.writes.end());
    calls.insert(more.calls.begin(), more.calls.end());
    usesStreams |= more.usesStreams;
}

AccessAnalysis::AccessAnalysis(const ast::Program& program)
    : functions_(definedFunctions(program)), bodies_(program.functions.size()),
      referents_(program.variables.size()) {
    findReferents(program);
    for (bool hasGrown = true; hasGrown;) {
        hasGrown = false;
        for (const Function* function : functions_) {
            Accesses body = of(*function->body);
            hasGrown |= body != bodies_[function->id];
            bodies_[function->id] = std::move(body);
        }
    }
}

void AccessAnalysis::findReferents(const ast::Program& program) {
    std::vector<std::pair<const Variable*, const Variable*>> bindings;
    for (const Expr* expr : expressionsIn(program)) {
        const Call* call = expr->as<Call>();
        if (!call || !call->function || !call->function->body) continue;
        for (std::size_t index = 0; index < call->arguments.size(); ++index)
            if (call->arguments[index].mode == Mode::Reference)
                bindings.emplace_back(call->function->parameters[index],
                                      placeOf(*call->arguments[index].value));
    }
    for (bool hasGrown = true; hasGrown;) {
        hasGrown = false;
        for (const auto& [parameter, place] : bindings) {
            Accesses::Places places = place ? referents_[place->id] : Accesses::Places();
            places.insert(place);
            for (const Variable* referent : places)
                hasGrown |= referents_[parameter->id].insert(referent).second;
        }
    }
}

/// A call of a method that is overridden may reach any method of its name.
std::vector<const Function*> AccessAnalysis::targetsOf(const Call& call) const {
    const Function& named = *call.function;
    if (named.slot < 0) return {&named};
    std::vector<const Function*> targets;
    for (const Function* method : functions_)
        if (method->slot == named.slot && method->name.name == named.name.name) targets.push_back(method);
    return targets;
}

Accesses AccessAnalysis::ofCall(const Function& callee, List<Argument> arguments) const {
    if (!callee.body) return {.usesStreams = true};
    Accesses accesses = bodies_[callee.id];
    accesses.calls.insert(&callee);
    for (Accesses::Places* places : {&accesses.reads, &accesses.writes}) {
        const Accesses::Places inside = *places;
        // The callee's own variables are new at each call.
        std::erase_if(*places, [&](const Variable* place) {
            return place && place->function == &callee && place->storage != Storage::Static;
        });
        for (std::size_t index = 0; index < std::min(arguments.size(), callee.parameters.size()); ++index)
            if (arguments[index].mode != Mode::Value && inside.contains(callee.parameters[index]))
                places->insert(placeOf(*arguments[index].value));
    }
    return accesses;
}

Accesses AccessAnalysis::ofNode(const Expr& expr) const {
    if (const Expr* target = targetOf(expr)) return {.writes = {placeOf(*target)}};
    if (isPlace(expr)) return {.reads = {placeOf(expr)}};
    if (const New* creation = expr.as<New>(); creation && creation->constructor)
        return ofCall(*creation->constructor, creation->arguments);
    Accesses accesses;
    if (const Call* call = expr.as<Call>(); call && call->function)
        for (const Function* target : targetsOf(*call)) accesses.add(ofCall(*target, call->arguments));
    return accesses;
}

Accesses AccessAnalysis::ofAll(const Expressions& expressions) const {
    Accesses accesses;
    for (const Expr* expr : expressions) accesses.add(ofNode(*expr));
    return accesses;
}

Accesses AccessAnalysis::of(Expr& expr) const {
    return ofAll(expressionsIn(expr));
}

Accesses AccessAnalysis::of(Stmt& statement) const {
    Accesses accesses = ofAll(expressionsIn(statement));
    for (const Stmt* inner : statementsIn(statement)) {
        accesses.usesStreams |= inner->is<Read>() || inner->is<Print>();
        if (inner->is<Read>()) accesses.writes.insert(placeOf(*inner->to<Read>().target));
        if (const Expr* counter = counterOf(*inner)) accesses.writes.insert(placeOf(*counter));
        // A list's method changes the list only as a whole statement.
        const auto* method =
            inner->is<Evaluate>() ? inner->to<Evaluate>().expr->as<ListOperation>() : nullptr;
        if (const NameRef* list = method && method->isChange() ? rootOfElement(*method->list) : nullptr)
            accesses.writes.insert(placeOf(*list));
    }
    return accesses;
}

bool AccessAnalysis::maySharePlace(const Variable* one, const Variable* other) const {
    if (one == other || (other && referents_[other->id].contains(one))) return true;
    return one && std::ranges::any_of(referents_[one->id], [&](const Variable* referent) {
               return referent == other || (other && referents_[other->id].contains(referent));
           });
}

bool AccessAnalysis::overlap(const Accesses::Places& some, const Accesses::Places& others) const {
    for (const Variable* one : some)
        for (const Variable* other : others)
            if (maySharePlace(one, other)) return true;
    return false;
}

bool AccessAnalysis::conflict(const Accesses& one, const Accesses& other) const {
    return (one.usesStreams && other.usesStreams) || overlap(one.writes, other.writes) ||
           overlap(one.writes, other.reads) || overlap(other.writes, one.reads);
}

} // namespace floorc::judge
