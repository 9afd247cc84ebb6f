// Joins the files of a program. They share only functions: a prototype without a body in its own file stands
// for the function of the same name and parameters in another.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void Checker::linkFiles() {
    if (traits_.isRuntime || (program_.units.size() == 1 && openCalls_.empty())) return;
    const auto fileOf = [&](const Function& function) {
        return &program_.sources.fileAt(function.range.begin);
    };
    std::unordered_map<std::uint32_t, std::vector<const Function*>> definitions;
    std::vector<Function*> prototypes;
    for (const Unit& unit : program_.units) {
        for (Decl* decl : unit.declarations) {
            Function* function = decl->as<Function>();
            if (!function || function->builtin != Builtin::None || isDoubtful(function->name.name)) continue;
            if (!function->body) {
                prototypes.push_back(function);
                continue;
            }
            std::vector<const Function*>& namesakes = definitions[function->name.name.index()];
            const auto twin = std::ranges::find_if(namesakes, [&](const Function* other) {
                return fileOf(*other) != unit.file && agreeIn(*other, *function, &Variable::type);
            });
            if (twin == namesakes.end())
                namesakes.push_back(function);
            else
                report(Code::DefinedInTwoFiles, function->name.range, program_.spell(*function),
                       fileOf(**twin)->name())
                    .note(Code::DefinedHere, (*twin)->name.range, program_.spell(**twin));
        }
    }
    for (Function* prototype : prototypes)
        linkPrototype(*prototype, definitions[prototype->name.name.index()]);
    for (const Call* call : openCalls_)
        if (!call->function->id) reportUndefined(*call, definitions[call->function->name.name.index()]);
}

void Checker::linkPrototype(Function& prototype, std::span<const Function* const> namesakes) {
    const auto isOwn = [&](const Function& other) {
        return &program_.sources.fileAt(other.range.begin) == &program_.sources.fileAt(prototype.range.begin);
    };
    // Comparing spellings also finds a definition whose class only has the same name.
    const auto found = std::ranges::find_if(namesakes, [&](const Function* other) {
        const auto spelling = [&](const Variable* parameter) { return spell(parameter->type); };
        return std::ranges::equal(other->parameters, prototype.parameters, {}, spelling, spelling);
    });
    if (found == namesakes.end() || isOwn(**found)) return;
    const Function& definition = **found;
    prototype.id = definition.id;
    if (spell(prototype.result) != spell(definition.result) ||
        !agreeIn(prototype, definition, &Variable::mode))
        report(Code::PrototypeDiffers, prototype.name.range, program_.heading(prototype),
               program_.heading(definition))
            .note(Code::DefinedHere, definition.name.range, definition.name.text());
    else if (prototype.result != definition.result || !agreeIn(prototype, definition, &Variable::type))
        report(Code::ClassAcrossFiles, prototype.name.range, program_.spell(prototype))
            .note(Code::DefinedHere, definition.name.range, definition.name.text());
}

void Checker::reportUndefined(const Call& call, std::span<const Function* const> namesakes) {
    const Function& prototype = *call.function;
    program_.isComplete = false;
    // Once is enough.
    if (program_.settings.isPartial || !doubtful_.insert(prototype.name.name.index()).second) return;
    auto error = report(Code::NeverDefined, call.callee->name.range, program_.spell(prototype));
    error.note(Code::DeclaredHere, prototype.name.range, prototype.name.text());
    for (const Function* other : namesakes.first(std::min(namesakes.size(), mostCandidatesListed)))
        error.note(Code::Candidate, other->name.range, program_.spell(*other));
}

} // namespace floorc::sema
