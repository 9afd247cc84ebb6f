// The files of a program, whether they are given as sources or inside objects.
#pragma once

#include "driver/options.h"

namespace floorc::driver {

struct Unit {
    /// As messages give it.
    std::string name;
    std::string bytes;
    bool isFromObject = false;
};

bool namesObject(std::string_view path);

/// Reads the inputs, finds their language, and takes over the options that objects were compiled with. An
/// option on this command wins. Otherwise, where the files disagree, the program has checks or debugging
/// information if any file does, and the lowest level.
std::vector<Unit> readUnits(Options& options);

/// Assembly for the section that lets readUnits read the unit back from an object.
std::string sectionFor(const Unit& unit, const Options& options);

/// A line for each language, each after a line end.
std::string languageList();

} // namespace floorc::driver
