#include "opt/analysis/range_analysis.h"

#include "base/limits.h"

namespace floorc::opt {
namespace {

constexpr int patientRounds = 8;
constexpr int lastRound = 12;

/// The greatest remainder that a value is assigned, through phis, by a division by a constant; or 0.
std::int64_t greatestRemainder(Operand value, const Definitions& definitions) {
    constexpr std::size_t maxValues = 24;
    SmallVector<Operand, maxValues> values{value};
    std::int64_t greatest = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (const Phi* phi = definitions.phi(values[i])) {
            for (const PhiInput& input : phi->inputs)
                if (values.size() < maxValues && std::ranges::find(values, input.value) == values.end())
                    values.push_back(input.value);
        } else if (const Instruction* it = definitions.instruction(values[i]);
                   it && (it->op == Op::Rem || it->op == Op::FloorRem || it->op == Op::And) &&
                   it->b().isInteger() && it->b().value() > 0) {
            greatest = std::max(greatest, it->b().value() - (it->op == Op::And ? 0 : 1));
        }
    }
    return greatest;
}

/// Moves each bound that grew out to the next value where loops commonly stop, so that few rounds are needed.
/// A value that is kept as a remainder stops at the greatest one: any more, and its next product may wrap.
Range widened(Range old, Range seen, Type type, std::int64_t remainder) {
    const Range all = Range::all(type);
    Range wide = old;
    for (std::int64_t stop : {all.low, all.low + 1, std::int64_t{-1}, std::int64_t{0}})
        if (seen.low < old.low && stop <= seen.low) wide.low = stop;
    for (std::int64_t stop : {all.high, all.high - 1, std::int64_t{1 << 30} - 1})
        if (seen.high > old.high && stop >= seen.high) wide.high = stop;
    if (remainder > 0 && seen.high > old.high && seen.high <= remainder) wide.high = remainder;
    if (remainder > 0 && seen.low < std::min<std::int64_t>(old.low, 0) && seen.low >= -remainder)
        wide.low = -remainder;
    return wide;
}

} // namespace

RangeAnalysis::RangeAnalysis(const Definitions& definitions, const FlowGraph& graph,
                             const Dominators& dominators)
    : definitions_(definitions), function_(definitions.function()), graph_(graph), dominators_(dominators),
      variables_(function_.variables.size()), feeds_(graph.size()) {
    for (VarId parameter : function_.parameters)
        variables_[parameter].known.range = Range::all(function_.variables[parameter].type);
    for (BlockId id : graph.order())
        for (const Phi& phi : function_.blocks[id].phis) {
            if (!isInteger(function_.variables[phi.result].type)) continue;
            for (const PhiInput& input : phi.inputs) feeds_.add(input.from, {id, phi.result, input.value});
            if (graph.position(graph.predecessors(id).back()) >= graph.position(id))
                loopPhis_.push_back(phi.result);
        }
    if (loopPhis_.empty()) return;
    for (int round = 0; walk({}), widenGuesses(round); ++round) {
    }
    // The guesses hold now, so what the back edges really brought is true as well, and tighter.
    for (VarId phi : loopPhis_) variables_[phi].guess = variables_[phi].backward;
}

bool RangeAnalysis::widenGuesses(int round) {
    bool changed = false;
    for (VarId phi : loopPhis_) {
        State& state = variables_[phi];
        const Type type = function_.variables[phi].type;
        if (round == lastRound) state.guess = Range::all(type);
        if (state.known.range.contains(state.backward)) continue;
        state.guess = round < patientRounds ? widened(state.known.range, state.backward, type,
                                                      greatestRemainder(function_.use(phi), definitions_))
                                            : Range::all(type);
        changed = true;
    }
    return changed;
}

void RangeAnalysis::walk(const std::function<void(BlockId, Instruction&)>& visit) {
    for (VarId phi : loopPhis_) variables_[phi].backward = {};
    std::vector<std::size_t> marks;
    for (BlockId block : dominators_.preorder()) {
        if (marks.size() > dominators_.depth(block)) undoTo(marks[dominators_.depth(block)]);
        marks.resize(dominators_.depth(block));
        marks.push_back(undo_.size());
        walkBlock(block, visit);
    }
    undoTo(0);
}

void RangeAnalysis::walkBlock(BlockId id, const std::function<void(BlockId, Instruction&)>& visit) {
    Block& block = function_.blocks[id];
    if (graph_.predecessors(id).size() == 1) learnOnEdge(graph_.predecessors(id)[0], id);
    for (const Phi& phi : block.phis) {
        State& state = variables_[phi.result];
        state.known = {std::exchange(state.forward, {}) | state.guess};
    }
    for (Instruction& instruction : block.code) {
        if (visit) visit(id, instruction);
        if (instruction.result) define(instruction);
        learnFrom(instruction);
    }
    const std::size_t mark = undo_.size();
    BlockId edge;
    for (const Feed feed : feeds_[id]) {
        if (std::exchange(edge, feed.to) != feed.to) {
            undoTo(mark);
            learnOnEdge(id, feed.to);
        }
        State& state = variables_[feed.phi];
        Range& brought = graph_.position(feed.to) > graph_.position(id) ? state.forward : state.backward;
        brought = brought | rangeOf(feed.value);
    }
    undoTo(mark);
}

Range RangeAnalysis::rangeOf(Operand value) const {
    if (value.isInteger()) return {value.value(), value.value()};
    return value.isVariable() && isInteger(value.type()) ? variables_[value.var()].known.range
                                                         : Range::all(Type::I64);
}

void RangeAnalysis::define(const Instruction& instruction) {
    const Type type = function_.variables[instruction.result].type;
    if (!isInteger(type)) return;
    std::optional<Range> range;
    if (instruction.op == Op::Compare)
        range = Range{0, 1};
    else if (instruction.op == Op::Load && instruction.type == Type::I8)
        range = Range{0, UINT8_MAX};
    else if (isPure(instruction.op))
        range =
            resultRange(instruction.op, type, rangeOf(instruction.a()), rangeOf(instruction.operands.back()));
    State& state = variables_[instruction.result];
    state.mayWrap = !range;
    state.known = range ? Known{*range, upperBound(instruction)} : Known{Range::all(type)};
}

/// A variable that the result is less than, given that it did not wrap.
VarId RangeAnalysis::upperBound(const Instruction& instruction) const {
    const bool isRemainder = instruction.op == Op::Rem || instruction.op == Op::FloorRem;
    if (isRemainder && instruction.b().isVariable() && rangeOf(instruction.b()).low > 0)
        return instruction.b().var();
    if ((instruction.op != Op::Add && instruction.op != Op::Sub) || !instruction.a().isVariable()) return {};
    const Range b = rangeOf(instruction.b());
    if (instruction.op == Op::Add ? b.high > 0 : b.low < 0) return {};
    if (const VarId inherited = variables_[instruction.a().var()].known.lessThan) return inherited;
    return b.contains({0, 0}) ? VarId() : instruction.a().var();
}

void RangeAnalysis::learnFrom(const Instruction& instruction) {
    constexpr Range validIndexes{0, maxArrayLength - 1};
    if (isCheck(instruction.op)) learn(comparisonOf(instruction));
    if (instruction.op == Op::CheckIndex) narrow(instruction.a(), validIndexes);
    if (!accessesMemory(instruction.op)) return;
    if (const Instruction* element = definitions_.instruction(instruction.a(), Op::Element))
        narrow(element->b(), validIndexes);
}

void RangeAnalysis::learnOnEdge(BlockId from, BlockId to) {
    const Block& block = function_.blocks[from];
    if (const std::optional<bool> answer = answerOnEdge(block, to)) {
        const Comparison test = comparisonOf(block.terminator());
        learn(*answer ? test : test.opposite());
    }
}

void RangeAnalysis::learn(const Comparison& fact) {
    if (!isInteger(fact.a.type())) return;
    for (const Comparison& side : {fact, fact.mirrored()})
        narrow(side.a, narrowed(rangeOf(side.a), side.condition, rangeOf(side.b)),
               side.condition == Condition::Lt && side.b.isVariable() ? side.b.var() : VarId());
}

void RangeAnalysis::narrow(Operand value, Range range, VarId lessThan) {
    const auto record = [&](Operand variable, Range narrower, VarId bound) {
        if (!variable.isVariable()) return;
        Known& known = variables_[variable.var()].known;
        // An empty range means that the code cannot run, or that a guess is still too narrow.
        if ((known.range & narrower).isEmpty() || (narrower.contains(known.range) && !bound)) return;
        undo_.emplace_back(variable.var(), known);
        known = {known.range & narrower, bound ? bound : known.lessThan};
    };
    record(value, range, lessThan);
    // What holds of `x + 1` also tells of x, whether or not the sum wrapped.
    if (const Sum sum = definitions_.asSum(value); sum.constant != 0)
        if (const auto base =
                resultRange(Op::Sub, value.type(), rangeOf(value), {sum.constant, sum.constant}))
            record(sum.base, *base, {});
}

void RangeAnalysis::undoTo(std::size_t mark) {
    for (; undo_.size() > mark; undo_.pop_back()) variables_[undo_.back().first].known = undo_.back().second;
}

/// `x - 1 < x + 1` holds if neither sum wraps.
std::optional<bool> RangeAnalysis::decideSums(const Comparison& test) const {
    const Sum a = definitions_.asSum(test.a);
    const Sum b = definitions_.asSum(test.b);
    const Type type = test.a.type();
    const auto isExact = [&](const Sum& sum) {
        return resultRange(Op::Add, type, rangeOf(sum.base), {sum.constant, sum.constant}).has_value();
    };
    if (a.base != b.base || test.condition > Condition::Le || !isExact(a) || !isExact(b)) return std::nullopt;
    return opt::decide(
        {test.condition, Operand::integer(type, a.constant), Operand::integer(type, b.constant)});
}

std::optional<bool> RangeAnalysis::decide(const Comparison& test) const {
    if (!isInteger(test.a.type())) return std::nullopt;
    const Range a = rangeOf(test.a);
    const Range b = rangeOf(test.b);
    if (narrowed(a, test.condition, b).isEmpty()) return false;
    if (narrowed(a, negated(test.condition), b).isEmpty()) return true;
    if (const std::optional<bool> answer = decideSums(test)) return answer;
    if (!test.a.isVariable() || !test.b.isVariable() ||
        variables_[test.a.var()].known.lessThan != test.b.var())
        return std::nullopt;
    const Outcomes less(Condition::Lt, test.a.type(), true);
    return (a.low >= 0 ? less & Outcomes(Condition::Below, test.a.type(), true) : less)
        .decide(test.condition);
}

} // namespace floorc::opt
