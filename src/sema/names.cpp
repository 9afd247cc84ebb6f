// Finding what a name means, and what was meant when it means nothing.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

const Function* scopeOf(const Decl& decl) {
    return decl.is<Variable>() ? decl.to<Variable>().function : decl.to<Function>().parent;
}

/// No function stands for the file, which encloses them all.
bool encloses(const Function* outer, const Function* inner) {
    while (inner && inner != outer) inner = inner->parent;
    return inner == outer;
}

} // namespace

void Checker::declare(Decl& decl) {
    const Scopes::Binding* binding = scopes_.find(decl.name.name);
    if (binding && binding->depth == scopes_.depth())
        reportRedeclared(*binding->decl, decl);
    else
        scopes_.bind(decl);
}

void Checker::reportRedeclared(const Decl& first, const Decl& second) {
    if (second.name.range.begin < first.name.range.begin) return reportRedeclared(second, first);
    if (isDoubtful(first.name.name) && program_.soundness != Soundness::Whole) return;
    report(Code::Redeclared, second.name.range, second.name.text())
        .note(Code::DeclaredHere, first.name.range, first.name.text());
    // Uses of the name may be meant for either.
    if (!first.is<Variable>() || !second.is<Variable>() ||
        first.to<Variable>().type != second.to<Variable>().type)
        doubtful_.insert(first.name.name.index());
}

/// Null if the name is unknown or in doubt, which has then been dealt with.
Decl* Checker::resolve(NameRef& reference) {
    Decl* decl =
        reference.object || reference.qualifier ? resolveMember(reference) : resolvePlain(reference.name);
    return isDoubtful(reference.name.name) ? nullptr : decl;
}

Decl* Checker::resolvePlain(Identifier name) {
    const Scopes::Binding* binding = scopes_.find(name.name);
    if (binding && binding->depth > fileDepth) return binding->decl;
    if (Decl* member = findMember(class_, name.name)) return member;
    if (binding) return binding->decl;
    noteUnknown(name);
    return nullptr;
}

Class* Checker::resolveClass(Identifier name) {
    return resolveNamedType(name)->objectClass;
}

const Type* Checker::resolveType(const TypeName& typeName) {
    const Type* type = typeName.basic ? typeName.basic : resolveNamedType(typeName.name);
    if (type->isVoid() && typeName.levels > 0) {
        report(Code::VoidElements, typeName.name.range, spell(type));
        return errorType;
    }
    for (int level = 0; level < typeName.levels; ++level) type = program_.arrayOf(type, typeName.container);
    return type;
}

const Type* Checker::resolveNamedType(Identifier name) {
    if (const auto found = classes_.find(name.name.index()); found != classes_.end())
        return &found->second->type;
    if (isDoubtful(name.name) || !diagnostics_.wantsErrorAt(name.range.begin)) return errorType;
    if (reportHabit(name, Code::UnknownTypeWithGuess)) return errorType;

    SpellingGuess guess(name.text());
    for (const Class* candidate : program_.classes) guess.consider(candidate->name.text());
    for (const std::string_view keyword : program_.keywords) guess.consider(keyword);
    // `retrun x;` reads as a declaration.
    if (guess.best() == "return" || guess.best() == "goto")
        report(Code::MisspeltKeyword, name.range, name.text(), guess.best(), guess.explanation())
            .fix(name.range, guess.best());
    else
        reportWithGuess(name, guess, Code::UnknownType, Code::UnknownTypeWithGuess);
    return errorType;
}

void Checker::noteUnknown(Identifier name) {
    if (isDoubtful(name.name) || !body_.unknownNames.insert(name.name.index()).second) return;
    if (unknownNames_.size() > diag::Engine::maxErrors || !diagnostics_.wantsErrorAt(name.range.begin))
        return;
    if (classes_.contains(name.name.index())) {
        report(Code::ClassAsValue, name.range, name.text());
        return;
    }
    // The guess is made now, while the names that are in scope still are.
    SpellingGuess guess(name.text());
    for (auto binding = scopes_.bindings().rbegin(); binding != scopes_.bindings().rend(); ++binding)
        guess.consider(binding->decl->name.text());
    for (const Class* owner = class_; owner; owner = owner->base)
        for (const Decl* member : owner->members) guess.consider(member->name.text());
    for (const std::string_view keyword : program_.keywords)
        if (SpellingGuess near(name.text());
            near.consider(keyword) && (near.slip() != Slip::Typo || keyword.size() > 3))
            guess.consider(keyword);
    unknownNames_.push_back({name, body_.function, guess});
}

void Checker::reportUnknown(const UnknownName& unknown) {
    const Identifier name = unknown.name;
    const Decl* later = nullptr;
    const Decl* elsewhere = nullptr;
    const Function* foreign = nullptr;
    const auto consider = [&](const Decl* decl) {
        if (decl->name.name != name.name || decl == program_.main) return;
        const bool isInOtherFile =
            &program_.sources.fileAt(decl->range.begin) != &program_.sources.fileAt(name.range.begin);
        if (isInOtherFile && decl->is<Function>() && !decl->owner) foreign = &decl->to<Function>();
        const bool isAround = !decl->owner && !isInOtherFile && encloses(scopeOf(*decl), unknown.function);
        if (isAround && decl->name.range.begin > name.range.begin && !later) later = decl;
        if (isAround || !elsewhere) elsewhere = decl;
    };
    for (const Variable* variable : program_.variables) consider(variable);
    for (const Function* function : program_.functions) consider(function);

    const bool isLocalElsewhere =
        elsewhere && elsewhere->is<Variable>() && scopeOf(*elsewhere) == unknown.function;
    if (later && !(isLocalElsewhere && elsewhere->range.begin < name.range.begin))
        report(Code::UsedBeforeDeclared, name.range, name.text())
            .note(Code::DeclaredHere, later->name.range, name.text());
    else if (foreign)
        report(Code::NeedsPrototype, name.range, name.text(), program_.heading(*foreign))
            .note(Code::DefinedHere, foreign->name.range, name.text());
    else if (elsewhere && elsewhere->owner && !unknown.guess)
        report(Code::MemberWithoutObject, name.range, name.text(), elsewhere->owner->name.text());
    else if (elsewhere && (isLocalElsewhere || !unknown.guess || unknown.guess.slip() == Slip::Typo))
        report(Code::OutOfScope, name.range, name.text())
            .note(Code::DeclaredInOtherScope, elsewhere->name.range, name.text());
    else if (!reportHabit(name, Code::UndeclaredWithGuess))
        reportWithGuess(name, unknown.guess, Code::Undeclared, Code::UndeclaredWithGuess);
}

bool Checker::reportHabit(Identifier name, Code withGuess) {
    const auto habit = std::ranges::find(traits_.habits, name.text(), &Habit::word);
    if (habit == traits_.habits.end()) return false;
    if (habit->advice.empty())
        report(withGuess, name.range, name.text(), habit->replacement, "")
            .fix(name.range, habit->replacement);
    else
        report(Code::NoSuchFeature, name.range, traits_.name, name.text(), habit->advice);
    return true;
}

void Checker::reportWithGuess(Identifier name, const SpellingGuess& guess, Code plain, Code withGuess) {
    if (guess)
        report(withGuess, name.range, name.text(), guess.best(), guess.explanation())
            .fix(name.range, guess.best());
    else
        report(plain, name.range, name.text());
}

} // namespace floorc::sema
