// Lowers one function. Its parts are a file each, in the order listed here.
//
// Every scalar variable of the source is a TAC variable of the same name, and an alias if it lives elsewhere.
// An array is a pair of operands, its address and its length.
#pragma once

#include "lower/emitter.h"
#include "lower/list_code.h"
#include "lower/list_syntax.h"
#include "lower/module_builder.h"
#include "lower/ownership.h"

#include <unordered_map>

namespace floorc::lower {

/// Something that can be read and assigned: a variable, or else memory.
struct Place {
    tac::Operand variable{};
    tac::Operand address{};
    std::int32_t offset = 0;
    tac::Type stored = tac::Type::Void;
    tac::RegionId region{};
};

struct Array {
    tac::Operand address;
    tac::Operand length;
    tac::RegionId region{};
};

class FunctionBuilder {
public:
    explicit FunctionBuilder(ModuleBuilder& shared);

    /// The modes, if there are any, take the place of those that the parameters are declared with.
    tac::Function build(const ast::Function& source, std::span<const ast::Mode> modes = {});
    /// The entry of a program with a function `main`, which initialises the globals first.
    tac::Function buildEntry(std::span<const ast::Variable* const> globals);

private:
    using Operand = tac::Operand;
    using Expr = ast::Expr;

    /// A local that has come into scope. Through `outer` they form a tree, in which the scope at any place is
    /// the path from one of them to the root.
    struct Local;
    using LocalId = Id<Local>;
    struct Local {
        const ast::Variable* variable;
        LocalId outer;
        std::uint32_t depth;
        /// For an array whose room is allocated as it is reached: the stack's mark from before that.
        Operand mark;
        /// The nearest that has a mark, itself included.
        LocalId marked;
    };

    struct OpenLoop {
        const ast::Loop* loop;
        LocalId scope;
        Exits breaks{};
        Exits continues{};
    };

    struct Label {
        tac::BlockId block;
        LocalId scope;
    };

    struct OpenGoto {
        const ast::Labelled* target;
        LocalId scope;
        Exits exits;
        tac::Line line;
    };

    // function_builder.cpp
    void declareParameters(std::span<const ast::Mode> modes);
    void construct();
    void finish();
    void leave(tac::Operands result = {});
    Operand newVariable(const ast::Variable& variable);
    Operand newNamed(tac::Type type, std::string name);
    void setLine(Location location) { out_.line = shared_.lineAt(location); }
    Operand word(std::int64_t value) const { return Operand::integer(shared_.module.word, value); }
    Operand lineOperand() const { return Operand::integer(tac::Type::I32, out_.line); }
    bool hasChecks() const { return program_.settings.hasChecks && !program_.traits.isRuntime; }

    // describe.cpp
    void describeHeading();
    void describe(const ast::Variable& variable, const Home& home);
    void endDescribedScope(const ast::Stmt& block, std::size_t symbolsBefore);

    // variables.cpp
    void declare(const ast::Variable& variable);
    void declareStatic(const ast::Variable& variable);
    Operand allocateArray(const ast::Variable& variable);
    void clear(Operand address, Operand length, tac::Type element);
    void initialise(const ast::Variable& variable);
    Operand scalarOf(const ast::Variable& variable);
    Operand objectOf(const ast::NameRef& member, ast::Effects later);
    Place placeOf(const Expr& expr, ast::Effects later);
    Place placeOf(const ast::Variable& variable, Operand object);
    Place elementOf(const ast::Index& index, ast::Effects later);
    Array arrayOf(const Expr& expr, ast::Effects later);
    Array arrayOf(const ast::Variable& variable, Operand object);
    Operand addressOf(const Place& place);
    Operand offsetFrom(Operand address, std::int32_t offset);
    Operand read(const Place& place);
    void write(const Place& place, Operand value);

    // jumps.cpp
    void enterScope(const ast::Variable& variable, Operand mark);
    void giveBackTo(LocalId from, LocalId to);
    LocalId commonScope(LocalId a, LocalId b) const;
    void lowerLeave(const ast::Leave& leave);
    void resolveGotos();
    void emptySkipped(const Local& local);

    // statements.cpp
    void lower(const ast::Stmt& statement);
    void lowerScoped(const ast::Stmt& statement);
    Outcome testWhole(const Expr& condition);
    void lowerIf(const ast::If& statement);
    void lowerLoop(const ast::Loop& loop);
    void lowerRepeat(const ast::Repeat& repeat);
    void lowerCount(const ast::Count& count);
    Outcome testCounter(Operand counter, Operand bound, Operand step, const Expr* stepExpr);
    void lowerCases(const ast::Cases& cases);
    void lowerEveryCase(const ast::Cases& cases);
    void lowerRead(const ast::Read& read);
    void lowerPrint(const Expr& expr);
    void lowerEvaluate(const Expr& expr);
    void lowerReturn(const Expr* result);
    void lowerSequence(List<ast::Stmt*> statements);

    // expressions.cpp
    Operand value(const Expr& expr);
    Operand heldValue(const Expr& expr, ast::Effects later) { return hold(value(expr), later); }
    Operand hold(Operand operand, ast::Effects later);
    Operand snapshot(Operand operand);
    void evaluate(const Expr& expr);
    Operand lowerUnary(const ast::Unary& unary);
    Operand lowerBinary(const ast::Binary& top);
    Operand operate(ast::Operator op, Operand left, Operand right, const Expr& rightExpr);
    Operand limited(Operand value);
    Operand lowerAssign(const ast::Assign& assign);
    Operand lowerIncrement(const ast::Increment& increment, bool needsValue);
    Operand truthOf(const Expr& condition);
    Outcome test(const Expr& condition);
    Outcome testShortCircuit(const ast::Binary& top);

    // calls.cpp
    Operand lowerCall(const ast::Call& call, bool needsValue);
    Operand lowerNew(const ast::New& creation);
    void gather(tac::Operands& gathered, List<ast::Argument> arguments);
    Operand callRoutine(tac::Routine routine, const tac::Operands& arguments) {
        return shared_.call(out_, routine, arguments);
    }
    Operand calleeOf(const ast::Call& call, Operand object);
    Operand lowerBuiltin(ast::Builtin builtin, const tac::Operands& arguments);
    Operand lowerMachineOperation(ast::Builtin builtin, const tac::Operands& arguments);

    // heap_arrays.cpp
    Operand lowerNewArray(const ast::NewArray& creation);
    Operand checkedArray(const Expr& array, ast::Effects later);
    Operand lengthOf(Operand array, const ast::Type* type);
    Place heapElement(Operand array, Operand index, const ast::Type* type);
    void lowerForEach(const ast::ForEach& loop);

    // lists.cpp
    /// A list that is only looked at, and the count that must be given back afterwards if one had to be
    /// taken.
    struct Borrowed {
        Operand list;
        const ast::Type* type;
        bool isCounted;
    };
    /// For each `get` of an edit: its index as written, and as counted from the start.
    struct Path {
        tac::Operands indexes{};
        tac::Operands positions{};
    };
    /// Runs the action, which lowers a whole condition, initialiser or statement's expression.
    template <class Action>
    void withMoves(const Expr& expr, Action action) {
        ownership_.beginExpression(expr);
        action();
        ownership_.endExpression(expr);
    }
    Borrowed borrow(const Expr& expr, ast::Effects later);
    void giveBack(const Borrowed& borrowed);
    Operand readList(const ast::ListOperation& operation);
    Operand lowerListOperation(const ast::ListOperation& operation);
    Operand lowerChanges(const ast::ListOperation& last);
    ListChange prepareChange(const ast::ListOperation& operation, ast::Effects later, ListElement changed);
    Operand lowerListBinary(const ast::Binary& top);
    Path followPath(const ListEdit& edit, ast::Effects effects);
    Operand positionFor(const ast::ListOperation& get, Operand list, Operand index);
    bool changeInPlace(const Expr& statement);
    void vacateTakenRow(List<ast::Stmt*> statements, std::size_t at);

    ModuleBuilder& shared_;
    const ast::Program& program_;
    /// None in the entry that buildEntry makes.
    const ast::Function* source_ = nullptr;
    tac::Function function_;
    Emitter out_;
    /// The object of a member function.
    Operand self_;
    /// For each named TAC variable, the least effects that can change it. Those past the end are temporaries.
    IdVector<tac::VarId, ast::Effects> changedBy_;
    /// The aliases made so far for variables outside the function, by their ids.
    std::unordered_map<std::uint32_t, Operand> outsiders_;

    IdVector<LocalId, Local> locals_;
    LocalId scope_;
    std::vector<OpenLoop> loops_;
    std::vector<Label> labels_;
    std::vector<OpenGoto> gotos_;
    /// The symbols whose blocks have not ended yet.
    std::vector<std::size_t> unscoped_;

    ListCode lists_;
    Ownership ownership_;
    /// Nothing of the function runs after the statement being lowered.
    bool isLast_ = true;
};

} // namespace floorc::lower
