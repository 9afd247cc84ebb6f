// A temporary file for another program to read or write. On Linux it is a nameless one in memory, so nothing
// is left behind however the run ends. Elsewhere it is in a private folder.
#pragma once

#include "system/files.h"
#include "system/private_folder.h"

#include <memory>

namespace floorc::system {

// A tool is given its files under fixed numbers, because the linker records its input's name in the
// executable.
constexpr int toolInput = 3;
constexpr int toolOutput = 4;

class ScratchFile {
public:
    /// `numberInTool` is the descriptor under which the other program will be given it.
    explicit ScratchFile(int numberInTool, std::string_view bytes = {});

    int number() const { return file_.number(); }
    /// The path by which the other program opens it.
    const std::string& pathInTool() const { return path_; }
    /// What it holds now.
    std::string bytes() const;

private:
    /// Takes a file just opened, and gives it a number above those of a tool, so that handing one file to a
    /// tool cannot close another.
    static int aboveToolNumbers(int opened);

    std::unique_ptr<PrivateFolder> folder_;
    std::string path_;
    Descriptor file_;
};

/// What messages call one.
constexpr std::string_view scratchName = "a temporary file";

} // namespace floorc::system
