#include "generator/dialect.h"

#include "generator/print/printer.h"

#include <algorithm>

namespace floorc::generator {
namespace {

using enum LoopForm;
using enum Kind;

const Dialect floor2009 = {
    .id = "floor2009",
    .extension = ".flr",
    .print = printFloor2009,
    .loops = {For, For, For, For, For, For, For, For, While, While, WhileAndBreak, GotoBack, GotoInside},
    .scalars = {Integer, Integer, Integer, Integer, Integer, Integer, Boolean, Char, Real, Real},
    .arrays = Arrays::Declared,
    .classes = Classes::WithConstructors,
    .references = References::Places,
    .isCppLike = true,
    .commentStart = "(*",
    .commentEnd = "*)"};

const Dialect cimple = {.id = "cimple",
                        .extension = ".ci",
                        .print = printCimple,
                        .loops = {While, While, While, RepeatCases, InCase},
                        .references = References::Variables,
                        .isWordWide = true,
                        .isPascalLike = true,
                        .hasRemainder = false,
                        .hasSwitchCase = true,
                        .commentStart = "#",
                        .commentEnd = "#"};

const Dialect starlet = {.id = "starlet",
                         .extension = ".stl",
                         .print = printStarlet,
                         .loops = {While, While, DoWhile, LoopAndExit, LoopAndExit, RepeatDefault, InCase},
                         .references = References::Variables,
                         .maxLiteral = INT16_MAX,
                         .isPascalLike = true,
                         .hasRemainder = false,
                         .hasProcedures = false,
                         .hasCopyInOut = true};

const Dialect greekpp = {.id = "greekpp",
                         .extension = ".gr",
                         .print = printGreekpp,
                         .loops = {While, Count, Count, RepeatUntil},
                         .references = References::Variables,
                         .isPascalLike = true,
                         .hasRemainder = false,
                         .hasReturn = false,
                         .hasGreekNames = true,
                         .putsAndBeforeOr = false,
                         .commentStart = "{",
                         .commentEnd = "}"};

const Dialect latteFlat = {.id = "latte-flat",
                           .extension = ".latb",
                           .print = printLatteFlat,
                           .loops = {While},
                           .scalars = {Integer, Integer, Integer, Integer, Boolean, String},
                           .arrays = Arrays::Values,
                           .references = References::ChosenAtCall,
                           .hasLeastLiteral = true,
                           .hasInput = false,
                           .printsIntegers = false};

const Dialect latte = {.id = "latte",
                       .extension = ".lat",
                       .print = printLatte,
                       .loops = {While},
                       .scalars = {Integer, Integer, Integer, Integer, Boolean, String},
                       .arrays = Arrays::References,
                       .classes = Classes::Virtual,
                       .hasLeastLiteral = true,
                       .hasStop = true};

const Dialect casepp = {.id = "casepp",
                        .extension = ".c++",
                        .print = printCasepp,
                        .loops = {While, While, RepeatCases, InCase, UntilCase},
                        .references = References::Variables,
                        .maxLiteral = INT16_MAX,
                        .isPascalLike = true,
                        .hasRemainder = false,
                        .hasProcedures = false,
                        .hasSwitchCase = true,
                        .hasCountedCases = true,
                        .hasBareBodies = true};

const Dialect minimalpp = {.id = "minimalpp",
                           .extension = ".min",
                           .print = printMinimalpp,
                           .loops = {While, While, LoopAndExit, LoopAndExit, RepeatCases, InCase},
                           .references = References::Variables,
                           .maxLiteral = INT16_MAX,
                           .isPascalLike = true,
                           .hasRemainder = false,
                           .hasDoubleWhile = true,
                           .hasBareBodies = true};

const Dialect cpy = {.id = "cpy",
                     .extension = ".cpy",
                     .print = printCpy,
                     .loops = {While},
                     .outline = Outline::GlobalLines,
                     .maxLiteral = INT16_MAX,
                     .isPascalLike = true,
                     .isPythonLike = true,
                     .groupsConditions = false,
                     .hasProcedures = false,
                     .hasBareBodies = true,
                     .commentStart = "##",
                     .commentEnd = "##"};

const Dialect cutepy = {.id = "cutepy",
                        .extension = ".cpy",
                        .print = printCutepy,
                        .loops = {While},
                        .outline = Outline::MainFunctions,
                        .isWordWide = true,
                        .isPascalLike = true,
                        .isPythonLike = true,
                        .hasRemainder = false,
                        .hasProcedures = false,
                        .hasBareBodies = true,
                        .commentStart = "#$",
                        .commentEnd = "#$"};

} // namespace

bool Dialect::has(Kind kind) const {
    return std::ranges::count(scalars, kind) != 0;
}

bool Dialect::has(LoopForm form) const {
    return std::ranges::count(loops, form) != 0;
}

std::span<const Dialect> dialects() {
    static const Dialect table[] = {floor2009, cimple, starlet,   greekpp, latteFlat,
                                    latte,     casepp, minimalpp, cpy,     cutepy};
    return table;
}

} // namespace floorc::generator
