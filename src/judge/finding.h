// Decides whether one layer of a compiler got one program right. A false alarm sends a student hunting for a
// bug that is not there, so whatever is in doubt is Unsure.
#pragma once

#include "judge/attempt.h"

namespace floorc::judge {

enum class Symptom : std::uint8_t {
    None,
    Unsure,
    // Of the compiler itself.
    Refuses,
    AcceptsWrongProgram,
    Crashes,
    Hangs,
    Floods,
    // Of what it made.
    DoesNotBuild,
    Fails,
    DoesNotEnd,
    PrintsWrongValues,
};

struct Finding {
    Layer layer = Layer::FrontEnd;
    Symptom symptom = Symptom::None;
    /// If there is no symptom: the readings that the result agrees with.
    Readings readings{};
    std::string expected{};
    std::string got{};
    /// The words of a tool, or the reason for being unsure.
    std::string complaint{};
    /// If two failures have the same signature, they have one cause. Empty if nothing can be said.
    std::string signature{};

    bool isFailure() const { return symptom != Symptom::None && symptom != Symptom::Unsure; }
};

/// What is known of a compiler, and bears on what may be asked of it.
struct Expectations {
    Readings readings;
    bool isOnlyParser = false;
};

/// None if the attempt says nothing about that layer.
std::optional<Finding> assess(const Attempt& attempt, Layer layer, const Expectations& expectations);

} // namespace floorc::judge
