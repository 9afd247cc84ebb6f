// Every part of the checker works on one program and reports to one engine, and a Context holds the two.
//
// A mistake is reported once. An expression that is wrong gets the error type, which every rule accepts in
// silence. A name whose declaration is wrong, or was lost to a syntax error, is "doubtful", and nothing more
// is said about its uses.
#pragma once

#include "ast/program.h"
#include "diag/catalogue.h"

#include <unordered_set>

namespace floorc::sema {

/// A message lists at most this many functions that may have been meant.
constexpr std::size_t mostCandidatesListed = 10;

class Context {
public:
    Context(ast::Program& program, diag::Engine& diagnostics)
        : program(program), traits(program.traits), diagnostics(diagnostics) {
        for (const Name name : program.doubtfulNames) doubt(name);
    }

    template <class... Arguments>
    diag::Report report(diag::Code code, Range range, const Arguments&... arguments) {
        return diagnostics.report(code, range, arguments...);
    }
    std::string_view textOf(Range range) const { return program.sources.text(range); }
    std::string spell(const ast::Type* type) const { return program.spell(type); }

    void doubt(Name name) { doubtful_.insert(name.index()); }
    bool isDoubtful(Name name) const { return !doubtful_.empty() && doubtful_.contains(name.index()); }

    ast::Program& program;
    const ast::Traits& traits;
    diag::Engine& diagnostics;

private:
    std::unordered_set<std::uint32_t> doubtful_;
};

} // namespace floorc::sema
