// Course programs, as floorc's front end and interpreter see them. Those share no code with the generator.
#include "generator/course.h"
#include "generator/random.h"
#include "judge/reference/reference.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace floorc::judge {
namespace {

using generator::CourseRequest;
using generator::Dialect;
using generator::Feature;
using generator::Features;
using generator::TestProgram;

constexpr std::int64_t maxSteps = 50000;

std::string namesOf(const Features& features) {
    std::string names;
    for (const Feature feature : features.list()) names += std::string(generator::nameOf(feature)) + ",";
    return names;
}

Features someFeatures(std::uint64_t seed) {
    generator::Random random(seed);
    const std::int64_t percent = random.among({30, 60, 80, 90});
    Features chosen;
    for (const Feature feature : Features::all().list())
        if (random.chance(percent)) chosen.add(feature);
    return chosen;
}

/// Checks all that a course program promises.
void check(const CourseRequest& request) {
    const TestProgram test = generator::generateForCourse(request);
    const Program program{languages::withId(request.dialect->id), test.source, test.narrow.input};
    SCOPED_TRACE("seed " + std::to_string(request.seed) + "\n" + test.source);
    const Reference reference = consult(program, {}, maxSteps);
    EXPECT_TRUE(reference.standing == Reference::Standing::Plain) << reference.why;
    EXPECT_EQ(reference.output, test.narrow.output);
    EXPECT_NE(test.narrow.output, "");
    if (request.dialect->has(generator::LoopForm::Count) || request.dialect->isPythonLike) {
        const Reading other{.forBound = ast::ForBound::Inclusive, .division = ast::Division::Truncate};
        const Reference second = consult(program, other, maxSteps);
        EXPECT_TRUE(second.standing == Reference::Standing::Plain) << second.why;
        EXPECT_TRUE(!request.dialect->isPythonLike || second.output == reference.output);
    }
    const Features found = featuresOf(program);
    EXPECT_EQ(namesOf(found.without(request.features)), "");
    EXPECT_EQ(namesOf(found.without(generator::courseFeatures(*request.dialect))), "");
}

class Course : public testing::TestWithParam<std::size_t> {
protected:
    static const Dialect* dialect() { return &generator::dialects()[GetParam()]; }
};

TEST_P(Course, EveryFeatureAppears) {
    Features missing = generator::courseFeatures(*dialect());
    for (std::uint64_t seed = 0; seed < 200 && !missing.empty(); ++seed) {
        const TestProgram test =
            generator::generateForCourse({.dialect = dialect(), .seed = seed, .size = 100});
        missing = missing.without(featuresOf({languages::withId(dialect()->id), test.source}));
    }
    EXPECT_EQ(namesOf(missing), "");
}

TEST_P(Course, KeepsToAnySetOfFeatures) {
    check({.dialect = dialect()});
    check({.dialect = dialect(), .features = {}});
    for (std::uint64_t seed = 0; seed < 8; ++seed)
        check({.dialect = dialect(),
               .seed = seed,
               .features = someFeatures(seed),
               .edition = seed % 2 == 0 ? generator::Edition::Of2022 : generator::Edition::Of2021});
}

TEST_P(Course, LeavingStatementsOutAddsNoFeature) {
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
        CourseRequest request{.dialect = dialect(), .seed = seed, .features = someFeatures(seed)};
        const TestProgram whole = generator::generateForCourse(request);
        for (std::uint64_t i = 0; i < whole.statementCount; i += 1 + seed % 3)
            request.without.push_back({i, i});
        check(request);
        EXPECT_NE(generator::generateForCourse(request).source, whole.source);
    }
}

INSTANTIATE_TEST_SUITE_P(Languages, Course, testing::Range(std::size_t{0}, generator::dialects().size()),
                         [](const testing::TestParamInfo<std::size_t>& test) {
                             std::string name(generator::dialects()[test.param].id);
                             std::ranges::replace(name, '-', '_');
                             return name;
                         });

} // namespace
} // namespace floorc::judge
