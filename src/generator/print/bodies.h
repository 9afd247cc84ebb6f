// When a body of one statement may go without braces. An `else` or a `when` goes to the innermost statement
// that can take it, so a body needs braces if its statement would take a word that is meant for an outer one.
#pragma once

#include "generator/model.h"

namespace floorc::generator {

/// The word that comes after a statement.
enum class Next : std::uint8_t { Else, When, Other };

/// Without the declarations that give no value, which the Ioannina languages write only at the top of a
/// block.
Body written(const Body& body);

/// Whether the statement itself would take the word. Its last body is asked in turn, when that is written.
bool takes(const Stmt& stmt, Next next);

class Braces {
public:
    /// Most of the bodies that can do without braces are to have none.
    bool leavesOut(const Body& body, Next next);

private:
    int chances_ = 0;
};

} // namespace floorc::generator
