#include "generator/dialect.h"

#include "generator/print/printer.h"

#include <algorithm>

namespace floorc::generator {

bool Dialect::has(Kind kind) const {
    return std::ranges::count(scalars, kind) != 0;
}

std::span<const Dialect> dialects() {
    using enum LoopForm;
    using enum Kind;
    static const Dialect table[] = {
        {.id = "floor2009",
         .extension = ".flr",
         .print = printFloor2009,
         .loops = {For, For, For, For, For, For, For, For, While, While, WhileAndBreak, GotoBack, GotoInside},
         .scalars = {Integer, Integer, Integer, Integer, Integer, Integer, Boolean, Char, Real, Real},
         .arrays = Arrays::Declared,
         .classes = Classes::WithConstructors,
         .references = References::Places,
         .isCppLike = true},
        {.id = "cimple",
         .extension = ".ci",
         .print = printCimple,
         .loops = {While, While, While, RepeatCases, InCase},
         .references = References::Variables,
         .isWordWide = true,
         .isPascalLike = true,
         .hasSwitchCase = true},
        {.id = "starlet",
         .extension = ".stl",
         .print = printStarlet,
         .loops = {While, While, DoWhile, LoopAndExit, LoopAndExit, RepeatDefault, InCase},
         .references = References::Variables,
         .maxLiteral = INT16_MAX,
         .isPascalLike = true,
         .hasProcedures = false,
         .hasCopyInOut = true},
        {.id = "greekpp",
         .extension = ".gr",
         .print = printGreekpp,
         .loops = {While, Count, Count, RepeatUntil},
         .references = References::Variables,
         .isPascalLike = true,
         .hasReturn = false,
         .hasGreekNames = true},
        {.id = "latte-flat",
         .extension = ".latb",
         .print = printLatteFlat,
         .loops = {While},
         .scalars = {Integer, Integer, Integer, Integer, Boolean, String},
         .arrays = Arrays::Values,
         .references = References::ChosenAtCall,
         .hasLeastLiteral = true,
         .hasInput = false},
        {.id = "latte",
         .extension = ".lat",
         .print = printLatte,
         .loops = {While},
         .scalars = {Integer, Integer, Integer, Integer, Boolean, String},
         .arrays = Arrays::References,
         .classes = Classes::Virtual,
         .hasLeastLiteral = true,
         .hasStop = true},
    };
    return table;
}

} // namespace floorc::generator
