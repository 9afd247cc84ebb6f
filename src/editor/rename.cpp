#include "editor/rename.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace floorc::editor {
namespace {

/// For each mention, the number of the first with the same subject. It does not depend on how names are
/// spelt.
std::vector<std::size_t> patternOf(const Document& document) {
    std::unordered_map<const ast::Decl*, std::size_t> firsts;
    std::vector<std::size_t> pattern;
    pattern.reserve(document.names().mentions.size());
    for (const Mention& mention : document.names().mentions)
        pattern.push_back(firsts.try_emplace(mention.subject, pattern.size()).first->second);
    return pattern;
}

std::string replaced(const SourceFile& file, const std::vector<Range>& places, std::string_view name) {
    std::string text;
    Location copied = file.start();
    for (const Range place : places) {
        text.append(file.text({copied, place.begin})).append(name);
        copied = place.end;
    }
    return text.append(file.text({copied, file.end()}));
}

/// A function with no body here is defined in another file, which would keep the old name.
void requireOwnName(const ast::Decl& subject, const ast::Program& program) {
    const auto* function = subject.as<ast::Function>();
    if (function && !function->body)
        throw Refusal(fmt::format("'{}' is not defined in this file", subject.name.text()));
    if (function && function == program.main && function->role != ast::Function::Role::Program)
        throw Refusal(
            fmt::format("the program starts at '{}', so it must keep that name", subject.name.text()));
}

} // namespace

std::vector<Mention> mentionsLike(const Document& document, const Mention& mention) {
    std::vector<Mention> found;
    for (const Mention& other : document.names().mentions)
        if (other.subject == mention.subject) found.push_back(other);
    return found;
}

std::vector<Range> rename(const Document& document, Location cursor, std::string_view newName) {
    if (document.diagnostics().errorCount() > 0)
        throw Refusal("mend the errors first, as they may hide some uses of the name");
    const Mention* mention = document.names().mentionAt(cursor);
    if (!mention) throw Refusal("there is no variable, subprogram or class here to rename");
    requireOwnName(*mention->subject, *document.program());

    std::vector<Range> places;
    for (const Mention& other : mentionsLike(document, *mention)) places.push_back(other.range);
    const std::unique_ptr<Document> renamed = document.withText(replaced(document.file(), places, newName));
    if (renamed->diagnostics().errorCount() > 0)
        throw Refusal(fmt::format("the name '{}' would be an error: {}", newName,
                                  renamed->diagnostics().messages().front().text));
    if (renamed->tokens().size() != document.tokens().size())
        throw Refusal(fmt::format("'{}' is not one name", newName));
    if (patternOf(*renamed) != patternOf(document))
        throw Refusal(fmt::format("the name '{}' would hide another, or be hidden by it", newName));
    return places;
}

} // namespace floorc::editor
