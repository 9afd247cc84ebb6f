// A file that cannot be read as text still joins the sources, empty, so that its error has a place.
#include "syntax/load.h"

#include "diag/catalogue.h"

#include <algorithm>

namespace floorc::syntax {

const SourceFile* load(Alphabet legacyAlphabet, std::string name, std::string_view bytes, Sources& sources,
                       diag::Engine& diagnostics) {
    const bool isTooLarge = bytes.size() > maxSourceBytes;
    std::optional<std::string> text = isTooLarge ? std::nullopt : decode(bytes, legacyAlphabet);
    const std::size_t nul = text ? text->find('\0') : 0;
    if (nul == std::string::npos) return &sources.add(std::move(name), std::move(*text));
    // No line of such a file is worth showing.
    const Location start = sources.add(std::move(name), "").start();
    if (isTooLarge)
        diagnostics.report(diag::Code::FileTooLarge, {start, start}, maxSourceBytes >> 20);
    else if (!text)
        diagnostics.report(diag::Code::UnknownEncoding, {start, start});
    else
        diagnostics.report(diag::Code::NotText, {start, start},
                           1 + std::ranges::count(std::string_view(*text).substr(0, nul), '\n'));
    return nullptr;
}

} // namespace floorc::syntax
