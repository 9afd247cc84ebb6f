#include "judge/student/launcher.h"

#include "judge/student/paths.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/paths.h"

#include <algorithm>
#include <array>

namespace floorc::judge::student {
namespace {

using Naming = Way::Naming;
using Site = Way::Site;
using system::FolderEntry;

constexpr std::string_view placeholder = "{}";
constexpr std::string_view stem = "t";

CompilerSetup checked(CompilerSetup setup) {
    if (setup.command.empty()) throw system::Failure("there is no command to run");
    setup.folder = system::absolutePath(setup.folder);
    if (setup.command.front() == "python3") setup.command.front() = system::pythonCommand();
    const std::string name = system::withSlashes(setup.command.front());
    const std::string path = system::isAbsolute(name) ? name : setup.folder + '/' + name;
    if (!contains(name, "/") && system::findOnPath(name)) return setup;
    if (!system::exists(path) || system::isFolder(path))
        throw system::Failure("cannot run '" + name + "': there is no such program");
    if (!contains(name, "/")) setup.command.front() = "./" + name;
    // A shell runs a script that has no #! line by itself, so the student has never seen that fail.
    const std::string start = system::readInput(path, 256);
    // Windows heeds no such line.
    const bool startsItself = start.starts_with("#!") && !system::isWindows();
    if (!startsItself && start.find('\0') == std::string::npos)
        setup.command.insert(setup.command.begin(), path.ends_with(".py") ? system::pythonCommand() : "sh");
    return setup;
}

void giveSource(system::Job& job, const Way& way, const std::string& path, std::string_view source) {
    std::string name(system::fileNameOf(path));
    if (way.naming == Naming::Absolute) name = path;
    if (way.naming == Naming::WithoutExtension) name = stem;
    if (way.naming == Naming::NameOnInput) job.input = name + '\n';
    if (way.naming == Naming::TextOnInput) job.input = source;
    const bool hasPlace =
        std::ranges::any_of(job.command, [](auto& word) { return contains(word, placeholder); });
    for (std::string& word : job.command) word = replaced(word, placeholder, name);
    if (!hasPlace && way.naming != Naming::NameOnInput && way.naming != Naming::TextOnInput)
        job.command.push_back(name);
}

/// A command may build the compiler before it runs it, and that program is not made from the source.
bool isPartOfCompiler(const FolderEntry& file) {
    const std::string_view name = system::fileNameOf(file.path);
    const bool isProgram = file.isExecutable || name.ends_with(".class") || name.ends_with(".jar");
    return (isProgram && name != "a.out" && name.substr(0, name.find('.')) != stem) || name == "lex.yy.c" ||
           contains(name, ".tab.");
}

/// The question for the file's name would run into the first message, and may itself sound like an error.
void removeQuestion(std::string& output) {
    const std::size_t end = output.find_first_of(":?\n");
    if (end == std::string::npos) return;
    const std::string wording = wordingOf(output.substr(0, end));
    const bool asksForFile =
        contains(wording, "file") || contains(wording, "name") || contains(wording, "αρχει");
    if (asksForFile && !namesAnError(wording)) output.erase(0, end + 1);
}

bool hasUtf8Locale() {
    for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"})
        if (const std::string value = system::environmentVariable(name).value_or(""); !value.empty())
            return contains(wordingOf(value), " utf ");
    return false;
}

} // namespace

std::string Run::messages() const {
    return job.output + (job.output.empty() || job.output.ends_with('\n') ? "" : "\n") + job.errors;
}

Launcher::Launcher(CompilerSetup setup, const languages::Language& language)
    : setup_(checked(std::move(setup))), language_(language), copies_(setup_) {}

system::Command Launcher::commandFor(const Way& way, const Copy& copy) const {
    const bool isAtHome = way.site == Site::InsideCopy && copies_.original() == setup_.folder;
    return withPathsChanged(
        setup_.command, setup_.folder, [&](const std::string& path, std::string_view written) {
            const std::optional<std::string> rest = pathWithin(path, copies_.original());
            if (!copy.holder || !rest || !system::exists(copy.path + *rest)) return path;
            // A word such as "build" may only seem to be a path, so it is best left as it is.
            return isAtHome && !system::isAbsolute(written) ? std::string(written) : copy.path + *rest;
        });
}

std::vector<std::string> Launcher::environmentFor(const Copy& copy) const {
    std::vector<std::string> variables{"PYTHONDONTWRITEBYTECODE=1", "PYTHONUTF8=1", "PYTHONHASHSEED=0"};
    if (!hasUtf8Locale()) variables.emplace_back("LC_ALL=C.UTF-8");
    // `python3 -m package` and `java Main` look in the working folder, which is no longer the student's.
    const std::string& home = copy.holder && copies_.original() == setup_.folder ? copy.path : setup_.folder;
    const auto addHome = [&](const std::string& name) {
        const std::optional<std::string> before = system::environmentVariable(name);
        variables.push_back(name + '=' + home + (before ? system::listSeparator() + *before : ""));
    };
    if (std::ranges::any_of(setup_.command,
                            [](auto& word) { return word.starts_with("-m") || word == "-c"; }))
        addHome("PYTHONPATH");
    addHome("CLASSPATH");
    return variables;
}

Run Launcher::run(const Way& way, std::string_view source) const {
    const std::shared_ptr<system::PrivateFolder> own = makeTestFolder();
    Copy copy = way.site == Site::Original ? Copy{} : copies_.take();
    system::Job job{.command = commandFor(way, copy),
                    .folder = way.site == Site::InsideCopy ? copy.path : own->pathOf("test/work"),
                    .seconds = setup_.seconds,
                    .outputBytes = std::size_t{4} << 20,
                    .memoryBytes = setup_.memoryBytes,
                    .environment = environmentFor(copy)};
    const std::string temporaries = own->pathOf("temporary");
    const std::string sourcePath = job.folder + '/' + std::string(stem) + std::string(way.extension);
    system::makeFolders(job.folder);
    system::makeFolders(temporaries);
    system::writeOutput(sourcePath, source);
    job.environment.push_back((system::isWindows() ? "TEMP=" : "TMPDIR=") + temporaries);
    job.environment.push_back("PWD=" + job.folder);
    giveSource(job, way, sourcePath, source);

    const Snapshot before(own->pathOf("test"));
    Run run{.job = system::runJob(job), .folder = own};
    std::vector<FolderEntry> files = before.writtenFiles();
    std::vector<std::string> folders{job.folder, temporaries, own->path()};
    if (copy.holder) {
        folders.insert(folders.end(), {copy.path, copy.holder->path()});
        const Snapshot after(copy.holder->path());
        for (FolderEntry& file : copy.fresh.writtenAmong(after))
            if (file.path != sourcePath && !isPartOfCompiler(file)) files.push_back(std::move(file));
        if (after == copy.fresh)
            copies_.giveBack(std::move(copy));
        else // The result keeps both folders, since an executable may be in either.
            run.folder = {std::make_shared<std::array<decltype(run.folder), 2>>(std::array{own, copy.holder}),
                          own.get()};
    }

    // Python turns the signal for too long a file into an exception.
    if (std::ranges::any_of(files, [&](const FolderEntry& file) { return file.size >= job.fileBytes; }))
        run.job.ending = system::JobResult::Ending::TooMuchOutput;
    const bool hasEnded = run.hasExited() || run.job.ending == system::JobResult::Ending::Signalled;
    // Of a flood, only the start is the same each time.
    constexpr std::size_t startOfFlood = 1000;
    for (std::string* stream : {&run.job.output, &run.job.errors})
        *stream =
            scrubbed(std::string_view(*stream).substr(0, hasEnded ? stream->size() : startOfFlood), folders);
    if (hasEnded) run.products = findProducts(std::move(files), run.job.output, language_);
    if (way.naming == Naming::NameOnInput) removeQuestion(run.job.output);
    run.traceback = findTraceback(run.messages());
    return run;
}

} // namespace floorc::judge::student
