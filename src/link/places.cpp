#include "link/places.h"

#include "riscv/back_end.h"
#include "tac/routines.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace floorc::link {
namespace {

using namespace tac;

/// The routines whose last argument is a line.
constexpr std::array canFail = {Routine::ReadInteger, Routine::ReadWord,    Routine::ReadBoolean,
                                Routine::ReadReal,    Routine::FailIndex,   Routine::FailNull,
                                Routine::FailDivisor, Routine::FailSize,    Routine::FailNoResult,
                                Routine::CheckRange,  Routine::ListPosition};

/// Line 0 is unknown, and then only the first file is named.
void fillPlace(Global& place, const Module& program, Line line) {
    SourceFile file = program.files.empty() ? SourceFile{programEntry} : program.files.front();
    for (const SourceFile& later : program.files)
        if (later.firstLine <= line) file = later;
    place.bytes = file.name;
    if (line != 0) place.bytes += ':' + std::to_string(line - file.firstLine + 1);
    place.bytes += ": runtime error: ";
    place.size = std::ssize(place.bytes) + 1;
}

class Places {
public:
    Places(Module& program, const Module& library) : program_(program), library_(library) {}

    void visit(Instruction& instruction) {
        if (isCheck(instruction.op)) placeOf(instruction.line);
        if (!instruction.callee()) return;
        const Function& callee = program_.functions[instruction.callee()];
        if (!callee.isExternal() || std::ranges::find(canFail, callee.name, nameOf) == canFail.end()) return;
        Operand& line = instruction.operands.back();
        if (isLeftToRars(callee.name))
            instruction.operands.erase(&line);
        else
            line = Operand::global(
                placeOf(line.isInteger() ? static_cast<Line>(line.value()) : instruction.line));
    }

private:
    /// Where RARS reads an integer, it also reports bad input, so the routine takes no line.
    bool isLeftToRars(const std::string& routine) const {
        return std::ranges::find(library_.functions, routine, &Function::name)->parameters.empty();
    }

    GlobalId placeOf(Line line) {
        GlobalId& place = places_[line];
        if (!place) {
            place = program_.globals.add({.name = riscv::placeName(line)});
            fillPlace(program_.globals[place], program_, line);
        }
        return place;
    }

    Module& program_;
    const Module& library_;
    std::unordered_map<Line, GlobalId> places_;
};

} // namespace

void replaceLinesWithPlaces(Module& program, Module& library) {
    for (Global& global : library.globals)
        if (global.name == "unknownPlace") fillPlace(global, program, 0);
    Places places(program, library);
    for (Function& function : program.functions)
        for (Block& block : function.blocks)
            for (Instruction& instruction : block.code) places.visit(instruction);
}

} // namespace floorc::link
