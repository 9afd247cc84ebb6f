// The files of a program, whether they are given as sources or inside objects.
#pragma once

#include "pipeline/pipeline.h"
#include "tools/floorc/options.h"

namespace floorc::tools {

using pipeline::Unit;

bool namesObject(std::string_view path);

/// Reads the inputs, a unit for each, finds their language, and takes over the options that objects were
/// compiled with. An option on this command wins. Otherwise, where the files disagree, the program has checks
/// or debugging information if any file does, and the lowest level.
std::vector<Unit> readUnits(Options& options);

/// Assembly for the section that lets readUnits read the unit back from an object.
std::string sectionFor(const Unit& unit, const languages::Language& language, const Options& options);

/// A line for each language, each after a line end.
std::string languageList();

} // namespace floorc::tools
