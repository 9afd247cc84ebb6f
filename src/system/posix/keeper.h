// A job's program is not our child but that of a keeper: a forked copy of this process that does nothing but
// wait. Every process that the job leaves behind becomes the keeper's child, even one that has left the job's
// session, so the keeper can end them all. It also does so if this process is killed.
//
//     this process ── keeper ── the program ── what that starts
#pragma once

#include "system/files.h"
#include "system/job.h"

#include <array>

namespace floorc::system {

struct Pipe {
    Pipe();

    Descriptor reader;
    Descriptor writer;

private:
    explicit Pipe(std::array<int, 2> ends);
};

class Keeper {
public:
    /// What the keeper tells us, once when the program has started and once when all is over.
    struct Report {
        int program = 0;
        /// The errno that kept it from starting, or 0.
        int error = 0;
        /// As waitpid gives it.
        int status = 0;
        bool leftChildren = false;
    };

    /// The program gets these three files as its standard streams. Throws Failure if it cannot be started.
    Keeper(const Job& job, std::array<int, 3> streams);
    Keeper(const Keeper&) = delete;
    Keeper& operator=(const Keeper&) = delete;
    ~Keeper() { finish(); }

    int id() const { return id_; }
    /// A file that becomes readable when the program has ended.
    int endNotice() const { return reports_.reader.number(); }
    /// Ends whatever is still running.
    const Report& finish();

private:
    bool readReport();

    /// The keeper ends the job when this pipe has a byte, or is closed.
    Pipe orders_;
    Pipe reports_;
    int id_ = 0;
    Report report_;
};

} // namespace floorc::system
