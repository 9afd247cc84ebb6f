#include "tools/floorjudge/results.h"

#include "judge/report/formats.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"
#include "system/paths.h"

#include <fmt/format.h>

namespace floorc::tools::floorjudge {
namespace {

using judge::Layer;

void checkDestination(const Options& options, const std::string& path) {
    if (path.empty() || path == system::standardStream) return;
    if (system::isFolder(path)) throw system::Failure(fmt::format("cannot write '{}': it is a folder", path));
    if (const std::size_t slash = system::withSlashes(path).rfind('/');
        slash != path.npos && !system::isFolder(path.substr(0, slash + 1)))
        throw system::Failure(fmt::format("cannot write '{}': there is no such folder", path));

    std::vector<std::string> ownFiles = options.files;
    ownFiles.insert(ownFiles.end(), options.compiler.command.begin(), options.compiler.command.end());
    if (options.inputFile) ownFiles.push_back(*options.inputFile);
    for (const std::string& own : ownFiles)
        if (system::wouldOverwrite(path, own))
            throw system::Failure(fmt::format("a report would overwrite '{}'", own));
}

std::string_view extensionFor(Layer layer) {
    return layer == Layer::Quads ? ".int" : layer == Layer::C ? ".c" : ".asm";
}

/// The names are such that `--tests` takes the folder as it is.
void saveFaults(const Options& options, const judge::Report& report) {
    for (std::size_t index = 0; index < report.faults.size(); index++) {
        const judge::Fault& fault = report.faults[index];
        const auto save = [&](std::string_view extension, const std::string& text) {
            system::writeOutput(fmt::format("{}/fault{}{}", options.outFolder, index + 1, extension), text);
        };
        save(options.plan.language->extensions.front(), fault.program);
        save(".in", fault.input);
        if (!fault.listing.empty()) save(extensionFor(fault.where), fault.listing);
    }
}

} // namespace

void checkDestinations(const Options& options) {
    for (const std::string& path : {options.jsonFile, options.htmlFile, options.junitFile})
        checkDestination(options, path);
    if (!options.outFolder.empty()) system::makeFolders(options.outFolder);
}

void saveReports(const Options& options, const judge::Report& report) {
    if (!options.jsonFile.empty()) system::writeOutput(options.jsonFile, judge::asJson(report));
    if (!options.htmlFile.empty()) system::writeOutput(options.htmlFile, judge::asHtml(report));
    if (!options.junitFile.empty()) system::writeOutput(options.junitFile, judge::asJunit(report));
    if (!options.outFolder.empty()) saveFaults(options, report);
}

void saveClass(const std::string& folder, std::span<const judge::ClassRow> rows) {
    const judge::ClassRow& last = rows.back();
    system::writeOutput(fmt::format("{}/{}", folder, last.page), judge::asHtml(last));
    if (last.trouble.empty())
        system::writeOutput(fmt::format("{}/{}.json", folder, last.student), judge::asJson(last.report));
    system::writeOutput(folder + "/class.csv", judge::asCsv(rows));
}

} // namespace floorc::tools::floorjudge
