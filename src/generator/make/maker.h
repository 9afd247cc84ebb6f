// Makes up a program, from the top down. It keeps a rough count of the statements that will run, and of the
// ranges that counters will stay in, so that most of what it writes is safe; `repair` sees to the rest.
//
// A program of constants would be folded away, and test nothing. So each one first computes `zero` with a
// loop, and many values are made from that.
//
// Operands are passed in braced lists, which fixes the order that they are made in (see random.h).
#pragma once

#include "generator/generate.h"
#include "generator/random.h"

#include <map>
#include <utility>

namespace floorc::generator {

/// An integer expression with the values that it is meant to take.
struct Bounded {
    Expr* expr = nullptr;
    std::int64_t low = 0;
    std::int64_t high = 0;
};

/// What may be written at the place being filled in.
struct Context {
    Function* function = nullptr;
    Body* body = nullptr;
    std::vector<Variable*> variables{};
    std::vector<Function*> functions{};
    /// The class whose method this is.
    const Class* owner = nullptr;
    Variable* zero = nullptr;
    /// Values are mixed into this where printing them would be too slow, or disturb a loop.
    Variable* checksum = nullptr;
    /// An unfinished function that may be called with one less than `depth`.
    Function* recursion = nullptr;
    Variable* depth = nullptr;
    /// How many statements a call of the function may run, and how often in one this place is reached.
    std::int64_t budget = 0;
    std::int64_t weight = 1;
    int nesting = 0;
    /// Expressions are to have no effects.
    bool isQuiet = false;
    /// Statements are to be few and simple, as the loop optimisations want them.
    bool isTight = false;
    bool canBreak = false;
    bool canContinue = false;
    bool canExit = false;
    Stmt* labelAhead = nullptr;
};

enum class Role : std::uint8_t { Scalar, Counter, Bound, Array, Object, Function, Class, Label };

/// A loop's counter goes from `start` by `step`, for as long as `test` holds against `limit`.
struct Counting {
    Variable* counter = nullptr;
    Expr* start = nullptr;
    Expr* limit = nullptr;
    Expr* step = nullptr;
    Op test = Op::Less;
    bool isUp = true;
    std::int64_t iterations = 0;
    /// The counter's values inside the loop, and after it.
    std::optional<Range> inside{};
    std::optional<Range> after{};
};

/// The integers from `start` up to just below `end`. A negative step goes through them from the top.
struct Stretch {
    Expr* start = nullptr;
    Expr* end = nullptr;
    /// At most.
    std::int64_t iterations = 0;
    std::int64_t step = 1;
};

/// The matrices that a nest of loops works on. Only a product has `terms`.
struct Nest {
    Expr* target = nullptr;
    Expr* left = nullptr;
    Expr* right = nullptr;
    Stretch rows{};
    Stretch columns{};
    Stretch terms{};
    /// How far apart the target's rows are.
    Expr* stride = nullptr;
};

/// An operand of a statement, and what can take its place to make the statement fail.
struct Risk {
    Expr* safe = nullptr;
    Expr* fatal = nullptr;
};

/// A statement whose operands print or fail, while it is being made.
struct Sequence {
    /// The fatal operands fail when this is 0, and not while it is 1 or 2. Null if none is to be used.
    Variable* fuse = nullptr;
    bool hasCalls = true;
    std::vector<Risk> risks{};
};

/// What a long run prints depends only on its rounds modulo this, once it has had this many.
constexpr std::int64_t longRunPeriod = 60;

/// One of the things that a long run does in each round, and how it shows the result after the last.
struct Chore {
    std::function<void()> eachRound;
    std::function<void()> atEnd;
};

class Maker {
public:
    Maker(Program& program, const Request& request, Random& random);
    void makeProgram(std::int64_t maxSteps);
    void makeLongRun();

private:
    using Fill = std::function<void()>;
    using FillWith = std::function<void(Expr*)>;
    using Exprs = std::vector<Expr*>;
    using Operands = std::initializer_list<Expr*>;
    using Filter = std::function<bool(const Variable&)>;

    // nodes.cpp: putting nodes together, and scopes
    Expr* node(Expr expr);
    Expr* literal(Type type, std::int64_t value);
    Expr* constant(std::int64_t value);
    Expr* use(Variable* variable);
    Expr* operation(Op op, Operands operands);
    Expr* plus(Expr* value, std::int64_t offset);
    Expr* stepped(Expr* place, Op direction, Expr* step);
    Stmt* emit(Stmt stmt);
    Stmt* emit(Action action, Operands exprs = {});
    void assign(Operands placeAndValue);
    void emitIf(Expr* condition, const Fill& fill);
    void emitArm(Expr* condition, const Fill& fill);
    Body block(const Fill& fill);
    std::string freshName(Role role);
    Variable* newVariable(std::string name, Type type, Storage storage = Storage::Local);
    Variable* declare(Variable* variable, Expr* value);
    Variable* declareReserved(Role role, Expr* value, std::optional<Range> range = {});
    Variable* hiddenVariable(Type type, Expr* value);
    void reveal(Variable* variable);
    std::vector<Variable*> visible(const Filter& filter) const;
    bool canAfford(std::int64_t steps) const;
    bool allowsEffects() const { return !context_.isQuiet && !request_.isCpp; }
    Expr* quietly(const std::function<Expr*()>& make);

    // expressions.cpp
    Type scalarType();
    Expr* expression(Type type, int depth);
    Expr* convertible(Type type, int depth);
    Expr* leaf(Type type);
    Expr* anyConstant(Type type);
    Expr* anyInput(Type type);
    Expr* integer(int depth);
    Expr* division(int depth);
    Expr* identity(int depth);
    Expr* real(int depth);
    Expr* condition(int depth);
    Expr* flatCondition(int depth);
    Expr* comparison(int depth);
    Expr* assignment(Expr* place, int depth);
    Op anyComparison();

    // rounding.cpp: divisions in which the way of rounding shows
    Expr* anyDivisor();
    Expr* dividendFor(const Expr& divisor);
    Expr* roundingShape(Expr* dividend, Expr* divisor);
    Expr* rounding();
    Expr* divisibility();
    void roundingStatement();

    // ranges.cpp: integers whose values are known to the generator
    std::int64_t anyInteger();
    Expr* known(std::int64_t value);
    Expr* knownVariable(std::int64_t value);
    Expr* within(std::int64_t low, std::int64_t high);
    Expr* wrapped(Expr* value, std::int64_t length);
    Bounded boundedVariable(std::int64_t maxSpan);
    Bounded bounded(int depth);
    Bounded boundedQuotient(const Bounded& dividend, std::int64_t divisor);
    Expr* leastWideInteger();
    Expr* edgeTest();
    Expr* nearlyZero();
    Expr* index(Expr* array);

    // places.cpp: variables, elements and fields
    bool leadsTo(Type from, Type wanted) const;
    std::vector<Variable*> rootsOf(Type type, bool isWritten) const;
    Expr* place(Type type, bool isWritten);
    Expr* element(Expr* array);
    Expr* elementAt(Expr* array, Expr* position);
    Expr* field(Expr* object, Variable* member);
    Expr* store(Expr* target, Expr* value);
    Type arrayType();
    Expr* newArray(Type type);
    Variable* declareAny(Type type, Storage storage = Storage::Local);
    void populate(Expr* target);
    void fillArray(Expr* array);
    void ensure(Type type);
    void observe(Expr* value);
    void observeFrom(std::size_t firstVariable);

    // statements.cpp
    void statements(std::int64_t count);
    Body someStatements(std::int64_t most);
    void statement();
    void assignStatement();
    void declareStatement();
    void inputStatement();
    void showStatement();
    void swapStatement();
    void rotate(const std::vector<Expr*>& places);
    void stencilStatement();
    void ifStatement();
    void guardedStatement();
    void guard(Variable* tested);
    void flagStatement();
    void chainStatement();
    void chainOn(const Bounded& value);
    void blockStatement();
    void pressureStatement();
    void leaveStatement();
    void skipStatement();
    void skipDeclarationStatement();
    void arrayValueStatement();

    // loops.cpp
    void countedLoop();
    void wildLoop();
    void copyLoop();
    void stencilLoop();
    void forEachLoop();
    Counting plan(std::int64_t iterations, std::int64_t step);
    Expr* farOrigin(const Range& range, std::int64_t step);
    void loopBody(bool isTight);
    void overIndexes(Expr* array, const std::function<void(Expr*)>& fill);

    // loop_forms.cpp
    void emitLoop(const Counting& counting, LoopForm form, const Fill& fill);
    void emitForm(LoopForm form, Expr* test, const Fill& iteration);
    void emitJumpingForm(LoopForm form, Expr* test, const Fill& iteration);
    Stmt* newLabel();

    // cases.cpp: loops that do more than count, and bodies without braces
    Expr* advance(Variable* counter);
    Variable* newCounter();
    void someArms(Variable* counter);
    void forCaseLoop();
    void untilCaseLoop();
    void doubleWhileLoop();
    void nest(Variable* fuel, int depth);
    void nestStatement();

    // calls.cpp
    bool canCall(const Function& function) const;
    Expr* anyCall(Type result, int depth);
    Expr* call(Function* function, int depth, Expr* object = nullptr);
    Expr* callWith(Function* function, std::vector<Expr*> arguments);
    Expr* argument(const Function& function, const Variable& parameter, const Expr& call, int depth);
    bool winsByConversion(const Function& function) const;
    void passLiterals(Expr& call);
    void prepareCall(const Function& function);
    void callAndObserve(Function* function, Expr* object = nullptr);
    void callStatement();
    void recurseStatement();

    // functions.cpp
    Function* newFunction(std::string name, Type result);
    Function* newSignature(bool isRecursive);
    Variable* addParameter(Function& function, std::string name, Type type);
    void addAnyParameter(Function& function);
    void mirrorOverload(Function& function);
    void overload(Function& function);
    std::vector<Variable*> reserveEnclosingVariables();
    void revealHiddenGlobals();
    void inFunction(Function& function, const Fill& fill);
    void makeFunction(std::vector<Function*>& list);
    void makeBody(Function& function);
    void makeRecursiveBody(Function& function, std::vector<Function*>& list);
    Expr* recursiveResult(Function* target);
    void startBody();
    void finishBody();
    Expr* result();
    Stmt* give(Expr* value);
    void makeZero();
    void makeSpecialFunctions(std::vector<Function*>& list);
    void makeGlobals(std::int64_t count);
    void declareZero();
    void makeMain(std::int64_t maxSteps, std::int64_t size, bool isLast);
    void makeMainFunctions(std::int64_t maxSteps);

    // classes.cpp
    std::vector<Variable*> fieldsOf(const Class& it) const;
    std::vector<Function*> methodsOf(const Class& it) const;
    Type objectType();
    Expr* object(Type type, int depth);
    Expr* construct(const Class& it, int depth);
    Class& newClass(const Class* base);
    void makeClass();
    Variable* addField(Class& it, std::string name, Type type);
    void addFields(Class& it);
    void makeConstructor(Class& it, std::int64_t parameterCount);
    void makeFactory(Class& it);
    void makeMethods(Class& it);
    void methodStatement();
    void listStatement();

    // order.cpp: the order of effects and failures within a statement
    void makeEcho(std::vector<Function*>& list);
    Expr* riskyIndex(Expr* array, Sequence& sequence);
    Expr* event(Sequence& sequence, int depth);
    Expr* changeOf(Expr* array, Sequence& sequence);
    Stmt* changeSequence(Variable* array, Sequence& sequence);
    void sequenceStatement(Variable* fuse);
    void orderStatement() { sequenceStatement(nullptr); }

    // walks.cpp: allocating while an array is in use
    void makeCarrier();
    Expr* newCarrier();
    Type walkedType() const { return {Kind::Integer, nullptr, 1, shortLength_}; }
    Expr* shortLivedArray();
    void allocate(Expr* spare);
    void walk(Expr* array);
    void walkStatement();

    // endings.cpp: code that never returns
    void failingCode(bool isEndless);
    Function* makeDeadEnd(std::vector<Function*>& list);
    void callDeadEnd(Function* function);
    void deadEndStatement();
    void makeEnding();

    // kernels.cpp: statements in the shapes that an optimiser looks for
    void kernelStatement();
    bool hasArrays() const { return dialect_.arrays != Arrays::None; }
    Expr* scalar(Expr* first);
    Expr* unknown(std::int64_t value);
    Expr* realConstant(double value, const char* text);
    Expr* times(Expr* value, std::int64_t factor);
    Expr* scrambled(Expr* value);
    void stir(Expr* state);
    void addTo(Expr* total, Expr* value);
    void mixInto(Expr* total, Expr* value);
    void emitIfElse(Expr* condition, const Fill& fill, const Fill& otherwise);
    std::int64_t affordable(std::int64_t iterations, std::int64_t stepsInEach) const;
    LoopForm plainForm();
    void overPlan(Counting counting, const FillWith& fill);
    void over(const Stretch& stretch, const FillWith& fill);
    Expr* kernelArray(Kind kind, std::int64_t length);
    Function* makeHelper(const std::vector<Type>& types, const std::function<Expr*(const Exprs&)>& fill);
    Expr* shared(Expr* array);
    void recursionKernel();

    // division_kernels.cpp
    std::int64_t divisorValue();
    Expr* constantDivisor(std::int64_t value);
    Expr* edgeDividend(Expr* divisor);
    void divideInto(Expr* total, Expr* dividend, Expr* divisor);
    void constantDivisionKernel();
    void invariantDivisionKernel();
    Expr* seedVariable(std::int64_t first);
    void modularKernel();

    // branch_kernels.cpp
    Expr* counterTest(const Range& range, Expr* counter, Expr* variableLimit);
    void counterTestKernel();
    Function* makeAccessor(Expr* array);
    void accessorKernel();
    void smallBranch(Expr* x, Expr* kept, Expr* total);
    void elementBranch(Expr* array, Expr* counter, Expr* total);
    void branchKernel();

    // counting_kernels.cpp
    void closedFormKernel();
    void searchKernel();
    void windowKernel();

    // nest_kernels.cpp
    Expr* cell(Expr* array, Expr* row, Expr* stride, Expr* column);
    void overCells(const Nest& nest, std::int64_t margin, const std::function<void(Expr*, Expr*)>& fill);
    void matrixProduct(const Nest& nest);
    Expr* emitNest(const Nest& nest);
    Expr* lastBits(Expr* value);
    void observeLastBits(Expr* value);
    void observeMatrix(Expr* array);
    void callNest(const Nest& nest);
    void nestKernel();

    // memory_kernels.cpp
    void fillMostly(Expr* array, Expr* length, Expr* round);
    void fillKernel();
    void tableKernel();
    Expr* loadsAndStores(const std::function<Expr*()>& anyPlace);
    void aliasKernel();

    // long_runs.cpp
    void declareGauges();
    Expr* periodic();
    Expr* newNode();
    void remember(Expr* value);
    Chore anyChore();
    Chore queueChore();
    Chore ringChore();
    Chore cycleChore();
    Chore stackChore();
    Chore textChore();
    Chore windowChore();
    Chore pushChore();
    Function* makeChanger(Op change);
    void changeList(Expr* list, Op change, Expr* value);
    void pushOnEach(std::vector<Expr*> lists, Expr* value, int depth);

    Program& program_;
    const Request& request_;
    const Dialect& dialect_;
    Random& random_;
    Context context_;
    /// The classes whose objects can be made.
    std::vector<const Class*> readyClasses_;
    /// A class without methods, whose objects hold an array and links. It is not among the ready ones.
    struct Carrier {
        Type type;
        Variable* next = nullptr;
        Variable* other = nullptr;
        Variable* value = nullptr;
        Variable* stamp = nullptr;
        Variable* items = nullptr;
    };
    std::optional<Carrier> carrier_;
    /// Prints its argument and returns it.
    Function* echo_ = nullptr;
    /// These never return. The first is called only on paths that are not taken, and the second ends the run.
    Function* deadEnd_ = nullptr;
    Function* lastCall_ = nullptr;
    /// In a long run: the number of the round, and other integers that rise slowly.
    Variable* round_ = nullptr;
    std::vector<Variable*> gauges_;
    /// Arrays have one of two lengths, so that they can often stand for each other.
    std::int64_t shortLength_;
    std::int64_t longLength_;
    /// Each program has its own liking for each kind of statement.
    std::vector<std::int64_t> likings_;
    /// How many statements the program may still have.
    std::int64_t room_;
    std::map<std::string_view, int> nameUses_;
};

} // namespace floorc::generator
