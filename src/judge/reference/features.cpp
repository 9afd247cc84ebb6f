#include "judge/reference/features.h"

#include "judge/reference/analyse.h"
#include "judge/reference/reference.h"
#include "syntax/lexer.h"

#include <algorithm>

namespace floorc::judge {
namespace {

/// Whatever the scanner passes over, other than white space, is a comment.
bool hasComment(const pipeline::Result& checked) {
    const SourceFile& file = *checked.sources.files().front();
    const auto isBlank = [&](Range gap) {
        return file.text(gap).find_first_not_of(" \t\n\f\v") == std::string_view::npos;
    };
    NameTable names;
    diag::Engine unheard(checked.sources, {.silencesWarnings = true});
    Location scanned = file.start();
    for (const syntax::Token& token :
         syntax::scan(checked.language.grammar, checked.language.traits, file, names, unheard).tokens) {
        if (token.kind == syntax::endOfFile) break;
        if (!isBlank({scanned, token.range.begin})) return true;
        scanned = token.range.end;
    }
    return !isBlank({scanned, file.end()});
}

bool hasVariable(const ast::Program& program) {
    return std::ranges::any_of(program.variables, [](const ast::Variable* variable) {
        return variable->storage != ast::Storage::Result && (!variable->function || variable->function->body);
    });
}

} // namespace

generator::Features featuresOf(const Program& program) {
    const auto checked = analyse(program, optionsFor(pipeline::Goal::Diagnostics, {}));
    if (checked->hasErrors()) return {};
    generator::Features features = featuresOfExpressions(*checked->program);
    features.add(featuresOfStatements(*checked->program));
    features.add(featuresOfSubprograms(*checked->program));
    if (hasComment(*checked)) features.add(generator::Feature::Comment);
    if (!hasVariable(*checked->program)) features.add(generator::Feature::NoVariable);
    return features;
}

} // namespace floorc::judge
