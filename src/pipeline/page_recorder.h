// Watches one run of the stages and keeps a view of each, for the HTML page.
#pragma once

#include "pipeline/pipeline.h"
#include "views/page.h"

namespace floorc::pipeline {

class PageRecorder {
public:
    explicit PageRecorder(const Options& options) : options_(options) {}

    /// An observer that tells the given one first, and then this recorder. Both must outlive it.
    Observer watchingWith(const Observer& other);
    const views::Stages& stages() const { return stages_; }

private:
    void recordStage(const Result& result);
    void recordSourceForm(const Result& result);
    void recordPass(std::string_view name, const tac::Module& module);

    const Options& options_;
    views::Stages stages_{};
    std::size_t passBytes_ = 0;
};

} // namespace floorc::pipeline
