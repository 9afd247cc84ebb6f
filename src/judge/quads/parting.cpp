// Finds where a student's quads part from the source. Both are traced, and their effects are compared in
// order. From the first that differs, the search goes back to an operation or a test that explains it.
#include "judge/quads/run.h"
#include "judge/quads/trace.h"
#include "judge/quads/translation.h"
#include "judge/reference/interpret.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace floorc::judge {
namespace {

using namespace quads;
using Kind = Probe::Kind;
using Events = std::span<const Event>;

struct Blame {
    tac::Line line = 0;
    std::string remark{};
};

/// Goes from one effect of a trace to the next.
class Cursor {
public:
    explicit Cursor(Events events) : events_(events) { skipSteps(); }

    bool isAtEnd() const { return at_ == events_.size(); }
    const Event& effect() const { return events_[at_]; }
    Events past() const { return events_.first(at_); }

    void advance() {
        // A call's arguments are computed before its Call and Pass events, so those do not end a statement.
        if (effect().probe.kind != Kind::Call && effect().probe.kind != Kind::Pass) statement_ = at_ + 1;
        ++at_;
        skipSteps();
    }

    /// The events of one kind that led up to the present effect.
    std::vector<Event> steps(Kind kind) const {
        std::vector<Event> found;
        for (const Event& event : past().subspan(statement_))
            if (event.probe.kind == kind) found.push_back(event);
        return found;
    }

private:
    void skipSteps() {
        while (!isAtEnd() && !effect().probe.isEffect()) ++at_;
    }

    Events events_;
    std::size_t at_ = 0;
    std::size_t statement_ = 0;
};

std::string describe(const Event& event) {
    const std::string& name = event.probe.name;
    switch (event.probe.kind) {
    case Kind::Write: return fmt::format("sets {} to {}", name, event.value);
    case Kind::Print: return fmt::format("prints {}", event.value);
    case Kind::Call: return fmt::format("calls {}", name);
    case Kind::Pass: return fmt::format("passes {} for {}", event.value, name);
    case Kind::Return: return fmt::format("leaves {}", name);
    default: return "ends the program";
    }
}

std::string formulaOf(const Event& step) {
    constexpr std::string_view relations[] = {"=", "<>", "<", ">=", ">", "<="};
    // These are in the order of tac::Op, from Add.
    constexpr std::string_view operations[] = {"+", "-", "*", "/", "%", "//", "%"};
    const std::string_view sign =
        step.probe.kind == Kind::Test
            ? relations[static_cast<int>(step.probe.condition)]
            : operations[static_cast<int>(step.probe.op) - static_cast<int>(tac::Op::Add)];
    return fmt::format("{} {} {}", step.a, sign, step.b);
}

bool haveSameOperands(const Event& x, const Event& y) {
    return (x.a == y.a && x.b == y.b) || (x.a == y.b && x.b == y.a);
}

/// A right translation may order its operations otherwise, so one is blamed only if it is plainly meant to be
/// the source's.
std::optional<Blame> blameOperation(const Cursor& got, const Cursor& wanted) {
    const std::vector<Event> own = got.steps(Kind::Compute);
    const std::vector<Event> right = wanted.steps(Kind::Compute);
    if (own.size() != right.size()) return std::nullopt;
    const auto [x, y] = std::ranges::mismatch(own, right, {}, &Event::value, &Event::value);
    if (x == own.end()) return std::nullopt;
    const auto operation = [](const Event& event) { return event.probe.op; };
    const bool isSameShape = std::ranges::equal(own, right, {}, operation, operation);
    if (!haveSameOperands(*x, *y) && !(isSameShape && (x->a == y->a || x->b == y->b))) return std::nullopt;
    return Blame{x->probe.line, fmt::format("It computes {} = {}, where the source computes {} = {}.",
                                            formulaOf(*x), x->value, formulaOf(*y), y->value)};
}

/// A test may rightly be the opposite of the source's, with its jumps exchanged, so that is not blamed.
std::optional<Blame> blameTest(const Cursor& got, const Cursor& wanted) {
    const std::vector<Event> own = got.steps(Kind::Test);
    const std::vector<Event> right = wanted.steps(Kind::Test);
    for (std::size_t index = 0; index < std::min(own.size(), right.size()); ++index) {
        const Event& x = own[index];
        const Event& y = right[index];
        if (x.a != y.a || x.b != y.b || x.probe.condition == tac::negated(y.probe.condition)) break;
        if (x.value != y.value)
            return Blame{x.probe.line,
                         fmt::format("It tests {}, where the source tests {}.", formulaOf(x), formulaOf(y))};
    }
    return std::nullopt;
}

Blame blameResult(const Cursor& got, const Cursor& wanted) {
    const Event& effect = got.effect();
    // Where a result is assigned to the function's name, the assignment says more than the block's end does.
    tac::Line line = effect.probe.line;
    for (const Event& event : got.steps(Kind::SetResult))
        if (event.probe.name == effect.probe.name) line = event.probe.line;
    return {line, fmt::format("It gives {} the result {}, where the source gives {}.", effect.probe.name,
                              effect.value, wanted.effect().value)};
}

bool isSameAction(const Event& x, const Event& y) {
    return x.probe.kind == y.probe.kind && x.probe.name == y.probe.name;
}

Blame blame(const Cursor& got, const Cursor& wanted) {
    const Event& effect = got.effect();
    if (std::optional<Blame> operation = blameOperation(got, wanted)) return *operation;
    if (std::optional<Blame> test = blameTest(got, wanted)) return *test;
    if (!isSameAction(effect, wanted.effect()))
        return {effect.probe.line,
                fmt::format("The run comes here and {}, where the source next {}, at its line {}.",
                            describe(effect), describe(wanted.effect()), wanted.effect().probe.line)};
    if (effect.probe.kind == Kind::Return) return blameResult(got, wanted);
    return {effect.probe.line,
            fmt::format("It {}, where the source gives {}.", describe(effect), wanted.effect().value)};
}

bool changesNothing(const Event& effect) {
    return effect.probe.kind == Kind::Write && effect.a == effect.value;
}

/// What a user of the program sees of a run: its prints, and its end.
std::vector<std::optional<std::int64_t>> visiblePartOf(Events events) {
    std::vector<std::optional<std::int64_t>> visible;
    for (const Event& event : events) {
        if (event.probe.kind == Kind::Print) visible.emplace_back(event.value);
        if (event.probe.kind == Kind::End) visible.emplace_back();
    }
    return visible;
}

std::optional<Blame> compare(Events own, Events right) {
    if (visiblePartOf(own) == visiblePartOf(right)) return std::nullopt;
    Cursor got(own);
    Cursor wanted(right);
    while (!got.isAtEnd() && !wanted.isAtEnd()) {
        if (isSameAction(got.effect(), wanted.effect())) {
            if (got.effect().value != wanted.effect().value) return blame(got, wanted);
            got.advance();
            wanted.advance();
        } else if (changesNothing(got.effect())) {
            got.advance();
        } else if (changesNothing(wanted.effect())) {
            wanted.advance();
        } else {
            return blame(got, wanted);
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Place> findParting(const Program& program, const Reading& reading, std::string_view listing,
                                 std::int64_t maxSteps) {
    const Listing read = readListing(listing);
    Translation translation;
    try {
        translation = translate(program, reading, read);
    } catch (const Doubt&) {
        return std::nullopt;
    }
    std::optional<tac::Module> source = sourceFormOf(program, reading);
    if (!source) return std::nullopt;
    const auto traceOf = [&](tac::Module& module) {
        return trace(std::move(module), program.language->traits, program.input, stepsFor(maxSteps));
    };
    const std::optional<Blame> found = compare(traceOf(translation.module), traceOf(*source));
    const Site* site = found ? translation.siteAt(found->line) : nullptr;
    if (!found || !site) return std::nullopt;
    Place place = read.quads[site->quad].place();
    place.remark = found->remark;
    return place;
}

} // namespace floorc::judge
