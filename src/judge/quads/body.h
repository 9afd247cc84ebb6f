// The new body of one function, as it is written: its instructions, its checks, and the values that the
// quads' operands name.
#pragma once

#include "judge/quads/translation.h"
#include "lower/emitter.h"

#include <map>
#include <set>

namespace floorc::judge::quads {

/// Which blocks set and which read each name. It tells a compiler's own variables from its slips.
struct NameUses {
    explicit NameUses(const Listing& listing);

    std::map<std::string, std::set<const QuadBlock*>> setters{};
    std::map<std::string, std::set<const QuadBlock*>> readers{};
    bool hasResultPars = false;
};

/// What all the functions of a translation share.
struct Context {
    const Listing& listing;
    const ast::Traits& traits;
    NameUses uses;
    bool roundsDown = false;
    Translation translation{};
    tac::FunctionId print{};
    tac::FunctionId read{};
};

/// A variable that only the quads have. `isSet` is 0 until something in the present call sets it.
struct Temporary {
    tac::Operand value{};
    tac::Operand isSet{};
};

class Body {
public:
    /// Drops the code that the function has.
    Body(Context& context, tac::FunctionId id, const QuadBlock& block);

    /// The instructions that follow are this quad's.
    void beginQuad(std::size_t index);
    /// Control may come here from elsewhere, so nothing is known to be set.
    tac::BlockId beginJumpTarget();

    /// The value of a number or a name, which may have a sign.
    tac::Operand read(std::string_view operand);
    tac::Operand addressOf(const std::string& name);
    void write(const std::string& name, tac::Operand value);
    /// The source's variable of that name, if there is one in scope.
    tac::VarId variable(const std::string& name);

    Temporary newTemporary();
    void set(const Temporary& temporary, tac::Operand value);
    tac::Operand get(const Temporary& temporary, std::string complaint);

    /// The run ends here with the complaint if the value is 0.
    void check(tac::Operand value, std::string complaint);
    void fail(std::string complaint) { check(lower::int32(0), std::move(complaint)); }
    [[noreturn]] void doubt(std::string reason) const { throw Doubt{std::move(reason), quad().place()}; }

    const Quad& quad() const { return context_.listing.quads[quad_]; }
    lower::Emitter& out() { return out_; }

private:
    tac::Operand readName(const std::string& name);
    const Temporary* temporary(const std::string& name);
    void doubtConventions(const std::string& name) const;
    tac::Line addSite(std::string complaint);

    Context& context_;
    tac::FunctionId id_;
    tac::Function& function_;
    const QuadBlock& block_;
    lower::Emitter out_;
    std::size_t quad_ = 0;
    std::map<std::string, tac::VarId> variables_;
    std::map<std::string, Temporary> temporaries_;
    /// The temporaries that were set since the last jump target, and so need no check.
    std::set<tac::VarId> justSet_;
};

} // namespace floorc::judge::quads
