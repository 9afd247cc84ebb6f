// The one walk over the tree that check.h stands for. Its parts are a file each, in the order listed here.
//
// Whatever is wrong gets the error type, which every rule accepts without a word, so a mistake is reported
// once.
#pragma once

#include "ast/program.h"
#include "base/spelling.h"
#include "diag/catalogue.h"
#include "sema/scopes.h"

#include <optional>
#include <unordered_map>
#include <unordered_set>

namespace floorc::sema {

class Checker {
public:
    Checker(ast::Program& program, diag::Engine& diagnostics);
    void checkProgram();

private:
    using Expr = ast::Expr;
    using Type = ast::Type;

    static constexpr std::size_t mostCandidatesListed = 10;

    enum class Use : std::uint8_t { Read, Assign, Change };

    /// Where in its statement a name stands, which tells what it may have been meant for.
    struct Position {
        bool isCalled = false;
        bool startsStatement = false;
        bool startsUnmarkedArgument = false;
    };

    /// A name that nothing in scope declares. What to say depends on whether it is declared later.
    struct UnknownName {
        ast::Identifier name;
        const ast::Function* function;
        SpellingGuess guess;
        Position position;
        /// If it seems to be a keyword and a known word with no space between them, that keyword.
        std::string_view joinedKeyword;
        /// Its uses in the function. One message stands for them all, so its fix has to mend them all.
        std::vector<Range> uses;
    };

    /// What is known about the function whose body is being checked.
    struct Body {
        ast::Function* function = nullptr;
        std::vector<const ast::Loop*> loops{};
        std::vector<const ast::Count*> counts{};
        std::vector<ast::Labelled*> labels{};
        std::vector<ast::Goto*> gotos{};
        /// By the index of the name: its entry in `unknownNames_`, if it has one.
        std::unordered_map<std::uint32_t, std::optional<std::size_t>> unknownNames{};
        /// The latest of each to be met.
        const Expr* statement = nullptr;
        const Expr* unmarkedArgument = nullptr;
        const ast::NameRef* callee = nullptr;
        bool returnsValue = false;
    };

    // check.cpp
    void declareLibrary();
    void checkUnit(const ast::Unit& unit);
    void findMain(const ast::Unit& unit);
    const Type* usualMainResult() const;
    void reportNoMain();
    void warnAboutVariables();

    // linking.cpp
    void linkFiles();
    void linkPrototype(ast::Function& prototype, std::span<const ast::Function* const> namesakes);
    void reportUndefined(const ast::Call& call, std::span<const ast::Function* const> namesakes);

    // names.cpp
    void declare(ast::Decl& decl);
    void reportRedeclared(const ast::Decl& first, const ast::Decl& second);
    ast::Decl* resolve(ast::NameRef& reference);
    ast::Decl* resolvePlain(ast::Identifier name);
    ast::Class* resolveClass(ast::Identifier name);
    const Type* resolveType(const ast::TypeName& name);
    const Type* resolveNamedType(ast::Identifier name);
    bool isDoubtful(Name name) const { return !doubtful_.empty() && doubtful_.contains(name.index()); }

    // unknown_names.cpp
    void noteUnknown(ast::Identifier name);
    Position positionOf(ast::Identifier name) const;
    SpellingGuess guessMeaning(ast::Identifier name, Position position) const;
    std::string_view findJoinedKeyword(std::string_view word, Position position) const;
    bool isKnownWord(std::string_view word) const;
    void reportUnknownNames();
    bool reportJoinedDeclaration(const UnknownName& unknown);
    bool splitOffType(ast::Decl& decl);
    void reportUnknown(const UnknownName& unknown);
    void reportUndeclared(const UnknownName& unknown);
    void reportUnknownType(ast::Identifier name);
    void reportJoined(ast::Identifier name, std::string_view keyword, std::span<const Range> uses);
    bool reportHabit(ast::Identifier name, diag::Code withGuess, std::span<const Range> uses);
    void reportWithGuess(ast::Identifier name, const SpellingGuess& guess, diag::Code plain,
                         diag::Code withGuess, std::span<const Range> uses);

    // variables.cpp
    void prepareVariable(ast::Variable& variable);
    void checkVariable(ast::Variable& variable);
    void declareVariable(ast::Variable& variable);
    void checkSize(ast::Variable& variable);
    void checkInitialiser(ast::Variable& variable);
    void checkFitsTarget(const ast::Variable& variable, std::int64_t& total, std::string_view what);

    // functions.cpp
    void prepareFunction(ast::Function& function);
    void declareFunction(ast::Function& function);
    void addOverload(ast::Function*& first, ast::Function& function);
    void checkFunction(ast::Function& function);
    void resolveGotos();
    void checkEnd(const ast::Function& function);

    // classes.cpp
    void declareClasses(const ast::Unit& unit);
    void breakCycles(std::span<ast::Class* const> classes);
    void declareMembers(ast::Class& owner);
    void declareMemberFunction(ast::Class& owner, ast::Function& function);
    void addImpliedConstructor(ast::Class& owner);
    void checkClass(ast::Class& owner);
    void findBaseCall(ast::Function& constructor);
    void checkBaseIsConstructed(const ast::Function& constructor);
    void layOut(ast::Class& owner);
    ast::Decl* findMember(const ast::Class* owner, Name name) const;
    ast::Decl* resolveMember(ast::NameRef& reference);
    void resolveOfNonObject(ast::NameRef& reference);
    void reportNoMember(const ast::Class& owner, ast::Identifier name);
    void checkAccess(const ast::Decl& member, ast::Identifier use);

    // methods.cpp
    void findOverridden(ast::Function& method);
    void assignSlots();

    // arrays.cpp
    const Type* checkNewArray(ast::NewArray& creation);
    const Type* checkNull(const ast::Null& null);
    const Type* checkListOperation(ast::ListOperation& operation);
    void reportUnknownMethod(ast::Identifier name);
    const Type* checkJoin(Range opRange, const Expr& left, const Expr& right);
    void checkForEach(ast::ForEach& loop);
    void checkPrint(const ast::Print& print);

    // statements.cpp
    void checkStatement(ast::Stmt& statement);
    void checkStatements(const ast::Block& block);
    void checkScoped(ast::Stmt* statement);
    void checkInOpenScope(ast::Stmt& statement);
    void checkIf(ast::If& statement);
    void checkLoop(ast::Loop& loop);
    void checkCount(ast::Count& count);
    void warnIfCounterWraps(const ast::Count& count);
    void checkLeave(ast::Leave& leave);
    void checkReturn(ast::Return& statement);
    void checkForEffect(Expr& expr);
    void checkCondition(Expr*& condition);

    // expressions.cpp
    const Type* check(Expr& expr);
    const Type* checkValue(Expr& expr);
    const Type* checkPlace(Expr& place, Use use, Range opRange);
    const Type* checkLiteral(const ast::Literal& literal, bool isNegated);
    const Type* checkName(ast::NameRef& reference, Use use);
    ast::Variable* resultOf(const ast::Function& function, const ast::NameRef& reference, Use use);
    const Type* checkIndex(ast::Index& index, Use use);
    const Type* checkUnary(ast::Unary& unary);
    const Type* checkBinary(ast::Binary& top);
    const Type* checkOperation(ast::Operator op, Range opRange, Expr*& left, Expr*& right);
    const Type* checkAssign(ast::Assign& assign);
    const Type* checkIncrement(ast::Increment& increment);
    bool requireOperand(bool isRight, const Expr& operand, Range opRange, std::string_view wanted);
    void noteChange(Expr& place);
    /// Makes the expression one of the wanted type, if a conversion is implied. False if none is.
    bool convert(Expr*& expr, const Type* wanted);
    void reportWrongType(const Expr& expr, const Type* wanted, std::string_view what);

    // calls.cpp
    const Type* checkCall(ast::Call& call);
    const Type* checkConstructorCall(ast::Call& call);
    const Type* checkNew(ast::New& creation);
    ast::Function* chooseConstructor(ast::Class& owner, ast::Identifier name, List<ast::Argument> arguments);
    ast::Function* choose(ast::Function& first, ast::Identifier name, List<ast::Argument> arguments);
    void reportNoChoice(diag::Code code, std::span<ast::Function* const> candidates, ast::Identifier name,
                        List<ast::Argument> arguments);
    diag::Report reportArgumentCount(ast::Identifier name, std::size_t wanted, std::size_t given);
    void passArguments(const ast::Function& function, ast::Identifier name, List<ast::Argument> arguments);
    void passArgument(const ast::Function& function, std::size_t index, ast::Argument& argument);
    bool checkMark(const ast::Function& function, std::size_t index, const ast::Argument& argument);

    template <class... Arguments>
    diag::Report report(diag::Code code, Range range, const Arguments&... arguments) {
        return diagnostics_.report(code, range, arguments...);
    }
    std::string_view textOf(Range range) const { return program_.sources.text(range); }
    std::string spell(const Type* type) const { return program_.spell(type); }

    ast::Program& program_;
    const ast::Traits& traits_;
    diag::Engine& diagnostics_;

    Scopes scopes_;
    /// The depth of a file's own scope. The library's is outside it.
    static constexpr std::size_t fileDepth = 2;
    std::vector<ast::Function*> library_;
    /// By the index of the name: classes have a name space of their own.
    std::unordered_map<std::uint32_t, ast::Class*> classes_;
    /// Each class's own members, by the index of the name.
    IdVector<ast::ClassId, std::unordered_map<std::uint32_t, ast::Decl*>> members_;
    /// The file's classes, each after its base.
    std::vector<ast::Class*> basesFirst_;
    std::unordered_set<std::uint32_t> doubtful_;
    std::vector<UnknownName> unknownNames_;
    /// The calls of functions that have no body in their own file.
    std::vector<const ast::Call*> openCalls_;
    /// Some function calls itself.
    bool hasRecursion_ = false;

    Body body_;
    ast::Class* class_ = nullptr;
    /// The variable whose initialiser is being checked.
    ast::Variable* initialised_ = nullptr;
    std::int64_t staticBytes_ = 0;
    bool hasWarnedAboutBound_ = false;
};

} // namespace floorc::sema
