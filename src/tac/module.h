// A program in three-address code: functions made of basic blocks, and the data they share. The same
// structures carry it from lowering, through the optimiser, to the back end and the interpreter.
#pragma once

#include "tac/instruction.h"
#include "tac/symbols.h"

#include <memory>
#include <string>
#include <vector>

namespace floorc::tac {

/// How far a function has come from its source.
enum class Form : std::uint8_t {
    Source, ///< As first generated, in the source's shape. Operands may take a variable's address.
    Plain,  ///< Variables are private to one call and have no address. They may be assigned many times.
    Ssa,    ///< Plain, and each variable has one definition, which dominates its uses.
};

/// A variable has no value until it is assigned, and no path that runs reads it before that.
struct Variable {
    Type type = Type::Void;
    /// Which of the function's `names` the source gave it; none for a temporary.
    Id<struct NameTag> name{};
    /// Only in Form::Source: an I32 that takes one byte when it is in memory.
    bool isByte = false;
};
using NameId = Id<NameTag>;

/// Uncleared memory in a call's frame, aligned to 8.
struct Slot {
    std::int64_t size = 0;
    NameId name{};
    /// It stands for a variable that needed too many phis, and must not be made a variable again.
    bool isDemoted = false;
};

struct PhiInput {
    BlockId from;
    Operand value;
};

/// On entry to a block, all its phis at once take the value listed for the block just left. There is one
/// input for each distinct predecessor, in any order.
struct Phi {
    VarId result;
    std::vector<PhiInput> inputs;

    Operand& valueFrom(BlockId predecessor);
    const Operand& valueFrom(BlockId predecessor) const;
};

using BlockList = SmallVector<BlockId, 2>;

struct Block {
    std::vector<Phi> phis{};
    std::vector<Instruction> code{};
    /// Where the terminator can go. A block may be listed more than once.
    BlockList successors{};
    /// Seldom or never runs, so it should be small rather than fast.
    bool isRare = false;

    Instruction& terminator() { return code.back(); }
    const Instruction& terminator() const { return code.back(); }
};

enum class Linkage : std::uint8_t {
    Private,  ///< Every use is in this module, so the optimiser may change or drop it.
    Exported, ///< Called from outside by its name.
    External, ///< Defined outside, under its name. It has parameters but no blocks.
};

/// What a call of an external function may do to the memory that this module can see. Linking hands it on to
/// the definition.
enum class Effect : std::uint8_t {
    None,            ///< Nothing, though it may do input and output, or end the program.
    ReadsArguments,  ///< Reads the objects that its Ptr arguments point into.
    WritesArguments, ///< Reads and writes those objects.
    Allocates,       ///< Reads those objects and all the heap, and may reclaim what is unreachable.
    ChangesHeap,     ///< Allocates, and writes its arguments' objects and any of the heap.
    Stops,           ///< Reads those objects and never returns.
};

/// A variable of Form::Source that stands for one outside the call. An instruction reads it as it starts and
/// writes it as it ends.
struct Alias {
    enum class Kind : std::uint8_t {
        Global,    ///< `address` is a global's.
        Reference, ///< `address` is a Ptr parameter.
        Copy,      ///< As Reference, but read once on entry and written back, in order, on return.
        Outer,     ///< `address` is that of a variable of `owner`, which encloses this function.
    };

    Kind kind = Kind::Global;
    VarId variable;
    Operand address;
    FunctionId owner{};
};

/// What a function in Form::Source still knows of its scope in the source. Empty in the other forms.
struct SourceScope {
    /// The source's name for the program's entry, if it has one.
    std::string title{};
    /// The function that this one is nested in, which has a lower id.
    FunctionId parent{};
    /// Variables that are zero on entry.
    std::vector<VarId> zeroed{};
    std::vector<Alias> aliases{};
};

/// What a Flow (flow.h) last found. A copy of a function starts without, as another thread may work on it.
struct KeptFlow {
    KeptFlow() = default;
    KeptFlow(const KeptFlow&) {}
    KeptFlow(KeptFlow&&) = default;
    KeptFlow& operator=(KeptFlow other) noexcept {
        facts = std::move(other.facts);
        return *this;
    }

    std::shared_ptr<struct FlowFacts> facts{};
};

/// No edge leads to it.
constexpr BlockId entryBlock{0};

struct Function {
    /// Any text. Only exported and external names need be unique, and those are plain ASCII words.
    std::string name{};
    Linkage linkage = Linkage::Private;
    Effect effect = Effect::None;
    Form form = Form::Source;
    Type result = Type::Void;
    /// Part of the runtime, not of the user's program. Its lines are 0.
    bool inRuntime = false;
    Line line = 0;
    std::vector<VarId> parameters{};
    IdVector<NameId, std::string> names{};
    IdVector<VarId, Variable> variables{};
    IdVector<SlotId, Slot> slots{};
    IdVector<BlockId, Block> blocks{};
    SourceScope scope{};
    /// For a debugger.
    std::vector<Symbol> symbols{};
    SourceTypeId resultType{};
    mutable KeptFlow keptFlow{};

    bool isExternal() const { return linkage == Linkage::External; }
    VarId newVariable(Type type) { return variables.add({.type = type}); }
    BlockId newBlock() { return blocks.add({}); }
    Operand use(VarId variable) const { return Operand::variable(variable, variables[variable].type); }
};

/// A word of a global that starts as the address of a global or a function.
struct Relocation {
    std::int64_t offset = 0;
    Operand target;
};

/// Writable static memory, private to the module.
struct Global {
    /// Any text, and not necessarily unique.
    std::string name{};
    std::int64_t size = 0;
    std::int64_t alignment = 1;
    /// Its first bytes, little-endian; the rest are zero.
    std::string bytes{};
    std::vector<Relocation> relocations{};
    /// It may hold heap addresses, so the collector must look at it.
    bool isRoot = false;
};

struct SourceFile {
    std::string name;
    /// The Line of this file's line 1.
    Line firstLine = 1;
};

struct Module {
    /// The integer type as wide as an address: I32 or I64.
    Type word = Type::I64;
    std::vector<SourceFile> files{};
    IdVector<RegionId, std::string> regions{};
    IdVector<GlobalId, Global> globals{};
    IdVector<FunctionId, Function> functions{};
    /// For a debugger: the global variables, and the types of all symbols.
    std::vector<Symbol> symbols{};
    IdVector<SourceTypeId, SourceType> sourceTypes{};

    int sizeOf(Type type) const;
};

/// The exported function that a program's module starts at. It takes nothing and returns the exit status, an
/// I32.
constexpr const char* programEntry = "program";

} // namespace floorc::tac
