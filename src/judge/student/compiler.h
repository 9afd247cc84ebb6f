// Runs the student's compiler on one program, in a folder of its own, and finds out what it made of it.
#pragma once

#include "judge/execution.h"
#include "judge/program.h"
#include "system/private_folder.h"
#include "system/programs.h"

#include <memory>

namespace floorc::judge {

struct CompilerSetup {
    /// As the student typed it. The source's name replaces `{}`, or else is added.
    system::Command command{};
    /// The folder that the command's paths start from.
    std::string folder{};
    /// Run the command inside a copy of that folder, even if it seems not to need one.
    bool copiesFolder = false;
    /// How a compiler that is only a parser gives its verdict: text that it prints, or `status:N`.
    std::string acceptsWith{};
    std::string refusesWith{};
    double seconds = 5;
    std::int64_t memoryBytes = std::int64_t{1} << 30;
};

struct Compilation {
    enum class Outcome : std::uint8_t {
        Accepted,
        Refused,
        Crashed, ///< A signal ended it, or it printed a traceback, and it made nothing whole.
        Hung,    ///< It ran out of time, or waited for input.
        Flooded, ///< It printed, wrote or took more than the limits allow.
        Unsure,
    };

    Outcome outcome = Outcome::Refused;
    /// A sentence on how it ended, such as "It was still running after 5 seconds."
    std::string account{};
    /// What it printed on both streams, cut short, with nothing that differs from one run to the next.
    std::string messages{};
    /// It made something, but also signalled an error in a way that it does not for a valid program.
    bool alsoComplained = false;
    /// Equal for two crashes at one place in the compiler. Empty if that cannot be told.
    std::string crashPlace{};
    /// Whole sentences on what deserves a word, such as processes that it left running.
    std::vector<std::string> notes{};

    // The text of what it made.
    std::optional<std::string> quads{};
    std::optional<std::string> assembly{};
    std::optional<std::string> c{};
    /// How to start a program that it made. That program lasts as long as `folder` does.
    std::optional<system::Command> executable{};
    std::shared_ptr<system::PrivateFolder> folder{};
};

/// Tiny programs with which to learn how a compiler is started, and how it says yes and no.
struct Probes {
    /// The same program in each edition of the language.
    std::vector<std::string> valid{};
    /// For each of those, one with a syntax error.
    std::vector<std::string> wrong{};
};

class StudentCompiler {
public:
    /// Throws system::Failure if the compiler cannot be started at all.
    StudentCompiler(CompilerSetup setup, const languages::Language& language, const Probes& probes);
    ~StudentCompiler();

    /// Which of the valid probes it accepts first. None if it accepts none.
    std::optional<std::size_t> acceptedProbe() const;
    /// It tells valid programs from wrong ones, but makes nothing from them.
    bool isOnlyParser() const;

    /// May be called from several threads at once.
    Compilation compile(std::string_view source) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace floorc::judge
