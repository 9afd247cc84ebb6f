// The builder makes the nodes of the syntax tree, so that each action of a grammar is one call and a .y file
// reads as the grammar itself. It also measures how deeply things nest, so that later stages can recurse
// safely.
#pragma once

#include "ast/decl.h"
#include "diag/catalogue.h"
#include "syntax/token.h"

#include <utility>

namespace floorc::syntax {

class Lexer;

using Arguments = List<ast::Argument>;
using CaseList = List<ast::Case>;
using Declarations = List<ast::Decl*>;
using Statements = List<ast::Stmt*>;
using Variables = List<ast::Variable*>;

/// What follows the heading of a function.
struct Body {
    Declarations locals;
    ast::Block* block = nullptr;
};

/// Parameters whose modes are given by lists that name them again.
struct Interface {
    Variables parameters;
    Variables byValue;
    Variables byReference;
};

class Builder {
public:
    using Expr = ast::Expr;
    using Stmt = ast::Stmt;
    using Operator = ast::Operator;

    Builder(Arena& arena, const ast::Traits& traits, diag::Engine& diagnostics)
        : arena_(arena), traits_(traits), diagnostics_(diagnostics) {}

    template <class T>
    List<T> append(List<T> list, const std::type_identity_t<T>& item) {
        return arena_.append(list, item);
    }
    template <class T>
    List<T> list(T item) {
        return append(List<T>(), item);
    }
    template <class Items>
    Declarations appendAll(Declarations list, const Items& items) {
        for (ast::Decl* item : items) list = append(list, item);
        return list;
    }

    // Expressions
    Expr* literal(const Token* token, const ast::Type* type);
    Expr* truth(Range range, bool value);
    Expr* signedInteger(Range range, Operator sign, const Token* digits);
    Expr* string(const Token* token);
    ast::NameRef* name(const Token* name);
    ast::NameRef* qualified(const Token* qualifier, const Token* name);
    ast::NameRef* member(Expr* object, ast::NameRef* member);
    Expr* index(Range range, Expr* array, Expr* index);
    Expr* call(Range range, ast::NameRef* callee, Arguments arguments);
    Expr* newObject(Range range, const Token* className, Arguments arguments);
    Expr* parenthesised(Range range, Expr* inner);
    Expr* unary(Operator op, Range opRange, Expr* operand);
    Expr* binary(Expr* left, Operator op, Range opRange, Expr* right);
    ast::Assign* assign(Expr* target, Operator op, Range opRange, Expr* source);
    Expr* increment(Range range, Operator op, Range opRange, Expr* target);

    // Statements
    /// An empty statement, which is null, is left out.
    Statements sequence(Statements list, Stmt* next) { return next ? append(list, next) : list; }
    Stmt* empty(Range range);
    Stmt* evaluate(Expr* expr);
    Stmt* declare(Range range, Variables variables);
    ast::Block* block(Range range, Statements statements);
    Stmt* ifElse(Range range, Expr* condition, Stmt* then, Stmt* otherwise);
    Stmt* loop(Range range, Stmt* start, Expr* condition, Expr* step, Stmt* body);
    Stmt* repeatWhile(Range range, Stmt* body, Expr* condition);
    Stmt* repeatUntil(Range range, Stmt* body, Expr* condition);
    Stmt* count(Range range, ast::Assign* start, Expr* bound, Expr* step, Stmt* body);
    Stmt* cases(Range range, ast::Cases::Rule rule, CaseList cases, Stmt* otherwise);
    Stmt* labelled(const Token* label, Stmt* statement);
    Stmt* goTo(Range range, const Token* label);
    Stmt* leave(Range range, ast::Leave::How how);
    Stmt* returning(Range range, Expr* result);
    Stmt* print(Range range, Expr* expr);
    Stmt* read(Range range, const Token* name);

    // Declarations
    static ast::TypeName basic(Range range, const ast::Type* type) { return {type, {{}, range}}; }
    static ast::TypeName named(const Token* name) { return {nullptr, name->identifier()}; }
    ast::Variable* variable(const Token* name);
    ast::Variable* array(Range range, const Token* name, Expr* size);
    ast::Variable* initialised(ast::Variable* variable, Expr* initialiser);
    Variables typed(ast::TypeName type, Variables variables, ast::Storage storage = ast::Storage::Local);
    ast::Variable* parameter(ast::TypeName type, ast::Mode mode, ast::Variable* variable);
    ast::Function* heading(ast::TypeName result, const Token* name, Variables parameters);
    ast::Function* withBody(ast::Function* function, Body body);
    ast::Function* constructor(const Token* name, Variables parameters, ast::Block* body);
    Declarations withAccess(ast::Access access, Declarations members);
    ast::Class* classOf(Range range, const Token* name, const Token* base, Declarations members);
    void unit(Declarations declarations) { declarations_ = declarations; }

    // The languages that have only integers, and whose subprograms nest in a main program
    ast::Variable* integer(const Token* name, ast::Mode mode = ast::Mode::Value);
    ast::Function* subprogram(Range keyword, const ast::Type* result, const Token* name,
                              Variables parameters);
    ast::Function* subprogram(Range keyword, const ast::Type* result, const Token* name,
                              const Interface& interface);
    void program(const Token* name, Body body);

    // The languages in which a body is one statement, or several in braces
    Stmt* casesUntil(Range range, CaseList arms, Expr* until);
    Stmt* countedCases(Range range, const Token* counter, const Token* bound, CaseList arms);
    Stmt* doubleLoop(Range range, Expr* condition, Stmt* whileTrue, Stmt* whileFalse);
    // The forms that they tolerate, and their common mistakes
    void extraColon(Range colon);
    void missingThen(Range place);
    Statements withoutOwnBraces(Range range, Statements statements);
    Stmt* missingBody(Range place);
    /// For a statement that stops before its last part, of which `part` is the keyword.
    Stmt* missingPart(Range keyword, Range place, std::string_view part, std::string_view example);
    Stmt* defaultOutOfPlace(Range keyword, Range defaultKeyword, Stmt* cases);
    void needlessWord(Range word);
    Stmt* callAsStatement(Range range);
    Expr* valueAsCondition(Expr* value);
    void needlessBrackets(Range keyword, Range opening, Range closing);

    // The languages whose arrays and strings are on the heap
    ast::TypeName arrayOf(Range range, ast::TypeName element,
                          ast::Type::Kind container = ast::Type::Kind::HeapArray);
    Expr* self(Range range);
    Expr* null(Range range, std::optional<ast::TypeName> cast = {});
    /// For `(name) null`, which a parser first reads as an expression in brackets.
    Expr* nullOfClass(Range range, const Expr* name);
    Expr* newArray(Range range, ast::TypeName element, Expr* size);
    Expr* listOperation(Range range, Expr* list, const Token* name, std::optional<Arguments> arguments = {});
    Expr* join(Expr* left, Range opRange, Expr* right);
    Stmt* forEach(Range range, ast::TypeName type, const Token* name, Expr* array, Stmt* body);
    /// The body of an `if` or a loop, which cannot be a bare declaration.
    Stmt* body(Stmt* statement);
    /// As `body`, where braces are expected too.
    Stmt* bracedBody(Stmt* statement);
    /// Passes on a form that only one of two close languages has.
    template <class T>
    T telling(T form) {
        hasTellingForm_ = true;
        return form;
    }

    // Forms that a grammar takes only so that it can say what is wrong with them
    Statements lastWithoutSemicolon(Statements statements, Stmt* last);
    ast::Function* mainWithoutType(const Token* name, Variables parameters);
    ast::Variable* untyped(const Token* name);
    Declarations misplacedStatic(Range keyword, Declarations declarations);
    Expr* wrongBrackets(Range opening, Expr* condition, Range closing);
    Expr* bareNegation(Range keyword, Expr* condition);
    Stmt* needlessDefault(Range keyword, Range defaultKeyword, CaseList arms, Stmt* otherwise);
    /// The range is that of the `;` before it, if there is one.
    Statements emptyStatement(Statements statements, Range range);
    /// Stands for what an `error` rule has skipped.
    Stmt* skipped(Range range);
    Expr* skippedExpression(Range range);

    // The languages that look like Python (build_python.cpp)
    /// A sign before a term, which Python applies to the first factor where that makes a difference.
    Expr* signedTerm(Operator sign, Range signRange, Expr* term);
    Expr* groupedCondition(Range range, Expr* condition);
    Declarations globalLine(Declarations locals, Variables names);
    Declarations variableLine(Declarations locals, Range range, Variables variables);
    Declarations nestedFunction(Declarations locals, ast::Function* function);
    /// `opener` is what the declarations follow.
    ast::Function* withContents(ast::Function* function, Range opener, Body body);
    ast::Function* mainFunction(ast::Function* function);
    /// `main` gives the program its name. Its own declarations are among the locals, and follow `opener`.
    void mainPart(const Token* main, Range opener, Body body);
    // Their mistakes
    Statements lateVariables(Statements statements, Range range, Variables variables);
    Statements lateGlobals(Statements statements, Range range, Variables names);
    ast::Block* emptyBlock(Range range);
    Expr* bareValue(Expr* value);
    Expr* squareBrackets(Range opening, Expr* condition, Range closing);
    Stmt* inputInExpression(Range range, Range input, const Token* target);
    void miswritten(Range range, std::string_view meant);
    void strayStatements(Range first, std::string_view heading);
    void needlessBraces(Range opening, Range closing);
    /// For a program that lacks the `heading` of its main part, or all of that part.
    void missingMainPart(Range end, std::string_view heading, Declarations locals, Statements statements);

    // Their indentation, which means nothing and so can mislead (build_indented.cpp)
    /// A body without braces.
    Stmt* loneBody(Range range, Stmt* statement);
    Statements indentedSequence(Statements list, Stmt* next);
    void openIf(Range keyword);
    void continueIf(Range keyword);
    Stmt* closeIf(Stmt* statement);

    Declarations declarations() const { return declarations_; }
    const std::vector<Range>& skippedRanges() const { return skipped_; }
    /// Names whose declarations are wrong in a way that would make their uses look wrong too.
    const std::vector<Name>& doubtfulNames() const { return doubtful_; }
    bool hasTellingForm() const { return hasTellingForm_; }
    bool isTooDeep() const { return isTooDeep_; }

private:
    template <class T>
    T* make(Range range) {
        T* node = arena_.make<T>();
        node->range = range;
        return node;
    }
    template <class Parent, class Child>
    void nest(Parent* parent, const Child* child, int levels = 1) {
        if (child) parent->depth = std::max(parent->depth, depthAround(child->depth, levels, child->range));
    }
    std::uint16_t depthAround(int depth, int levels, Range range);
    Expr* adopt(Expr* parent, const Expr* child, int levels = 1);
    ast::Repeat* repeat(Range range, Stmt* body, Expr* condition);
    void reportMisplaced(const ast::Function& function, Location from);
    std::string_view textOf(Range range) const { return diagnostics_.sources().text(range); }

    Arena& arena_;
    const ast::Traits& traits_;
    diag::Engine& diagnostics_;
    Declarations declarations_;
    std::vector<Range> skipped_;
    std::vector<Name> doubtful_;
    bool isTooDeep_ = false;
    bool hasTellingForm_ = false;

    struct MisplacedLine {
        Range range;
        bool isGlobalLine = false;
    };
    /// They are reported at the end of their function, when it is known where they should go.
    std::vector<MisplacedLine> misplaced_;
    /// In the order in which they end.
    std::vector<Range> loneBodies_;
    struct OpenIf {
        Range keyword;
        /// Only if it starts its line.
        std::optional<std::size_t> column;
    };
    /// From the outermost.
    std::vector<OpenIf> openIfs_;
};

} // namespace floorc::syntax
