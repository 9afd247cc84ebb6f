// The table lists the languages that users can choose, by name or by a file's extension.
#include "languages/table.h"

#include "syntax/load.h"
#include "syntax/parse.h"

#include <cctype>

namespace floorc::languages {

std::span<const Language* const> all() {
    static constexpr const Language* table[] = {&floor2009::language,  &cimple::language, &starlet::language,
                                                &minimalpp::language,  &casepp::language, &greekpp::language,
                                                &latte_flat::language, &latte::language,  &cpy::language,
                                                &cutepy::language};
    return table;
}

const Language* withId(std::string_view id) {
    for (const Language* language : all())
        if (language->id == id) return language;
    return nullptr;
}

const Language* ofPath(std::string_view path) {
    std::string extension(path.substr(std::min(path.rfind('.'), path.size())));
    for (char& letter : extension)
        letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    for (const Language* language : all())
        if (std::ranges::count(language->extensions, extension) > 0) return language;
    return nullptr;
}

const SourceFile* load(const Language& language, std::string name, std::string_view bytes, Sources& sources,
                       diag::Engine& diagnostics) {
    return syntax::load(language.legacyAlphabet, std::move(name), bytes, sources, diagnostics);
}

void parse(const Language& language, const SourceFile& file, ast::Program& program,
           diag::Engine& diagnostics) {
    syntax::parse(language.grammar, file, program, diagnostics);
}

} // namespace floorc::languages
