// No expression of these languages has a jump in it, so the stack can be followed down the listing, without
// running it. At the end of each statement it has to be empty.
#include "judge/quads/calls.h"

#include "judge/quads/scopes.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge::quads {
namespace {

Mode modeOfParameter(const tac::Function& callee, std::size_t index) {
    for (const tac::Alias& alias : callee.scope.aliases)
        if (alias.address == callee.use(callee.parameters[index]))
            return alias.kind == tac::Alias::Kind::Copy ? Mode::Copy : Mode::Reference;
    return Mode::Value;
}

std::string_view nameOf(Mode mode) {
    constexpr std::string_view names[] = {"CV", "REF", "CP", "RET"};
    return names[static_cast<int>(mode)];
}

bool endsStatement(const Quad& quad) {
    if (quad.op == Operator::Assign) return !looksTemporary(quad.fields[2]);
    return !isArithmetic(quad.op) && quad.op != Operator::Parameter && quad.op != Operator::Call;
}

class CallMatcher {
public:
    CallMatcher(const tac::Module& module, tac::FunctionId caller, const Listing& listing,
                const ast::Traits& traits)
        : module_(module), traits_(traits), caller_(caller), quads_(listing.quads) {}

    std::map<std::size_t, Call> run(const QuadBlock& block);

private:
    Call readCall(const Quad& quad) const;
    void takeArguments(Call& call, const Quad& quad);
    void takeResult(Call& call);
    void checkModes(Call& call) const;
    void endStatement();
    bool isResult(std::size_t index) const { return modeOf(quads_[index]) == Mode::Result; }
    std::string miscount(const Call& call, std::size_t given) const;

    const tac::Module& module_;
    const ast::Traits& traits_;
    tac::FunctionId caller_;
    const std::vector<Quad>& quads_;
    std::map<std::size_t, Call> calls_;
    std::vector<std::size_t> stack_;
    /// Some `par` quads had no call in their statement, so a later call may be counting on them.
    bool hasDropped_ = false;
};

std::map<std::size_t, Call> CallMatcher::run(const QuadBlock& block) {
    Call* awaitingResult = nullptr;
    for (const std::size_t index : block.quads) {
        const Quad& quad = quads_[index];
        Call* const previous = std::exchange(awaitingResult, nullptr);
        if (quad.op == Operator::Parameter) {
            if (isResult(index) && previous)
                previous->result = quad.fields[0];
            else
                stack_.push_back(index);
        } else if (quad.op == Operator::Call) {
            Call call = readCall(quad);
            if (call.callee) takeArguments(call, quad);
            const std::size_t lastCall = calls_.empty() ? 0 : calls_.rbegin()->first;
            call.isInterleaved = !call.arguments.empty() && call.arguments.front() < lastCall;
            Call& kept = calls_[index] = std::move(call);
            if (!kept.callee || module_.functions[kept.callee].result == tac::Type::Void)
                endStatement();
            else if (kept.result.empty())
                awaitingResult = &kept;
        } else if (endsStatement(quad)) {
            endStatement();
        }
    }
    return std::move(calls_);
}

/// Besides the callee, the quad may have the number of arguments, and the name that takes the result.
Call CallMatcher::readCall(const Quad& quad) const {
    std::vector<std::string> names = quad.operands();
    std::erase_if(names, [](const std::string& name) { return numberIn(name).has_value(); });
    if (names.empty() || names.size() > 2)
        throw Doubt{"this call does not name one subprogram", quad.place()};
    if (looksTemporary(names.front()) && !findCallee(module_, caller_, names.front()))
        std::ranges::reverse(names);
    Call call{.callee = findCallee(module_, caller_, names.front())};
    if (names.size() == 2 && names[1] != names[0]) call.result = names[1];
    if (!call.callee)
        call.complaint = fmt::format("'{}' is not a subprogram that can be called here", names[0]);
    return call;
}

void CallMatcher::takeArguments(Call& call, const Quad& quad) {
    const tac::Function& callee = module_.functions[call.callee];
    const bool hasResultLast = !stack_.empty() && isResult(stack_.back());
    if (hasResultLast) takeResult(call);
    for (; call.arguments.size() < callee.parameters.size() && !stack_.empty() && !isResult(stack_.back());
         stack_.pop_back())
        call.arguments.insert(call.arguments.begin(), stack_.back());
    if (!hasResultLast && !stack_.empty() && isResult(stack_.back())) takeResult(call);

    if (call.arguments.size() == callee.parameters.size()) return checkModes(call);
    if (hasDropped_) throw Doubt{"it cannot be told which 'par' quads belong to this call", quad.place()};
    call.complaint = miscount(call, call.arguments.size());
}

void CallMatcher::takeResult(Call& call) {
    call.result = quads_[stack_.back()].fields[0];
    stack_.pop_back();
}

void CallMatcher::checkModes(Call& call) const {
    const tac::Function& callee = module_.functions[call.callee];
    for (std::size_t index = 0; index < call.arguments.size() && call.complaint.empty(); ++index) {
        const Quad& par = quads_[call.arguments[index]];
        const Mode given = modeOf(par);
        const Mode wanted = modeOfParameter(callee, index);
        // Both pass an address, and the callee may be the one that copies.
        if (given == Mode::Reference && wanted == Mode::Copy)
            throw Doubt{"a parameter that is copied in and out is passed as REF", par.place()};
        // In a language with no references, REF does harm only if the callee would change the caller's
        // variable.
        const bool isHarmless =
            given == Mode::Reference && !traits_.marksArguments &&
            (looksTemporary(par.fields[0]) || !isAssigned(module_, call.callee, callee.parameters[index]));
        if (given != wanted && !isHarmless)
            call.complaint =
                fmt::format("quad {} passes '{}' as {}, but '{}' takes argument {} as {}", par.label,
                            par.fields[0], nameOf(given), callee.name, index + 1, nameOf(wanted));
    }
}

void CallMatcher::endStatement() {
    std::erase_if(stack_, [&](std::size_t index) { return isResult(index); });
    if (stack_.empty()) return;
    if (calls_.empty() || calls_.rbegin()->first < stack_.front()) {
        hasDropped_ = true;
    } else if (auto& [index, call] = *calls_.rbegin(); call.callee) {
        const auto extra = static_cast<std::size_t>(std::ranges::lower_bound(stack_, index) - stack_.begin());
        call.complaint = miscount(call, call.arguments.size() + extra);
        call.isInterleaved = false;
    }
    stack_.clear();
}

std::string CallMatcher::miscount(const Call& call, std::size_t given) const {
    const tac::Function& callee = module_.functions[call.callee];
    return fmt::format("'{}' takes {} argument{}, but the 'par' quads give it {}", callee.name,
                       callee.parameters.size(), callee.parameters.size() == 1 ? "" : "s", given);
}

} // namespace

Mode modeOf(const Quad& par) {
    const std::vector<std::string> operands = par.operands();
    const std::string mode = operands.size() < 2 || par.fields[0].empty() ? "" : inLowerCase(operands[1]);
    if (mode == "cv" || mode == "val" || mode == "value" || mode == "in") return Mode::Value;
    if (mode == "ref" || mode == "reference" || mode == "inout") return Mode::Reference;
    if (mode == "cp" || mode == "inandout") return Mode::Copy;
    if (mode == "ret" || mode == "retv") return Mode::Result;
    throw Doubt{"this 'par' does not have an argument and then CV, REF, CP or RET", par.place()};
}

std::map<std::size_t, Call> matchCalls(const tac::Module& module, tac::FunctionId caller,
                                       const Listing& listing, const QuadBlock& block,
                                       const ast::Traits& traits) {
    return CallMatcher(module, caller, listing, traits).run(block);
}

} // namespace floorc::judge::quads
