// A broken rule inside floorc becomes an exception, so that a caller of the library can go on.
#include "base/internal_error.h"

#include <string>

namespace floorc {

void internalError(std::string_view what) {
    throw InternalError(std::string(what));
}

} // namespace floorc
