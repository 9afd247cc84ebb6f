// The main program is no subprogram. Nor is CutePy's main function, which every program has: a function
// inside it is not nested, though its variables are outer ones, since they live in a frame and not with the
// globals.
#include "judge/reference/features.h"
#include "judge/reference/tree.h"

#include <algorithm>
#include <map>
#include <set>

namespace floorc::judge {
namespace {

using namespace ast;
using generator::Feature;

bool isInside(const Function& inner, const Function* outer) {
    for (const Function* around = inner.parent; around; around = around->parent)
        if (around == outer) return true;
    return false;
}

const Function* calleeOf(const Expr& expr) {
    const Function* callee = expr.is<Call>() ? expr.to<Call>().function : nullptr;
    return callee && callee->body ? callee : nullptr;
}

class Search {
public:
    explicit Search(const ast::Program& program) : program_(program), functions_(definedFunctions(program)) {}

    generator::Features run() {
        for (const Expr* expr : expressionsIn(program_))
            if (const Function* callee = calleeOf(*expr))
                for (std::size_t index = 0; index < callee->parameters.size(); ++index)
                    modes_.emplace(callee->parameters[index], expr->to<Call>().arguments[index].mode);
        for (const Function* function : functions_) {
            if (isSubprogram(*function)) noteHeading(*function);
            noteBody(*function);
        }
        if (std::ranges::any_of(functions_, [&](const Function* function) { return callsItself(*function); }))
            found_.add(Feature::Recursion);
        noteVariables();
        for (const Class* declared : program_.classes) {
            found_.add(Feature::Object);
            if (declared->base) found_.add(Feature::Inheritance);
        }
        // One main function, called once, is the least that CutePy allows.
        if (program_.traits.onlyProgramCallsProcedures &&
            (program_.main->locals.size() > 1 || program_.main->body->statements.size() > 1))
            found_.add(Feature::Procedure);
        return found_;
    }

private:
    bool isSubprogram(const Function& function) const {
        const bool isMainFunction =
            program_.traits.onlyProgramCallsProcedures && function.parent == program_.main;
        return &function != program_.main && !isMainFunction;
    }

    /// Where each call chooses the mode, one parameter can have both.
    bool isPassed(const Variable& variable, Mode mode) const {
        if (variable.storage != Storage::Parameter || variable.type->isArray()) return false;
        if (!program_.traits.callerChoosesMode) return variable.mode == mode;
        return modes_.contains({&variable, mode}) ||
               (mode == Mode::Value && !modes_.contains({&variable, Mode::Reference}));
    }

    void noteHeading(const Function& function) {
        // A class is given a constructor if it needs one and has none.
        if (function.isConstructor() && function.body->range.begin == function.name.range.begin) return;
        found_.add(function.result->isVoid() ? Feature::Procedure : Feature::Function);
        if (function.owner) found_.add(Feature::Method);
        if (function.parent && isSubprogram(*function.parent)) found_.add(Feature::NestedSubprogram);
        if (function.parameters.size() > 1) found_.add(Feature::SeveralParameters);
        for (const Variable* parameter : function.parameters) {
            if (isPassed(*parameter, Mode::Value)) found_.add(Feature::ValueParameter);
            if (isPassed(*parameter, Mode::Reference)) found_.add(Feature::Reference);
            if (isPassed(*parameter, Mode::Copy)) found_.add(Feature::CopyInOut);
        }
        for (const Function* other : functions_) {
            if (other == &function || other->name.name != function.name.name ||
                other->role == Function::Role::Program)
                continue;
            const bool sharesScope = other->parent == function.parent && other->owner == function.owner;
            found_.add(sharesScope ? Feature::Overload : Feature::RepeatedSubprogramName);
        }
    }

    void noteBody(const Function& function) {
        std::set<const Expr*> stored;
        std::set<const Expr*> updated;
        for (const Stmt* statement : statementsIn(*function.body))
            stored.insert(statement->is<Read>() ? statement->to<Read>().target : counterOf(*statement));
        for (Expr* expr : expressionsIn(*function.body)) {
            const bool onlyStores = expr->is<Assign>() && expr->to<Assign>().op == Operator::None;
            if (const Expr* target = targetOf(*expr))
                (onlyStores ? stored : updated)
                    .insert(target->is<Index>() ? target->to<Index>().array : target);
            if (calleeOf(*expr)) noteCall(function, expr->to<Call>());
            const Variable* variable = variableNamedBy(*expr);
            if (!variable || !isSubprogram(function)) continue;
            if (!stored.contains(expr)) noteUse(function, *variable, Feature::GlobalRead);
            if (!stored.contains(expr) && !updated.contains(expr)) continue;
            noteUse(function, *variable, Feature::GlobalWrite);
            if (isPassed(*variable, Mode::Value) && !variable->type->isHeapArray())
                found_.add(Feature::AssignedParameter);
        }
    }

    void noteUse(const Function& user, const Variable& variable, Feature ifGlobal) {
        const Function* owner = variable.function;
        if (variable.storage == Storage::Global || (owner && owner->role == Function::Role::Program))
            found_.add(ifGlobal);
        else if (owner && owner != &user)
            found_.add(Feature::OuterVariable);
    }

    void noteCall(const Function& caller, const Call& call) {
        const Function& callee = *call.function;
        callees_[&caller].insert(&callee);
        if (isSubprogram(caller) && &callee != &caller && !isInside(callee, &caller))
            found_.add(Feature::SiblingCall);
        for (const Argument& argument : call.arguments) {
            if (std::ranges::any_of(expressionsIn(*argument.value),
                                    [](const Expr* part) { return calleeOf(*part) != nullptr; }))
                found_.add(Feature::CallAsArgument);
            const Variable* passed = variableNamedBy(*argument.value);
            if (passed && argument.mode == Mode::Reference && isPassed(*passed, Mode::Reference))
                found_.add(Feature::ReferencePassedOn);
        }
    }

    /// Directly, or through others.
    bool callsItself(const Function& function) {
        std::set<const Function*> reached;
        for (std::vector<const Function*> pending{&function}; !pending.empty();) {
            const Function* caller = pending.back();
            pending.pop_back();
            for (const Function* callee : callees_[caller])
                if (reached.insert(callee).second) pending.push_back(callee);
        }
        return reached.contains(&function);
    }

    void noteVariables() {
        for (Stmt* statement : statementsIn(program_)) {
            if (statement->is<ForEach>()) blocks_[statement->to<ForEach>().variable] = statement->range;
            for (Stmt** inner : innerStatementsOf(*statement))
                if (const Declare* declare = (*inner)->as<Declare>())
                    for (const Variable* variable : declare->variables) blocks_[variable] = statement->range;
        }
        std::map<std::string_view, std::vector<const Variable*>> namesakes;
        for (const Variable* variable : program_.variables) {
            if (variable->storage == Storage::Result || (variable->function && !variable->function->body))
                continue;
            if (variable->storage != Storage::Parameter && variable->function &&
                isSubprogram(*variable->function))
                found_.add(Feature::Local);
            std::vector<const Variable*>& others = namesakes[variable->name.text()];
            for (const Variable* other : others)
                if (hides(*variable, *other) || hides(*other, *variable)) found_.add(Feature::HiddenName);
            others.push_back(variable);
        }
    }

    bool hides(const Variable& inner, const Variable& outer) const {
        if (outer.storage == Storage::Field) {
            const Class* around = inner.function ? inner.function->owner : inner.owner;
            return around && around->distanceTo(*outer.owner) >= 0;
        }
        if (outer.name.range.begin > inner.name.range.begin) return false;
        if (outer.storage == Storage::Global) return true;
        if (const auto block = blocks_.find(&outer); block != blocks_.end())
            return block->second.contains(inner.name.range.begin);
        return inner.function &&
               (inner.function == outer.function || isInside(*inner.function, outer.function));
    }

    const ast::Program& program_;
    const std::vector<Function*> functions_;
    generator::Features found_;
    /// How the calls pass each parameter.
    std::set<std::pair<const Variable*, Mode>> modes_;
    std::map<const Function*, std::set<const Function*>> callees_;
    /// The statement that is the scope of a variable declared among statements.
    std::map<const Variable*, Range> blocks_;
};

} // namespace

generator::Features featuresOfSubprograms(const ast::Program& program) {
    return Search(program).run();
}

} // namespace floorc::judge
