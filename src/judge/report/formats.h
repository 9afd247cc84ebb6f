// A report as text. In each format, what came from a compiler stays text.
#pragma once

#include "judge/report/report.h"

#include <span>

namespace floorc::judge {

enum class Colour : bool { Off, On };

// For a terminal, in three parts, so that each can be shown as soon as it is known.
std::string terminalHeading(const Report& report, Colour colour);
std::string terminalStage(const StageResult& stage, Colour colour);
/// The faults, what could not be told, the notes and the totals.
std::string terminalFindings(const Report& report, Colour colour);

/// Has no control characters but line ends, and is valid UTF-8.
std::string plainText(std::string_view bytes);

std::string asJson(const Report& report);
std::string asJunit(const Report& report);
/// One page that works offline.
std::string asHtml(const Report& report);

/// The page of a student whose compiler could not be judged says why.
std::string asHtml(const ClassRow& row);
std::string asCsv(std::span<const ClassRow> rows);

} // namespace floorc::judge
