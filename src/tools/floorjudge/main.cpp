// The floorjudge command. options.h reads its command line, and src/judge does the judging.
#include "judge/classroom.h"
#include "judge/fault.h"
#include "judge/pair.h"
#include "judge/report/text.h"
#include "judge/report/wording.h"
#include "pipeline/pipeline.h"
#include "system/child.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"
#include "system/process.h"
#include "tools/floorjudge/results.h"
#include "tools/floorjudge/screen.h"

#include <fmt/format.h>

namespace floorc::tools::floorjudge {
namespace {

using system::Failure;
using Verdict = judge::TestResult::Verdict;

constexpr int faultsFound = 1;

/// The data is in share/floorc, which is beside the command in a build and beside its folder once installed.
std::string dataFolder(std::string_view name) {
    const std::string command = system::ownExecutable();
    const std::string home = command.substr(0, command.rfind('/'));
    const std::string built = fmt::format("{}/share/floorc/{}", home, name);
    return system::isFolder(built) ? built : fmt::format("{}/../share/floorc/{}", home, name);
}

const languages::Language& languageOfFile(const std::string& path) {
    const languages::Language* language = pipeline::languageOf(path, system::readInput(path, maxSourceBytes));
    if (!language)
        throw Failure(fmt::format("cannot tell the language of '{}'; give it as in -x casepp", path));
    return *language;
}

/// Reads the programs that the options name. Sources that are named one by one are all that is run.
void completePlan(Options& options) {
    judge::Plan& plan = options.plan;
    if (!plan.language) plan.language = &languageOfFile(options.files.front());
    if (plan.ladderFolder.empty()) plan.ladderFolder = dataFolder("ladder");

    const bool hasNamedTests = !plan.only.empty();
    for (const std::string& path :
         std::span(options.files).first(options.task == Task::Pair ? 1 : options.files.size())) {
        judge::Rung& rung = plan.ownPrograms.emplace_back(judge::loadProgram(path, *plan.language));
        rung.name = path;
        if (options.inputFile) rung.program.input = system::readInput(*options.inputFile, maxSourceBytes);
        if (!hasNamedTests) plan.only.push_back(path);
    }
    for (const std::string& folder : options.testFolders) {
        const std::vector<judge::Rung> programs = judge::loadPrograms(folder, *plan.language);

        plan.ownPrograms.insert(plan.ownPrograms.end(), programs.begin(), programs.end());
    }
}

/// A run in which no valid program could be judged must not look like a success.
int statusOf(const judge::Report& report) {
    if (!report.faults.empty()) return faultsFound;
    return report.count(Verdict::Passed) > 0 ? system::status::done : system::status::trouble;
}

int finish(const Options& options, const judge::Report& report, Screen& screen) {
    screen.show(judge::terminalFindings(report, screen.colour()));
    saveReports(options, report);
    return statusOf(report);
}

int runCompiler(const Options& options, judge::Simulators& simulators, Screen& screen) {
    const judge::Watcher watcher{
        [&](std::string_view activity) { screen.showProgress(activity); },
        [&](const judge::Report& soFar) { screen.show(judge::terminalHeading(soFar, screen.colour())); },
        [&](const judge::StageResult& stage) { screen.show(judge::terminalStage(stage, screen.colour())); }};
    return finish(options, judge::judgeCompiler(options.compiler, options.plan, simulators, watcher), screen);
}

int runPair(const Options& options, judge::Simulators& simulators, Screen& screen) {
    std::vector<judge::MadeFile> made;
    for (const std::string& path : std::span(options.files).subspan(1))
        made.push_back({path, system::readInput(path, maxSourceBytes)});
    judge::Report report = judge::judgePair(options.plan.ownPrograms.front(), made, options.plan.readings,
                                            {simulators, options.compiler.seconds});
    report.subject = judge::asCommandLine(options.files);
    report.seed = options.plan.seed;

    std::vector<std::string> words = options.plan.repeatWith;
    for (const std::string& option : judge::flagsFor(options.plan.readings)) words.push_back(option);
    for (judge::Fault& fault : report.faults) fault.command = judge::asCommandLine(words);

    screen.show(judge::terminalHeading(report, screen.colour()));
    screen.show(judge::terminalStage(report.stages.front(), screen.colour()));
    return finish(options, report, screen);
}

int runClass(const Options& options, judge::Simulators& simulators, Screen& screen) {
    const std::string out = options.outFolder.empty() ? "class-report" : options.outFolder;
    const std::vector<std::string> students = judge::studentsIn(options.classFolder);
    system::makeFolders(out);

    std::vector<judge::ClassRow> rows;
    int status = system::status::done;
    for (const std::string& student : students) {
        // An earlier run's results may lie among the students.
        if (system::absolutePath(fmt::format("{}/{}", options.classFolder, student)) ==
            system::absolutePath(out))
            continue;
        const judge::Watcher watcher{[&](std::string_view activity) {
            screen.showProgress(fmt::format("{}: {}", student, activity));
        }};
        const judge::ClassRow& row = rows.emplace_back(
            judge::judgeStudent(student, options.compiler, options.plan, simulators, watcher));
        saveClass(out, rows);
        const std::string outcome =
            row.trouble.empty() ? judge::totalOf(row.report) : "Not judged: " + row.trouble;
        screen.show(fmt::format("{:<24} {:.200}\n", judge::oneLine(student), judge::oneLine(outcome)));
        if (statusOf(row.report) != system::status::done) status = faultsFound;
    }
    screen.show(fmt::format("\nThe table is {}/class.csv, and each student has a page beside it.\n", out));
    return status;
}

int run(Options options) {
    if (options.task == Task::Help || options.task == Task::Version) {
        system::writeOutput(std::string(system::standardStream),
                            options.task == Task::Help ? helpText() : "floorjudge " FLOORC_VERSION "\n");
        return system::status::done;
    }
    completePlan(options);
    checkDestinations(options);
    options.compiler.folder = system::absolutePath(options.task == Task::Class ? options.classFolder : ".");

    system::catchSignals();
    const auto isPrinted = [](const std::string& path) { return path == system::standardStream; };
    const bool printsReport =
        isPrinted(options.jsonFile) || isPrinted(options.htmlFile) || isPrinted(options.junitFile);
    Screen screen(printsReport ? system::Stream::Error : system::Stream::Output);
    judge::Simulators simulators({.folder = dataFolder("simulators"),
                                  .rarsJar = options.rarsJar,
                                  .studentFolder = options.compiler.folder,
                                  .copies = options.plan.workers});
    if (options.task == Task::Pair) return runPair(options, simulators, screen);
    if (options.task == Task::Class) return runClass(options, simulators, screen);
    return runCompiler(options, simulators, screen);
}

} // namespace
} // namespace floorc::tools::floorjudge

int main(int argc, char** argv) {
    using namespace floorc;
    system::setCommandName("floorjudge");
    return system::runAsMain([&] {
        return tools::floorjudge::run(tools::floorjudge::parseOptions({argv + 1, argv + argc}));
    });
}
