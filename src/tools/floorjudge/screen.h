// Shows a run as it goes: results on standard output, and on a terminal a line of progress below them.
#pragma once

#include "judge/report/formats.h"
#include "system/streams.h"

#include <mutex>

namespace floorc::tools::floorjudge {

class Screen {
public:
    /// The results go to standard error instead when a report has been sent to standard output.
    explicit Screen(system::Stream results);
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;
    ~Screen();

    judge::Colour colour() const { return colour_; }
    void show(std::string_view text);
    /// May be called from several threads at once.
    void showProgress(std::string_view activity);

private:
    void clearProgress();

    system::Stream results_;
    judge::Colour colour_;
    bool showsProgress_;
    std::mutex mutex_;
};

} // namespace floorc::tools::floorjudge
