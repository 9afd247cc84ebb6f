// Programs that run beside floorc and share its terminal.
#pragma once

#include "system/programs.h"

#include <functional>

namespace floorc::system {

/// Gives a child one of our open files, under the number that it expects.
struct Redirection {
    int ours;
    int theirs;
};

/// Starts a process, and returns its id.
int spawn(Command& command, std::initializer_list<Redirection> redirections);

/// A process that does not outlive this object.
class Child {
public:
    /// `input` is the descriptor that becomes its standard input.
    Child(Command command, int input);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    bool hasEnded();
    int exitStatus() const;
    /// The signal that ended it, or 0.
    int endingSignal() const;

private:
    int id_ = 0;
    int status_ = 0;
    bool hasEnded_ = false;
};

/// From now on a signal does not end floorc, which so has time to tidy up. A handler, unlike ignoring the
/// signal, is not inherited by the children, so Ctrl-C still reaches them.
void catchSignals();
/// The last signal that was caught, or 0.
int caughtSignal();
/// Ends this process as if the signal had not been caught.
void endBySignal(int number);

/// Also returns when floorc is told to end, by SIGTERM or SIGHUP.
void waitUntil(const std::function<bool()>& isMet);

} // namespace floorc::system
