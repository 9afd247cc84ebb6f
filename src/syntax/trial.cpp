#include "syntax/trial.h"

#include "ast/program.h"
#include "syntax/builder.h"
#include "syntax/lexer.h"

#include <algorithm>

namespace floorc::syntax {

std::optional<Location> findFirstError(const Grammar& grammar, const ast::Traits& traits,
                                       const Sources& sources, const SourceFile& file) {
    diag::Engine unheard(sources, {.silencesWarnings = true});
    ast::Program scratch(sources, traits, {});
    const Scanned scanned = scan(grammar, traits, file, scratch.names, unheard);
    if (scanned.isTooDeep) return file.start();

    Builder builder(scratch.arena, traits, unheard);
    TokenStream stream(scanned.tokens, 0);
    grammar.parse(stream, builder);
    std::vector<Location> errors;
    if (stream.error()) errors.push_back(scanned.tokens[stream.error()->index].range.begin);
    for (const diag::Diagnostic& error : unheard.messages()) errors.push_back(error.range.begin);
    return errors.empty() ? std::nullopt : std::optional(std::ranges::min(errors));
}

} // namespace floorc::syntax
