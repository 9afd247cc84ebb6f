#include "tac/routines.h"

#include "base/internal_error.h"

#include <array>

namespace floorc::tac {
namespace {

/// Stands for the module's word in the table below, where I64 itself is never needed.
constexpr Type word = Type::I64;

struct Signature {
    std::string_view name;
    Effect effect;
    Type result;
    std::array<Type, 4> parameters;
};

Signature signatureOf(Routine routine) {
    using enum Type;
    using enum Effect;
    switch (routine) {
    case Routine::WriteInteger: return {"writeInteger", None, Void, {word}};
    case Routine::WriteBoolean: return {"writeBoolean", None, Void, {I32}};
    case Routine::WriteChar: return {"writeChar", None, Void, {I32}};
    case Routine::WriteReal: return {"writeReal", None, Void, {F64}};
    case Routine::WriteString: return {"writeString", ReadsArguments, Void, {Ptr, I32}};
    case Routine::ReadInteger: return {"readInteger", None, I32, {I32}};
    case Routine::ReadBoolean: return {"readBoolean", None, I32, {I32}};
    case Routine::ReadChar: return {"readChar", None, I32, {}};
    case Routine::ReadReal: return {"readReal", None, F64, {I32}};
    case Routine::ReadString: return {"readString", WritesArguments, Void, {I32, Ptr, I32}};
    case Routine::Allocate: return {"allocate", Allocates, Ptr, {word}};
    case Routine::FillBytes: return {"fillBytes", WritesArguments, Void, {Ptr, word, I32}};
    case Routine::CopyBytes: return {"copyBytes", WritesArguments, Void, {Ptr, Ptr, word}};
    case Routine::FailIndex: return {"failIndex", Stops, Void, {I32, I32, I32}};
    case Routine::FailNull: return {"failNull", Stops, Void, {I32}};
    case Routine::FailDivisor: return {"failDivisor", Stops, Void, {I32}};
    case Routine::FailSize: return {"failSize", Stops, Void, {I32, I32}};
    case Routine::FailNoResult: return {"failNoResult", Stops, Void, {I32}};
    case Routine::FailStack: return {"failStack", Stops, Void, {}};
    case Routine::PrintInteger: return {"printInteger", None, Void, {word}};
    case Routine::ReadWord: return {"readWord", None, word, {I32}};
    case Routine::CheckRange: return {"checkRange", None, Void, {I32, I32, I32}};
    case Routine::AllocateData: return {"allocateData", Allocates, Ptr, {word}};
    case Routine::AllocateArray: return {"allocateArray", Allocates, Ptr, {I32, I32, I32}};
    case Routine::JoinStrings: return {"joinStrings", Allocates, Ptr, {Ptr, Ptr}};
    case Routine::CompareStrings: return {"compareStrings", ReadsArguments, I32, {Ptr, Ptr}};
    case Routine::StringsEqual: return {"stringsEqual", ReadsArguments, I32, {Ptr, Ptr}};
    case Routine::PrintString: return {"printString", ReadsArguments, Void, {Ptr}};
    case Routine::PrintBoolean: return {"printBoolean", None, Void, {I32}};
    case Routine::ReadLine: return {"readLine", Allocates, Ptr, {}};
    case Routine::StopWithError: return {"stopWithError", Stops, Void, {}};
    case Routine::OwnList: return {"ownList", ChangesHeap, Ptr, {Ptr, I32, I32}};
    case Routine::AppendToList: return {"appendToList", ChangesHeap, Ptr, {Ptr, Ptr, I32}};
    case Routine::RemoveFromList: return {"removeFromList", ChangesHeap, Void, {Ptr, I32, I32}};
    case Routine::ListsEqual: return {"listsEqual", Allocates, I32, {Ptr, Ptr, I32}};
    case Routine::PrintList: return {"printList", Allocates, Void, {Ptr, I32}};
    case Routine::ListLength: return {"listLength", ReadsArguments, I32, {Ptr}};
    case Routine::ListPosition: return {"listPosition", ReadsArguments, I32, {Ptr, I32, I32}};
    case Routine::AddOwners: return {"addOwners", WritesArguments, Void, {Ptr, I32}};
    }
    internalError("unknown routine");
}

} // namespace

std::string_view nameOf(Routine routine) {
    return signatureOf(routine).name;
}

Routine failureOf(Op check) {
    switch (check) {
    case Op::CheckIndex: return Routine::FailIndex;
    case Op::CheckNull: return Routine::FailNull;
    case Op::CheckDivisor: return Routine::FailDivisor;
    case Op::CheckSize: return Routine::FailSize;
    default: internalError("not a check");
    }
}

bool callsRoutine(const Module& module, const Instruction& instruction, Routine routine) {
    const FunctionId callee = instruction.callee();
    return callee && module.functions[callee].isExternal() &&
           module.functions[callee].name == nameOf(routine);
}

FunctionId declareRoutine(Module& module, Routine routine) {
    const Signature signature = signatureOf(routine);
    for (FunctionId id : module.functions.ids())
        if (module.functions[id].linkage != Linkage::Private && module.functions[id].name == signature.name)
            return id;
    Function function{.name = std::string(signature.name),
                      .linkage = Linkage::External,
                      .effect = signature.effect,
                      .form = Form::Plain,
                      .result = signature.result == word ? module.word : signature.result};
    for (Type type : signature.parameters)
        if (type != Type::Void)
            function.parameters.push_back(function.newVariable(type == word ? module.word : type));
    return module.functions.add(std::move(function));
}

} // namespace floorc::tac
