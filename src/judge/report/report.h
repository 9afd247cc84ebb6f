// All that a run of floorjudge found. Much of its text comes from the student's compiler, so it may hold any
// bytes at all.
#pragma once

#include "judge/execution.h"

namespace floorc::judge {

/// The part of a compiler that a fault lies in.
enum class Layer : std::uint8_t { FrontEnd, Quads, Assembly, C, Executable };

/// As the JSON report has it: "front end", "quads", "assembly", "c" or "executable".
std::string_view nameOf(Layer layer);

struct Fault {
    Layer where = Layer::FrontEnd;
    /// The stage and the name of the test that showed it.
    std::string stage{};
    std::string test{};
    /// What that test is about.
    std::string title{};
    /// A sentence on what goes wrong, such as "The quads print the wrong values."
    std::string summary{};
    /// The smallest program that was found to show it.
    std::string program{};
    std::string input{};
    std::string expected{};
    std::string got{};
    /// The words of the simulator or of the compiler, where they are not all of `got`.
    std::string complaint{};
    /// The quads, assembly or C that was made from `program`, and the line of it where things go wrong.
    std::string listing{};
    std::optional<Place> place{};
    /// A sentence on the usual cause.
    std::string cause{};
    /// The command line that shows it again.
    std::string command{};
};

struct TestResult {
    /// Of a test with several of these, in different layers, the last counts.
    enum class Verdict : std::uint8_t { Passed, Unsure, Blocked, Failed };

    std::string name{};
    std::string title{};
    Verdict verdict = Verdict::Passed;
    /// Places in Report::faults: those that it showed, and those that it is blocked by.
    std::vector<std::size_t> faults{};
    std::vector<std::size_t> blockers{};
    /// Why something could not be told, whatever the verdict.
    std::vector<std::string> doubts{};
};

struct StageResult {
    std::string title{};
    std::vector<TestResult> tests{};
};

struct Report {
    /// The name that people use, such as "case++".
    std::string language{};
    /// The compiler's command line, or the file that was judged.
    std::string subject{};
    std::uint64_t seed = 0;
    /// How each layer did, such as "assembly: 98 of 100 right, in RARS (@specy/risc-v)".
    std::vector<std::string> judged{};
    std::vector<StageResult> stages{};
    std::vector<Fault> faults{};
    /// Whole sentences: the readings of the handout that were seen, and what deserves a word but is no fault.
    std::vector<std::string> notes{};

    std::size_t count(TestResult::Verdict verdict) const;
};

/// One student's part of a teacher's run.
struct ClassRow {
    /// The name of the student's folder.
    std::string student{};
    /// The name of the student's page, which is in the same folder as the table.
    std::string page{};
    Report report{};
    /// Why the compiler could not be judged. Empty if it was.
    std::string trouble{};
};

} // namespace floorc::judge
