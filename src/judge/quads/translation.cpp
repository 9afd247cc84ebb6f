// The quads of a block are translated in order. A jump gets its target once the block is done.
#include "judge/quads/translation.h"

#include "judge/quads/body.h"
#include "judge/quads/calls.h"
#include "judge/quads/scopes.h"
#include "judge/reference/interpret.h"
#include "tac/routines.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace floorc::judge::quads {
namespace {

using lower::int32;
using tac::Condition;
using tac::Op;
using tac::Operand;
using tac::Type;

constexpr std::string_view interleavingNote = "The 'par' quads of a call are interrupted by those of a call "
                                              "among its arguments. They are run here with "
                                              "a stack, but assembly that is made one quad at a time will "
                                              "lose the earlier arguments. List a call's 'par' "
                                              "quads together, after the quads of all its arguments.";

constexpr std::string_view referenceNote =
    "Some 'par' quads say REF, but this language passes every argument by value. That is wrong as soon as a "
    "function assigns to its parameter.";

Condition conditionOf(Operator op) {
    switch (op) {
    case Operator::Equal: return Condition::Eq;
    case Operator::NotEqual: return Condition::Ne;
    case Operator::Less: return Condition::Lt;
    case Operator::GreaterOrEqual: return Condition::Ge;
    case Operator::Greater: return Condition::Gt;
    default: return Condition::Le;
    }
}

Op operationOf(Operator op, bool roundsDown) {
    switch (op) {
    case Operator::Add: return Op::Add;
    case Operator::Subtract: return Op::Sub;
    case Operator::Multiply: return Op::Mul;
    case Operator::Divide: return roundsDown ? Op::FloorDiv : Op::Div;
    default: return roundsDown ? Op::FloorRem : Op::Rem;
    }
}

/// What compilers leave in a jump until it is backpatched.
bool isPlaceholder(std::string_view target) {
    return target == "None" || target == "null" || target == "-1" ||
           target.find_first_not_of("_-?*[]") == std::string_view::npos;
}

/// The field with the target, in a quad that may jump.
std::string targetOf(const Quad& quad) {
    if (isRelation(quad.op)) return quad.fields[2];
    const std::vector<std::string> operands = quad.operands();
    if (quad.op == Operator::Jump && !operands.empty()) return operands.back();
    const bool testsValue = quad.op == Operator::JumpIfTrue || quad.op == Operator::JumpIfFalse;
    return testsValue && operands.size() > 1 ? operands.back() : "";
}

class BlockTranslator {
public:
    BlockTranslator(Context& context, tac::FunctionId id, const QuadBlock& block)
        : context_(context), module_(context.translation.module), id_(id), block_(block),
          result_(resultVariableOf(module_.functions[id], context.traits)),
          calls_(matchCalls(module_, id, context.listing, block, context.traits)), body_(context, id, block) {
    }

    void run();

private:
    void translate(std::size_t index);
    void translateArithmetic(const Quad& quad);
    void translateRelation(const Quad& quad);
    void translateParameter(std::size_t index);
    void translateCall(const Call& call);
    void translateReturn(const Quad& quad);
    void branch(Condition condition, Operand a, Operand b);
    void jump();
    void leave();
    void note(std::string_view text);
    std::vector<std::string> operands(std::size_t least, std::size_t most) const;
    bool isMain() const { return module_.functions[id_].linkage == tac::Linkage::Exported; }

    Context& context_;
    tac::Module& module_;
    tac::FunctionId id_;
    const QuadBlock& block_;
    tac::VarId result_;
    std::map<std::size_t, Call> calls_;
    Body body_;
    lower::Emitter& out_ = body_.out();
    /// The jumps to each quad, by its index.
    std::map<std::size_t, lower::Exits> jumps_;
    /// For each `par` quad: the value that it copied, and the address that it passes in place of that, if
    /// any.
    std::map<std::size_t, std::pair<Temporary, Operand>> passed_;
};

void BlockTranslator::run() {
    const std::vector<Quad>& quads = context_.listing.quads;
    std::set<std::optional<std::int64_t>> targets;
    for (const std::size_t index : block_.quads) targets.insert(numberIn(targetOf(quads[index])));

    std::map<std::size_t, tac::BlockId> starts;
    for (const std::size_t index : block_.quads) {
        if (targets.contains(quads[index].label)) starts[index] = body_.beginJumpTarget();
        body_.beginQuad(index);
        translate(index);
    }
    leave();
    for (const auto& [index, exits] : jumps_) out_.backpatch(exits, starts.at(index));
}

void BlockTranslator::translate(std::size_t index) {
    const Quad& quad = body_.quad();
    if (isArithmetic(quad.op)) return translateArithmetic(quad);
    if (isRelation(quad.op)) return translateRelation(quad);
    switch (quad.op) {
    case Operator::BeginBlock:
    case Operator::EndBlock: return;
    case Operator::Halt:
        if (!isMain()) body_.doubt("this 'halt' is in a subprogram");
        return leave();
    case Operator::Assign: return body_.write(quad.fields[2], body_.read(operands(2, 2)[0]));
    case Operator::Jump: operands(0, 1); return jump();
    case Operator::JumpIfTrue: return branch(Condition::Ne, body_.read(operands(1, 2)[0]), int32(0));
    case Operator::JumpIfFalse: return branch(Condition::Eq, body_.read(operands(1, 2)[0]), int32(0));
    case Operator::Input:
        return body_.write(operands(1, 1)[0], out_.compute(Op::Call, Type::I32,
                                                           {Operand::function(context_.read),
                                                            int32(static_cast<std::int32_t>(out_.line))}));
    case Operator::Output:
        out_.emit(Op::Call, Type::Void, {Operand::function(context_.print), body_.read(operands(1, 1)[0])});
        return;
    case Operator::Parameter: return translateParameter(index);
    case Operator::Call: return translateCall(calls_.at(index));
    case Operator::Return: return translateReturn(quad);
    default: body_.doubt(fmt::format("'{}' is not a known operator", quad.spelling));
    }
}

std::vector<std::string> BlockTranslator::operands(std::size_t least, std::size_t most) const {
    std::vector<std::string> used = body_.quad().operands();
    if (used.size() < least || used.size() > most)
        body_.doubt(
            fmt::format("'{}' does not have the operands that it usually has", body_.quad().spelling));
    return used;
}

void BlockTranslator::translateArithmetic(const Quad& quad) {
    // A sign may be listed as an operation with one operand.
    const bool mayBeSign = quad.op == Operator::Add || quad.op == Operator::Subtract;
    const std::vector<std::string> used = operands(mayBeSign && !quad.fields[2].empty() ? 2 : 3, 3);
    const Operand a = used.size() == 2 ? int32(0) : body_.read(used[0]);
    const Operand b = body_.read(used[used.size() - 2]);
    if (quad.op == Operator::Divide || quad.op == Operator::Remainder) body_.check(b, "it divides by zero");
    body_.write(used.back(), out_.compute(operationOf(quad.op, context_.roundsDown), Type::I32, {a, b}));
}

void BlockTranslator::translateRelation(const Quad& quad) {
    operands(2, 3);
    if (quad.fields[0].empty() || quad.fields[1].empty()) body_.doubt("this relation lacks an operand");
    const Operand a = body_.read(quad.fields[0]);
    const Operand b = body_.read(quad.fields[1]);
    if (looksTemporary(quad.fields[2]))
        body_.write(quad.fields[2], out_.compare(conditionOf(quad.op), a, b));
    else
        branch(conditionOf(quad.op), a, b);
}

void BlockTranslator::branch(Condition condition, Operand a, Operand b) {
    const lower::Outcome outcome = out_.branch(condition, a, b);
    out_.startBlock(outcome.whenTrue);
    jump();
    out_.startBlock(outcome.whenFalse);
}

void BlockTranslator::jump() {
    const std::string target = targetOf(body_.quad());
    if (isPlaceholder(target)) return body_.fail("the jump has no target: it was never backpatched");
    const std::optional<std::int64_t> label = numberIn(target);
    if (!label) body_.doubt(fmt::format("'{}' is not the number of a quad", target));

    const std::vector<Quad>& quads = context_.listing.quads;
    const auto found = std::ranges::lower_bound(quads, *label, {}, &Quad::label);
    if (found == quads.end() || found->label != *label)
        return body_.fail(fmt::format("it jumps to {}, and there is no such quad", *label));
    const auto index = static_cast<std::size_t>(found - quads.begin());
    if (std::ranges::binary_search(block_.quads, index)) return jumps_[index].append(out_.jump());
    if (found->op == Operator::Halt && isMain()) return leave();
    if (index > block_.quads.front() && index < block_.quads.back())
        body_.doubt("it jumps to a block that is listed inside its own");
    body_.fail(fmt::format("it jumps to {}, which is outside its block", *label));
}

/// A value is copied here and not at the call, as the course's assembly does it.
void BlockTranslator::translateParameter(std::size_t index) {
    const Quad& quad = body_.quad();
    const Mode mode = modeOf(quad);
    if (mode == Mode::Result) return;
    auto& [copy, address] = passed_[index];
    copy = body_.newTemporary();
    if (mode == Mode::Reference && !context_.traits.marksArguments)
        note(referenceNote);
    else if (mode != Mode::Value)
        address = body_.addressOf(quad.fields[0]);
    body_.set(copy, address ? int32(0) : body_.read(quad.fields[0]));
}

void BlockTranslator::translateCall(const Call& call) {
    if (!call.complaint.empty()) return body_.fail(call.complaint);
    if (call.isInterleaved) note(interleavingNote);
    tac::Operands arguments{Operand::function(call.callee)};
    for (const std::size_t index : call.arguments) {
        const auto& [copy, address] = passed_.at(index);
        const Operand value = body_.get(copy, fmt::format("a jump has skipped its 'par' at quad {}",
                                                          context_.listing.quads[index].label));
        arguments.push_back(address ? address : value);
    }
    const Type type = module_.functions[call.callee].result;
    if (type == Type::Void || call.result.empty())
        out_.emit(Op::Call, type, std::move(arguments));
    else
        body_.write(call.result, out_.compute(Op::Call, type, std::move(arguments)));
}

void BlockTranslator::translateReturn(const Quad& quad) {
    const tac::Function& function = module_.functions[id_];
    const bool namesFunction = !quad.fields[0].empty() && quad.fields[2] == function.name;
    const std::vector<std::string> used = operands(0, namesFunction ? 2 : 1);
    if (used.empty()) return leave();
    if (isMain() || function.result == Type::Void) body_.doubt("it gives a result, but is not in a function");
    if (!result_) {
        out_.emit(Op::Return, Type::I32, {body_.read(used[0])});
        return;
    }
    // Assigning to the function's name does not leave it, so neither does the quad that stands for that.
    if (body_.variable(used[0]) == result_) return;
    for (const tac::Alias& alias : function.scope.aliases)
        if (holdsResult(module_, id_, alias.variable, context_.traits))
            body_.doubt("the result could be this function's or that of one around it");
    out_.copy(function.use(result_), body_.read(used[0]));
}

void BlockTranslator::note(std::string_view text) {
    std::vector<std::string>& notes = context_.translation.notes;
    if (std::ranges::find(notes, text) == notes.end()) notes.emplace_back(text);
}

void BlockTranslator::leave() {
    const tac::Function& function = module_.functions[id_];
    out_.emit(Op::Return, function.result, result_ ? tac::Operands{function.use(result_)} : tac::Operands{});
}

} // namespace

std::vector<std::int64_t> integersIn(std::string_view output) {
    std::vector<std::int64_t> integers;
    for (std::size_t start = 0, end = 0; (end = output.find('\n', start)) != std::string_view::npos;
         start = end + 1)
        std::from_chars(output.data() + start, output.data() + end, integers.emplace_back());
    return integers;
}

Translation translate(const Program& program, const Reading& reading, const Listing& listing) {
    const ast::Traits& traits = program.language->traits;
    if (!program.language->hasOnlyIntegers)
        throw Doubt{
            fmt::format("no course fixes the form of quads for {}, so they are not run", traits.name)};
    if (listing.doubt) throw Doubt(*listing.doubt);
    std::optional<tac::Module> source = sourceFormOf(program, reading);
    if (!source) throw Doubt{"the source has errors, so its scopes are not known"};

    Context context{.listing = listing,
                    .traits = traits,
                    .uses = NameUses(listing),
                    .roundsDown = traits.dividesAsPython && reading.division != ast::Division::Truncate,
                    .translation = {.module = std::move(*source)}};
    tac::Module& module = context.translation.module;
    context.print = tac::declareRoutine(module, tac::Routine::PrintInteger);
    context.read = tac::declareRoutine(module, tac::Routine::ReadInteger);
    const IdVector<tac::FunctionId, const QuadBlock*> blocks = matchBlocks(module, listing);
    for (const tac::FunctionId id : blocks.ids())
        if (blocks[id]) BlockTranslator(context, id, *blocks[id]).run();
    return std::move(context.translation);
}

} // namespace floorc::judge::quads
