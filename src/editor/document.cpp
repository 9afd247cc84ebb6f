#include "editor/document.h"

#include "languages/language.h"
#include "syntax/grammar.h"
#include "syntax/lexer.h"

namespace floorc::editor {
namespace {

std::unique_ptr<pipeline::Result> check(const pipeline::Unit& source, pipeline::Options options) {
    const languages::Language* language =
        options.language ? options.language : pipeline::languageOf(source.name, source.bytes);
    options.goal = pipeline::Goal::Diagnostics;
    // What this file lacks may be in another.
    options.settings.isPartial = language && language->traits.allowsSeveralFiles;
    return pipeline::compile({&source, 1}, std::move(options));
}

} // namespace

Document::Document(pipeline::Unit source, pipeline::Options options)
    : source_(std::move(source)), options_(std::move(options)), result_(check(source_, options_)),
      positions_(source_.bytes, file()) {
    if (program()) names_ = indexNames(*program());
    // The scanner's mistakes have been reported once already.
    diag::Engine ignored(result_->sources);
    tokens_ = syntax::scan(language().grammar, language().traits, file(), spellings_, ignored).tokens;
    std::erase_if(tokens_, [](const syntax::Token& token) {
        return token.kind == syntax::endOfFile || token.range.empty();
    });
}

std::unique_ptr<Document> Document::withText(std::string text) const {
    return std::make_unique<Document>(pipeline::Unit{source_.name, std::move(text)}, options_);
}

bool Document::isName(const syntax::Token& token) const {
    return language().grammar.spell(token.kind) == syntax::aName;
}

} // namespace floorc::editor
