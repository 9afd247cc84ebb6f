// Runs one pass for another, unless the user has disabled it.
#include "opt/tidier.h"

#include "opt/pass_table.h"

namespace floorc::opt {

void Tidier::run(std::string_view pass) const {
    const Pass& found = passCalled(pass);
    if (isEnabled(found, options_)) found.runner.onFunction(module_, function_, {options_});
}

} // namespace floorc::opt
