#include "system/pages.h"

#include <sys/mman.h>

namespace floorc::system {

Pages::~Pages() {
    if (bytes_) munmap(bytes_, mapped_);
}

} // namespace floorc::system
