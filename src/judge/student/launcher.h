// Starts a student's compiler once, in one of the ways that compilers expect, and collects what it did.
#pragma once

#include "judge/student/copies.h"
#include "judge/student/messages.h"
#include "judge/student/products.h"
#include "system/job.h"

namespace floorc::judge::student {

struct Way {
    /// How the compiler is given the source.
    enum class Naming : std::uint8_t { Bare, Absolute, NameOnInput, TextOnInput, WithoutExtension };
    enum class Site : std::uint8_t {
        BesideCopy, ///< A copy of the compiler runs in an empty folder.
        InsideCopy, ///< The copy is also the working folder.
        Original,   ///< The student's own files run in an empty folder.
    };

    Naming naming = Naming::Bare;
    Site site = Site::BesideCopy;
    std::string_view extension{};
};

struct Run {
    /// Its two streams have been scrubbed.
    system::JobResult job{};
    std::optional<Traceback> traceback{};
    Products products{};
    /// Holds the executable.
    std::shared_ptr<system::PrivateFolder> folder{};

    std::string messages() const;
    bool hasExited() const { return job.ending == system::JobResult::Ending::Exited; }
    bool waitedForInput() const { return traceback && traceback->isEndOfInput; }
    bool hasDied() const { return !hasExited() || (traceback && !traceback->isEndOfInput); }
};

class Launcher {
public:
    Launcher(CompilerSetup setup, const languages::Language& language);

    const CompilerSetup& setup() const { return setup_; }
    const languages::Language& language() const { return language_; }
    const Copies& copies() const { return copies_; }

    /// May be called from several threads at once. Throws system::Failure if the program cannot be started.
    Run run(const Way& way, std::string_view source) const;

private:
    system::Command commandFor(const Way& way, const Copy& copy) const;
    std::vector<std::string> environmentFor(const Copy& copy) const;

    CompilerSetup setup_;
    const languages::Language& language_;
    Copies copies_;
};

} // namespace floorc::judge::student
