// Says on standard error how a compilation goes: its messages, and what --dump-after and --time-passes ask
// for.
#pragma once

#include "pipeline/pipeline.h"
#include "tools/floorc/options.h"

#include <chrono>

namespace floorc::tools {

/// Takes what is to be said about the source.
using MessageSink = std::function<void(std::string_view)>;

class Reporter {
public:
    Reporter(const Options& options, const MessageSink& messages) : options_(options), messages_(messages) {}

    /// For the pipeline to call. It refers to this reporter.
    pipeline::Observer observer();
    /// The pipeline has ended. Shows the messages that have not been shown yet.
    void conclude(const pipeline::Result& result);
    /// A tool has just ended. It is charged the time since the pipeline or the last tool did.
    void afterTool(std::string_view name);
    void reportTimes() const;

private:
    using Clock = std::chrono::steady_clock;

    void afterStage(const pipeline::Result& result, double seconds);
    void afterPass(std::string_view pass, const tac::Module& module, double seconds);
    void showMessagesOnce(const pipeline::Result& result);
    void charge(std::string_view name, double seconds);

    const Options& options_;
    const MessageSink& messages_;
    bool hasShownMessages_ = false;
    Clock::time_point start_;
    /// In the order in which they first ran.
    std::vector<std::pair<std::string, double>> times_;
};

} // namespace floorc::tools
