#include "base/internal_error.h"

#include <string>

namespace floorc {

void internalError(std::string_view what) {
    throw InternalError(std::string(what));
}

} // namespace floorc
