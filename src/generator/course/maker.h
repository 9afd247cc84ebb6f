// Builds the tree of a course program. Each form asks whether its feature is on, and gives way to a simpler
// one if not, so any set of features will do.
//
// Three habits keep a program's meaning beyond doubt. A subprogram sets all its variables before it does
// anything else. A loop has a counter of its own, which nothing else changes. And only a pure function, one
// that neither prints, reads nor changes anything outside itself, is called inside an expression.
#pragma once

#include "generator/course.h"
#include "generator/random.h"

#include <map>
#include <set>

namespace floorc::generator::course {

/// For each statement that may be left out, a harmless one that takes its place where a body needs one.
using StandIns = std::map<const Stmt*, const Stmt*>;

class Maker {
public:
    Maker(Program& program, const CourseRequest& request, Random& random);
    StandIns makeProgram();

private:
    using Operands = std::vector<Expr*>;
    using Fill = std::function<void()>;

    /// What the code at one point can see and do.
    struct Scope {
        Function* function = nullptr;
        Body* body = nullptr;
        /// Those that are set, and not hidden.
        std::vector<Variable*> variables{};
        std::vector<Function*> callable{};
        /// The names of the subprograms in sight, callable or not.
        std::set<std::string> subprogramNames{};
        /// How many subprograms, and how many conditionals and loops, are around this point.
        int level = 0;
        int nesting = 0;
        bool isPure = false;
        /// This is the right operand of an `and` or an `or`, which a compiler may evaluate or not.
        bool isSkippable = false;
        bool canBreak = false;
        bool canContinue = false;
        bool canExit = false;
    };

    /// What an expression may be at its top, which depends on where it stands.
    struct Shapes {
        bool variable = true;
        bool operation = true;
        bool call = true;
    };

    /// A loop's counter, and the values that it takes. The last one ends the loop.
    struct Counter {
        Variable* variable = nullptr;
        std::vector<std::int64_t> values{};
        /// Add, Subtract or Multiply; or Assign, for a loop of one iteration.
        Op op = Op::Assign;
        std::int64_t step = 0;
    };

    // maker.cpp: nodes, names and scopes
    bool on(Feature feature) const { return features_.has(feature); }
    bool sometimes(Feature feature, int percent) { return on(feature) && random_.chance(percent); }
    Expr* node(Expr expr);
    Expr* constant(std::int64_t value);
    Expr* smallConstant();
    Expr* use(Variable* variable);
    Expr* operation(Op op, Operands operands);
    Expr* test(Op op, Operands operands);
    Stmt* emit(Stmt stmt);
    Stmt* emitEssential(Stmt stmt);
    Body block(const Fill& fill);
    std::string variableName();
    std::string perhapsHidingName(const std::vector<Variable*>& neighbours);
    std::string subprogramName();
    Variable* newVariable(std::string name, Type type);
    Variable* newLocal(std::string name, Type type = integerType);
    void declare(Variable* variable, Expr* value);
    bool mayDeclare() const;
    bool mayRead(const Variable& variable) const;
    bool mayWrite(const Variable& variable) const;
    std::vector<Variable*> readable(Type type = integerType) const;
    std::vector<Variable*> writable(Type type = integerType) const;

    // expressions.cpp
    Expr* value(int depth, Shapes shapes);
    Expr* assignedValue(int depth);
    Expr* leaf(bool mayBeVariable);
    Expr* sum(int depth);
    Expr* term(int depth, bool mayOperate);
    Expr* factor(int depth);
    Expr* withSign(Expr* first, bool startsSum);
    std::vector<Op> allowed(std::initializer_list<Op> ops) const;
    std::vector<Op> relations() const;
    Expr* condition(int depth = 2);
    Expr* conjunction(int depth);
    Expr* skippable(const std::function<Expr*()>& make);
    Expr* conditionFactor(int depth);
    Expr* comparison();

    // statements.cpp
    bool showsIntegers() const;
    Stmt printing(Expr* shown);
    const Stmt* standIn();
    void statements(std::int64_t count);
    void statement();
    void simpleStatement();
    bool assignment();
    void assign(Expr* place, Expr* value);
    bool print();
    void printVariable(Variable* variable);
    Expr* input();
    bool mayNest() const;
    Body innerBody(const Fill& last = {});
    bool conditional();
    Stmt ifStatement();
    bool switchCase();
    Stmt* arm(Expr* condition, const Fill& last = {});
    void perhapsLeave();

    // loops.cpp
    bool loop();
    std::vector<Action> loopForms() const;
    Counter newCounter();
    Expr* counterTest(const Counter& counter, std::size_t end, bool holdsBefore, bool mayBePassed = false);
    Expr* counterStep(const Counter& counter);
    Stmt countedLoop(Action form, Variable* counter);
    Stmt steppedLoop(Action form, const Counter& counter);
    Stmt caseLoop(Action form, const Counter& counter);

    // subprograms.cpp
    Function* newFunction(std::string name, Type result);
    void makeMain(Function& main);
    void makeSubprograms(std::vector<Function*>& list, std::int64_t lines);
    Function* makeSubprogram();
    void addParameters(Function& function);
    void makeBody(Function& function);
    void declareVariables(std::int64_t count, const Fill& between);
    void statementsAndCalls(const std::vector<Function*>& callees, std::int64_t count);
    void recurse(Function& function);
    void give(Expr* result, bool isLast);
    Expr* call(Function* function, int depth);
    Expr* pureCall(int depth);
    bool callStatement(Function* function);

    // data.cpp: what only the languages that look like C have
    Expr* anyString();
    void declareData();
    bool dataStatement();
    Expr* dataPlace(bool isWritten);
    Expr* dataTest();
    bool shortAssignment();
    bool jump();
    bool forEach();
    void declareArray();
    void makeClasses();
    void makeClass(const Class* base);
    void declareObject();
    Variable* receiverFor(const Function& method);
    void perhapsOverload(Function& function);

    Program& program_;
    const Dialect& dialect_;
    Features features_;
    Random& random_;
    /// How many lines are still to be filled.
    std::int64_t room_;
    Scope scope_;
    StandIns standIns_;
    /// The subprogram that each variable belongs to; null for a global one.
    std::map<const Variable*, const Function*> owners_;
    std::set<const Function*> pure_;
    /// Those that call themselves, or call one that does.
    std::set<const Function*> recursive_;
    /// Names that have been given to nested subprograms.
    std::vector<std::string> innerNames_;
    std::size_t variableCount_ = 0;
    std::size_t counterCount_ = 0;
    std::size_t subprogramCount_ = 0;
    std::size_t labelCount_ = 0;
};

/// The word at this place in an endless list: the given words, and then the stem with a number.
std::string nthName(std::size_t place, std::initializer_list<std::string_view> words, std::string_view stem);

} // namespace floorc::generator::course
