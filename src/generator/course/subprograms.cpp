// The outline of a program, its subprograms, and calls of them.
#include "generator/course/maker.h"

#include <algorithm>
#include <utility>

namespace floorc::generator::course {
namespace {

constexpr int maxLevel = 3;
/// What a subprogram's heading, declarations and closing words take.
constexpr std::int64_t frameLines = 6;

} // namespace

Function* Maker::newFunction(std::string name, Type result) {
    return &program_.functionNodes.emplace_back(Function{.name = std::move(name), .result = result});
}

StandIns Maker::makeProgram() {
    const bool hasExitStatus = !dialect_.isPascalLike && !dialect_.isCppLike;
    program_.main = newFunction("main", hasExitStatus ? integerType : Type());
    if (dialect_.outline == Outline::MainFunctions) {
        Function* part = newFunction("main_part", Type());
        program_.main->nested = {part};
        scope_.body = &program_.main->body;
        emitEssential({.action = Action::Evaluate, .exprs = {node({.op = Op::Call, .function = part})}});
        makeMain(*part);
    } else {
        makeMain(*program_.main);
    }
    if (hasExitStatus) emitEssential({.action = Action::Return, .exprs = {constant(0)}});
    return std::move(standIns_);
}

void Maker::makeMain(Function& main) {
    const std::int64_t lines = room_ * random_.between(30, 60) / 100;
    std::vector<Function*>& subprograms = dialect_.isPascalLike ? main.nested : program_.functions;
    if (!dialect_.isPascalLike) {
        scope_.body = &program_.globals;
        if (dialect_.isCppLike && on(Feature::GlobalRead) && on(Feature::GlobalWrite))
            for (int i = 0; i < 2; ++i) {
                Variable* global = newLocal(variableName());
                declare(global, smallConstant());
            }
        makeSubprograms(subprograms, lines);
        makeClasses();
    }
    scope_.function = &main;
    scope_.body = &main.body;
    const std::int64_t count = random_.between(2, 3) + std::min<std::int64_t>(room_ / 50, 8);
    declareVariables(count, [&] {
        if (dialect_.isPascalLike) makeSubprograms(subprograms, lines);
    });
    const std::vector<Variable*> shown = showsIntegers() ? readable() : readable(stringType);
    room_ = std::max<std::int64_t>(room_ - std::ssize(shown), 6);
    statementsAndCalls(std::vector(scope_.callable), room_);
    for (Variable* variable : shown) printVariable(variable);
    // Whatever is left out, the program keeps a variable, and prints it.
    main.body.back()->isEssential = true;
}

/// Sets the new variables. The nested subprograms, which `between` makes, become callable only after that.
void Maker::declareVariables(std::int64_t count, const Fill& between) {
    Function& function = *scope_.function;
    for (; count > 0; --count) {
        std::vector<Variable*> neighbours = function.parameters;
        neighbours.insert(neighbours.end(), function.locals.begin(), function.locals.end());
        Variable* variable = newLocal(perhapsHidingName(neighbours));
        // All the names are chosen first, so that no first value uses a variable that a later name hides.
        declare(variable, nullptr);
    }
    const Body declarations = function.body;
    for (const Stmt* declaration : declarations) std::erase(scope_.variables, declaration->variable);
    for (Stmt* declaration : declarations) {
        declaration->exprs = {!scope_.isPure && sometimes(Feature::Input, 15) ? input()
                              : scope_.level == 0                             ? smallConstant()
                                                                              : assignedValue(1)};
        scope_.variables.push_back(declaration->variable);
    }
    if (mayDeclare()) declareData();
    between();
}

void Maker::makeSubprograms(std::vector<Function*>& list, std::int64_t lines) {
    const std::int64_t end = room_ - lines;
    do {
        Function* function = makeSubprogram();
        if (!function) return;
        list.push_back(function);
        scope_.callable.push_back(function);
    } while (room_ > end);
}

/// Null if the features leave it nothing to do.
Function* Maker::makeSubprogram() {
    const bool isProcedure =
        on(Feature::Procedure) && (!on(Feature::Function) || (!scope_.isPure && random_.chance(35)));
    if (!isProcedure && !on(Feature::Function)) return nullptr;
    Function* function = newFunction(subprogramName(), isProcedure ? Type() : integerType);
    scope_.subprogramNames.insert(function->name);
    if (!isProcedure && (scope_.isPure || random_.chance(45))) pure_.insert(function);
    makeBody(*function);
    perhapsOverload(*function);
    return function->body.empty() ? nullptr : function;
}

void Maker::addParameters(Function& function) {
    std::int64_t count = random_.among({0, 1, 1, 1, 2, 2, 2, 3, 4});
    if (!on(Feature::SeveralParameters)) count = std::min<std::int64_t>(count, 1);
    // In Latte♭ the caller chooses, so to the callee every parameter is one that is passed by value.
    const bool mayRefer = dialect_.references != References::ChosenAtCall ||
                          (on(Feature::ValueParameter) && on(Feature::AssignedParameter));
    // With two parameters that are copied back, the order of the copies could matter.
    bool mayCopy = true;
    for (; count > 0; --count) {
        std::vector<Passing> ways;
        if (on(Feature::ValueParameter)) ways.push_back(Passing::Value);
        if (!scope_.isPure && mayRefer && on(Feature::Reference)) ways.push_back(Passing::Reference);
        if (!scope_.isPure && mayCopy && on(Feature::CopyInOut)) ways.push_back(Passing::CopyInOut);
        if (ways.empty()) break;
        Variable* parameter = newVariable(perhapsHidingName(function.parameters), integerType);
        parameter->passing = random_.among(ways);
        mayCopy = mayCopy && parameter->passing != Passing::CopyInOut;
        function.parameters.push_back(parameter);
        scope_.variables.push_back(parameter);
    }
}

void Maker::makeBody(Function& function) {
    Scope outer = scope_;
    room_ -= frameLines;
    scope_.function = &function;
    scope_.body = &function.body;
    const bool hasNothingToPrint = !showsIntegers() && !on(Feature::PrintExpression);
    scope_.isPure = pure_.contains(&function) || hasNothingToPrint;
    ++scope_.level;
    if (!on(Feature::SiblingCall)) scope_.callable.clear();
    if (!function.isFinished) addParameters(function);
    const bool canRecurse =
        on(Feature::If) && on(Feature::Subtract) && on(Feature::ExpressionArgument) &&
        !allowed({Op::Less, Op::LessOrEqual, Op::Greater, Op::GreaterOrEqual, Op::NotEqual}).empty();
    if (canRecurse && !function.owner && sometimes(Feature::Recursion, 30))
        for (Variable* parameter : function.parameters)
            if (parameter->passing == Passing::Value) function.depth = parameter;
    if (function.depth) function.depth->isReserved = true;
    if (!dialect_.hasReturn && function.result.is(Kind::Integer))
        function.resultVariable = newVariable(function.name, integerType);
    declareVariables(on(Feature::Local) ? random_.among({0, 1, 1, 2}) : 0, [&] {
        if (scope_.level < maxLevel && room_ > -frameLines && sometimes(Feature::NestedSubprogram, 55))
            makeSubprograms(function.nested, random_.between(1, 12));
    });
    if (function.resultVariable) function.locals.push_back(function.resultVariable);
    if (standIn()) {
        if (function.depth) recurse(function);
        statementsAndCalls(function.nested, random_.between(1, 2));
    }
    if (function.result.is(Kind::Integer)) give(value(2, {}), true);
    scope_ = std::move(outer);
}

/// Makes about `count` statements, and among them a call of each of the callees that has none so far.
void Maker::statementsAndCalls(const std::vector<Function*>& callees, std::int64_t count) {
    for (auto callee = callees.rbegin(); callee != callees.rend(); ++callee) {
        if (count > 1 && room_ > 0 && random_.chance(40)) statements(1);
        if (!(*callee)->isCalled) callStatement(*callee);
    }
    // A reference that is never assigned through would not be told from a value.
    for (Variable* parameter : scope_.function->parameters)
        if (parameter->passing != Passing::Value && random_.chance(80))
            assign(use(parameter), assignedValue(1));
    statements(count);
    // What a subprogram computes in its own variables would otherwise never show.
    const Action last = scope_.body->back()->action;
    if (scope_.level > 0 && last != Action::Print && random_.chance(70)) print();
}

/// The subprogram calls itself while its depth parameter, which each call makes smaller, is above 0.
void Maker::recurse(Function& function) {
    const Counter depth{function.depth, {2, 1, 0}, Op::Subtract, 1};
    recursive_.insert(&function);
    Expr* goesOn = counterTest(depth, 2, true);
    emit({.action = Action::If, .exprs = {goesOn}, .body = block([&] {
                                                       ++scope_.nesting;
                                                       scope_.callable.push_back(&function);
                                                       if (!callStatement(&function) || random_.chance(40))
                                                           simpleStatement();
                                                       perhapsLeave();
                                                   })});
}

void Maker::give(Expr* result, bool isLast) {
    Stmt stmt{.action = Action::Return, .exprs = {result}, .isEssential = isLast};
    if (!dialect_.hasReturn) {
        stmt.action = Action::Evaluate;
        stmt.exprs = {operation(Op::Assign, {use(scope_.function->resultVariable), result})};
    }
    emit(std::move(stmt));
}

/// Null if there are too few variables to pass by reference, or no object to call a method on.
Expr* Maker::call(Function* function, int depth) {
    std::vector<Variable*> places = writable();
    std::erase_if(places, [&](const Variable* it) {
        return !mayRead(*it) || (it->passing != Passing::Value && !on(Feature::ReferencePassedOn));
    });
    Expr made{.op = Op::Call, .type = function->result, .function = function};
    if (function->owner) {
        Variable* receiver = receiverFor(*function);
        if (!receiver) return nullptr;
        made.op = Op::MethodCall;
        made.operands = {use(receiver)};
    }
    for (const Variable* parameter : function->parameters) {
        if (parameter == function->depth) {
            made.operands.push_back(function == scope_.function
                                        ? operation(Op::Subtract, {use(function->depth), constant(1)})
                                        : constant(random_.between(1, 3)));
        } else if (parameter->passing == Passing::Value) {
            // A call anywhere inside an operation would be inside the argument too.
            const int inner =
                on(Feature::CallAsArgument) ? depth + (random_.chance(25) ? 1 : 0) : std::min(depth, 1);
            made.operands.push_back(value(inner, {.operation = sometimes(Feature::ExpressionArgument, 60),
                                                  .call = on(Feature::CallAsArgument)}));
        } else {
            Variable* place = random_.amongRecent(places);
            if (!place) return nullptr;
            std::erase(places, place);
            made.operands.push_back(operation(Op::Reference, {use(place)}));
        }
    }
    function->isCalled = true;
    if (recursive_.contains(function)) recursive_.insert(scope_.function);
    return node(std::move(made));
}

Expr* Maker::pureCall(int depth) {
    std::vector<Function*> functions = scope_.callable;
    std::erase_if(functions, [&](const Function* it) {
        return !pure_.contains(it) || (scope_.isSkippable && recursive_.contains(it));
    });
    return functions.empty() ? nullptr : call(random_.amongRecent(functions), depth);
}

/// The call is all that the statement computes, so it may have effects.
bool Maker::callStatement(Function* function) {
    if (!function || (scope_.isPure && !pure_.contains(function))) return false;
    const bool isProcedure = function->result.is(Kind::Void);
    Variable* target = isProcedure ? nullptr : random_.among(writable());
    const bool prints = !isProcedure && !scope_.isPure && on(Feature::PrintExpression) && showsIntegers() &&
                        (!target || random_.chance(50));
    Expr* called = isProcedure || target || prints ? call(function, 1) : nullptr;
    if (!called) return false;
    if (isProcedure || prints) {
        emit({.action = prints ? Action::Print : Action::Evaluate, .exprs = {called}});
    } else {
        assign(use(target), called);
        printVariable(target);
    }
    for (const Expr* argument : called->operands)
        if (argument->op == Op::Reference && random_.chance(70))
            printVariable(argument->operands[0]->variable);
    return true;
}

} // namespace floorc::generator::course
