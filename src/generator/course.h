// Course mode: small programs that a student's compiler can be expected to take. They keep to what the
// handout plainly allows, and use only the features that are switched on.
#pragma once

#include "generator/features.h"
#include "generator/generate.h"

namespace floorc::generator {

/// C-imple has two editions of its blocks. The other languages take no notice of this.
enum class Edition : std::uint8_t { Of2022, Of2021 };

struct CourseRequest {
    const Dialect* dialect = nullptr;
    std::uint64_t seed = 0;
    /// Roughly the number of lines.
    std::int64_t size = 40;
    /// Those that the language lacks are ignored.
    Features features = Features::all();
    Edition edition = Edition::Of2022;
    /// Statements to leave out, as in Request.
    std::vector<Span> without{};
};

/// The features that course mode can put into a program of this language.
Features courseFeatures(const Dialect& dialect);

TestProgram generateForCourse(const CourseRequest& request);

} // namespace floorc::generator
