#include "editor/name_index.h"

#include "ast/left_spine.h"

#include <algorithm>
#include <unordered_map>

namespace floorc::editor {

using namespace ast;

namespace {

class Indexer {
public:
    explicit Indexer(const Program& program)
        : unit_(program.units.front()), scope_{unit_.file->start(), unit_.file->end()} {
        for (const Decl* decl : unit_.declarations) topLevel_.emplace(decl->name.text(), decl);
    }

    NameIndex run() {
        visitScope(unit_.declarations);
        std::vector<Mention>& mentions = index_.mentions;
        std::ranges::stable_sort(mentions, {}, [](const Mention& it) { return it.range.begin; });
        // Some forms use one written name in several nodes.
        const auto isSamePlace = [](const Mention& a, const Mention& b) {
            return a.range.begin == b.range.begin;
        };
        mentions.erase(std::unique(mentions.begin(), mentions.end(), isSamePlace), mentions.end());
        return std::move(index_);
    }

private:
    /// Some variables and prototypes only stand for another declaration.
    const Decl* meaningOf(const Decl* decl) const {
        if (const auto* variable = decl->as<Variable>(); variable && variable->storage == Storage::Result)
            return variable->function;
        if (const auto* global = decl->as<GlobalName>()) return global->variable;
        const auto* prototype = decl->as<Function>();
        if (!prototype || prototype->body || prototype->owner) return decl;
        for (auto [it, end] = topLevel_.equal_range(decl->name.text()); it != end; ++it)
            if (const auto* other = it->second->as<Function>();
                other && other->body && agreeIn(*other, *prototype, &Variable::type))
                return other;
        return decl;
    }

    static const Decl* subjectOf(const Decl* decl) {
        const auto* function = decl->as<Function>();
        if (!function) return decl;
        if (function->isConstructor() && function->owner) return function->owner;
        while (function->overridden) function = function->overridden;
        return function;
    }

    /// A name that the parser or the checker has made up is not in the text. A long one may have been cut
    /// short.
    void mention(const Identifier& name, const Decl* decl, bool isDeclaration = false) {
        const Decl* meaning = decl ? meaningOf(decl) : nullptr;
        if (meaning && name && !name.range.empty() && unit_.file->text(name.range).starts_with(name.text()))
            index_.mentions.push_back({name.range, meaning, subjectOf(meaning), isDeclaration});
    }

    void mentionClass(const Identifier& name) {
        for (auto [it, end] = topLevel_.equal_range(name.text()); it != end; ++it)
            if (it->second->is<Class>()) mention(name, it->second);
    }

    template <class Decls>
    void visitScope(const Decls& decls) {
        for (const Decl* decl : decls) index_.visibilities.push_back({decl, scope_});
        for (const Decl* decl : decls) visit(*decl);
    }

    void visit(const Decl& decl) {
        mention(decl.name, &decl, !decl.is<GlobalName>());
        const Range outer = scope_;
        if (const auto* variable = decl.as<Variable>()) {
            mention(variable->restatedAs, variable, true);
            mentionClass(variable->typeName.name);
            visit(variable->size);
            visit(variable->initialiser);
        } else if (const auto* function = decl.as<Function>()) {
            if (function->role != Function::Role::Program) scope_ = function->range;
            mentionClass(function->resultName.name);
            visitScope(function->parameters);
            visitScope(function->locals);
            visit(function->body);
        } else if (const auto* owner = decl.as<Class>()) {
            scope_ = owner->range;
            mentionClass(owner->baseName);
            visitScope(owner->members);
        }
        scope_ = outer;
    }

    void declareLocal(const Variable& variable) {
        index_.visibilities.push_back({&variable, {variable.name.range.end, scope_.end}});
        visit(variable);
    }

    void visit(const Stmt* stmt) {
        if (!stmt) return;
        const Range outer = scope_;
        if (stmt->is<Block>() || stmt->is<Loop>() || stmt->is<ForEach>()) scope_ = stmt->range;
        visitParts(*stmt);
        scope_ = outer;
    }

    template <class... Nodes>
    void visitAll(const Nodes*... nodes) {
        (visit(nodes), ...);
    }

    void visitParts(const Stmt& stmt) {
        if (const auto* it = stmt.as<Evaluate>()) visit(it->expr);
        if (const auto* it = stmt.as<Declare>())
            for (const Variable* variable : it->variables) declareLocal(*variable);
        if (const auto* it = stmt.as<Block>())
            for (const Stmt* inner : it->statements) visit(inner);
        for (const If* it = stmt.as<If>(); it; it = it->elseIf())
            visitAll(it->condition, it->then, it->elseIf() ? nullptr : it->otherwise);
        if (const auto* it = stmt.as<Loop>()) visitAll(it->start, it->condition, it->step, it->body);
        if (const auto* it = stmt.as<Repeat>()) visitAll(it->body, it->condition);
        if (const auto* it = stmt.as<DoubleLoop>()) visitAll(it->condition, it->whileTrue, it->whileFalse);
        if (const auto* it = stmt.as<Count>()) visitAll(it->start, it->bound, it->step, it->body);
        if (const auto* it = stmt.as<ForEach>()) {
            declareLocal(*it->variable);
            visitAll(it->array, it->body);
        }
        if (const auto* it = stmt.as<Cases>()) {
            for (const Case& arm : it->cases) visitAll(arm.condition, arm.body);
            visitAll(it->otherwise, it->until, it->counter);
        }
        if (const auto* it = stmt.as<Labelled>()) visit(it->statement);
        if (const auto* it = stmt.as<Return>()) visit(it->result);
        if (const auto* it = stmt.as<Print>()) visit(it->expr);
        if (const auto* it = stmt.as<Read>()) visit(it->target);
    }

    void visitName(const NameRef& name, const Decl* meaning) {
        visit(name.object);
        mentionClass(name.qualifier);
        mention(name.name, meaning);
    }

    void visitArguments(List<Argument> arguments) {
        for (const Argument& argument : arguments) visit(argument.value);
    }

    void visit(const Expr* expr) {
        if (!expr) return;
        if (const auto* it = expr->as<NameRef>()) visitName(*it, it->variable);
        if (const auto* it = expr->as<Index>()) visitAll(it->array, it->index);
        if (const auto* it = expr->as<Call>()) {
            visitName(*it->callee, it->function);
            visitArguments(it->arguments);
        }
        if (const auto* it = expr->as<New>()) {
            mentionClass(it->className);
            visitArguments(it->arguments);
        }
        if (const auto* it = expr->as<Unary>()) visit(it->operand);
        if (const auto* it = expr->as<Binary>()) {
            const LeftSpine spine(*it);
            visit(&spine.first());
            for (const Binary* step : spine) visit(step->right);
        }
        if (const auto* it = expr->as<Assign>()) visitAll(it->target, it->source);
        if (const auto* it = expr->as<Increment>()) visit(it->target);
        if (const auto* it = expr->as<Widen>()) visit(it->operand);
        if (const auto* it = expr->as<Null>(); it && it->cast) mentionClass(it->cast->name);
        if (const auto* it = expr->as<NewArray>()) {
            mentionClass(it->element.name);
            visit(it->size);
        }
        if (const auto* it = expr->as<ListOperation>()) {
            visit(it->list);
            visitArguments(it->arguments);
        }
    }

    const Unit& unit_;
    std::unordered_multimap<std::string_view, const Decl*> topLevel_;
    Range scope_;
    NameIndex index_;
};

} // namespace

const Mention* NameIndex::mentionAt(Location location) const {
    const auto found =
        std::ranges::lower_bound(mentions, location, {}, [](const Mention& it) { return it.range.end; });
    return found != mentions.end() && found->range.begin <= location ? &*found : nullptr;
}

NameIndex indexNames(const Program& program) {
    return program.units.empty() ? NameIndex() : Indexer(program).run();
}

} // namespace floorc::editor
