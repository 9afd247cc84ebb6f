// The meaning of statements.
#include "generator/evaluator.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace floorc::generator {
namespace {

constexpr int maxIterations = 200;

bool holds(const Stmt& stmt, const Stmt* label) {
    return &stmt == label ||
           std::ranges::any_of(stmt.body, [&](const Stmt* inner) { return holds(*inner, label); });
}

} // namespace

Outcome evaluate(const Program& program, const Rules& rules) {
    return Evaluator(program, rules).run();
}

Evaluator::Evaluator(const Program& program, const Rules& rules)
    : program_(program), rules_(rules), statics_(program.variableNodes.size()),
      isInitialised_(statics_.size()) {
    for (Value& value : statics_) bindings_.push_back(&value);
    const bool hasSeveral = rules.dialect.outline == Outline::MainFunctions;
    for (const Function* main : hasSeveral ? program.main->nested : std::vector{program.main}) {
        mainBodies_[&main->body] = mainStatements_.size();
        mainStatements_.insert(mainStatements_.end(), main->body.begin(), main->body.end());
    }
}

Outcome Evaluator::run() {
    try {
        run(program_.globals);
        charges_.resize(mainStatements_.size());
        run(program_.main->body);
        return {input_, output_, std::nullopt};
    } catch (const Fault& fault) {
        return {input_, output_, fault};
    }
}

/// A run that is too long is blamed on the statement of `main` that has taken the most steps.
void Evaluator::countStep() {
    if (charges_.empty()) return;
    ++charges_[outermost_];
    if (++steps_ <= rules_.maxSteps) return;
    throw Fault{
        .stmt =
            mainStatements_[static_cast<std::size_t>(std::ranges::max_element(charges_) - charges_.begin())]};
}

void Evaluator::failAtRunTime(Expr& expr) const {
    throw Fault{.stmt = current_, .expr = &expr, .isRunTimeError = true, .iterations = iterations_};
}

void Evaluator::giveUp(Expr* expr) const {
    throw Fault{.stmt = current_, .expr = expr};
}

Value Evaluator::valueOf(Stmt& stmt, std::size_t index) {
    current_ = &stmt;
    return index < stmt.exprs.size() ? valueOf(*stmt.exprs[index]) : Value();
}

Evaluator::Flow Evaluator::run(const Body& body) {
    const auto main = mainBodies_.find(&body);
    for (auto next = body.begin(); next != body.end();) {
        if (sought_) {
            const auto target =
                std::ranges::find_if(body, [&](const Stmt* stmt) { return holds(*stmt, sought_); });
            if (target == body.end()) break;
            for (; next < target; ++next) skip(**next);
            next = target;
        }
        if (main != mainBodies_.end())
            outermost_ = main->second + static_cast<std::size_t>(next - body.begin());
        const Flow flow = run(**next);
        if (flow == Flow::Next)
            ++next;
        else if (flow != Flow::Jump)
            return flow;
    }
    return sought_ ? Flow::Jump : Flow::Next;
}

Evaluator::Flow Evaluator::run(Stmt& stmt) {
    countStep();
    switch (stmt.action) {
    case Action::Dropped:
    case Action::Arm: break;
    case Action::Block: return run(stmt.body);
    case Action::Declare: declare(stmt); break;
    case Action::Evaluate: valueOf(stmt); break;
    case Action::Print: print(stmt.exprs[0]->type, valueOf(stmt)); break;
    case Action::Return: result_ = valueOf(stmt); return Flow::Return;
    case Action::If: return run(valueOf(stmt).integer ? stmt.body : stmt.otherwise);
    case Action::While:
    case Action::DoWhile:
    case Action::RepeatUntil:
    case Action::For:
    case Action::Loop: return runLoop(stmt);
    case Action::DoubleWhile: return runDoubleWhile(stmt);
    case Action::ForCase: return runForCase(stmt);
    case Action::Count: return runCount(stmt);
    case Action::ForEach: return runForEach(stmt);
    case Action::Exit: return Flow::Exit;
    case Action::Break: return Flow::Break;
    case Action::Continue: return Flow::Continue;
    case Action::Label: sought_ = nullptr; break;
    case Action::Goto: sought_ = stmt.label; return Flow::Jump;
    case Action::SwitchCase:
    case Action::RepeatCases:
    case Action::RepeatDefault:
    case Action::UntilCase:
    case Action::InCase: return repeat(stmt, [&] { return runCases(stmt); });
    }
    return Flow::Next;
}

/// Runs `iteration` until it gives something other than Next. Break is the loop's ordinary end.
Evaluator::Flow Evaluator::repeat(Stmt& loop, const std::function<Flow()>& iteration) {
    const int outerIterations = iterations_;
    Flow flow = Flow::Next;
    for (int iterations = 0; flow == Flow::Next; ++iterations) {
        if (iterations > maxIterations) throw Fault{.stmt = &loop};
        countStep();
        iterations_ = iterations;
        flow = iteration();
    }
    iterations_ = outerIterations;
    return flow == Flow::Break || (flow == Flow::Exit && loop.action == Action::Loop) ? Flow::Next : flow;
}

Evaluator::Flow Evaluator::runLoop(Stmt& stmt) {
    const bool isFor = stmt.action == Action::For;
    if (isFor && !sought_) valueOf(stmt, 0);
    return repeat(stmt, [&] {
        const bool testsFirst = (isFor || stmt.action == Action::While) && !sought_;
        if (testsFirst && !valueOf(stmt, isFor ? 1 : 0).integer) return Flow::Break;
        if (const Flow flow = run(stmt.body); flow != Flow::Next && flow != Flow::Continue) return flow;
        if (isFor) valueOf(stmt, 2);
        if (stmt.action == Action::DoWhile && !valueOf(stmt).integer) return Flow::Break;
        if (stmt.action == Action::RepeatUntil && valueOf(stmt).integer) return Flow::Break;
        return Flow::Next;
    });
}

Evaluator::Flow Evaluator::runCount(Stmt& stmt) {
    std::int64_t& counter = bindings_[stmt.variable->index]->integer;
    counter = valueOf(stmt, 0).integer;
    const std::int64_t bound = valueOf(stmt, 1).integer;
    const std::int64_t step = stmt.exprs.size() > 2 ? valueOf(stmt, 2).integer : 1;
    return repeat(stmt, [&] {
        const bool hasReached = (step > 0 && counter >= bound) || (step < 0 && counter <= bound);
        if (hasReached && !(rules_.includesBound && counter == bound)) return Flow::Break;
        const Flow flow = run(stmt.body);
        counter = wrap(static_cast<std::uint64_t>(counter + step));
        return flow;
    });
}

Evaluator::Flow Evaluator::runForEach(Stmt& stmt) {
    const Record* array = valueOf(stmt).record;
    if (!array) giveUp();
    std::size_t next = 0;
    return repeat(stmt, [&] {
        if (next == array->cells.size()) return Flow::Break;
        *bindings_[stmt.variable->index] = array->cells[next++];
        return run(stmt.body);
    });
}

Evaluator::Flow Evaluator::runDoubleWhile(Stmt& stmt) {
    const std::int64_t atEntry = valueOf(stmt).integer;
    return repeat(stmt, [&] {
        if (const Flow flow = run(atEntry ? stmt.body : stmt.otherwise); flow != Flow::Next) return flow;
        return valueOf(stmt).integer == atEntry ? Flow::Next : Flow::Break;
    });
}

Evaluator::Flow Evaluator::runForCase(Stmt& stmt) {
    std::int64_t& counter = bindings_[stmt.variable->index]->integer;
    counter = 1;
    return repeat(stmt, [&] {
        if (counter > valueOf(stmt).integer) return Flow::Break;
        const Flow flow = runCases(stmt);
        if (flow == Flow::Next) counter = wrap(static_cast<std::uint64_t>(counter) + 1);
        return flow;
    });
}

/// One iteration over the arms.
Evaluator::Flow Evaluator::runCases(Stmt& stmt) {
    const bool runsEveryArm =
        stmt.action == Action::InCase || stmt.action == Action::UntilCase || stmt.action == Action::ForCase;
    bool ranArm = false;
    for (Stmt* arm : stmt.body) {
        if (!valueOf(*arm).integer) continue;
        if (const Flow flow = run(arm->body); flow != Flow::Next) return flow;
        ranArm = true;
        if (!runsEveryArm) break;
    }
    if (stmt.action == Action::ForCase) return Flow::Next;
    if (stmt.action == Action::UntilCase) return valueOf(stmt).integer ? Flow::Break : Flow::Next;
    if (const Flow flow = ranArm ? Flow::Next : run(stmt.otherwise); flow != Flow::Next) return flow;
    const bool startsAgain = stmt.action == Action::RepeatDefault ? !ranArm : ranArm;
    return startsAgain && stmt.action != Action::SwitchCase ? Flow::Next : Flow::Break;
}

void Evaluator::skip(const Stmt& stmt) {
    if (stmt.action == Action::Declare && stmt.variable->storage == Storage::Local)
        *bindings_[stmt.variable->index] = {};
}

void Evaluator::declare(Stmt& stmt) {
    const Variable& variable = *stmt.variable;
    if (variable.storage == Storage::Static) {
        if (isInitialised_[variable.index]) return;
        isInitialised_[variable.index] = true;
    }
    const Value value = valueOf(stmt);
    (variable.storage == Storage::Field ? self_->cells[variable.index] : *bindings_[variable.index]) = value;
}

void Evaluator::print(Type type, const Value& value) {
    const auto printChar = [&](std::int64_t code) {
        if (code < ' ' || code > '~') giveUp();
        output_ += static_cast<char>(code);
    };
    if (type.isArray()) {
        if (!value.record) giveUp();
        for (const Value& cell : value.record->cells) {
            if (cell.integer == 0) break;
            printChar(cell.integer);
        }
    } else if (type.kind == Kind::Char) {
        printChar(value.integer);
    } else if (type.kind == Kind::Boolean) {
        output_ += value.integer ? "true" : "false";
    } else if (type.kind == Kind::Real) {
        output_ += std::isnan(value.real) ? "nan" : fmt::format("{:g}", value.real);
    } else if (type.kind == Kind::String) {
        if (value.record) output_ += value.record->text;
    } else {
        output_ += std::to_string(value.integer);
    }
    output_ += '\n';
}

} // namespace floorc::generator
