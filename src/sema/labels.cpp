// The labels of a function have a name space of their own, whatever blocks they are in.
#include "sema/labels.h"

#include "sema/name_errors.h"

#include <unordered_map>

namespace floorc::sema {

using namespace ast;
using diag::Code;

void Labels::resolve(Context& context, Function& function) const {
    if (labels_.empty() && gotos_.empty()) return;
    std::unordered_map<std::uint32_t, const Labelled*> labels;
    for (Labelled* labelled : labels_) {
        const Identifier label = labelled->label;
        labelled->index = function.labelCount++;
        if (const auto [first, isNew] = labels.emplace(label.name.index(), labelled); !isNew)
            context.report(Code::LabelRedefined, label.range, label.text())
                .note(Code::DeclaredHere, first->second->label.range, label.text());
    }
    for (Goto* jump : gotos_) {
        if (const auto found = labels.find(jump->label.name.index()); found != labels.end()) {
            jump->target = found->second;
        } else if (!context.isDoubtful(jump->label.name) &&
                   context.diagnostics.wantsErrorAt(jump->label.range.begin)) {
            SpellingGuess guess(jump->label.text());
            for (const Labelled* labelled : labels_) guess.consider(labelled->label.text());
            reportWithGuess(context, jump->label, guess, Code::UnknownLabel, Code::UnknownLabelWithGuess,
                            {&jump->label.range, 1});
        }
    }
}

} // namespace floorc::sema
