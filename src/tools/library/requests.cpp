#include "tools/library/requests.h"

#include "diag/render.h"
#include "editor/answers.h"
#include "interp/interpreter.h"
#include "languages/language.h"
#include "stepper/stepper.h"
#include "tools/floorc/options.h"
#include "views/colours.h"
#include "views/markup.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::tools::library {
namespace {

using editor::Json;
using pipeline::Goal;

// A page may be open on a phone.
constexpr std::int64_t stackBytes = 64 << 20;
constexpr std::int64_t memoryBytes = 256 << 20;
constexpr std::size_t mostOutput = 4 << 20;

pipeline::Unit unitOf(const Json& request) {
    return {request.at("name"), request.at("source")};
}

/// They are those of the command line.
Options optionsOf(const Json& request) {
    Options options = readOptions(request.value("options", std::vector<std::string>()));
    if (!options.inputs.empty())
        throw std::invalid_argument(fmt::format("'{}' is not an option", options.inputs.front()));
    return options;
}

std::unique_ptr<pipeline::Result> compile(const Json& request, pipeline::Options options, Goal goal) {
    const pipeline::Unit unit = unitOf(request);
    options.goal = goal;
    return pipeline::compile({&unit, 1}, std::move(options));
}

Json verdictOn(const pipeline::Result& result) {
    return {{"ok", !result.hasErrors()}, {"messages", diag::render(result.diagnostics) + result.sizeError}};
}

Json listLanguages(const Json&) {
    Json list = Json::array();
    for (const languages::Language* language : languages::all()) {
        const syntax::Grammar& grammar = language->grammar;
        Json keywords = Json::array();
        for (syntax::TokenKind kind = 0; kind < grammar.kindCount; ++kind)
            if (grammar.isWord(kind)) keywords.push_back(grammar.spell(kind));
        Json pairs = Json::array();
        for (const syntax::Pair& pair : grammar.help.pairs)
            pairs.push_back(Json::array({pair.opener, pair.closer}));
        list.push_back({{"id", language->id},
                        {"name", language->traits.name},
                        {"year", language->year},
                        {"extensions", language->extensions},
                        {"keywords", std::move(keywords)},
                        {"blockComment", Json::array({language->comments.opener, language->comments.closer})},
                        {"lineComment", language->comments.line},
                        {"pairs", std::move(pairs)}});
    }
    return list;
}

/// Lines and columns count from 0, and columns are in the UTF-16 units of JavaScript's strings.
Json spanOf(const editor::Document& document, Range range) {
    const editor::Position from = document.positions().positionOf(range.begin);
    const editor::Position to = document.positions().positionOf(range.end);
    return Json::array({from.line, from.column, to.line, to.column});
}

Json problemOf(const editor::Document& document, const diag::Diagnostic& message) {
    constexpr const char* severities[] = {"note", "warning", "error"};
    Json problem{{"severity", severities[static_cast<int>(message.severity)]},
                 {"message", message.text},
                 {"span", spanOf(document, message.range)},
                 {"notes", Json::array()}};
    for (const diag::Diagnostic& note : message.notes) problem["notes"].push_back(problemOf(document, note));
    if (!message.fixes.empty()) problem["fix"]["title"] = editor::titleOfFix(document, message);
    for (const auto& [range, replacement] : message.fixes)
        problem["fix"]["edits"].push_back({{"span", spanOf(document, range)}, {"text", replacement}});
    return problem;
}

Json check(const Json& request) {
    const editor::Document document(unitOf(request), optionsOf(request));
    Json problems = Json::array();
    for (const diag::Diagnostic& message : document.diagnostics().messages())
        problems.push_back(problemOf(document, message));
    Json colours = Json::array();
    for (const auto [range, colour] :
         views::colour(document.language().grammar, document.file(), document.tokens()))
        if (colour != views::Colour::Name)
            colours.push_back({{"span", spanOf(document, range)}, {"colour", views::nameOf(colour)}});
    return {{"ok", !document.diagnostics().hasErrors()},
            {"problems", std::move(problems)},
            {"hint", document.languageHint()},
            {"colours", std::move(colours)}};
}

/// The playground has a Graphviz of its own, and draws each graph when it is looked at.
std::string keepGraph(std::string_view dot) {
    std::string oneLine(dot);
    std::ranges::replace(oneLine, '\n', ' ');
    return fmt::format("<pre class=\"dot\" hidden>{}</pre>", views::escapeMarkup(oneLine));
}

Json translate(const Json& request) {
    Options options = optionsOf(request);
    const Goal goal = options.action == Action::Emit ? options.goal : Goal::Assembly;
    options.showsSourceLines = true;
    options.isPageBrief = request.value("isBrief", false);
    if (request.value("keepsGraphs", false)) options.graphs.draw = keepGraph;
    const auto result = compile(request, options, goal);
    Json answer = verdictOn(*result);
    answer["text"] = std::move(result->text);
    return answer;
}

Json run(const Json& request) {
    const Options options = optionsOf(request);
    const auto result = compile(request, options, Goal::Interpretable);
    const std::string input = request.value("input", "");
    interp::Console console{.input = input, .mostOutput = mostOutput};
    interp::Outcome outcome{.status = 1};
    if (!result->hasErrors())
        outcome = interp::runConfined(
            result->module, {options.maxSteps.value_or(INT64_MAX), stackBytes, memoryBytes}, console);
    Json answer = verdictOn(*result);
    answer.update({{"output", console.output},
                   {"errors", console.errors},
                   {"status", outcome.status},
                   {"isCutShort", outcome.ending == interp::Outcome::Ending::OutputFull}});
    return answer;
}

Json toJson(const stepper::ShownFrame& frame) {
    constexpr const char* roles[] = {"value", "reference", "copy", "local", "temporary"};
    Json variables = Json::array();
    for (const auto& [name, role, value, target] : frame.variables) {
        variables.push_back({{"name", name}, {"role", roles[static_cast<int>(role)]}, {"value", value}});
        if (target) variables.back()["target"] = {{"frame", target->frame}, {"name", target->name}};
    }
    return {{"number", frame.number},
            {"name", frame.function},
            {"staticLink", frame.staticLink},
            {"returnQuad", frame.returnQuad},
            {"variables", std::move(variables)}};
}

Json step(const Json& request) {
    constexpr const char* states[] = {"paused", "ended", "too long"};
    const auto result = compile(request, optionsOf(request), Goal::Tac);
    Json answer = verdictOn(*result);
    if (result->hasErrors()) return answer;
    const Json& to = request.at("destination");
    const stepper::Snapshot snapshot = stepper::runTo(
        result->module, result->language.traits.words.signs, request.value("input", ""),
        {to.value("steps", std::int64_t{0}), to.value("depth", SIZE_MAX), to.value("line", tac::Line{0})});
    Json frames = Json::array();
    for (const stepper::ShownFrame& frame : snapshot.frames) frames.push_back(toJson(frame));
    answer["snapshot"] = {{"state", states[static_cast<int>(snapshot.state)]},
                          {"steps", snapshot.steps},
                          {"quad", snapshot.quad},
                          {"line", snapshot.line},
                          {"depth", snapshot.depth},
                          {"frames", std::move(frames)},
                          {"output", snapshot.output},
                          {"errors", snapshot.errors}};
    return answer;
}

Json obey(const Json& request) {
    constexpr std::pair<std::string_view, Json (*)(const Json&)> methods[] = {
        {"languages", listLanguages}, {"check", check}, {"compile", translate}, {"run", run}, {"step", step}};
    for (const auto& [name, method] : methods)
        if (request.at("method") == name) return method(request);
    throw std::invalid_argument("there is no such method");
}

} // namespace

std::string answer(std::string_view request) {
    Json reply;
    try {
        reply["result"] = obey(Json::parse(request));
    } catch (const std::bad_alloc&) {
        reply = {{"error", "out of memory"}};
    } catch (const std::exception& error) {
        reply = {{"error", error.what()}};
    }
    return reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace floorc::tools::library
