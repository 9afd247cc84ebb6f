#include "editor/completion.h"

#include "languages/language.h"
#include "syntax/grammar.h"

#include <algorithm>
#include <unordered_set>

namespace floorc::editor {
namespace {

using enum Completion::Kind;

class Completer {
public:
    Completer(const Document& document, Location cursor) : document_(document), cursor_(cursor) {}

    std::vector<Completion> run() {
        if (const syntax::Token* object = tokenBeforeDot()) {
            if (const ast::Type* type = typeOf(*object); type && !type->isError())
                addMembers(*type);
            else
                addEveryName();
            return std::move(found_);
        }
        for (const ast::Decl* decl : visible()) addVisible(*decl);
        for (const ast::LibraryFunction& function : document_.language().traits.library)
            add({Library, function.name});
        for (const std::string_view keyword : document_.language().grammar.keywords())
            add({Keyword, keyword});
        // The scopes of a file that does not parse are not known.
        if (!document_.program() || document_.program()->soundness == ast::Soundness::Broken) addEveryName();
        return std::move(found_);
    }

private:
    void add(const Completion& completion) {
        if (!completion.text.empty() && seen_.insert(completion.text).second) found_.push_back(completion);
    }

    /// Innermost first.
    std::vector<const ast::Decl*> visible() const {
        std::vector<const ast::Decl*> decls;
        for (const auto& [decl, range] : document_.names().visibilities)
            if (range.begin <= cursor_ && cursor_ <= range.end) decls.push_back(decl);
        std::ranges::reverse(decls);
        return decls;
    }

    void addVisible(const ast::Decl& decl) {
        const auto* function = decl.as<ast::Function>();
        if (!function || function->role == ast::Function::Role::Ordinary)
            add({Declared, decl.name.text(), &decl});
        // Inside a class, what it inherits can be named too.
        if (const auto* owner = decl.as<ast::Class>(); owner && owner->range.contains(cursor_))
            addMembersOf(owner->base);
    }

    /// In `a.` or `a.b`, with the cursor at the end: the token `a`.
    const syntax::Token* tokenBeforeDot() const {
        const syntax::Tokens& tokens = document_.tokens();
        auto next = std::ranges::lower_bound(tokens, cursor_, {},
                                             [](const syntax::Token& it) { return it.range.begin; });
        if (next != tokens.begin() && document_.isName(next[-1]) && next[-1].range.end >= cursor_) --next;
        return next - tokens.begin() >= 2 && document_.file().text(next[-1].range) == "." ? &next[-2]
                                                                                          : nullptr;
    }

    /// A statement that is still being typed is not in the tree, so the name may have to be looked up.
    const ast::Type* typeOf(const syntax::Token& token) const {
        if (!document_.isName(token)) return nullptr;
        const Mention* mention = document_.names().mentionAt(token.range.begin);
        const std::vector<const ast::Decl*> decls = mention ? std::vector{mention->meaning} : visible();
        for (const ast::Decl* decl : decls)
            if (decl->is<ast::Variable>() && decl->name.text() == token.name.text())
                return decl->to<ast::Variable>().type;
        return nullptr;
    }

    void addMembers(const ast::Type& type) {
        if (type.isHeapArray()) add({Word, "length"});
        if (type.isList())
            for (const std::string_view method : ast::listMethodNames) add({Library, method});
        addMembersOf(type.objectClass);
    }

    void addMembersOf(const ast::Class* owner) {
        for (; owner; owner = owner->base)
            for (const ast::Decl* member : owner->members)
                if (member->name.name != owner->name.name) add({Declared, member->name.text(), member});
    }

    void addEveryName() {
        for (const syntax::Token& token : document_.tokens())
            if (document_.isName(token) && token.range.end != cursor_) add({Word, token.name.text()});
    }

    const Document& document_;
    const Location cursor_;
    std::vector<Completion> found_;
    std::unordered_set<std::string_view> seen_;
};

} // namespace

std::vector<Completion> complete(const Document& document, Location cursor) {
    return Completer(document, cursor).run();
}

} // namespace floorc::editor
