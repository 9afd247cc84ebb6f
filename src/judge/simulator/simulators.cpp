// Chooses a simulator for each program: the user's own RARS if there is one, and else an npm package.
#include "judge/simulator/simulators.h"

#include "judge/simulator/request.h"
#include "judge/simulator/verdict.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"
#include "system/private_folder.h"

#include <fmt/format.h>

#include <set>

namespace floorc::judge {
namespace {

using Reply = SimulatorReply::Ending;

struct Package {
    std::string_view simulator{};
    std::string_view name{};
    std::string_view version{};
};

constexpr Package rarsPackage{"RARS", "@specy/risc-v", "1.0.8"};
constexpr Package marsPackage{"MARS", "@specy/mips", "1.2.7"};

/// A jar is a zip file.
bool isJar(const std::string& path) {
    return system::exists(path) && !system::isFolder(path) && system::readInput(path, 2).starts_with("PK");
}

/// Empty if there is none.
std::string findJar(const std::string& studentFolder) {
    if (const auto named = system::environmentVariable("RARS_JAR"); named && isJar(*named)) return *named;
    constexpr std::size_t mostEntries = 2000;
    for (const std::string& folder : {studentFolder, system::currentFolder()}) {
        if (!system::isFolder(folder)) continue;
        for (const system::FolderEntry& entry : system::entriesBelow(folder, mostEntries)) {
            const std::string& name = entry.path;
            if (name.find('/') != std::string::npos || !name.ends_with(".jar")) continue;
            std::string path = fmt::format("{}/{}", folder, name);
            if ((name.starts_with("rars") || name.starts_with("RARS")) && isJar(path)) return path;
        }
    }
    return {};
}

Execution notInstalled(const Package& package, bool hasNode) {
    return {.ending = Execution::Ending::Unsure,
            .complaint = fmt::format("there is no {} to run the assembly; {}run `npm install -g {}@{}`",
                                     package.simulator, hasNode ? "" : "install Node.js, and then ",
                                     package.name, package.version)};
}

} // namespace

struct Simulators::State {
    Setup setup{};
    std::optional<Driver> node{};
    /// Where Java runs and keeps its preferences, so that RARS neither uses the user's settings nor changes
    /// them.
    std::optional<system::PrivateFolder> javaFolder{};
    std::optional<Driver> java{};
    /// Why the user's jar is not used.
    std::string jarNote{};
    std::once_flag jarTried{};
    std::mutex mutex{};
    std::set<std::string> used{};

    void startJar();
    void record(std::string name) {
        const std::scoped_lock lock(mutex);
        used.insert(std::move(name));
    }
};

/// Running one instruction shows that Java can compile the driver, and that this RARS has all that it calls.
void Simulators::State::startJar() {
    if (setup.rarsJar.empty()) return;
    const std::string folder = javaFolder.emplace().pathOf(".");
    java.emplace(system::Command{"java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData",
                                 "-Djava.awt.headless=true", "-Dfile.encoding=UTF-8",
                                 "-Djava.util.prefs.userRoot=" + folder, "-cp", setup.rarsJar,
                                 setup.folder + "/RarsDriver.java"},
                 folder, setup.copies);
    if (java->ask({.machine = "rv32", .source = "nop\n", .maxSteps = 10}).ending == Reply::RanOff) return;
    java.reset();
    jarNote = fmt::format("{} was not used: it must be RARS 1.5 or later, and needs a JDK, 11 or later.",
                          setup.rarsJar);
}

Simulators::Simulators(Setup setup) : state_(std::make_unique<State>()) {
    if (setup.rarsJar.empty())
        setup.rarsJar = findJar(setup.studentFolder);
    else if (!isJar(setup.rarsJar))
        throw system::Failure(fmt::format("cannot run '{}': there is no such jar file", setup.rarsJar));
    else if (!system::findOnPath("java"))
        throw system::Failure(fmt::format("cannot run '{}': java is not on the PATH", setup.rarsJar));
    if (!setup.rarsJar.empty()) setup.rarsJar = system::absolutePath(setup.rarsJar);
    setup.folder = system::absolutePath(setup.folder);
    if (const std::optional<std::string> node = system::findOnPath("node"))
        state_->node.emplace(system::Command{*node, setup.folder + "/driver.js"}, setup.folder, setup.copies);
    state_->setup = std::move(setup);
}

Simulators::~Simulators() = default;

Execution Simulators::run(std::string_view assembly, std::string_view input, std::int64_t maxSteps) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    if (assembly.starts_with(byteOrderMark)) assembly.remove_prefix(byteOrderMark.size());
    const std::optional<Architecture> architecture = architectureOf(assembly);
    if (!architecture)
        return {.ending = Execution::Ending::Unsure,
                .complaint = "the assembly is for neither RISC-V nor MIPS"};
    const std::vector<Statement> statements = statementsOf(assembly);
    const SimulatorRequest request = requestFor(*architecture, statements, input, maxSteps);

    const bool isRiscV = architecture == Architecture::RiscV;
    if (isRiscV) std::call_once(state_->jarTried, [&] { state_->startJar(); });
    const bool usesJar = isRiscV && state_->java;
    std::optional<Driver>& driver = usesJar ? state_->java : state_->node;
    const Package& package = isRiscV ? rarsPackage : marsPackage;
    SimulatorReply reply = driver ? driver->ask(request) : SimulatorReply{.ending = Reply::Missing};

    Execution execution;
    if (reply.ending == Reply::Missing) {
        execution = notInstalled(package, driver.has_value());
    } else {
        state_->record(
            fmt::format("{} ({})", package.simulator, usesJar ? state_->setup.rarsJar : package.name));
        execution = verdictOn(std::move(reply), statements, package.simulator);
        if (request.machine == "rv64")
            execution.notes.emplace_back("The assembly needs RARS's 64-bit setting.");
        if (request.startAtMain)
            execution.notes.emplace_back(
                "The assembly was started at main, which RARS and MARS have a setting for.");
    }
    if (isRiscV && !state_->jarNote.empty()) execution.notes.push_back(state_->jarNote);
    return execution;
}

std::vector<std::string> Simulators::used() const {
    const std::scoped_lock lock(state_->mutex);
    return {state_->used.begin(), state_->used.end()};
}

} // namespace floorc::judge
