#include "judge/reference/features.h"
#include "judge/reference/tree.h"

#include <set>

namespace floorc::judge {
namespace {

using namespace ast;
using generator::Feature;
using generator::Features;

/// One node serves several statements, which their first words tell apart.
std::string_view keywordOf(const Stmt& statement, const Sources& sources) {
    const std::string_view text = sources.text(statement.range);
    return text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
}

std::vector<Stmt*> membersOf(const Block& block) {
    std::vector<Stmt*> members(block.statements.begin(), block.statements.end());
    std::erase_if(members, [](const Stmt* member) { return member->is<Empty>(); });
    return members;
}

/// Where the course's quads jump over a missing else part, the tree has an empty one with no text.
bool hasElse(const If& choice) {
    return choice.otherwise && !choice.otherwise->range.empty();
}

bool isConditionalOrLoop(const Stmt& statement) {
    return statement.kind >= StmtKind::If && statement.kind <= StmtKind::Cases;
}

bool holdsAnother(Stmt& outer) {
    const Stmt* const elseIf = outer.is<If>() ? outer.to<If>().elseIf() : nullptr;
    std::vector<Stmt**> pending = innerStatementsOf(outer);
    while (!pending.empty()) {
        Stmt& inner = **pending.back();
        pending.pop_back();
        if (&inner == elseIf) continue;
        if (isConditionalOrLoop(inner)) return true;
        for (Stmt** deeper : innerStatementsOf(inner)) pending.push_back(deeper);
    }
    return false;
}

Features ownFeaturesOf(const Stmt& statement, const Sources& sources) {
    switch (statement.kind) {
    case StmtKind::If:
        if (statement.to<If>().elseIf()) return {Feature::If, Feature::Else, Feature::ElseIf};
        return hasElse(statement.to<If>()) ? Features{Feature::If, Feature::Else} : Features{Feature::If};
    case StmtKind::Loop:
        if (keywordOf(statement, sources) == "for") return {Feature::For};
        return {statement.to<Loop>().condition ? Feature::While : Feature::LoopAndExit};
    case StmtKind::Repeat: return {Feature::Repeat};
    case StmtKind::DoubleLoop: return {Feature::DoubleWhile};
    case StmtKind::Count: {
        const Expr* step = statement.to<Count>().step;
        if (!step) return {Feature::For};
        const bool hasMinus = step->is<Unary>() && step->to<Unary>().op == Operator::Subtract;
        if (step->isConstant ? step->value < 0 : hasMinus)
            return {Feature::For, Feature::ForStep, Feature::ForDown};
        return {Feature::For, Feature::ForStep};
    }
    case StmtKind::ForEach: return {Feature::ForEach};
    case StmtKind::Cases:
        // These features are named after their keywords.
        if (const auto feature = generator::featureNamed(keywordOf(statement, sources))) return {*feature};
        return {};
    case StmtKind::Labelled:
    case StmtKind::Goto: return {Feature::Goto};
    case StmtKind::Leave:
        if (statement.to<Leave>().how == Leave::How::Exit) return {Feature::LoopAndExit};
        return {statement.to<Leave>().how == Leave::How::Break ? Feature::Break : Feature::Continue};
    default: return {};
    }
}

bool givesResult(const Stmt& statement) {
    const Expr* target = statement.is<Evaluate>() ? targetOf(*statement.to<Evaluate>().expr) : nullptr;
    const Variable* variable = target ? variableNamedBy(*target) : nullptr;
    return statement.is<Return>() || (variable && variable->storage == Storage::Result);
}

/// Both arms of a final `if` are last too, since no statement can follow them.
bool returnsEarly(const Function& function) {
    std::set<const Stmt*> last{function.body};
    for (const Stmt* statement : statementsIn(*function.body)) {
        if (!last.contains(statement)) {
            if (givesResult(*statement)) return true;
        } else if (const If* choice = statement->as<If>()) {
            last.insert({choice->then, choice->otherwise});
        } else if (const Block* block = statement->as<Block>()) {
            if (const std::vector<Stmt*> members = membersOf(*block); !members.empty())
                last.insert(members.back());
        }
    }
    return false;
}

} // namespace

Features featuresOfStatements(const ast::Program& program) {
    Features found;
    for (Stmt* statement : statementsIn(program)) {
        found.add(ownFeaturesOf(*statement, program.sources));
        if (isConditionalOrLoop(*statement) && holdsAnother(*statement)) found.add(Feature::NestedStatements);
    }
    for (const Function* function : definedFunctions(program))
        if (returnsEarly(*function)) found.add(Feature::EarlyReturn);
    return found;
}

} // namespace floorc::judge
