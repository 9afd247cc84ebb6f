#include "judge/quads/body.h"

#include "judge/quads/calls.h"
#include "judge/quads/scopes.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge::quads {
namespace {

using lower::int32;
using tac::Op;
using tac::Operand;
using tac::Type;

constexpr std::string_view signs = "+- ";

std::string_view withoutSigns(std::string_view operand) {
    return operand.substr(std::min(operand.find_first_not_of(signs), operand.size()));
}

/// A byte of a Greek letter counts.
bool isInName(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
           static_cast<unsigned char>(byte) >= 0x80 ||
           std::string_view("_@$").find(byte) != std::string_view::npos;
}

/// Whether a quad gives a value to the name in one of its fields.
bool sets(const Quad& quad, std::size_t field) {
    if (quad.op == Operator::Parameter) return modeOf(quad) == Mode::Result;
    if (quad.op == Operator::Input || quad.op == Operator::Call) return true;
    return field == 2 && (quad.op == Operator::Assign || isArithmetic(quad.op) || isRelation(quad.op));
}

tac::Function& withoutCode(tac::Function& function) {
    function.blocks = {};
    return function;
}

} // namespace

NameUses::NameUses(const Listing& listing) {
    for (const QuadBlock& block : listing.blocks) {
        for (const std::size_t index : block.quads) {
            const Quad& quad = listing.quads[index];
            hasResultPars |= quad.op == Operator::Parameter && modeOf(quad) == Mode::Result;
            for (std::size_t field = 0; field < quad.fields.size(); ++field)
                (sets(quad, field) ? setters : readers)[std::string(withoutSigns(quad.fields[field]))].insert(
                    &block);
        }
    }
}

Body::Body(Context& context, tac::FunctionId id, const QuadBlock& block)
    : context_(context), id_(id), function_(withoutCode(context.translation.module.functions[id])),
      block_(block), out_(function_) {
    beginQuad(block.quads.front());
    function_.line = out_.line;
}

void Body::beginQuad(std::size_t index) {
    quad_ = index;
    out_.line = addSite("");
}

tac::BlockId Body::beginJumpTarget() {
    justSet_.clear();
    return out_.startBlock();
}

tac::Line Body::addSite(std::string complaint) {
    context_.translation.sites.push_back({quad_, std::move(complaint)});
    return static_cast<tac::Line>(context_.translation.sites.size());
}

void Body::check(Operand value, std::string complaint) {
    out_.emit(Op::CheckDivisor, Type::I32, {value}).line = addSite(std::move(complaint));
}

Operand Body::read(std::string_view operand) {
    const std::string_view bare = withoutSigns(operand);
    if (bare.empty()) return readName(std::string(operand));
    const bool isNegated = std::ranges::count(operand.substr(0, operand.size() - bare.size()), '-') % 2 == 1;
    if (const std::optional<std::int64_t> number = numberIn(bare))
        return Operand::integer(Type::I32, isNegated ? -*number : *number);
    const Operand value = readName(std::string(bare));
    return isNegated ? out_.compute(Op::Neg, Type::I32, {value}) : value;
}

Operand Body::readName(const std::string& name) {
    if (const tac::VarId declared = variable(name)) return function_.use(declared);
    const Temporary* own = temporary(name);
    return own ? get(*own, fmt::format("'{}' is read before anything sets it", name)) : int32(0);
}

Operand Body::addressOf(const std::string& name) {
    const bool isValue = numberIn(name) || withoutSigns(name) != name;
    if (isValue) fail(fmt::format("'{}' is passed by its address, but is not a variable", name));
    const Operand place = isValue ? Operand() : readName(name);
    return place.isVariable() ? Operand::addressOf(place.var()) : Operand::zero(Type::Ptr);
}

void Body::write(const std::string& name, Operand value) {
    if (name.empty() || numberIn(withoutSigns(name))) doubt("the result of this quad does not go to a name");
    if (const tac::VarId declared = variable(name))
        out_.copy(function_.use(declared), value);
    else if (const Temporary* own = temporary(name))
        set(*own, value);
}

tac::VarId Body::variable(const std::string& name) {
    const auto [entry, isNew] = variables_.try_emplace(name);
    if (isNew) entry->second = findVariable(context_.translation.module, id_, name, quad());
    return entry->second;
}

/// A name that the source lacks is a temporary if it looks like one, or if this block sets it and reads it.
/// For any other, the run fails.
const Temporary* Body::temporary(const std::string& name) {
    if (const auto known = temporaries_.find(name); known != temporaries_.end()) return &known->second;
    doubtConventions(name);
    NameUses& uses = context_.uses;
    if (looksTemporary(name) ||
        (uses.setters[name].contains(&block_) && uses.readers[name].contains(&block_)))
        return &(temporaries_[name] = newTemporary());
    fail(fmt::format("'{}' is neither a variable in scope nor a temporary", name));
    return nullptr;
}

/// Gives up on an undeclared name that could have a meaning for the compiler that wrote it.
void Body::doubtConventions(const std::string& name) const {
    const bool hasNameShape = std::ranges::all_of(name, isInName) && (name[0] < '0' || name[0] > '9');
    if (!hasNameShape && !looksTemporary(name) && std::ranges::any_of(name, isInName))
        doubt(fmt::format("'{}' is not a number or a name", name));

    const std::set<const QuadBlock*>& setters = context_.uses.setters[name];
    const std::set<const QuadBlock*>& readers = context_.uses.readers[name];
    const auto isSubprogram = [&](const tac::Function& function) {
        return function.linkage == tac::Linkage::Private && function.name == name;
    };
    if (std::ranges::any_of(context_.translation.module.functions, isSubprogram)) {
        if (context_.traits.assignsResultToName || !context_.uses.hasResultPars)
            doubt(fmt::format("the subprogram '{}' is used as a variable, perhaps for its result", name));
        return;
    }
    const bool isSetOnlyElsewhere =
        !setters.empty() && !setters.contains(&block_) && !std::ranges::includes(readers, setters);
    const bool isShared = !setters.empty() && !readers.empty() && (setters.size() > 1 || setters != readers);
    if (looksTemporary(name) ? isSetOnlyElsewhere : isShared)
        doubt(fmt::format("'{}' is not in the source, and seems to carry a value between blocks", name));
}

Temporary Body::newTemporary() {
    const Temporary temporary{out_.temporary(Type::I32), out_.temporary(Type::I32)};
    function_.scope.zeroed.push_back(temporary.isSet.var());
    return temporary;
}

void Body::set(const Temporary& temporary, Operand value) {
    out_.copy(temporary.value, value);
    if (justSet_.insert(temporary.value.var()).second) out_.copy(temporary.isSet, int32(1));
}

Operand Body::get(const Temporary& temporary, std::string complaint) {
    if (!justSet_.contains(temporary.value.var())) check(temporary.isSet, std::move(complaint));
    return temporary.value;
}

} // namespace floorc::judge::quads
