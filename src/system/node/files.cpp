// Streams, files and folders, through the host's files.ts.
#include "system/files.h"

#include "system/folders.h"
#include "system/node/host.h"
#include "system/paths.h"
#include "system/private_folder.h"
#include "system/streams.h"

#include <cerrno>
#include <utility>

namespace floorc::system {
namespace {

using host::Json;

/// The runtime knows two errors by Linux's numbers, which are not WebAssembly's.
std::int64_t countOrError(const std::optional<Json>& count) {
    constexpr int linuxOtherError = 5;
    constexpr int linuxNoSpace = 28;
    constexpr int linuxClosedPipe = 32;
    if (count) return count->get<std::int64_t>();
    return -(errno == EPIPE ? linuxClosedPipe : errno == ENOSPC ? linuxNoSpace : linuxOtherError);
}

int numberOrFailure(const std::optional<Json>& file) {
    return file ? file->get<int>() : -1;
}

} // namespace

bool isTerminal(Stream stream) {
    return host::call("isTerminal", {numberOf(stream)});
}

int openTerminal() {
    return numberOrFailure(host::tryToCall("openTerminal", {}));
}

std::int64_t readSome(int file, void* bytes, std::size_t size) {
    return countOrError(host::tryToCall("read", {file, host::lend({static_cast<char*>(bytes), size})}));
}

std::int64_t writeSome(int file, const void* bytes, std::size_t size) {
    return countOrError(
        host::tryToCall("write", {file, host::lend({static_cast<const char*>(bytes), size})}));
}

int openToRead(const std::string& path) {
    return numberOrFailure(host::tryToCall("openToRead", {path}));
}

bool Descriptor::close() {
    return host::tryToCall("close", {std::exchange(number_, -1)}).has_value();
}

bool exists(const std::string& path) {
    return host::call("exists", {path});
}

bool wouldOverwrite(const std::string& output, const std::string& input) {
    const auto file = [](const std::string& path, Stream stream) {
        return path == standardStream ? Json(numberOf(stream)) : Json(path);
    };
    return host::call("areSameFile", {file(output, Stream::Output), file(input, Stream::Input)});
}

void writeOutput(const std::string& path, std::string_view bytes, FileMode mode) {
    if (path == standardStream) return writeAll(numberOf(Stream::Output), "<stdout>", bytes);
    host::callTo("write", path, "writeFile", {path, host::lend(bytes), mode == FileMode::Executable});
}

bool isWindows() {
    static const bool answer = host::call("isWindows");
    return answer;
}

std::string currentFolder() {
    return withSlashes(host::tryToCall("currentFolder", {}).value_or(Json("")).get<std::string>());
}

std::string absolutePath(const std::string& path) {
    return withSlashes(host::callTo("find", path, "absolutePath", {path}).get<std::string>());
}

std::string ownExecutable() {
    return withSlashes(host::call("ownExecutable").get<std::string>());
}

bool isFolder(const std::string& path) {
    return host::call("isFolder", {path});
}

void makeFolders(const std::string& path) {
    host::callTo("make the folder", path, "makeFolders", {path});
}

std::vector<std::string> namesIn(const std::string& folder) {
    return host::callTo("read the folder", folder, "namesIn", {folder});
}

FolderEntry describeEntry(const std::string& folder, const std::string& relative) {
    const Json entry = host::call("describeEntry", {folder + '/' + relative});
    if (entry.at("kind") == "folder") return {relative, FolderEntry::Kind::Folder};
    if (entry.at("kind") != "file") return {relative, FolderEntry::Kind::Other};
    return {relative, FolderEntry::Kind::File, entry.at("size"), entry.at("stamp"), entry.at("isExecutable")};
}

void copyEntries(const std::vector<FolderEntry>& entries, const std::string& from, const std::string& to) {
    for (const FolderEntry& entry : entries) {
        const std::string original = from + '/' + entry.path;
        const std::string copy = to + '/' + entry.path;
        if (entry.kind == FolderEntry::Kind::Folder) makeFolders(copy);
        if (entry.kind == FolderEntry::Kind::File)
            host::callTo("copy", original, "copyFile", {original, copy});
    }
}

PrivateFolder::PrivateFolder() : PrivateFolder(host::call("folderForTemporaries").get<std::string>()) {}

PrivateFolder::PrivateFolder(const std::string& parent)
    : path_(absolutePath(host::callTo("make a folder in", parent, "makePrivateFolder", {parent}))) {}

PrivateFolder::~PrivateFolder() {
    host::tryToCall("removeTree", {path_});
}

} // namespace floorc::system
