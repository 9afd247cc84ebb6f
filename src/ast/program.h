// A program is the tree of each of its files, with the tables that their nodes share.
#pragma once

#include "ast/decl.h"
#include "ast/settings.h"

#include <map>
#include <string>
#include <vector>

namespace floorc::ast {

/// One source file.
struct Unit {
    const SourceFile* file = nullptr;
    List<Decl*> declarations;
};

/// How well the trees reflect the source, from best to worst.
enum class Soundness : std::uint8_t {
    Whole,
    Patched, ///< Some statements had syntax errors and are guessed at or missing. The rest can be checked.
    Broken,  ///< The very structure is in doubt, so checking would only make noise.
};

struct Program {
    Program(const Sources& sources, const Traits& traits, Settings settings = {})
        : sources(sources), traits(traits), settings(settings) {}

    const Sources& sources;
    const Traits& traits;
    Settings settings;
    Arena arena;
    NameTable names;
    std::vector<Unit> units;

    /// The language's keywords, since a misspelt one often parses as a name.
    std::vector<std::string_view> keywords;
    Soundness soundness = Soundness::Whole;
    /// It has a form that tells its language from a close relative.
    bool hasTellingForm = false;
    /// The names near syntax errors, whose declarations may have been lost.
    std::vector<Name> doubtfulNames;

    // Checked. A function comes after the one it is nested in, and a prototype is left out if it has a body
    // elsewhere.
    IdVector<VariableId, Variable*> variables;
    IdVector<FunctionId, Function*> functions;
    IdVector<ClassId, Class*> classes;
    /// Where it starts, once its globals are initialised.
    Function* main = nullptr;
    /// False if it lacks something that only a partial program may lack. It cannot be lowered then.
    bool isComplete = true;

    int integerBits() const { return traits.integerIsWord ? settings.wordBits : 32; }
    /// Whether a quotient of integers is rounded down, rather than toward zero.
    bool roundsDown() const { return traits.dividesAsPython && settings.division != Division::Truncate; }
    const Type* arrayOf(const Type* element, Type::Kind container = Type::Kind::Array);
    /// The bytes that a value of any type but an array takes in memory, which is also its alignment.
    int sizeOf(const Type* type) const;
    /// The bytes that a variable takes, unless it is an array of unknown length.
    std::int64_t sizeOf(const Variable& variable) const;

    /// As the language writes them.
    std::string spell(const Type* type) const;
    std::string spell(const Function& function) const;
    /// With its result and the names of its parameters, as a prototype has it.
    std::string heading(const Function& function) const;

private:
    std::map<std::pair<const Type*, Type::Kind>, Type> arrayTypes_;
};

} // namespace floorc::ast
