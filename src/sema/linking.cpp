// Each file has its own classes, so a function that is shared cannot have a class in its heading.
#include "sema/linking.h"

#include <unordered_map>

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

/// Whether two types would be the same if classes of one name were one class.
bool areAlike(const Type* a, const Type* b) {
    if (a->kind != b->kind) return false;
    if (a->isObject()) return a->objectClass->name.name == b->objectClass->name.name;
    return !a->element || areAlike(a->element, b->element);
}

void linkPrototype(Context& context, Function& prototype, std::span<const Function* const> namesakes) {
    const auto isOwn = [&](const Function& other) {
        return &context.program.sources.fileAt(other.range.begin) ==
               &context.program.sources.fileAt(prototype.range.begin);
    };
    const auto found = std::ranges::find_if(namesakes, [&](const Function* other) {
        return std::ranges::equal(other->parameters, prototype.parameters, areAlike, &Variable::type,
                                  &Variable::type);
    });
    if (found == namesakes.end() || isOwn(**found)) return;
    const Function& definition = **found;
    prototype.id = definition.id;
    if (!areAlike(prototype.result, definition.result) || !agreeIn(prototype, definition, &Variable::mode))
        context
            .report(Code::PrototypeDiffers, prototype.name.range, context.program.heading(prototype),
                    context.program.heading(definition))
            .note(Code::DefinedHere, definition.name.range, definition.name.text());
    else if (prototype.result != definition.result || !agreeIn(prototype, definition, &Variable::type))
        context.report(Code::ClassAcrossFiles, prototype.name.range, context.program.spell(prototype))
            .note(Code::DefinedHere, definition.name.range, definition.name.text());
}

void reportUndefined(Context& context, const Call& call, std::span<const Function* const> namesakes) {
    const Function& prototype = *call.function;
    context.program.isComplete = false;
    if (context.program.settings.isPartial || context.isDoubtful(prototype.name.name)) return;
    // Once is enough.
    context.doubt(prototype.name.name);
    auto error =
        context.report(Code::NeverDefined, call.callee->name.range, context.program.spell(prototype));
    error.note(Code::DeclaredHere, prototype.name.range, prototype.name.text());
    for (const Function* other : namesakes.first(std::min(namesakes.size(), mostCandidatesListed)))
        error.note(Code::Candidate, other->name.range, context.program.spell(*other));
}

} // namespace

void linkFiles(Context& context, std::span<const Call* const> externalCalls) {
    if (context.traits.isRuntime || (context.program.units.size() == 1 && externalCalls.empty())) return;
    const auto fileOf = [&](const Function& function) {
        return &context.program.sources.fileAt(function.range.begin);
    };
    std::unordered_map<std::uint32_t, std::vector<const Function*>> definitions;
    std::vector<Function*> prototypes;
    for (const Unit& unit : context.program.units) {
        for (Decl* decl : unit.declarations) {
            Function* function = decl->as<Function>();
            if (!function || function->builtin != Builtin::None || context.isDoubtful(function->name.name))
                continue;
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
                context
                    .report(Code::DefinedInTwoFiles, function->name.range, context.program.spell(*function),
                            fileOf(**twin)->name())
                    .note(Code::DefinedHere, (*twin)->name.range, context.program.spell(**twin));
        }
    }
    for (Function* prototype : prototypes)
        linkPrototype(context, *prototype, definitions[prototype->name.name.index()]);
    for (const Call* call : externalCalls)
        if (!call->function->id)
            reportUndefined(context, *call, definitions[call->function->name.name.index()]);
}

} // namespace floorc::sema
