// A language is a scanner and a grammar in grammars/, and one file of traits in this folder. This is where
// the rest of the compiler finds a language, and has it turn a file's bytes into a syntax tree.
#pragma once

#include "ast/program.h"
#include "base/decode.h"
#include "diag/engine.h"
#include "syntax/grammar.h"

#include <span>
#include <string>
#include <string_view>

namespace floorc::languages {

/// What an editor writes to make text a comment.
struct CommentMarks {
    std::string_view opener{};
    std::string_view closer{};
    /// Makes the rest of a line a comment. Not every language has one.
    std::string_view line{};
};

struct Language {
    /// What -x calls it. The name that people use is in its traits.
    std::string_view id;
    /// In small letters, with the dot.
    std::span<const std::string_view> extensions;
    Alphabet legacyAlphabet;
    ast::Traits traits;
    const syntax::Grammar& grammar;
    CommentMarks comments{};
    /// Its only values are integers, so its quads can be shown as C.
    bool hasOnlyIntegers = false;
    /// A close relative whose files are also saved with this language's extension.
    const Language* relative = nullptr;
    /// Where the extension belongs to two languages alike: the one that a decoded text is in.
    const Language& (*chooseByText)(std::string_view text) = nullptr;
    /// The last year in which the Ioannina course used it, or 0 for another course's language.
    int year = 0;
};

/// The languages that users can choose.
std::span<const Language* const> all();
/// Null if there is none.
const Language* withId(std::string_view id);
/// By the path's extension, in any letter case. Null if there is none.
const Language* ofPath(std::string_view path);
/// The dialect of Floor2009 that the runtime is written in.
const Language& runtimeDialect();

/// Decodes a file's bytes and adds it to the sources. Null, with an error, if it is too large or not text.
const SourceFile* load(const Language& language, std::string name, std::string_view bytes, Sources& sources,
                       diag::Engine& diagnostics);

/// Adds the file's tree to a program that was made with this language's traits.
void parse(const Language& language, const SourceFile& file, ast::Program& program,
           diag::Engine& diagnostics);

} // namespace floorc::languages
