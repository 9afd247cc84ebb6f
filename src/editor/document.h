// One version of a file that is open in the editor, with all that the compiler has found in it.
#pragma once

#include "editor/name_index.h"
#include "editor/positions.h"
#include "pipeline/pipeline.h"
#include "syntax/token.h"

namespace floorc::editor {

class Document {
public:
    /// The options give the language, unless the name's extension does.
    Document(pipeline::Unit source, pipeline::Options options);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    /// The same file with other text.
    std::unique_ptr<Document> withText(std::string text) const;

    const languages::Language& language() const { return result_->language; }
    const SourceFile& file() const { return *result_->sources.files().front(); }
    const diag::Engine& diagnostics() const { return result_->diagnostics; }
    /// Says so if the file looks as if it is in another language.
    const std::string& languageHint() const { return result_->languageHint; }
    /// Null if the file is not text.
    const ast::Program* program() const { return result_->program.get(); }
    const Positions& positions() const { return positions_; }
    const NameIndex& names() const { return names_; }
    /// Without the end of the file. They are there even if the file does not parse.
    const syntax::Tokens& tokens() const { return tokens_; }
    bool isName(const syntax::Token& token) const;

private:
    const pipeline::Unit source_;
    const pipeline::Options options_;
    const std::unique_ptr<pipeline::Result> result_;
    const Positions positions_;
    NameIndex names_;
    NameTable spellings_;
    syntax::Tokens tokens_;
};

} // namespace floorc::editor
