#include "judge/student/products.h"

#include "judge/quads/run.h"
#include "judge/simulator/simulators.h"
#include "judge/student/messages.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/paths.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge::student {
namespace {

using system::Command;
using system::FolderEntry;

constexpr std::size_t longestProduct = std::size_t{8} << 20;
constexpr std::size_t mostFiles = 64;

/// The lower is looked at first. A program for this machine goes before the bytecode that it was made from.
int rankOf(const FolderEntry& file) {
    if (file.isExecutable) return 0;
    for (const std::string_view usual : {".int", ".asm", ".s", ".c", ".jar", ".bc"})
        if (file.path.ends_with(usual)) return 1;
    return 2;
}

bool isC(std::string_view text, const languages::Language& language) {
    // The larger languages look like C themselves, so a dump of the source must not be taken for it.
    if (!language.hasOnlyIntegers && !contains(text, "#include")) return false;
    return std::ranges::any_of(linesOf(text), [](std::string_view line) {
        if (!contains(line, "main")) return false;
        const std::string tight = replaced(replaced(std::string(line), " ", ""), "\t", "");
        return tight.starts_with("intmain(") || tight.starts_with("voidmain(") ||
               tight.starts_with("main(){") || (tight.starts_with("#include") && contains(tight, "main("));
    });
}

/// How to start a file that is a program. The first word may be a tool that is not installed.
std::optional<Command> commandFor(const FolderEntry& file, std::string_view bytes) {
    // The places and values of the fields of an ELF header.
    constexpr std::size_t classField = 4;
    constexpr std::size_t typeField = 16;
    constexpr std::size_t machineField = 18;
    constexpr char objectFile = 1;
    constexpr char riscV = '\xF3';
    const std::string& path = file.path;
    if (bytes.starts_with("\177ELF") && bytes.size() > machineField) {
        if (bytes[typeField] == objectFile || !file.isExecutable || path.ends_with(".so"))
            return std::nullopt;
#ifndef __riscv
        if (bytes[machineField] == riscV)
            return Command{bytes[classField] == 1 ? "qemu-riscv32" : "qemu-riscv64", path};
#endif
        return Command{path};
    }
    const bool isMachO = bytes.starts_with("\xCF\xFA\xED\xFE");
    const bool isForWindows = system::isWindows() && bytes.starts_with("MZ");
    if (file.isExecutable && (isMachO || isForWindows || bytes.starts_with("#!"))) return Command{path};
    if (bytes.starts_with("BC\xC0\xDE") || (contains(bytes, "define ") && contains(bytes, " @main(")))
        return Command{"lli", path};
    if (bytes.starts_with("PK") && path.ends_with(".jar")) return Command{"java", "-jar", path};
    if (bytes.starts_with("\xCA\xFE\xBA\xBE") && contains(bytes, "([Ljava/lang/String;)V")) {
        const std::string_view name = system::fileNameOf(path);
        return Command{"java", "-cp", folderOf(path), std::string(name.substr(0, name.rfind('.')))};
    }
    return std::nullopt;
}

/// C and assembly go first, since they often have the quads in their comments.
void addText(std::string_view text, const languages::Language& language, Products& products) {
    if (isC(text, language)) {
        if (!products.c) products.c = text;
    } else if (architectureOf(text)) {
        if (!products.assembly) products.assembly = text;
    } else if (!products.quads) {
        const QuadsFound found = findQuads(text);
        if (found == QuadsFound::Whole) products.quads = text;
        if (found == QuadsFound::Part) products.hasPartOfQuads = true;
    }
}

void addScreen(std::string_view screen, const languages::Language& language, Products& products) {
    Products printed;
    addText(screen, language, printed);
    if (printed.quads) {
        products.quads = std::move(printed.quads);
        products.areOnScreen = true;
        return;
    }
    if (products.hasAny() || !printed.hasCode()) return;
    // Code with messages in it would not build, through no fault of the code.
    const bool hasMessages = std::ranges::any_of(linesOf(screen), [](std::string_view line) {
        return line.find_first_of("#\"/;_") == std::string_view::npos && !line.ends_with(':') &&
               !line.starts_with("j") && !line.starts_with("b") && soundsLikeSuccess(wordingOf(line));
    });
    if (hasMessages) return;
    products = std::move(printed);
    products.areOnScreen = true;
}

std::string contentOf(const FolderEntry& file) {
    try {
        return system::readInput(file.path, longestProduct);
    } catch (const system::Failure&) {
        // A file that its maker has left unreadable is no product.
        return {};
    }
}

} // namespace

std::string folderOf(std::string_view path) {
    return std::string(path.substr(0, std::max<std::size_t>(path.rfind('/'), 1)));
}

Products findProducts(std::vector<FolderEntry> files, std::string_view screen,
                      const languages::Language& language) {
    std::ranges::stable_sort(files, {}, rankOf);
    if (files.size() > mostFiles) files.resize(mostFiles);
    Products products;
    bool hasLinked = false;
    for (const FolderEntry& file : files) {
        const std::string bytes = contentOf(file);
        if (std::optional<Command> command = commandFor(file, bytes)) {
            hasLinked = hasLinked || bytes.starts_with("\177ELF");
            const std::string& tool = command->front();
            if (products.executable) continue;
            if (tool == file.path || system::findOnPath(tool))
                products.executable = std::move(command);
            else
                products.notes.push_back(
                    fmt::format("Install {} to have the compiler's programs run.", tool));
        } else if (bytes.size() < longestProduct && bytes.find('\0') == std::string::npos) {
            addText(bytes, language, products);
        }
    }
    if (!products.quads) addScreen(screen, language, products);
    // What went into an executable needs that executable's runtime and system, which no simulator has.
    if (hasLinked) products.assembly.reset();
    if (hasLinked && !products.quads) products.c.reset();
    return products;
}

} // namespace floorc::judge::student
