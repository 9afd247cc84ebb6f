// The ladder: small programs, each about one thing, in the order in which a course builds a compiler. They
// are files, so that a teacher can read them and add to them.
#pragma once

#include "generator/course.h"
#include "judge/program.h"

#include <vector>

namespace floorc::judge {

struct Rung {
    /// The file's name without its extension, such as "subtract".
    std::string name{};
    /// What it tests, such as "a - b - 3 is (a - b) - 3".
    std::string title{};
    /// A sentence on the usual cause of a fault here, for each place where one can be. Any may be empty.
    std::string causeInFrontEnd{};
    std::string causeInQuads{};
    std::string causeInAssembly{};
    /// floorc says whether it is valid, and what it prints.
    Program program{};
};

struct Stage {
    /// Such as "Arithmetic".
    std::string title{};
    std::vector<Rung> rungs{};
};

using Ladder = std::vector<Stage>;

/// `folder` holds rungs.txt and a folder for each language, as samples/ladder/README.md describes.
/// The first rung of the first stage is the simplest valid program. Trouble throws system::Failure.
Ladder loadLadder(const std::string& folder, const languages::Language& language, generator::Edition edition);

/// The programs of this language in a folder of the user's and those below it, in the order of their names.
/// NAME.in or NAME.input is the input of NAME. A folder without any program throws system::Failure.
std::vector<Rung> loadPrograms(const std::string& folder, const languages::Language& language);

/// One source in any encoding that floorc reads, with its input if that is beside it.
Rung loadProgram(const std::string& path, const languages::Language& language);

} // namespace floorc::judge
