// Every place where a checked program writes a name, with what the name means there.
#pragma once

#include "ast/program.h"

#include <vector>

namespace floorc::editor {

struct Mention {
    Range range;
    /// What is named here.
    const ast::Decl* meaning = nullptr;
    /// What a renaming goes by. Those with the same subject must keep one name: a class and its constructors,
    /// a function and its prototype, a method and those that override it.
    const ast::Decl* subject = nullptr;
    bool isDeclaration = false;
};

/// A declaration, and the text in which its name can be used.
struct Visibility {
    const ast::Decl* decl = nullptr;
    Range range;
};

struct NameIndex {
    /// In source order.
    std::vector<Mention> mentions;
    /// An outer scope comes before those inside it.
    std::vector<Visibility> visibilities;

    /// The cursor may also be just after the name. Null if there is none.
    const Mention* mentionAt(Location location) const;
};

/// The program is one file. It may have errors, and then the names that were not understood are left out.
NameIndex indexNames(const ast::Program& program);

} // namespace floorc::editor
