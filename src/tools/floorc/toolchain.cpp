#include "tools/floorc/toolchain.h"

#include "system/debugger.h"
#include "system/failure.h"
#include "tools/floorc/zero_segment.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace floorc::tools {
namespace {

#if defined(__riscv) && __riscv_xlen == 64
constexpr bool hostIsRv64 = true;
#else
constexpr bool hostIsRv64 = false;
#endif

using pipeline::Target;
using system::Failure;
using system::findOnPath;

/// What the tools are told about a target.
struct Machine {
    const char* architecture;
    const char* abi;
    const char* linkerEmulation;
    const char* emulator;
};

Machine machineOf(const Target& target) {
    if (target.machine == riscv::Target::Rv64) return {"rv64gc", "lp64d", "elf64lriscv", "qemu-riscv64"};
    return {"rv32imfd", "ilp32d", "elf32lriscv", "qemu-riscv32"};
}

/// How systems and toolchain builds start the names of GNU's tools for RISC-V. Each of these handles both 32
/// and 64 bits, and those meant for bare machines will do too, as a program needs no C library.
constexpr std::array gnuPrefixes{"riscv64-linux-gnu-",
                                 "riscv64-unknown-linux-gnu-",
                                 "riscv64-suse-linux-",
                                 "riscv64-linux-musl-",
                                 "riscv64-unknown-linux-musl-",
                                 "riscv64-linux-",
                                 "riscv64-unknown-elf-",
                                 "riscv64-elf-",
                                 "riscv64-none-elf-",
                                 "riscv-none-elf-",
                                 "riscv32-unknown-linux-gnu-",
                                 "riscv32-unknown-elf-",
                                 "riscv32-elf-"};
constexpr const char* lld = "ld.lld";

struct Tool {
    /// Those that it may be installed under, the best first.
    std::vector<std::string> names;
    std::string_view package;

    std::string whyMissing() const {
        return fmt::format("cannot find '{}'; install the package {}", names.front(), package);
    }
};

std::vector<std::string> gnuNames(const std::string& name) {
    std::vector<std::string> names;
    names.reserve(gnuPrefixes.size());
    for (const char* prefix : gnuPrefixes) names.push_back(prefix + name);
    if (hostIsRv64) names.insert(names.begin() + 1, name);
    return names;
}

Tool assembler() {
    return {gnuNames("as"), "binutils-riscv64-linux-gnu"};
}

Tool linker() {
    Tool tool{gnuNames("ld"), assembler().package};
    tool.names.emplace_back(lld);
    return tool;
}

Tool debugger() {
    Tool tool{gnuNames("gdb"), "gdb-multiarch"};
    tool.names.insert(tool.names.begin(), "gdb-multiarch");
    return tool;
}

Tool graphviz() {
    return {{"dot"}, "graphviz"};
}

Tool emulatorOf(const Target& target) {
    const std::string name = machineOf(target).emulator;
    return {{name, name + "-static"}, "qemu-user"};
}

bool runsNatively(const Target& target) {
    return hostIsRv64 && target.machine == riscv::Target::Rv64;
}

std::optional<std::string> find(const Tool& tool) {
    for (const std::string& name : tool.names)
        if (std::optional<std::string> path = findOnPath(name)) return path;
    return std::nullopt;
}

std::string pathOf(const Tool& tool) {
    if (const std::optional<std::string> path = find(tool)) return *path;
    throw Failure(tool.whyMissing());
}

/// Some systems build their plain gdb for every machine, and others only for their own.
std::string pathOfDebugger() {
    if (const std::optional<std::string> path = find(debugger())) return *path;
    if (const std::optional<std::string> plain = findOnPath("gdb")) {
        if (system::succeeds({*plain, "-nx", "-batch", "-ex", "set architecture riscv:rv64"})) return *plain;
    }
    throw Failure(debugger().whyMissing());
}

} // namespace

std::optional<std::string> Toolchain::missingForRun() const {
    std::vector<Tool> tools{assembler(), linker()};
    if (!runsNatively(target_)) tools.push_back(emulatorOf(target_));
    for (const Tool& tool : tools)
        if (!find(tool)) return tool.whyMissing();
    return std::nullopt;
}

std::optional<std::string> Toolchain::missingForDrawing() {
    return find(graphviz()) ? std::nullopt : std::optional(graphviz().whyMissing());
}

std::string Toolchain::draw(std::string_view graph) const {
    const std::string document = transform({pathOf(graphviz()), "-Tsvg"}, graph);
    return document.substr(std::min(document.find("<svg"), document.size()));
}

std::string Toolchain::assemble(std::string_view assembly) const {
    return transform({pathOf(assembler()), fmt::format("-march={}", machineOf(target_).architecture),
                      fmt::format("-mabi={}", machineOf(target_).abi)},
                     assembly);
}

std::string Toolchain::link(std::string_view object) const {
    return withoutLargeZeros(transform(
        {pathOf(linker()), "-m", machineOf(target_).linkerEmulation, "-static", "-z", "noexecstack"},
        object));
}

int Toolchain::run(std::string_view executable) const {
    system::Command emulator;
    if (!runsNatively(target_)) emulator.push_back(pathOf(emulatorOf(target_)));
    return system::runExecutable(emulator, executable, echo_);
}

int Toolchain::debug(std::string_view executable, std::string_view start) const {
    return system::runDebugSession({pathOf(emulatorOf(target_)), pathOfDebugger(), executable, start});
}

std::string Toolchain::transform(const system::Command& command, std::string_view input) const {
    // lld writes a new file beside its output and renames it, which cannot be done for a file in memory.
    const auto how = command[0].ends_with(lld) ? system::ToolOutput::Printed : system::ToolOutput::File;
    return system::transform(command, input, how, echo_);
}

} // namespace floorc::tools
