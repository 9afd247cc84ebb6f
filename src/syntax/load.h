// The scanners read UTF-8, so a file's bytes are decoded first, whatever encoding it was saved in.
#pragma once

#include "base/decode.h"
#include "diag/engine.h"

namespace floorc::syntax {

/// Decodes a file's bytes and adds it to the sources. Null, with an error, if it is too large or not text.
const SourceFile* load(Alphabet legacyAlphabet, std::string name, std::string_view bytes, Sources& sources,
                       diag::Engine& diagnostics);

} // namespace floorc::syntax
