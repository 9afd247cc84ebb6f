#include "judge/student/paths.h"

#include "judge/student/messages.h"
#include "system/files.h"
#include "system/folders.h"
#include "system/paths.h"

namespace floorc::judge::student {
namespace {

/// After these comes a module's name, or a file that is to be written in the test's own folder.
bool takesNoExistingPath(std::string_view option) {
    return option == "-m" || option == "-o" || option.starts_with("--out");
}

std::optional<std::string> changePath(std::string_view written, const std::string& folder,
                                      const PathChange& change) {
    if (written.empty()) return std::nullopt;
    const std::string_view wildcard = system::withSlashes(written).ends_with("/*") ? "/*" : "";
    written.remove_suffix(wildcard.size());
    const std::string path =
        system::absolutePath((system::isAbsolute(written) ? "" : folder + '/') + std::string(written));
    if (!system::exists(path)) return std::nullopt;
    return change(path, written) + std::string(wildcard);
}

std::string changeList(std::string_view list, const std::string& folder, const PathChange& change) {
    if (std::optional<std::string> whole = changePath(list, folder, change)) return *whole;
    // A word with blanks is a script, and its colons part nothing.
    if (contains(list, " ")) return std::string(list);
    std::string result;
    for (const std::string_view part : split(list, system::listSeparator()))
        result += changePath(part, folder, change).value_or(std::string(part)) + system::listSeparator();
    result.pop_back();
    return result;
}

} // namespace

system::Command withPathsChanged(system::Command command, const std::string& folder,
                                 const PathChange& change) {
    std::string previous;
    for (std::string& word : command) {
        const std::string written = word;
        const bool isOnPath =
            &word == command.data() && system::fileNameOf(word) == word && system::findOnPath(word);
        if (isOnPath || (takesNoExistingPath(previous) && !contains(previous, "="))) {
            previous = written;
            continue;
        }
        const std::size_t equals = word.find('=');
        if (!word.starts_with('-') && equals == std::string::npos)
            word = changeList(written, folder, change);
        else if (equals != std::string::npos && !takesNoExistingPath(word.substr(0, equals)))
            word = changePath(written, folder, change)
                       .value_or(written.substr(0, equals + 1) +
                                 changeList(written.substr(equals + 1), folder, change));
        else if (word.starts_with("-I") || word.starts_with("-L"))
            word = written.substr(0, 2) + changeList(written.substr(2), folder, change);
        previous = written;
    }
    return command;
}

std::optional<std::string> pathWithin(const std::string& path, const std::string& folder) {
    if (path != folder && !path.starts_with(folder + '/')) return std::nullopt;
    std::string rest = path.substr(folder.size());
    if (contains(rest + '/', "/../")) return std::nullopt;
    return rest;
}

} // namespace floorc::judge::student
