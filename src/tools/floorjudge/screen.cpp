#include "tools/floorjudge/screen.h"

#include "judge/report/text.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/terminal.h"

#include <fmt/format.h>

namespace floorc::tools::floorjudge {

Screen::Screen(system::Stream results)
    : results_(results), colour_(system::takesColour(results) ? judge::Colour::On : judge::Colour::Off),
      showsProgress_(system::takesEscapes(system::Stream::Error)) {}

Screen::~Screen() {
    clearProgress();
}

void Screen::clearProgress() {
    if (showsProgress_) system::say("\r\x1b[K");
}

void Screen::show(std::string_view text) {
    const std::lock_guard lock(mutex_);
    clearProgress();
    system::writeAll(system::numberOf(results_), "the report", text);
}

void Screen::showProgress(std::string_view activity) {
    if (!showsProgress_) return;
    const std::lock_guard lock(mutex_);
    // A line that wrapped could not be rubbed out.
    system::say(fmt::format("\r  {:.70}\x1b[K", judge::oneLine(activity)));
}

} // namespace floorc::tools::floorjudge
