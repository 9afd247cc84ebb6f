#include "system/child.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"
#include "system/job.h"
#include "system/parallel.h"
#include "system/posix/descendants.h"
#include "system/private_folder.h"

#include <gtest/gtest.h>

#include <csignal>

namespace floorc::system {
namespace {

using Ending = JobResult::Ending;

Command shell(const std::string& script) {
    return {"sh", "-c", script};
}

bool isRunning(const std::string& id) {
    return runJob({.command = shell("kill -0 " + id)}).status == 0;
}

TEST(Job, HasItsFolderInputAndEnvironment) {
    const PrivateFolder folder;
    writeOutput(folder.pathOf("file"), "file ");
    const JobResult result = runJob({.command = shell("cat file -; echo $HOME >&2; exit 3"),
                                     .folder = folder.path(),
                                     .input = "input",
                                     .environment = {"HOME=elsewhere"}});
    EXPECT_EQ(result.ending, Ending::Exited);
    EXPECT_EQ(result.status, 3);
    EXPECT_EQ(result.output, "file input");
    EXPECT_EQ(result.errors, "elsewhere\n");
    EXPECT_FALSE(result.leftChildren);
}

TEST(Job, ThatCannotStartIsAFailure) {
    EXPECT_THROW(runJob({.command = {"no-such-program"}}), Failure);
    EXPECT_THROW(runJob({.command = {"./no-such-program"}}), Failure);
}

TEST(Job, MayReadAllOrNoneOfALongInput) {
    const std::string input(900'000, 'x');
    EXPECT_EQ(runJob({.command = {"cat"}, .input = input}).output, input);
    EXPECT_EQ(runJob({.command = {"true"}, .input = input}).ending, Ending::Exited);
}

TEST(Job, IsEndedAtEachLimit) {
    const PrivateFolder folder;
    EXPECT_EQ(runJob({.command = {"sleep", "100"}, .seconds = 0.05}).ending, Ending::OutOfTime);
    EXPECT_EQ(runJob({.command = shell("while :; do :; done"), .seconds = 0.05}).ending, Ending::OutOfTime);
    const JobResult flood = runJob({.command = {"yes"}, .outputBytes = 6});
    EXPECT_EQ(flood.ending, Ending::TooMuchOutput);
    EXPECT_EQ(flood.output, "y\ny\ny\n");
    EXPECT_EQ(runJob({.command = shell("exec yes > f"), .folder = folder.path(), .fileBytes = 100}).ending,
              Ending::TooMuchOutput);
}

TEST(Job, DoesNotInheritAnIgnoredSignal) {
    const auto before = std::signal(SIGPIPE, SIG_IGN);
    const JobResult result = runJob({.command = shell("kill -PIPE $$")});
    std::signal(SIGPIPE, before);
    EXPECT_EQ(result.ending, Ending::Signalled);
    EXPECT_EQ(result.status, SIGPIPE);
}

TEST(Job, IsNotKeptWaitingByAChildThatHoldsItsPipe) {
    const JobResult result = runJob({.command = shell("sleep 100 & echo $!")});
    EXPECT_EQ(result.ending, Ending::Exited);
    EXPECT_TRUE(result.leftChildren);
}

TEST(Job, OnLinuxIsWatchedWithAllItsDescendants) {
    if (!usageBelow(1)) GTEST_SKIP() << "this system does not list its processes";
    const JobResult result =
        runJob({.command = shell("echo $(setsid sh -c 'echo $$; exec sleep 100 >&2' &)")});
    EXPECT_TRUE(result.leftChildren);
    EXPECT_FALSE(isRunning(result.output));
    EXPECT_EQ(runJob({.command = shell("sleep 100; :"), .memoryBytes = 1}).ending, Ending::TooMuchMemory);
}

TEST(Job, RunsBesideOthers) {
    std::vector<std::string> outputs(16);
    forEachInParallel(outputs.size(), 4, [&](std::size_t i) {
        outputs[i] = runJob({.command = {"cat"}, .input = std::to_string(i)}).output;
    });
    for (std::size_t i = 0; i < outputs.size(); ++i) EXPECT_EQ(outputs[i], std::to_string(i));
}

TEST(JobDeathTest, ASignalInterruptsIt) {
    const auto interrupt = [] {
        catchSignals();
        std::raise(SIGTERM);
        try {
            runJob({.command = {"sleep", "100"}});
        } catch (const Interrupted&) {
            std::_Exit(7);
        }
    };
    EXPECT_EXIT(interrupt(), testing::ExitedWithCode(7), "");
}

TEST(Server, AnswersUntilItEndsOrIsTooSlow) {
    Server server(shell("echo started >&2; read a; echo \"<$a>\"; read a; echo \"[$a]\""), "");
    EXPECT_EQ(server.ask("one", 5), "<one>");
    EXPECT_EQ(server.ask("two", 5), "[two]");
    EXPECT_EQ(server.ask("three", 5), std::nullopt);
    EXPECT_EQ(server.errors(), "started\n");
    EXPECT_EQ(Server({"sleep", "100"}, "").ask("one", 0.05), std::nullopt);
}

TEST(Parallel, PassesOnAnException) {
    EXPECT_THROW(forEachInParallel(100, 3, [](std::size_t) { throw Failure("no"); }), Failure);
}

TEST(PrivateFolder, RemovesLockedAndDeepFoldersButFollowsNoLink) {
    const PrivateFolder other;
    writeOutput(other.pathOf("kept"), "");
    std::string path;
    {
        const PrivateFolder folder;
        path = folder.path();
        // Each round puts the whole tree inside a new folder, so that no long path is ever named.
        const std::string script = "mkdir -p a/b; ln -s \"$OTHER\" a/b/link; chmod 0 a/b; for i in 1 2 3; do "
                                   "mkdir -p n/$DEEP; mv a n/$DEEP; mv n a; done";
        std::string deep;
        for (int i = 0; i < 8; ++i) deep += std::string(200, 'd') + '/';
        const Job job{.command = shell("set -e; " + script),
                      .folder = path,
                      .environment = {"OTHER=" + other.path(), "DEEP=" + deep}};
        ASSERT_EQ(runJob(job).status, 0);
    }
    EXPECT_FALSE(exists(path));
    EXPECT_EQ(filesBelow(other.path()), std::vector<std::string>{"kept"});
}

} // namespace
} // namespace floorc::system
