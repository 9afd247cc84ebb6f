#include "tools/floorc/options.h"

#include "languages/language.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/paths.h"
#include "tools/floorc/option_table.h"
#include "tools/floorc/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace floorc::tools {
namespace {

using system::Failure;
using system::standardStream;

Syntax commandSyntax() {
    return syntaxOf("floorc", optionTable());
}

void applyArgument(Draft& draft, const Argument& argument) {
    switch (argument.kind) {
    case Argument::Kind::Option: optionTable()[argument.row].apply(draft, argument.text); break;
    case Argument::Kind::Operand:
        if (argument.text.empty()) throw Failure("an empty argument is not a file's name");
        draft.inputs.push_back(argument.text);
        break;
    case Argument::Kind::Unknown:
        if (!applyJoinedOption(draft, argument.text)) failUnknownOption(commandSyntax(), argument.text);
        break;
    }
}

Draft draftOf(const std::vector<std::string>& arguments) {
    Draft draft;
    for (const Argument& argument : splitArguments(commandSyntax(), arguments))
        applyArgument(draft, argument);
    return draft;
}

void guardOutput(const Options& options, const std::string& output) {
    for (const std::string& input : options.inputs)
        if (system::wouldOverwrite(output, input))
            throw Failure(fmt::format("the output '{}' is the {} file; name another with -o", output,
                                      namesObject(input) ? "input" : "source"));
    if (languages::ofPath(output) && system::exists(output))
        throw Failure(
            fmt::format("the output '{}' would overwrite a source file; name another with -o", output));
}

void guardObjects(const Options& options) {
    std::set<std::string> outputs;
    for (const std::string& input : options.inputs) {
        const std::string output = defaultOutput(options, input);
        guardOutput(options, output);
        if (!outputs.insert(output).second)
            throw Failure(fmt::format("two of the files would both be compiled to '{}'", output));
    }
}

void settleOutput(Draft& draft) {
    if (draft.action == Action::Check) return draft.output.clear();
    if (draft.action == Action::Run || draft.action == Action::Interpret || draft.action == Action::Debug) {
        if (!draft.output.empty())
            throw Failure(fmt::format("'{}' writes no file, so it takes no '-o'", draft.actionOption));
        return;
    }
    if (draft.action == Action::Object && draft.inputs.size() > 1) {
        if (!draft.output.empty())
            throw Failure("'-c' makes an object of each file, so with several it takes no '-o'");
        return guardObjects(draft);
    }
    if (draft.output.empty()) draft.output = defaultOutput(draft, draft.inputs.front());
    guardOutput(draft, draft.output);
}

void settleTarget(Draft& draft) {
    if (draft.target->hasTools()) return;
    if (draft.action == Action::Executable) draft.action = Action::Assembly;
    draft.hasDebugInfo = false; // RARS is its own debugger.
    if (draft.action == Action::Object || draft.action == Action::Run || draft.action == Action::Debug)
        throw Failure(fmt::format(
            "'{}' cannot be used with '--target {}', which gives assembly to open in the simulator",
            draft.actionOption, draft.target->name));
}

} // namespace

Options readOptions(const std::vector<std::string>& arguments) {
    return static_cast<Options&&>(draftOf(arguments));
}

Options parseOptions(const std::vector<std::string>& arguments) {
    Draft draft = draftOf(arguments);
    if (draft.isVerbose && draft.inputs.empty() && draft.actionOption.empty()) draft.action = Action::Version;
    if (draft.action == Action::LanguageServer && !draft.inputs.empty())
        throw Failure("'--lsp' takes no file, as the editor sends the text");
    if (draft.action < Action::Help) {
        if (draft.inputs.empty()) throw Failure("no source file is given; see 'floorc --help'");
        if (draft.maxSteps && draft.action != Action::Interpret)
            throw Failure("'--max-steps' needs '--interpret'");
        for (const std::string& input : draft.inputs)
            if (draft.action == Action::Object && namesObject(input))
                throw Failure(fmt::format("'{}' is an object already", input));
        if (draft.action == Action::Debug) draft.hasDebugInfo = true;
        if (draft.action == Action::Debug && !std::exchange(draft.isLevelGiven, true))
            draft.level = opt::Level::O0;
        settleTarget(draft);
        settleOutput(draft);
    }
    return static_cast<Options&&>(draft);
}

std::string defaultOutput(const Options& options, const std::string& input) {
    if (options.action == Action::Emit) return std::string(standardStream);
    std::string stem(system::fileNameOf(input));
    stem = stem.substr(0, stem.rfind('.'));
    const bool isNameless = input == standardStream || stem.empty();
    if (isNameless) stem = "a";
    if (options.action == Action::Assembly) return stem + (options.target->hasTools() ? ".s" : ".asm");
    if (options.action == Action::Object) return stem + ".o";
    return isNameless ? "a.out" : stem == standardStream ? "./-" : stem;
}

std::string helpText() {
    const std::string usage =
        "Usage: floorc [options] FILE...\n\n"
        "Compiles FILE to a static RISC-V Linux executable, named after it, in the current folder.\n"
        "A FILE of - is standard input, and needs -x. A Floor2009 program may be several sources and "
        "objects.\n";
    return usage + describeOptions(commandSyntax()) + "\nLanguages:" + languageList() +
           "\n\nExit status: 0 done; 1 the source has errors; 2 wrong usage, or trouble with a file or a\n"
           "tool; 3 a run-time error in the program that was run; 70 a bug in floorc.\n";
}

} // namespace floorc::tools
