// Writes the files that a run was asked for.
#pragma once

#include "tools/floorjudge/options.h"

namespace floorc::tools::floorjudge {

/// Refuses, before the run rather than after it, a report that could not be written or that would replace one
/// of the student's own files.
void checkDestinations(const Options& options);

void saveReports(const Options& options, const judge::Report& report);

/// Saves a student's page and JSON, and the table as it stands with all these rows.
void saveClass(const std::string& folder, std::span<const judge::ClassRow> rows);

} // namespace floorc::tools::floorjudge
