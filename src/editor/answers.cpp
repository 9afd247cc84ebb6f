#include "editor/answers.h"

#include "diag/catalogue.h"
#include "editor/completion.h"
#include "editor/describe.h"
#include "editor/rename.h"
#include "languages/language.h"
#include "views/colours.h"

#include <fmt/format.h>

namespace floorc::editor {
namespace {

// The protocol's numbers and names for each NameKind, and then for the other colours.
constexpr int symbolKinds[] = {13, 13, 8, 12, 6, 5};
constexpr int completionKinds[] = {6, 6, 5, 3, 2, 7};
constexpr const char* tokenTypes[] = {"variable", "parameter", "property", "function", "method",
                                      "class",    "keyword",   "number",   "string",   "comment"};

Json toJson(const Document& document, Range range) {
    const auto place = [&](Location location) {
        const Position position = document.positions().positionOf(location);
        return Json{{"line", position.line}, {"character", position.column}};
    };
    return {{"start", place(range.begin)}, {"end", place(range.end)}};
}

Location toLocation(const Document& document, const Json& position) {
    return document.positions().locationOf(
        {position.at("line").get<std::uint32_t>(), position.at("character").get<std::uint32_t>()});
}

Location cursorOf(const Document& document, const Json& request) {
    return toLocation(document, request.at("position"));
}

std::string uriOf(const Json& request) {
    return request.at("textDocument").at("uri").get<std::string>();
}

Json placeOf(const Document& document, const std::string& uri, Range range) {
    return {{"uri", uri}, {"range", toJson(document, range)}};
}

Json editOf(const Document& document, const std::string& uri, const std::vector<diag::Fix>& changes) {
    Json edits = Json::array();
    for (const diag::Fix& change : changes)
        edits.push_back({{"range", toJson(document, change.range)}, {"newText", change.replacement}});
    Json edit;
    edit["changes"][uri] = std::move(edits);
    return edit;
}

Json diagnosticOf(const Document& document, const std::string& uri, const diag::Diagnostic& message) {
    constexpr int severities[] = {3, 2, 1};
    Json notes = Json::array();
    for (const diag::Diagnostic& note : message.notes)
        notes.push_back({{"location", placeOf(document, uri, note.range)}, {"message", note.text}});
    return {{"range", toJson(document, message.range)},
            {"severity", severities[static_cast<int>(message.severity)]},
            {"code", message.option.empty() ? diag::catalogue()[static_cast<std::size_t>(message.code)].id
                                            : std::string_view(message.option)},
            {"source", "floorc"},
            {"message", message.text},
            {"relatedInformation", std::move(notes)}};
}

/// The fixes of the messages on the lines that are asked about.
Json quickFixes(const Document& document, const Json& request) {
    const SourceFile& file = document.file();
    const std::uint32_t first = file.lineAt(toLocation(document, request.at("range").at("start")));
    const std::uint32_t last = file.lineAt(toLocation(document, request.at("range").at("end")));
    Json actions = Json::array();
    for (const diag::Diagnostic& message : document.diagnostics().messages()) {
        if (message.fixes.empty() || file.lineAt(message.range.end) < first ||
            file.lineAt(message.range.begin) > last)
            continue;
        actions.push_back({{"title", titleOfFix(document, message)},
                           {"kind", "quickfix"},
                           {"diagnostics", Json::array({diagnosticOf(document, uriOf(request), message)})},
                           {"edit", editOf(document, uriOf(request), message.fixes)}});
    }
    return actions;
}

Json hover(const Document& document, const Json& request) {
    const Mention* mention = document.names().mentionAt(cursorOf(document, request));
    if (!mention) return nullptr;
    const std::string text =
        describe(*mention->meaning, *document.program()) + '\n' + describeRole(*mention->meaning);
    return {{"contents", {{"kind", "plaintext"}, {"value", text}}},
            {"range", toJson(document, mention->range)}};
}

Json definition(const Document& document, const Json& request) {
    const Mention* mention = document.names().mentionAt(cursorOf(document, request));
    // The library's functions are written nowhere.
    if (!mention || mention->meaning->name.range.empty()) return nullptr;
    return placeOf(document, uriOf(request), mention->meaning->name.range);
}

Json references(const Document& document, const Json& request) {
    Json places = Json::array();
    const Mention* mention = document.names().mentionAt(cursorOf(document, request));
    if (!mention) return places;
    const bool withDeclarations = request.value("context", Json::object()).value("includeDeclaration", true);
    for (const Mention& other : mentionsLike(document, *mention))
        if (withDeclarations || !other.isDeclaration)
            places.push_back(placeOf(document, uriOf(request), other.range));
    return places;
}

Json renaming(const Document& document, const Json& request) {
    const auto name = request.at("newName").get<std::string>();
    std::vector<diag::Fix> changes;
    for (const Range place : rename(document, cursorOf(document, request), name))
        changes.push_back({place, name});
    return editOf(document, uriOf(request), changes);
}

/// Adds the declarations to the outline, each with those that are inside it.
void addSymbols(Json& symbols, const Document& document, List<ast::Decl*> decls) {
    for (const ast::Decl* decl : decls) {
        if (decl->is<ast::GlobalName>()) continue;
        const auto* function = decl->as<ast::Function>();
        const Range name = decl->name.range;
        // A main program may have no name, and then stands for the whole file.
        if (name.empty() || !document.file().text(name).starts_with(decl->name.text())) {
            if (function) addSymbols(symbols, document, function->locals);
            continue;
        }
        Json children = Json::array();
        if (function) addSymbols(children, document, function->locals);
        if (const auto* owner = decl->as<ast::Class>()) addSymbols(children, document, owner->members);
        const Range whole = decl->range.empty() ? name
                                                : Range{std::min(decl->range.begin, name.begin),
                                                        std::max(decl->range.end, name.end)};
        symbols.push_back({{"name", decl->name.text()},
                           {"detail", describe(*decl, *document.program())},
                           {"kind", symbolKinds[static_cast<int>(kindOf(*decl))]},
                           {"range", toJson(document, whole)},
                           {"selectionRange", toJson(document, name)},
                           {"children", std::move(children)}});
    }
}

Json outline(const Document& document, const Json&) {
    Json symbols = Json::array();
    if (document.program())
        for (const ast::Unit& unit : document.program()->units)
            addSymbols(symbols, document, unit.declarations);
    return symbols;
}

Json completions(const Document& document, const Json& request) {
    // The protocol's numbers for each Completion::Kind.
    constexpr int plainKinds[] = {0, 3, 14, 1};
    Json items = Json::array();
    for (const auto& [kind, text, decl] : complete(document, cursorOf(document, request))) {
        items.push_back({{"label", text},
                         {"kind", decl ? completionKinds[static_cast<int>(kindOf(*decl))]
                                       : plainKinds[static_cast<int>(kind)]}});
        if (decl) items.back()["detail"] = describe(*decl, *document.program());
    }
    return items;
}

/// Its place in `tokenTypes`.
std::uint32_t tokenTypeOf(const views::ColouredText& piece, const Document& document) {
    if (piece.colour != views::Colour::Name)
        return static_cast<std::uint32_t>(NameKind::Class) + static_cast<std::uint32_t>(piece.colour);
    const Mention* mention = document.names().mentionAt(piece.range.begin);
    return static_cast<std::uint32_t>(mention ? kindOf(*mention->meaning) : NameKind::Variable);
}

/// Five numbers for each piece, whose place is counted from that of the piece before.
Json semanticTokens(const Document& document, const Json&) {
    std::vector<std::uint32_t> data;
    Position last;
    for (const views::ColouredText& piece :
         views::colour(document.language().grammar, document.file(), document.tokens())) {
        const Position start = document.positions().positionOf(piece.range.begin);
        const std::uint32_t length = document.positions().positionOf(piece.range.end).column - start.column;
        const std::uint32_t column = start.column - (start.line == last.line ? last.column : 0);
        data.insert(data.end(), {start.line - last.line, column, length, tokenTypeOf(piece, document), 0});
        last = start;
    }
    return {{"data", data}};
}

} // namespace

std::string titleOfFix(const Document& document, const diag::Diagnostic& message) {
    if (message.fixes.size() > 1) return "Fix: " + message.text;
    const auto& [range, replacement] = message.fixes.front();
    if (range.empty()) return fmt::format("Insert '{}'", replacement);
    const std::string_view old = document.file().text(range);
    return replacement.empty() ? fmt::format("Remove '{}'", old)
                               : fmt::format("Change '{}' to '{}'", old, replacement);
}

Answer answerFor(std::string_view method) {
    constexpr std::pair<std::string_view, Answer> answers[] = {
        {"textDocument/codeAction", quickFixes},  {"textDocument/hover", hover},
        {"textDocument/definition", definition},  {"textDocument/references", references},
        {"textDocument/rename", renaming},        {"textDocument/documentSymbol", outline},
        {"textDocument/completion", completions}, {"textDocument/semanticTokens/full", semanticTokens},
    };
    for (const auto& [name, answer] : answers)
        if (name == method) return answer;
    return nullptr;
}

Json capabilities() {
    constexpr int wholeText = 1;
    const Json legend{{"tokenTypes", tokenTypes}, {"tokenModifiers", Json::array()}};
    return {{"textDocumentSync", {{"openClose", true}, {"change", wholeText}}},
            {"codeActionProvider", true},
            {"hoverProvider", true},
            {"definitionProvider", true},
            {"referencesProvider", true},
            {"renameProvider", true},
            {"documentSymbolProvider", true},
            {"completionProvider", {{"triggerCharacters", Json::array({"."})}}},
            {"semanticTokensProvider", {{"legend", legend}, {"full", true}}}};
}

Json diagnosticsOf(const Document& document, const std::string& uri) {
    Json messages = Json::array();
    for (const diag::Diagnostic& message : document.diagnostics().messages())
        messages.push_back(diagnosticOf(document, uri, message));
    return messages;
}

} // namespace floorc::editor
