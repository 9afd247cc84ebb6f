#include "judge/classroom.h"

#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace floorc::judge {
namespace {

constexpr std::size_t maxEntries = 2000;
constexpr std::size_t maxScriptBytes = std::size_t{1} << 20;

struct Script {
    std::string path;
    std::size_t depth;
    std::string text;
};

std::vector<Script> scriptsAmong(const std::vector<system::FolderEntry>& entries, const std::string& folder) {
    std::vector<Script> scripts;
    for (const system::FolderEntry& entry : entries)
        if (entry.kind == system::FolderEntry::Kind::File && entry.path.ends_with(".py"))
            scripts.push_back({entry.path, static_cast<std::size_t>(std::ranges::count(entry.path, '/')),
                               system::readInput(folder + '/' + entry.path, maxScriptBytes)});
    return scripts;
}

bool contains(const Script& script, std::string_view text) {
    return script.text.find(text) != std::string::npos;
}

bool isImported(const Script& script, const std::vector<Script>& scripts) {
    const std::size_t start = script.path.rfind('/') + 1;
    const std::string module = script.path.substr(start, script.path.size() - start - 3);
    return std::ranges::any_of(scripts, [&](const Script& other) {
        return contains(other, fmt::format("from {} import", module)) ||
               contains(other, fmt::format("import {}\n", module)) ||
               contains(other, fmt::format("import {}\r", module));
    });
}

/// Keeps those that pass the test, unless none does.
template <class Test>
void prefer(std::vector<Script>& scripts, Test test) {
    if (std::ranges::any_of(scripts, test)) std::erase_if(scripts, std::not_fn(test));
}

/// Latte's courses ask for a program called latc. The others' compilers are in Python, and start at a script
/// that no other imports and that writes quads or takes a file's name.
system::Command guessCommand(const std::string& folder) {
    const auto entries = system::entriesBelow(folder, maxEntries, {".git", "venv", ".venv", "node_modules"});
    for (const system::FolderEntry& entry : entries)
        if (entry.kind == system::FolderEntry::Kind::File && entry.path.starts_with("latc") &&
            entry.path.find_first_of("./") == std::string::npos)
            return {"./" + entry.path};

    const std::vector<Script> all = scriptsAmong(entries, folder);
    if (all.empty()) throw system::Failure("the folder has no Python file and no 'latc'");
    std::vector<Script> scripts = all;
    prefer(scripts, [&](const Script& script) { return !isImported(script, all); });
    prefer(scripts, [](const Script& script) { return contains(script, "begin_block"); });
    prefer(scripts,
           [](const Script& script) { return contains(script, "argv") || contains(script, "argparse"); });
    const std::size_t leastDepth = std::ranges::min(scripts, {}, &Script::depth).depth;
    prefer(scripts, [&](const Script& script) { return script.depth == leastDepth; });
    if (scripts.size() == 1) return {system::pythonCommand(), "./" + scripts.front().path};

    std::vector<std::string> paths;
    paths.reserve(scripts.size());
    for (const Script& script : scripts) paths.push_back(script.path);
    throw system::Failure(fmt::format("the compiler could be any of {}", fmt::join(paths, ", ")));
}

} // namespace

std::vector<std::string> studentsIn(const std::string& folder) {
    std::vector<std::string> students = system::subfoldersOf(folder);
    std::erase_if(students, [](const std::string& name) { return name.starts_with('.'); });
    if (students.empty())
        throw system::Failure(
            fmt::format("'{}' has no subfolders; it should have one for each student", folder));
    return students;
}

ClassRow judgeStudent(const std::string& student, CompilerSetup setup, const Plan& plan,
                      Simulators& simulators, const Watcher& watcher) {
    ClassRow row{.student = student, .page = student + ".html"};
    try {
        setup.folder += '/' + student;
        if (setup.command.empty()) setup.command = guessCommand(setup.folder);
        row.report = judgeCompiler(setup, plan, simulators, watcher);
    } catch (const std::runtime_error& failure) {
        row.trouble = failure.what();
    }
    return row;
}

} // namespace floorc::judge
