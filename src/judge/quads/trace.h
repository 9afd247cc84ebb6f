// Records what a module does as it runs, step by step, so that the runs of two modules can be compared.
#pragma once

#include "ast/traits.h"
#include "tac/module.h"

#include <string_view>

namespace floorc::judge::quads {

/// An instruction that is watched.
struct Probe {
    enum class Kind : std::uint8_t {
        // Effects, which every right translation of a program has, in the same order.
        Write, ///< Of the variable `name`.
        Print,
        Call,   ///< Of the function `name`.
        Pass,   ///< A value, to the parameter `name`.
        Return, ///< From the function `name`.
        End,
        // Steps on the way to an effect, in which right translations may differ.
        Compute,
        Test,
        SetResult, ///< An assignment to the function `name`.
    };

    Kind kind = Kind::End;
    std::string name{};
    tac::Line line = 0;
    tac::Op op = tac::Op::Copy;
    tac::Condition condition = tac::Condition::Eq;

    bool isEffect() const { return kind <= Kind::End; }
};

struct Event {
    Probe probe{};
    /// The operands of Compute and Test. For Write, `a` is the value that the variable had.
    std::int64_t a = 0;
    std::int64_t b = 0;
    std::int64_t value = 0;
};

/// Takes a module in Form::Source whose values are all integers. A long run gives only its first events.
std::vector<Event> trace(tac::Module module, const ast::Traits& traits, std::string_view input,
                         std::int64_t maxSteps);

} // namespace floorc::judge::quads
