// The inside of `evaluate`. No language passes functions as values, so a name always means the variable's
// newest activation, even from a nested subprogram: one table of bindings, saved and restored by each call,
// serves them all. Records are never freed, as a run is short.
#pragma once

#include "generator/evaluate.h"

#include <map>

namespace floorc::generator {

struct Record;

/// All zero is every type's initial value.
struct Value {
    std::int64_t integer = 0;
    double real = 0;
    Record* record = nullptr;
};

/// An object, array or string. Strings, and arrays that are values, are copied and never changed.
struct Record {
    const Class* objectClass = nullptr;
    std::vector<Value> cells{};
    std::string text{};
};

class Evaluator {
public:
    Evaluator(const Program& program, const Rules& rules);
    Outcome run();

private:
    enum class Flow : std::uint8_t { Next, Break, Continue, Exit, Return, Jump };

    // evaluate.cpp: statements
    void countStep();
    Flow run(const Body& body);
    Flow run(Stmt& stmt);
    Flow runLoop(Stmt& stmt);
    Flow runCount(Stmt& stmt);
    Flow runForEach(Stmt& stmt);
    Flow runDoubleWhile(Stmt& stmt);
    Flow runForCase(Stmt& stmt);
    Flow runCases(Stmt& stmt);
    Flow repeat(Stmt& loop, const std::function<Flow()>& iteration);
    Value valueOf(Stmt& stmt, std::size_t index = 0);
    void skip(const Stmt& stmt);
    void declare(Stmt& stmt);
    void print(Type type, const Value& value);
    /// These two throw a Fault.
    [[noreturn]] void failAtRunTime(Expr& expr) const;
    [[noreturn]] void giveUp(Expr* expr = nullptr) const;

    // evaluate_expressions.cpp
    Value valueOf(Expr& expr);
    Value& placeOf(Expr& expr);
    std::size_t position(Expr& access, const Value& array, std::int64_t index) const;
    Value readAgain(const Value& variable, const Value& earlier) const;
    Value binary(Expr& expr);
    Value combine(Expr& expr, Op op, const Value& a, const Value& b);
    std::int64_t divide(Expr& expr, Op op, std::int64_t a, std::int64_t b) const;
    std::int64_t wrap(std::uint64_t bits) const;
    Value join(Expr& expr, const Value& a, const Value& b);
    Value assign(Expr& expr);
    Value read(Expr& expr);
    Value newArray(Expr& expr);
    Value changedCopy(Expr& expr);
    void storeThrough(Expr& chain, const Value& value);
    Value call(Expr& expr);
    Value enter(const Function& function, std::span<Expr* const> arguments, Record* self);
    void initialiseFields(const Class& objectClass);
    Value keep(Record record);

    const Program& program_;
    const Rules rules_;
    std::vector<Value> statics_;
    std::vector<bool> isInitialised_;
    std::vector<Value*> bindings_;
    std::deque<Record> records_;
    Record* self_ = nullptr;
    Value result_;
    Stmt* current_ = nullptr;
    /// While a `goto` is under way, statements are skipped until this one.
    const Stmt* sought_ = nullptr;
    int iterations_ = 0;
    int callDepth_ = 0;
    std::int64_t steps_ = 0;
    /// The statements of `main`, or of all the main functions, and where each one's body starts among them.
    Body mainStatements_;
    std::map<const Body*, std::size_t> mainBodies_;
    /// The steps taken under each of those statements, and which of them is running.
    std::vector<std::int64_t> charges_;
    std::size_t outermost_ = 0;
    std::size_t reads_ = 0;
    std::string input_;
    std::string output_;
};

} // namespace floorc::generator
