// The Ioannina course invents a language each year, and they look alike. Students pass programs down from
// year to year, so a file with syntax errors may just be in another year's language.
#pragma once

#include "pipeline/pipeline.h"

namespace floorc::pipeline {

/// For a program that has been refused: a note that names the language that it seems to be in, and the option
/// that chooses it. Empty if no other year's language fits it much better.
std::string suggestOtherYear(const Result& refused);

} // namespace floorc::pipeline
