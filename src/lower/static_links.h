// A static link (or access link) is how a nested function reaches the variables of the functions around it.
// In the textbook it is one hidden parameter that points to the frame of the enclosing function, and a chain
// of links leads further out.
//
// Here a link points to one variable and not to a frame, so there is no chain to follow. A function gets a
// hidden parameter for each non-local variable that it or its callees use. This is known as lambda lifting.
// It is possible because there are no function values, so every caller is known.
//
//     function outer()                      function outer()
//         x = 1; inner()           =>           x = 1; inner(&x)
//         function inner()                  function inner(link)
//             x = x + 1                         *link = *link + 1
//
// After inlining, the optimiser sees an ordinary local. There are three special cases:
//
//  - If only its owner can change the variable, its value is passed instead of its address.
//  - A variable of the main program exists only once, so it becomes a global and needs no link.
//  - Where there would be many links, the owner keeps the variable's address in a global for as long as it
//    runs. This is the textbook's display, with an entry for each variable.
//
// A function that uses no non-local variable, and calls nothing that does, is left as it is.
#pragma once

#include "tac/module.h"

namespace floorc::lower {

/// Afterwards no alias is of Kind::Outer.
void makeStaticLinks(tac::Module& module);

} // namespace floorc::lower
