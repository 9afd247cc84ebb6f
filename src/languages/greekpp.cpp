// greek++ is the University of Ioannina's language of 2025.
#include "languages/table.h"

namespace floorc::languages::greekpp {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".gr", ".gpp", ".gre"};

/// Many are from ΓΛΩΣΣΑ, which is taught in Greek schools.
constexpr ast::Habit habits[] = {
    {"αν", "εάν"},
    {"τέλος_αν", "εάν_τέλος"},
    {"τέλος_εάν", "εάν_τέλος"},
    {"τέλος_όσο", "όσο_τέλος"},
    {"τέλος_για", "για_τέλος"},
    {"τέλος_επανάληψης", "όσο_τέλος"},
    {"τέλος_επανάληψης", "για_τέλος"},
    {"μέχρις_ότου", "μέχρι"},
    {"δηλώσεις", "δήλωση"},
    {"μεταβλητές", "δήλωση"},
    {"κάλεσε", "εκτέλεσε"},
    {"εμφάνισε", "γράψε"},
    {"τύπωσε", "γράψε"},
    {"βήμα", "με_βήμα"},
    {"and", "και"},
    {"or", "ή"},
    {"not", "όχι"},
    {"επίστρεψε", "", "a function gives its result by assigning to its own name"},
    {"return", "", "a function gives its result by assigning to its own name"},
    {"αλλιώς_αν", "", "write 'αλλιώς εάν', and give each 'εάν' its 'εάν_τέλος'"},
    {":", "", "every variable is an integer, so no type is written, and an assignment has ':='"},
    {"mod", "", "write 'α - α / β * β'"},
};

} // namespace

constinit const Language language{
    .id = "greekpp",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits =
        {
            .name = "greek++",
            .words = {.parameterModes = {"είσοδος", "έξοδος"},
                      .argumentMarks = {"", "%"},
                      .call = "εκτέλεσε"},
            .habits = habits,
            .readsVariablesLate = true,
            .missingResult = ast::MissingResult::IsZero,
            .hasProcedures = true,
            .marksArguments = true,
            .assignsResultToName = true,
            .toleratesUnmarkedReference = true,
        },
    .grammar = grammar,
    .comments = {"{", "}"},
    .hasOnlyIntegers = true,
    .year = 2025,
};

} // namespace floorc::languages::greekpp
